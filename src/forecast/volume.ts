import type { Holiday } from "../domain/holidays.ts";
import { sum } from "../domain/lists.ts";
import { URGENCIES, type Urgency } from "../domain/request.ts";
import { addDays, type IsoDate } from "../domain/time.ts";
import { zeros } from "./arithmetic.ts";
import type { DemandFactor } from "./holidays.ts";
import { holidayEffects } from "./holidays.ts";
import { type CalendarDay, lastYearOf, type PastDay, type PastDays } from "./past-days.ts";
import type { CountAndMean } from "./shrink.ts";
import { shrunkRatios } from "./shrink.ts";
import { smooth } from "./smooth.ts";
import { spreadOf } from "./spread.ts";

export const LEAST_DAYS = 14;
export const LEAST_REQUESTS = 20;
/** Older days would carry next to no weight in the level. They are kept for their holidays. */
const LEVEL_DAYS = 730;

export interface Volume {
  /** The requests to expect in the desk's day, in all languages. */
  on(day: CalendarDay): number;
  effectOf(holiday: Holiday | null): DemandFactor;
  /** What each past day was expected to bring, from the days before it. */
  ahead: Map<IsoDate, number>;
}

export interface Volumes {
  /** An urgency that the last year never saw is absent. */
  of: Partial<Record<Urgency, Volume>>;
  /** One for both urgencies, since one factor scales the whole of an imagined day. It is wider on a holiday. */
  spreadOn(day: CalendarDay): number;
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
  const recent = levelDays(days);
  const usualSpread = spreadOf(
    recent.map((day) => day.inHours.length),
    recent.map(({ date }) => sum(volumes.map(({ ahead }) => ahead.get(date) ?? 0))),
  );
  return {
    of: Object.fromEntries(seen.map((urgency, index) => [urgency, volumes[index]])),
    spreadOn(day) {
      const total = sum(volumes.map(({ on }) => on(day)));
      const doubts = volumes.map(({ on, effectOf }) => (effectOf(day.holiday).doubt * on(day)) / total);
      return Math.hypot(usualSpread, ...doubts);
    },
  };
}

function volumeOf(days: readonly PastDay[]): Volume {
  const lastYear = lastYearOf(days);
  const ordinary = lastYear.filter(({ holiday }) => !holiday);
  const effectOf = holidayEffects(
    days,
    weekdayFactors(ordinary, () => 1),
  );
  const factors = weekdayFactors(lastYear, ({ holiday }) => effectOf(holiday).factor);
  const exposure = ({ weekday, holiday }: CalendarDay): number =>
    factors[weekday]! * effectOf(holiday).factor;
  const recent = levelDays(days);
  const level = smooth(
    recent.map((day) => day.inHours.length),
    recent.map(exposure),
  );
  return {
    on: (day) => level.rate * exposure(day),
    effectOf,
    ahead: new Map(recent.map(({ date }, day) => [date, level.ahead[day]!])),
  };
}

function levelDays(days: readonly PastDay[]): PastDay[] {
  const earliest = addDays(days.at(-1)!.date, -LEVEL_DAYS);
  return days.filter(({ date }) => date > earliest);
}

/** Each weekday's volume against an average day's. A weekday with no record is average. */
function weekdayFactors(days: readonly PastDay[], exposure: (day: CalendarDay) => number): number[] {
  const tally: CountAndMean = { observed: zeros(7), expected: zeros(7) };
  const usual = requestsIn(days) / sum(days.map(exposure));
  for (const day of days) {
    tally.observed[day.weekday]! += day.inHours.length;
    tally.expected[day.weekday]! += usual * exposure(day);
  }
  return shrunkRatios([tally])[0]!;
}
