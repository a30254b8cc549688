import { attempt, InputError } from "./errors.ts";
import { parseDate } from "./parse/date.ts";
import { WEEKDAY_NAMES, weekdayNamed } from "./parse/days.ts";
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
    end:
      settings.closed?.date === date
        ? settings.closed.at
        : instantOf(date, settings.opens + openMinutes(settings), settings.timezone),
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

/** A day named by a word: today, tomorrow, yesterday or the coming such weekday. "Next Tuesday" is never today. */
export function namedDay(
  text: string,
  settings: Settings,
  now: Instant,
  today: IsoDate = serviceDay(settings, now),
): IsoDate | null {
  const word = fold(text);
  const offset = ["yesterday", "today", "tomorrow"].indexOf(word);
  if (offset >= 0) return addDays(today, offset - 1);
  const [, which, day = word] = /^(next|this|last) (\w+)$/.exec(word) ?? [];
  const weekday = day.length >= 3 && /^(mon|tue|wed|thu|fri|sat|sun)/.test(day) ? weekdayNamed(day) : null;
  if (weekday === null) return null;
  const ahead = (weekday - weekdayOf(today) + 7) % 7;
  return addDays(today, which === "last" ? ahead - 7 : which === "next" ? ahead || 7 : ahead);
}

/** A date as people type it for a visit or for time off. After midnight, "today" is the new date, even on a night desk. */
export function parseCalendarDay(text: string, settings: Settings, now: Instant): IsoDate {
  return (
    namedDay(text, settings, now, wallClock(now, settings.timezone).date) ?? parseDay(text, settings, now)
  );
}

/** One of the desk's days, as people type it. */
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

/** Whether the desk stays open from this day into the next. */
export function runsIntoNextDay(settings: Settings, date: IsoDate): boolean {
  return (
    settings.opens === settings.closes &&
    isWorkingDay(settings, date) &&
    isWorkingDay(settings, addDays(date, 1))
  );
}

/** When a day is first planned: on its own evening, or `bookAheadDays` evenings before it. */
export function firstPlanTime(settings: Settings, date: IsoDate): Instant {
  let earlier = date;
  for (let days = 1; days < settings.bookAheadDays; days++) earlier = workingDayAfter(settings, earlier, -1);
  return planTime(settings, earlier);
}

/** Today while the desk is open, and otherwise the next working day. */
export function dayInHand(settings: Settings, now: Instant): IsoDate {
  const today = serviceDay(settings, now);
  return isOpen(settings, today, now) ? today : nextWorkingDay(settings, now);
}

/** Today, if it is a working day, and the working days that an evening plans. */
export function comingDays(settings: Settings, now: Instant): IsoDate[] {
  const days = [serviceDay(settings, now)];
  while (days.length <= settings.bookAheadDays) days.push(workingDayAfter(settings, days.at(-1) as IsoDate));
  return days.filter((date) => isWorkingDay(settings, date));
}
