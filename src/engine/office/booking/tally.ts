import { clamp, range, sum } from "../../common/lists.ts";
import type { Tally } from "../../common/tally.ts";
import type { Session } from "../rules/bill.ts";
import { billOf } from "../rules/bill.ts";
import { scriptOf } from "../rules/play.ts";
import type { Terms } from "../rules/terms.ts";
import { needsPerson } from "../rules/weights.ts";
import type { OfficeDay } from "./day.ts";
import { patientsIn } from "./day.ts";
import { dayDrawer } from "./draw.ts";
import { fillDrawer } from "./fills.ts";
import type { Bookings } from "./judge.ts";
import { Lineup } from "./lineup.ts";
import { feesFor } from "./offers.ts";
import { lacksPerson, Score } from "./score.ts";
import { TOO_LONG_A_WAIT } from "./timetable.ts";

const COSTS = ["fixed", "variable", "overtime", "phone", "waiting", "remotePenalty"] as const;
const COUNTS = ["patients", "served", "byPhone", "atOnce", "waited"] as const;
const OFFICE = ["score", "needPerson", "withoutPerson", "byStaffVideo"] as const;
const OFFICE_AT = COSTS.length + 2 * COUNTS.length;
const WIDTH = OFFICE_AT + OFFICE.length;

export interface Tallies {
  /** What each of a run of days came to, as one row of numbers a day, so that the parts of a day add up cheaply. */
  rows: Float64Array;
  /** By listed visit: the share of those days on which its timetable gives it nobody in time. */
  lacking: Record<string, number>;
}

export function isAtOnce({ atOnce }: Terms, { outcome, start, request }: Session): boolean {
  return outcome === "in-person" && start - request.time <= atOnce;
}

/** The days that give a manager's figures. No search sees them. */
export function freshDays(day: OfficeDay): number {
  return clamp(Math.floor(54_000 / (1 + patientsIn(day))), 40, 2000);
}

/** Plays the seed's fresh days with these bookings. */
export function tallyPart({
  day,
  bookings,
  seed,
  size,
}: {
  day: OfficeDay;
  bookings: Bookings;
  seed: number;
  size: number;
}): Tallies {
  const draw = dayDrawer(day, seed, "fresh");
  const comingOn = fillDrawer(day, bookings, { seed, purpose: "fresh", size });
  const lineups = new Map<Bookings, { lineup: Lineup; days: number }>();
  const fees = feesFor(day, bookings);
  const score = new Score(day);
  const rows = new Float64Array(size * WIDTH);
  for (let index = 0; index < size; index++) {
    const row = rows.subarray(index * WIDTH);
    const coming = comingOn(index);
    const { lineup, days } = lineups.get(coming) ?? { lineup: new Lineup(day, coming), days: 0 };
    lineups.set(coming, { lineup, days: days + 1 });
    const sessions = lineup.play(scriptOf(day.terms, draw(index)));
    const { costs } = billOf(lineup.shifts, sessions, fees);
    row.set(COSTS.map((name) => costs[name]));
    const uncovered = sum([...score.ofTimetable(lineup.starts).values()]);
    row[OFFICE_AT] = (score.ofDay(costs, sessions) + uncovered) / 100;
    for (const session of sessions) {
      const { outcome, request, start, first } = session;
      if (!first || outcome === "no-show") continue;
      const at = COSTS.length + (request.urgency === "emergency" ? 0 : COUNTS.length);
      row[at]!++;
      if (needsPerson(request)) row[OFFICE_AT + 1]!++;
      if (lacksPerson(session)) row[OFFICE_AT + 2]!++;
      if (outcome === "staff-video") row[OFFICE_AT + 3]!++;
      if (outcome === "unserved") continue;
      row[at + 1]!++;
      if (outcome !== "in-person") row[at + 2]!++;
      if (isAtOnce(day.terms, session)) row[at + 3]!++;
      row[at + 4]! += start - request.time;
    }
  }
  const lacking: Tallies["lacking"] = {};
  for (const { lineup, days } of lineups.values())
    for (const { id, listed, time } of day.visits)
      if (listed && (lineup.starts.get(id) ?? Infinity) > time + TOO_LONG_A_WAIT)
        lacking[id] = (lacking[id] ?? 0) + days / size;
  return { rows, lacking };
}

/** The whole days, in dollars and minutes. */
export function wholeDays(parts: readonly Tallies[], size: number): Tally[] {
  return range(size).map((index) => {
    const read = <Name extends string>(
      names: readonly Name[],
      from: number,
      unit = 1,
    ): Record<Name, number> => {
      const values = {} as Record<Name, number>;
      for (const [place, name] of names.entries()) {
        let total = 0;
        for (const { rows } of parts) total += rows[index * WIDTH + from + place]!;
        values[name] = total / unit;
      }
      return values;
    };
    return {
      costs: read(COSTS, 0, 100),
      emergency: read(COUNTS, COSTS.length),
      outpatient: read(COUNTS, COSTS.length + COUNTS.length),
      office: read(OFFICE, OFFICE_AT),
    };
  });
}
