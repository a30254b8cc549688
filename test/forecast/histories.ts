import { holidayCalendar } from "../../src/domain/holidays.ts";
import { sum } from "../../src/domain/lists.ts";
import { addDays, weekdayOf } from "../../src/domain/time.ts";
import type { ArrivalStream } from "../../src/forecast/arrivals.ts";
import type { PastEncounter } from "../../src/forecast/past-days.ts";

/** A Monday. Days in these tests are counted from it. */
const START = "2026-01-05";
export const DESK = {
  recordedDays: [],
  deskHours: { from: 8 * 60, to: 16 * 60 },
  siteOf: (place: string | null) => place,
  holidayOn: holidayCalendar([]),
};

export const day = (index: number): string => addDays(START, index);
export const atDesk = (hour: number): boolean => hour >= 8 && hour < 16;

export function encounter(facts: Partial<PastEncounter>): PastEncounter {
  const unknown = { minutes: null, location: null, reference: null, booked: null, noShow: false };
  return { date: START, time: 9 * 60, language: "spa", type: "emergency", ...unknown, ...facts };
}

/** The hourly rates of all streams that fit, added up. */
export function ratesOf(
  { streams }: { streams: ArrivalStream[] },
  which: Partial<ArrivalStream> = {},
): number[] {
  const own = streams.filter((stream) =>
    Object.entries(which).every(([key, value]) => stream[key] === value),
  );
  return Array.from({ length: 48 }, (_, hour) => sum(own.map(({ perHour }) => perHour[hour])));
}

/** Emergencies at half past the hour, as many as `count` says. */
export function historyOf(
  days: number,
  count: (at: { day: number; weekday: number; hour: number }) => number | boolean,
  facts: Partial<PastEncounter> = {},
): PastEncounter[] {
  const history: PastEncounter[] = [];
  for (let index = 0; index < days; index++) {
    const date = day(index);
    const weekday = weekdayOf(date);
    for (let hour = 0; hour < 24; hour++) {
      for (let left = Number(count({ day: index, weekday, hour })); left > 0; left--) {
        history.push(encounter({ date, time: hour * 60 + 30, ...facts }));
      }
    }
  }
  return history;
}
