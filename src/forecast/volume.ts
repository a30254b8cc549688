import { sum } from "../domain/lists.ts";
import { URGENCIES, type Urgency } from "../domain/request.ts";
import type { IsoDate } from "../domain/time.ts";
import { zeros } from "./arithmetic.ts";
import { lastYearOf, type PastDay, type PastDays } from "./past-days.ts";
import { shrunkRatios, type Tally } from "./shrink.ts";
import { smooth } from "./smooth.ts";
import { spreadOf } from "./spread.ts";

export const LEAST_DAYS = 14;
export const LEAST_REQUESTS = 20;

export interface Volume {
  /** The requests to expect in the desk's day, in all languages. */
  on(day: Pick<PastDay, "weekday">): number;
  /** What each past day was expected to bring, from the days before it. */
  ahead: Map<IsoDate, number>;
}

export interface Volumes {
  /** An urgency that the last year never saw is absent. */
  of: Partial<Record<Urgency, Volume>>;
  /** One for both urgencies, since one factor scales the whole of an imagined day. */
  spread: number;
}

export function requestsIn(days: readonly PastDay[]): number {
  return sum(days.map((day) => day.inHours.length));
}

/**
 * Null with too little history. Only the desk's hours are counted, since every source covers those,
 * whether or not it covers the night.
 */
export function volumesOf(past: PastDays): Volumes | null {
  const days = past.unlisted;
  if (days.length < LEAST_DAYS || requestsIn(lastYearOf(days)) < LEAST_REQUESTS) return null;
  const seen = URGENCIES.filter((urgency) => requestsIn(lastYearOf(past[urgency])) > 0);
  const volumes = seen.map((urgency) => volumeOf(past[urgency]));
  return {
    of: Object.fromEntries(seen.map((urgency, index) => [urgency, volumes[index]])),
    spread: spreadOf(
      days.map((day) => day.inHours.length),
      days.map(({ date }) => sum(volumes.map(({ ahead }) => ahead.get(date) ?? 0))),
    ),
  };
}

function volumeOf(days: readonly PastDay[]): Volume {
  const factors = weekdayFactors(lastYearOf(days));
  const level = smooth(
    days.map((day) => day.inHours.length),
    days.map((day) => factors[day.weekday]!),
  );
  return {
    on: ({ weekday }) => level.rate * factors[weekday]!,
    ahead: new Map(days.map(({ date }, day) => [date, level.ahead[day]!])),
  };
}

/** Each weekday's volume against an average day's. A weekday with no record is average. */
function weekdayFactors(days: readonly PastDay[]): number[] {
  const tally: Tally = { observed: zeros(7), expected: zeros(7) };
  const usual = requestsIn(days) / days.length;
  for (const { weekday, inHours } of days) {
    tally.observed[weekday]! += inHours.length;
    tally.expected[weekday]! += usual;
  }
  return shrunkRatios([tally])[0]!;
}
