import { sum } from "../domain/lists.ts";
import type { Language } from "../domain/records.ts";
import { type IsoDate, type TimeRange, weekdayOf } from "../domain/time.ts";
import { zeros } from "./arithmetic.ts";
import { HOURS, isOvernight } from "./desk-day.ts";
import { languageMix } from "./languages.ts";
import { lastYearOf, type PastDay } from "./past-days.ts";
import { hourShapes } from "./shapes.ts";
import { volumeOf } from "./volume.ts";

export interface Arrivals {
  /** Expected emergencies in each of 48 wall-clock hours: the date, then the next day, for a desk open past midnight. */
  hourlyRates: Record<Language, number[]>;
  /** The standard deviation of a gamma factor, with mean 1, on the whole day's rates; 0 if Poisson suffices. */
  spread: number;
}

/** rate = the weekday's volume × the hour's share × the language's share. Null with too little history. */
export function arrivalsOn(date: IsoDate, days: readonly PastDay[], desk: TimeRange): Arrivals | null {
  const volume = volumeOf(days);
  if (!volume) return null;
  const shapes = hourShapes(lastYearOf(days), desk);
  const mix = languageMix(days);

  const today = weekdayOf(date) - 1;
  const byHour = zeros(2 * HOURS).map((_, index) => {
    const hour = index % HOURS;
    const daysAhead = Math.floor(index / HOURS) - (isOvernight(hour * 60, desk) ? 1 : 0);
    const weekday = (today + daysAhead + 7) % 7;
    const weights = mix.map((each) => each.share * each.byWeekday[weekday]! * each.byHour[hour]!);
    const scale = (volume.byWeekday[weekday]! * shapes[weekday]![hour]!) / sum(weights);
    return weights.map((weight) => weight * scale);
  });
  const rates = mix.map(({ language }, index) => [language, byHour.map((hour) => hour[index]!)]);
  return { hourlyRates: Object.fromEntries(rates), spread: volume.spread };
}
