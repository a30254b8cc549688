import type { Holiday, HolidayCalendar } from "../domain/holidays.ts";
import { groupBy } from "../domain/lists.ts";
import type { HistoryRow } from "../domain/records.ts";
import type { Urgency } from "../domain/request.ts";
import type { Site } from "../domain/sites.ts";
import { addDays, daysBetween, type IsoDate, type TimeRange, weekdayOf } from "../domain/time.ts";
import { isDeskTime, isOvernight } from "./desk-day.ts";
import { findGaps, type Hole, holeOf } from "./holes.ts";

export type EncounterType = HistoryRow["type"];

/** An encounter with what the office knows of it besides. */
export interface PastEncounter extends Omit<HistoryRow, "noShow"> {
  /** A listed visit's booked length. */
  booked: number | null;
  /** Null where nobody was there to see. */
  noShow: boolean | null;
  /** The desk has a request for it. */
  atDesk?: boolean;
}

export interface ForecastOptions {
  /** Days for which the live desk's requests are the only record. They are never holes, and cover its hours only. */
  recordedDays: readonly IsoDate[];
  deskHours: TimeRange;
  holidayOn: HolidayCalendar;
  /** Null is a place that was not recorded, or has been purged. */
  siteOf(place: string | null, urgency: Urgency): Site;
}

/** One desk's day. One that runs past midnight goes by the date on which it opens. */
export interface CalendarDay {
  date: IsoDate;
  /** 0 is Monday. */
  weekday: number;
  holiday: Holiday | null;
}

/** A day that the record covers. */
export interface PastDay extends CalendarDay {
  /** The encounters within the desk's hours. */
  inHours: PastEncounter[];
  outOfHours: PastEncounter[];
  /** Whether it is one of the `recordedDays`. */
  live: boolean;
}

/** `unlisted` is emergencies and routine requests together. */
type Series = EncounterType | "unlisted";

/** Each series is oldest first, without the holes and the weekdays on which no record is kept. */
export interface PastDays extends Record<Series, PastDay[]> {
  holes: Hole[];
}

/** Back from the latest record: three of each holiday, and the weeks before the first to compare it with. */
export const DAYS_KEPT = 3 * 365 + 21;

/** Every day from the first unlisted request to the last, once for each series. */
export type Diary = Record<Series, PastDay[]>;

/** Sorts a history into the desk's days. It is the only pass over all of it, so a backtest makes it once. */
export function diaryOf(
  history: readonly PastEncounter[],
  { recordedDays, deskHours, holidayOn }: ForecastOptions,
): Diary {
  const byDay = groupBy(history, ({ date, time }) =>
    isOvernight(time, deskHours) ? addDays(date, -1) : date,
  );
  const live = new Set(recordedDays);
  const known = [...byDay].filter(([, own]) => own.some(isUnlisted)).map(([date]) => date);
  const [first, ...later] = [...known, ...live].sort();
  const calendar = first
    ? Array.from({ length: daysBetween(first, later.at(-1) ?? first) + 1 }, (_, day) =>
        dayOf(addDays(first, day), holidayOn),
      )
    : [];

  const seriesOf = (belongs: (encounter: PastEncounter) => boolean): PastDay[] =>
    calendar.map(({ date, weekday, holiday }) => {
      const day: PastDay = { date, weekday, holiday, live: live.has(date), inHours: [], outOfHours: [] };
      for (const each of byDay.get(date) ?? []) {
        if (belongs(each)) (isDeskTime(each.time, deskHours) ? day.inHours : day.outOfHours).push(each);
      }
      return day;
    });
  return {
    unlisted: seriesOf(isUnlisted),
    emergency: seriesOf(({ type }) => type === "emergency"),
    routine: seriesOf(({ type }) => type === "routine"),
    outpatient: seriesOf(({ type }) => type === "outpatient"),
  };
}

/** The days before `date` that a forecast can learn from. */
export function pastDays(diary: Diary, date: IsoDate, { deskHours }: ForecastOptions): PastDays {
  // A night that runs into `date` is not over yet.
  const end = isOvernight(0, deskHours) ? addDays(date, -1) : date;
  const isKnown = (day: PastDay): boolean => day.live || sizeOf(day) > 0;
  const to = diary.unlisted.findLastIndex((day) => day.date < end && isKnown(day)) + 1;
  const from = diary.unlisted.findIndex((day, at) => at >= to - DAYS_KEPT && isKnown(day));
  const calendar = diary.unlisted.slice(from, to);
  const { holes, closed } = gapsIn(calendar);
  const missing = new Set([...holes.flat(), ...closed]);

  const seriesOf = (type: EncounterType): PastDay[] => {
    const days = diary[type].slice(from, to);
    if (days.every((day) => sizeOf(day) === 0)) return [];
    // A file may hold one type alone. Its silence on the others, if it lasts, is no sign that they are rare.
    const unrecorded = new Set(gapsIn(days).holes.flatMap((run) => (run.length >= 7 ? run : [])));
    return days.filter((_, day) => !missing.has(day) && !unrecorded.has(day));
  };
  return {
    unlisted: calendar.filter((_, day) => !missing.has(day)),
    emergency: seriesOf("emergency"),
    routine: seriesOf("routine"),
    outpatient: seriesOf("outpatient"),
    holes: holes.map((run) => holeOf(run, calendar[0]!.date)),
  };
}

function gapsIn(days: readonly PastDay[]): ReturnType<typeof findGaps> {
  return findGaps(
    days.map(sizeOf),
    (day) => days[day]!.live,
    (day) => days[day]!.holiday !== null,
  );
}

export function isUnlisted({ type }: PastEncounter): boolean {
  return type !== "outpatient";
}

export function dayOf(date: IsoDate, holidayOn: HolidayCalendar): CalendarDay {
  return { date, weekday: weekdayOf(date) - 1, holiday: holidayOn(date) };
}

/** The last 52 weeks' worth of recorded days. Shapes change slowly, so they are taken from all of these alike. */
export function lastYearOf(days: readonly PastDay[]): PastDay[] {
  return days.slice(-364);
}

/** A day's encounters at any hour. */
export function sizeOf({ inHours, outOfHours }: PastDay): number {
  return inHours.length + outOfHours.length;
}
