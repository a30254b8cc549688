import { attempt, InputError } from "./errors.ts";
import { parseDate } from "./parse/date.ts";
import { WEEKDAY_NAMES } from "./parse/days.ts";
import { dateOrderOf, openMinutes, type Settings } from "./settings.ts";
import { didYouMean, fold } from "./suggest.ts";
import {
  addDays,
  daysBetween,
  type Instant,
  type IsoDate,
  instantOf,
  type Span,
  wallClock,
  weekdayOf,
} from "./time.ts";

const WEEKDAYS = WEEKDAY_NAMES.map((name) => name.toLowerCase());

export function isWorkingDay(settings: Settings, date: IsoDate): boolean {
  return settings.days.includes(weekdayOf(date)) && !settings.closedDates.includes(date);
}

/** From opening to closing. On the night of a clock change it is an hour longer or shorter. */
export function deskSpan(settings: Settings, date: IsoDate): Span {
  return {
    start: instantOf(date, settings.opens, settings.timezone),
    end: instantOf(date, settings.opens + openMinutes(settings), settings.timezone),
  };
}

/** The service day that `now` belongs to: yesterday's, while a night desk is still open. */
export function serviceDay(settings: Settings, now: Instant): IsoDate {
  const { date } = wallClock(now, settings.timezone);
  const yesterday = addDays(date, -1);
  return isWorkingDay(settings, yesterday) && now < deskSpan(settings, yesterday).end ? yesterday : date;
}

export function isOpen(settings: Settings, date: IsoDate, now: Instant): boolean {
  const { start, end } = deskSpan(settings, date);
  return isWorkingDay(settings, date) && start <= now && now < end;
}

export function isOver(settings: Settings, date: IsoDate, now: Instant): boolean {
  return now >= deskSpan(settings, date).end;
}

export function workingDayAfter(settings: Settings, date: IsoDate, step: 1 | -1 = 1): IsoDate {
  let day = addDays(date, step);
  while (!isWorkingDay(settings, day)) day = addDays(day, step);
  return day;
}

/** The first working day whose desk has not opened yet. */
export function nextWorkingDay(settings: Settings, now: Instant): IsoDate {
  const { date } = wallClock(now, settings.timezone);
  const laterToday = isWorkingDay(settings, date) && now < deskSpan(settings, date).start;
  return laterToday ? date : workingDayAfter(settings, date);
}

/** The last `planAt` before the desk opens on `date`. */
export function planTime(settings: Settings, date: IsoDate): Instant {
  const dayBefore = settings.planOnWorkingDaysOnly ? workingDayAfter(settings, date, -1) : addDays(date, -1);
  return instantOf(settings.planAt < settings.opens ? date : dayBefore, settings.planAt, settings.timezone);
}

/** The first `agencyDeadline` after the plan is made, and no later than the opening. */
export function agencyDeadline(settings: Settings, date: IsoDate): Instant {
  const evening = wallClock(planTime(settings, date), settings.timezone).date;
  const day = settings.agencyDeadline > settings.planAt ? evening : addDays(evening, 1);
  return Math.min(instantOf(day, settings.agencyDeadline, settings.timezone), deskSpan(settings, date).start);
}

/** A day named by a word: today, tomorrow, yesterday or the next such weekday. */
export function namedDay(text: string, settings: Settings, now: Instant): IsoDate | null {
  const word = fold(text);
  const today = serviceDay(settings, now);
  const offset = ["yesterday", "today", "tomorrow"].indexOf(word);
  if (offset >= 0) return addDays(today, offset - 1);
  const weekday = WEEKDAYS.findIndex((name) => name === word || name.slice(0, 3) === word) + 1;
  return weekday > 0 ? addDays(today, (weekday - weekdayOf(today) + 7) % 7) : null;
}

/** A day as people type it. */
export function parseDay(text: string, settings: Settings, now: Instant): IsoDate {
  const named = namedDay(text, settings, now);
  if (named) return named;
  if (/\d/.test(text)) return withNearestYear(text, settings, now) ?? parseDate(text, dateOrderOf(settings));
  const hint = didYouMean(text, ["today", "tomorrow", "yesterday", "help", ...WEEKDAYS]);
  throw new InputError(
    `That is not a day.${hint} Write today, tomorrow, a weekday or a date such as 2027-01-12.`,
  );
}

/** "12 Jan" and "1/12" mean the one nearest to today. */
function withNearestYear(text: string, settings: Settings, now: Instant): IsoDate | undefined {
  const numbers = text.match(/\d+/g) ?? [];
  const isNumeric = /^\d{1,2}\/\d{1,2}$/.test(text);
  if (!isNumeric && (numbers.length > 1 || !/[a-z]{3}/i.test(text))) return undefined;
  const today = serviceDay(settings, now);
  return [-1, 0, 1]
    .flatMap(
      (step) =>
        attempt(() =>
          parseDate(
            `${text}${isNumeric ? "/" : " "}${Number(today.slice(0, 4)) + step}`,
            dateOrderOf(settings),
          ),
        ) ?? [],
    )
    .sort((a, b) => Math.abs(daysBetween(today, a)) - Math.abs(daysBetween(today, b)))[0];
}
