import { InputError } from "../errors.ts";
import { type ClockTime, formatClockTime, MINUTES_PER_DAY, NOON, type TimeRange } from "../time.ts";
import { tidy, Unreadable } from "./text.ts";

const CLOCK =
  /^(\d{1,2})(?:[:.h]?([0-5]\d)(?::[0-5]\d(?:[.,]\d+)?)?)? ?(?:([ap])\.? ?(?:m\.?)?|h|hrs?|hours|o'clock)?$/;
const DASH = / ?(?:-+|~|\bto\b|\buntil\b|\btill?\b) ?/g;
const NEXT_DAY = / \(?next day\)?$/;
const WITHOUT_AM_OR_PM = /\b(\d[\d:.]*)-(\d[\d:.]*)(?![\d:.]| ?(?:[ap]\.?m?|noon|midnight)\b)/g;
const NAMED: [RegExp, string][] = [
  [/^(12(:00)? ?)?(noon|midday)$/, "12pm"],
  [/^(12(:00)? ?)?midnight$/, "12am"],
];
/** Nobody who writes "1-5" or "3-11" means the middle of the night. */
const EARLIEST_UNMARKED_START = 5 * 60;

interface Reading {
  time: ClockTime;
  /** Written so that it could be on a twelve-hour clock, but with no am or pm: "4" or "4:30", not "04:30". */
  unmarked: boolean;
  meridiem: boolean;
}

/** From `09:00`, `9:00 AM`, `9am`, `0900`, `9.30`, `09:00:00` or `noon`. Seconds are dropped. */
export function parseClockTime(text: string): ClockTime {
  const time = read(tidy(text).toLowerCase())?.time;
  if (time === MINUTES_PER_DAY) throw new Unreadable(text, "can only end a range of hours. Write 00:00.");
  if (time === undefined) throw notATime(text);
  return time;
}

/** What a time could mean: "4:30" has two readings, the earlier first, and "04:30" or "4:30 pm" has one. */
export function readingsOf(text: string): [ClockTime] | [ClockTime, ClockTime] {
  const reading = read(tidy(text).toLowerCase());
  if (!reading?.unmarked) return [reading?.time === MINUTES_PER_DAY ? 0 : parseClockTime(text)];
  return [reading.time % NOON, (reading.time % NOON) + NOON];
}

/**
 * Why hours that `parseHours` accepts may still be a slip, if they may: "08:00-5:00" is a shift of 21 hours.
 * It is for what is typed now, since stored hours must always be read as they were.
 */
export function doubtAboutHours(text: string): string | null {
  const written = tidy(text).toLowerCase().replace(DASH, "-");
  for (const [range, from = "", to = ""] of written.matchAll(WITHOUT_AM_OR_PM)) {
    const [start, end] = [read(from), read(to)];
    if (!start || !end) continue;
    // Someone who writes 22:00 means the morning by 10:30.
    const isOn24Hours = start.time >= NOON + 60 && /^\d\d:\d\d$/.test(to.trim());
    const mayEndSooner =
      end.unmarked && !isOn24Hours && end.time <= start.time && start.time < end.time + NOON;
    if (mayEndSooner || (start.unmarked && start.time < EARLIEST_UNMARKED_START))
      return `"${range}" could be morning or evening. Add am and pm, or write it like 09:00-17:00.`;
  }
  return null;
}

/** Hours that someone has just typed, which are refused if they could be read two ways. */
export function parseTypedHours(text: string): TimeRange[] {
  const doubt = doubtAboutHours(text);
  if (doubt) throw new InputError(doubt);
  return parseHours(text);
}

/** The start and the end of a slot such as `9:00-9:30`, as they are written. Null for any other text. */
export function sidesOf(text: string): [string, string] | null {
  const [start, end, ...more] = tidy(text).toLowerCase().split(DASH);
  return start && end && more.length === 0 ? [start, end] : null;
}

/** An appointment or a call. Either is short, so a side with no am or pm is the reading nearest to the other. */
export function parseSlot(startText: string, endText: string): { time: ClockTime; minutes: number } {
  const [start, end] = [startText, endText].map((side) => read(tidy(side).toLowerCase()));
  if (!start || !end || start.time === MINUTES_PER_DAY) throw notATime(start ? endText : startText);
  const between = (from: ClockTime, to: ClockTime): number => lengthOf(from, to) % MINUTES_PER_DAY;
  const time =
    start.unmarked && end.meridiem ? shorter(start.time, (from) => between(from, end.time)) : start.time;
  return {
    time,
    minutes: between(time, end.unmarked ? shorter(end.time, (to) => between(time, to)) : end.time),
  };
}

/**
 * In order, with overlaps joined. A range that ends at or before its start runs into the next day, and one that is
 * followed by "next day" ends in it.
 */
export function parseHours(text: string): TimeRange[] {
  const written = tidy(text.trim().replace(/[\r\n]+/g, ";")).toLowerCase();
  if (/^(24 ?(h|hrs?|hours)|24\/7)$/.test(written)) return [{ from: 0, to: MINUTES_PER_DAY }];
  const ranges = written
    .replace(/^from /, "")
    // Timekeeping systems print a shift's paid hours after it.
    .replace(/ ?[([]\d\d?(\.\d+)? ?(h|hrs?|hours)?[)\]]/g, "")
    .replace(DASH, "-")
    .split(/ ?(?:[,;/&+|]|\band\b)+ ?| (?=\d[^ ]*(?: [ap]m)?-)/)
    .map((range) => {
      const { from, to } = readRange(range.replace(NEXT_DAY, ""), text);
      const later = NEXT_DAY.test(range) && to <= MINUTES_PER_DAY ? MINUTES_PER_DAY : 0;
      return { from: from + later, to: to + later };
    })
    .sort((a, b) => a.from - b.from);

  const joined: TimeRange[] = [];
  for (const range of ranges) {
    const last = joined.at(-1);
    if (last && range.from < last.to)
      last.to = Math.min(Math.max(last.to, range.to), last.from + MINUTES_PER_DAY);
    else joined.push(range);
  }
  return joined;
}

/** `08:00-12:00, 13:00-24:00`, which `parseHours` reads back. */
export function formatHours(ranges: readonly TimeRange[]): string {
  return ranges
    .map(({ from, to }) => {
      const end = to === MINUTES_PER_DAY ? "24:00" : formatClockTime(to);
      return `${formatClockTime(from)}-${end}${from >= MINUTES_PER_DAY ? " next day" : ""}`;
    })
    .join(", ");
}

function notATime(text: string): Unreadable {
  return new Unreadable(text, "is not a time of day. Write it like 09:30 or 2:15 pm.");
}

function read(written: string): Reading | null {
  const match = CLOCK.exec(NAMED.find(([name]) => name.test(written))?.[1] ?? written);
  if (!match) return null;
  const [, digits = "", minuteDigits, half] = match;
  const [hour, minute] = [Number(digits), Number(minuteDigits ?? 0)];
  if (half) {
    // "14:00 PM" says the same thing twice, but "14:00 AM" contradicts itself.
    if (hour > 23 || (hour > 12 && half === "a") || (hour === 0 && half === "p")) return null;
    return { time: (hour % 12) * 60 + minute + (half === "p" ? NOON : 0), unmarked: false, meridiem: true };
  }
  const time = hour * 60 + minute;
  return time > MINUTES_PER_DAY ? null : { time, unmarked: hour <= 12 && digits[0] !== "0", meridiem: false };
}

function readRange(range: string, text: string): TimeRange {
  const [start, end, ...more] = range.split("-").map((side) => read(side.trim()));
  if (!start || !end || more.length > 0 || start.time === MINUTES_PER_DAY) {
    throw new Unreadable(text, "is not a range of hours. Write it like 08:00-16:00 or 8am-12pm, 1pm-5pm.");
  }
  if (start.unmarked && end.unmarked && (end.time <= start.time || start.time < EARLIEST_UNMARKED_START)) {
    throw new Unreadable(text, "could be morning or evening. Add am and pm, or write it like 09:00-17:00.");
  }
  // In "9-5pm" and "9am-5", the side without am or pm is the reading nearest to the other.
  const from =
    start.unmarked && end.meridiem ? shorter(start.time, (time) => lengthOf(time, end.time)) : start.time;
  const to = end.unmarked && start.meridiem ? shorter(end.time, (time) => lengthOf(from, time)) : end.time;
  return { from, to: from + lengthOf(from, to) };
}

function shorter(time: ClockTime, lengthWith: (time: ClockTime) => number): ClockTime {
  const morning = time % NOON;
  return lengthWith(morning) < lengthWith(morning + NOON) ? morning : morning + NOON;
}

function lengthOf(from: ClockTime, to: ClockTime): number {
  return (to - from + MINUTES_PER_DAY) % MINUTES_PER_DAY || MINUTES_PER_DAY;
}
