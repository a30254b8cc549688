import { sum } from "../domain/lists.ts";
import { zeros } from "./arithmetic.ts";
import { lastYearOf, type PastDay } from "./past-days.ts";
import { shrunkRatios, type Tally } from "./shrink.ts";
import { smooth } from "./smooth.ts";
import { spreadOf } from "./spread.ts";

export const LEAST_DAYS = 14;
export const LEAST_EMERGENCIES = 20;

export interface Volume {
  /** The emergencies to expect in the desk's day, in all languages, on each weekday from Monday. */
  byWeekday: number[];
  spread: number;
}

export function emergenciesIn(days: readonly PastDay[]): number {
  return sum(days.map((day) => day.inHours.length));
}

/**
 * Null with too little history. Only the desk's hours are counted, since every source covers those,
 * whether or not it covers the night.
 */
export function volumeOf(days: readonly PastDay[]): Volume | null {
  const recent = lastYearOf(days);
  if (days.length < LEAST_DAYS || emergenciesIn(recent) < LEAST_EMERGENCIES) return null;

  const factors = weekdayFactors(recent);
  const counts = days.map((day) => day.inHours.length);
  const level = smooth(
    counts,
    days.map((day) => factors[day.weekday]!),
  );
  return { byWeekday: factors.map((factor) => level.rate * factor), spread: spreadOf(counts, level.ahead) };
}

/** Each weekday's volume against an average day's. A weekday with no record is average. */
function weekdayFactors(days: readonly PastDay[]): number[] {
  const tally: Tally = { observed: zeros(7), expected: zeros(7) };
  const usual = emergenciesIn(days) / days.length;
  for (const { weekday, inHours } of days) {
    tally.observed[weekday]! += inHours.length;
    tally.expected[weekday]! += usual;
  }
  return shrunkRatios([tally])[0]!;
}
