import type { Language } from "../domain/records.ts";
import { type IsoDate, type TimeRange, weekdayOf } from "../domain/time.ts";
import { sum, zeros } from "./arithmetic.ts";
import { HOURS, isOvernight } from "./desk-day.ts";
import { languageMix } from "./languages.ts";
import type { PastDay } from "./past-days.ts";
import { hourShapes, SHAPE_DAYS, weekdayFactors } from "./shapes.ts";
import { smooth } from "./smooth.ts";
import { spreadOf } from "./spread.ts";

export const LEAST_DAYS = 14;
export const LEAST_EMERGENCIES = 20;

export interface Arrivals {
  /** Expected emergencies in each of 48 wall-clock hours: the date, then the next day, for a desk open past midnight. */
  hourlyRates: Record<Language, number[]>;
  /** The standard deviation of a gamma factor, with mean 1, on the whole day's rates; 0 if Poisson suffices. */
  spread: number;
}

export function emergenciesIn(days: readonly PastDay[]): number {
  return sum(days.map((day) => day.inHours.length));
}

/**
 * rate = level × the weekday's factor × the hour's share × the language's share; null with too little history.
 * The level counts the desk's hours alone, which every source covers, whether or not it covers the night.
 */
export function arrivalsOn(date: IsoDate, days: readonly PastDay[], desk: TimeRange): Arrivals | null {
  const recent = days.slice(-SHAPE_DAYS);
  if (days.length < LEAST_DAYS || emergenciesIn(recent) < LEAST_EMERGENCIES) return null;

  const factors = weekdayFactors(recent);
  const shapes = hourShapes(recent, desk);
  const mix = languageMix(days);
  const counts = days.map((day) => day.inHours.length);
  const level = smooth(
    counts,
    days.map((day) => factors[day.weekday]!),
  );

  const today = weekdayOf(date) - 1;
  const byHour = zeros(2 * HOURS).map((_, index) => {
    const hour = index % HOURS;
    const weekday = (today + Math.floor(index / HOURS) + (isOvernight(hour * 60, desk) ? 6 : 0)) % 7;
    const weights = mix.map((each) => each.share * each.byWeekday[weekday]! * each.byHour[hour]!);
    const scale = (level.rate * factors[weekday]! * shapes[weekday]![hour]!) / sum(weights);
    return weights.map((weight) => weight * scale);
  });
  return {
    hourlyRates: Object.fromEntries(
      mix.map(({ language }, index) => [language, byHour.map((rates) => rates[index]!)]),
    ),
    spread: spreadOf(counts, level.ahead),
  };
}
