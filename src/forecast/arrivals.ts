import type { Holiday } from "../domain/holidays.ts";
import { sum } from "../domain/lists.ts";
import type { Language } from "../domain/records.ts";
import { URGENCIES, type Urgency } from "../domain/request.ts";
import type { Site } from "../domain/sites.ts";
import { addDays, type IsoDate } from "../domain/time.ts";
import { HOURS, isOvernight } from "./desk-day.ts";
import { languageMixes } from "./languages.ts";
import { dayOf, type ForecastOptions, lastYearOf, type PastDays } from "./past-days.ts";
import { hourShapes } from "./shapes.ts";
import { siteMix } from "./sites.ts";
import { type Volumes, volumesOf } from "./volume.ts";

/** Unlisted requests of one urgency, in one language, at one site. */
export interface ArrivalStream {
  urgency: Urgency;
  language: Language;
  site: Site;
  /** Expected in each of 48 wall-clock hours: the date, then the next day, for a desk open past midnight. */
  perHour: number[];
}

export interface HolidayEffect extends Holiday {
  /** How many of its days the history holds. */
  seen: number;
  /** What it multiplies an ordinary day's requests by. */
  factors: Record<Urgency, number>;
}

export interface Arrivals {
  streams: ArrivalStream[];
  /** The standard deviation of a gamma factor, with mean 1, on the whole day's rates; 0 if Poisson suffices. */
  spread: number;
  holiday: HolidayEffect | null;
}

/** rate = the day's volume × the hour's share × the language's share × the site's. Null with too little history. */
export function arrivalsOn(date: IsoDate, past: PastDays, options: ForecastOptions): Arrivals | null {
  const volumes = volumesOf(past);
  if (!volumes) return null;
  const mixOf = languageMixes(past);
  const hours = Array.from({ length: 2 * HOURS }, (_, index) => {
    const hour = index % HOURS;
    const day = addDays(
      date,
      Math.floor(index / HOURS) - (isOvernight(hour * 60, options.deskHours) ? 1 : 0),
    );
    return { hour, ...dayOf(day, options.holidayOn) };
  });

  const streams = URGENCIES.flatMap((urgency) => {
    const volume = volumes.of[urgency];
    if (!volume) return [];
    const shapes = hourShapes(lastYearOf(past[urgency]), options.deskHours);
    const mix = mixOf(urgency);
    const languages = mix.map(({ language }) => language);
    const sites = siteMix(past[urgency], languages, (place) => options.siteOf(place, urgency));
    const rates = hours.map((at) => {
      const { weekday, hour } = at;
      const weights = mix.map((each) => each.share * each.byWeekday[weekday]! * each.byHour[hour]!);
      return shareOut(volume.on(at) * shapes[weekday]![hour]!, weights).map((rate, index) =>
        shareOut(
          rate,
          sites.map(({ weight }) => weight(languages[index]!, weekday, hour)),
        ),
      );
    });
    return languages.flatMap((language, row) =>
      sites.map(({ site }, column) => ({
        urgency,
        language,
        site,
        perHour: rates.map((hour) => hour[row]![column]!),
      })),
    );
  });
  const today = dayOf(date, options.holidayOn);
  return {
    streams,
    spread: volumes.spreadOn(today),
    holiday: today.holiday && holidayEffect(today.holiday, past, volumes),
  };
}

function holidayEffect(holiday: Holiday, { unlisted }: PastDays, { of }: Volumes): HolidayEffect {
  return {
    ...holiday,
    seen: unlisted.filter((day) => day.holiday?.name === holiday.name).length,
    factors: {
      emergency: of.emergency?.effectOf(holiday).factor ?? 1,
      routine: of.routine?.effectOf(holiday).factor ?? 1,
    },
  };
}

function shareOut(amount: number, weights: readonly number[]): number[] {
  const total = sum(weights);
  return weights.map((weight) => (amount * weight) / total);
}
