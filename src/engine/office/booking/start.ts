// Where a search starts. This is all that the office asks of the paper's model.

import type { Runner } from "../../common/runner.ts";
import { saaSample } from "../../paper/evening/samples.ts";
import { IN_BRIEF, solveGroupSaa } from "../../paper/exact/saa.ts";
import type { Case } from "../../paper/model/case.ts";
import { groupsOf } from "../../paper/model/groups.ts";
import { partTimersOf } from "../../paper/model/hires.ts";
import type { Part } from "./day.ts";
import type { Bookings } from "./judge.ts";
import { book, hoursOf } from "./offers.ts";
import { onePerVisit } from "./per-visit.ts";

/** An office's day in the paper's periods. */
export type Periods = Case;

/** The paper's model knows part-timers who stay all day, so its SAA says which of them to start from. */
export async function exactHires(periods: Periods, seed: number, runner: Runner): Promise<string[]> {
  const groups = groupsOf(periods).filter((group) => partTimersOf(group).length > 0);
  const sample = saaSample(groups, seed, undefined, 30);
  if (!sample) return [];
  const solving = groups.map((group) => solveGroupSaa(group, sample, IN_BRIEF, runner));
  return (await runner.stage("Finding a first set of hires", solving)).flatMap(({ hires }) => hires);
}

export function startsFor(part: Part, hires: readonly string[]): Bookings[] {
  const hired = part.partTimers
    .filter(
      ({ id, pay }) =>
        pay.by === "load" && hires.includes(id) && !part.booked.some((booking) => booking.id === id),
    )
    .map((person) => book(part, person, { ...hoursOf(part, person), site: person.site }));
  return [[...part.booked, ...hired], onePerVisit(part)];
}
