import { sum } from "../../domain/lists.ts";
import type { Estimate } from "../../domain/proposal.ts";
import type { Cents, Language } from "../../domain/records.ts";
import { meanOf } from "../replay/beside.ts";
import type { Placement, Post } from "./post.ts";
import { NEWCOMER, WEEKS_WORKED } from "./post.ts";
import type { TeamDay } from "./teams.ts";

/** With fewer shifts than one week's, a margin is itself mostly chance. */
export const FEWEST_SHIFTS = 5;

/** Against the cost of a year. The first and the third hold at both ends of the margin. */
export type Verdict = "pays" | "too-close" | "falls-short" | "too-few-days";

/** What one more staff interpreter would have changed. Every figure but the year's is for a day that they work. */
export interface Hire extends Placement {
  language: Language;
  /** How many shifts the figures rest on. */
  shifts: number;
  /** Cash, before the salary. */
  saves: Estimate;
  savesPerYear: Estimate;
  /** Patients who needed a person, and now have one. */
  covers: Estimate;
  /** Patients who no longer go to a phone or video service. */
  fewerCalls: Estimate;
  verdict: Verdict;
}

interface Comparison {
  language: Language;
  placement: Placement;
  post: Post;
  costPerYear: Cents;
  /** The same days, without them and with them. */
  before: readonly TeamDay[];
  after: readonly TeamDay[];
}

export function daysAYear({ days }: Post): number {
  return WEEKS_WORKED * days.length;
}

export function hireFrom({ language, placement, post, costPerYear, before, after }: Comparison): Hire {
  const turns = byShift(after);
  const fall = (read: (day: TeamDay) => number): Estimate =>
    meanOf(
      turns.map((days) => sum(days.map((day) => read(before[day] as TeamDay) - read(after[day] as TeamDay)))),
    );
  const saves = fall(({ cash }) => cash);
  const savesPerYear = { mean: daysAYear(post) * saves.mean, margin: daysAYear(post) * saves.margin };
  const shifts = after.filter(isWorked).length;
  return {
    language,
    ...placement,
    shifts,
    saves,
    savesPerYear,
    covers: fall(({ withoutPerson }) => withoutPerson.length),
    fewerCalls: fall(({ calls }) => calls.length),
    verdict: shifts < FEWEST_SHIFTS ? "too-few-days" : verdictOn(savesPerYear, costPerYear),
  };
}

function isWorked({ evening }: TeamDay): boolean {
  return evening.shifts.some(({ id }) => id === NEWCOMER);
}

/** The days' places, by the shift that they count toward. A night's work can save money on the day off that follows. */
function byShift(days: readonly TeamDay[]): number[][] {
  const turns: number[][] = [];
  for (const [index, day] of days.entries())
    if (isWorked(day)) turns.push([index]);
    else turns.at(-1)?.push(index);
  return turns.length > 0 ? turns : [[]];
}

function verdictOn({ mean, margin }: Estimate, cost: Cents): Verdict {
  if (mean - margin > cost) return "pays";
  return mean + margin <= cost ? "falls-short" : "too-close";
}
