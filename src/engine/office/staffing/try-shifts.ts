// A full search for every site and shift would take many times as long as a replay. This ranks them roughly instead.

import { Effort } from "../../common/effort.ts";
import { leastBy, range, sum } from "../../common/lists.ts";
import type { Runner } from "../../common/runner.ts";
import { mean } from "../../common/statistics.ts";
import type { OfficeDay } from "../booking/day.ts";
import { dayDrawer } from "../booking/draw.ts";
import type { Bookings } from "../booking/judge.ts";
import { Judge } from "../booking/judge.ts";
import { Lineup } from "../booking/lineup.ts";
import { orderable } from "../booking/orderable.ts";
import { onePerVisit } from "../booking/per-visit.ts";
import { lacksPerson } from "../booking/score.ts";
import type { Session } from "../rules/bill.ts";
import { billOf, cashOf } from "../rules/bill.ts";
import { joinShifts } from "../rules/floor.ts";
import type { Happening } from "../rules/play.ts";
import { scriptOf } from "../rules/play.ts";
import type { Shift } from "../rules/terms.ts";
import { needsPerson } from "../rules/weights.ts";

/** One evening, and the ways in which a new staff interpreter could work its day. */
export interface Trial {
  day: OfficeDay;
  seed: number;
  /** What was ordered without them. */
  bookings: Bookings;
  /** For each way, the shifts that reach into this day. */
  ways: Shift[][];
}

const DAYS_DRAWN = 6;
/** For one way on one evening. Only a very large office runs out of it. */
const MOST_WORK = 2e6;
/** Cents. By cash alone, the best shift in a language that nobody charges for would be the one that serves nobody. */
const FOR_NO_PERSON = 5000;
const FOR_A_MINUTE_WAITED = { needsPerson: 50, other: 1 };

/** A score for each way, on drawn days. It is mostly cash, so the least is the best. */
export function tryShifts({ day, seed, bookings, ways }: Trial, runner: Runner): number[] {
  const drawn = range(DAYS_DRAWN).map(dayDrawer(day, seed, "staffing"));
  return ways.map((shifts) => {
    const staffed = { ...day, staff: joinShifts([...day.staff, ...shifts]) };
    const effort = new Effort(MOST_WORK, runner.timeLeft);
    const judge = new Judge(staffed, (index) => drawn[index]!, DAYS_DRAWN, effort);
    // Dropping bookings cannot take one visit off a run sheet, but booking afresh by visit can.
    const plans = [bookings, onePerVisit(staffed)].map((start) => withoutSpares(judge, start));
    return scoreOf(staffed, leastBy(plans, (plan) => judge.cost(plan))!, drawn);
  });
}

/** Drops the bookings that no longer pay, the most needless first. */
function withoutSpares(judge: Judge, start: Bookings): Bookings {
  let kept = start;
  const savedBy = (booking: Bookings[number]): number => {
    const [rest] = orderable(judge.day, [kept.filter((each) => each !== booking)]);
    return rest && !judge.effort.exhausted ? judge.cost(kept) - judge.cost(rest) : 0;
  };
  const spares = start.map((booking) => ({ booking, saving: savedBy(booking) }));
  for (const { booking, saving } of spares.sort((a, b) => b.saving - a.saving))
    if (saving > 0 && (kept === start || savedBy(booking) > 0))
      kept = kept.filter((each) => each !== booking);
  return kept;
}

function scoreOf(day: OfficeDay, bookings: Bookings, drawn: readonly Happening[][]): number {
  const lineup = new Lineup(day, bookings);
  return mean(
    drawn.map((happenings) => {
      const sessions = lineup.play(scriptOf(day.terms, happenings));
      return cashOf(billOf(lineup.shifts, sessions).costs) + sum(sessions.map(hardshipOf));
    }),
  );
}

function hardshipOf(session: Session): number {
  const { request, outcome, start, first } = session;
  if (!first || outcome === "no-show") return 0;
  if (lacksPerson(session)) return FOR_NO_PERSON;
  return (
    FOR_A_MINUTE_WAITED[needsPerson(request) ? "needsPerson" : "other"] * Math.max(0, start - request.time)
  );
}
