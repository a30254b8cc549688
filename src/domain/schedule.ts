import { sum } from "./lists.ts";
import type { DailyHours, Interpreter } from "./records.ts";
import { daysBetween, type IsoDate, type TimeRange, weekdayOf } from "./time.ts";

/** When someone works: the same every week, in weeks that take turns, or on listed dates. */
export type Schedule = Pick<Interpreter, "days" | "hours" | "hoursByDay" | "rotation" | "dates">;
export type Employment = Pick<Interpreter, "firstDay" | "lastDay">;

export const WHENEVER_OPEN: Schedule = {
  days: null,
  hours: null,
  hoursByDay: null,
  rotation: null,
  dates: null,
};

export function scheduleOf({ days, hours, hoursByDay, rotation, dates }: Schedule): Schedule {
  return { days, hours, hoursByDay, rotation, dates };
}

/** Without them, they work the desk's. */
export function hasOwnHours({ hours, hoursByDay, rotation, dates }: Schedule): boolean {
  return Boolean(hours ?? hoursByDay ?? rotation ?? dates);
}

export function isEmployed({ firstDay, lastDay }: Employment, date: IsoDate): boolean {
  return (firstDay ?? date) <= date && date <= (lastDay ?? date);
}

/** The hours that begin on a date, which are none on a day off. Null is the desk's hours. */
export function hoursOn(
  { days, hours, hoursByDay, rotation, dates }: Schedule,
  date: IsoDate,
): TimeRange[] | null {
  if (dates) return dates.find((each) => each.date === date)?.hours ?? [];
  if (rotation) {
    const week = Math.floor(daysBetween(rotation.begins, date) / 7);
    return weekdayHours(rotation.weeks.at(week % rotation.weeks.length) ?? [], date);
  }
  if (days && !days.includes(weekdayOf(date))) return [];
  return hoursByDay ? weekdayHours(hoursByDay, date) : hours;
}

export function weekdayHours(week: readonly DailyHours[], date: IsoDate): TimeRange[] {
  return week.flatMap(({ days, hours }) => (days.includes(weekdayOf(date)) ? hours : []));
}

export function minutesOn(schedule: Schedule, date: IsoDate, deskHours: TimeRange): number {
  return sum((hoursOn(schedule, date) ?? [deskHours]).map(({ from, to }) => to - from));
}

/** The tags that have not expired. */
export function tagsOn(
  { tags, tagsUntil }: Pick<Interpreter, "tags" | "tagsUntil">,
  date: IsoDate,
): string[] {
  return tags.filter((tag) => !tagsUntil.some((each) => each.tag === tag && each.until < date));
}
