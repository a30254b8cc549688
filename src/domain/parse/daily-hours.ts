import { groupBy } from "../lists.ts";
import type { DailyHours } from "../records.ts";
import type { TimeRange, Weekday } from "../time.ts";
import { formatHours, parseHours } from "./clock.ts";
import { formatDays, parseDays } from "./days.ts";
import { tidy, Unreadable } from "./text.ts";

export const WEEK: Weekday[] = [1, 2, 3, 4, 5, 6, 7];
const TIME = String.raw`(?:\d[\d:.h]*(?: ?(?:[ap]\.?(?:m\.?)?|h|hrs?|hours|noon|midnight|o'clock)(?![a-z]))?|noon|midday|midnight)(?: next day| \(next day\))?`;
const HOURS = new RegExp(
  String.raw`((?:from )?${TIME}(?:(?:[ ,;/&+|~-]|to|until|till?|and)+${TIME})*|\ball day\b|\boff\b|\bclosed\b)`,
);
const PUNCTUATION = /^[ ,;:=|/&+()-]*(?:(?:and|on) )?|[ ,;:=|/&+()-]+$/g;

/** Whether hours are written with days beside them. */
export function namesDays(text: string): boolean {
  return split(text).days.some((days) => /[a-z]/.test(days));
}

/**
 * From `Mon 08:00-16:00; Wed 8am-12pm` or `19:00-07:00 weekdays`. Days without hours are whole days, and hours
 * without days hold on every day.
 */
export function parseDailyHours(text: string): DailyHours[] {
  const { days, hours } = split(text);
  const written = new Map<Weekday, string[]>();
  const daysFirst = days[0] !== "";
  for (const [index, named] of (daysFirst ? days : days.slice(1)).entries()) {
    const range = hours[index];
    if (named === "" && range === undefined) continue;
    if (range === "off" || range === "closed") continue;
    for (const day of named === "" ? WEEK : daysIn(named, text)) {
      written.set(day, [...(written.get(day) ?? []), range && range !== "all day" ? range : "00:00-24:00"]);
    }
  }
  if (written.size === 0) throw unreadable(text);
  return dailyHours([...written].map(([day, ranges]) => [day, hoursIn(ranges.join(";"), text)]));
}

/** Writes a week in its standard form: days with the same hours go together, in order. */
export function dailyHours(week: [Weekday, TimeRange[]][]): DailyHours[] {
  const inOrder = week.toSorted(([a], [b]) => a - b);
  return [...groupBy(inOrder, ([, hours]) => formatHours(hours)).values()].map((alike) => ({
    days: alike.map(([day]) => day),
    hours: alike[0]?.[1] ?? [],
  }));
}

/** `Mon, Tue 08:00-16:00; Wed 08:00-12:00`, which `parseDailyHours` reads back. */
export function formatDailyHours(week: readonly DailyHours[]): string {
  return week.map(({ days, hours }) => `${formatDays(days)} ${formatHours(hours)}`).join("; ");
}

/** The runs of hours in a text, and what stands before, between and after them. */
function split(text: string): { days: string[]; hours: string[] } {
  const parts = tidy(text.trim().replace(/[\r\n]+/g, ";"))
    .toLowerCase()
    .split(HOURS);
  return {
    days: parts.filter((_, index) => index % 2 === 0).map((part) => part.replace(PUNCTUATION, "")),
    hours: parts.filter((_, index) => index % 2 === 1),
  };
}

function daysIn(part: string, text: string): Weekday[] {
  try {
    return parseDays(part);
  } catch {
    throw unreadable(text);
  }
}

function hoursIn(part: string, text: string): TimeRange[] {
  try {
    return parseHours(part);
  } catch (error) {
    throw error instanceof Unreadable ? new Unreadable(text, error.complaint) : error;
  }
}

function unreadable(text: string): Unreadable {
  return new Unreadable(text, "is not days with hours. Write it like Mon-Fri 08:00-16:00; Sat 08:00-12:00.");
}
