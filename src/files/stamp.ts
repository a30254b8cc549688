import { parseClockTime } from "../domain/parse/clock.ts";
import { tidy, Unreadable } from "../domain/parse/text.ts";
import { type ClockTime, MINUTES_PER_DAY } from "../domain/time.ts";
import type { Cell } from "./grid.ts";
import { serialToText } from "./serial.ts";

const LONGEST_STAMP = 60;
const SERIAL = /^\d{5}([.,]\d+)?$/;
const DATE_THEN_TIME =
  /^(.{5,}?\d)(?:,? (?:at |@ |- )?|T)((?:\d{1,2}(?:[:h]\d\d|\.\d\d\b(?![./-])| ?[ap]\.?m?\b)|noon|midnight).*)$/i;
const DATE_THEN_FOUR_DIGITS = /^(\w+[-/.]\w+[-/.]\d+|\d{8}) (\d{4})$/;
const LIKE_A_DATE = /^\d{8}$|\d[-/. ]+\d+[-/. ]+\d|(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec).*\d/i;
/** Excel and Access put a time of day that has no date on their day zero. */
const DAY_ZERO = /^(1899-12-3[01]|1900-01-0[01]|12\/3[01]\/1899|30\/12\/1899|1\/0\/1900)$/;
const BETWEEN_DATES = / (?:-|to|through|thru) |(?<=\/\d{2,4})-(?=\d\d?\/)/i;
const OFFSET = / ?(?:Z|UTC|GMT|(?:UTC|GMT)?([+-])(\d\d):?(\d\d)?)$/i;

/** Seconds or milliseconds since 1970, from 2014 to 2033. */
const UNIX_TIME = /^1[4-9]\d{8}(\d{3})?$/;
/** How databases write a moment, each with the plain form of the same. */
const DATABASE_FORMS: [RegExp, string][] = [
  // HL7, and ISO without its punctuation: 202701120930, 20270112T093000Z
  [/^(20\d\d)(\d\d)(\d\d)T?(\d\d)(\d\d)(?:\d\d(?:\.\d+)?)?(?=$|[Z+-])/, "$1-$2-$3T$4:$5"],
  // SAS: 12JAN2027:09:30:00
  [/^(\d\d?[a-z]{3}\d{2,4}):(?=\d)/i, "$1 "],
  // Oracle and Db2: 12-JAN-27 09.30.00.000000 AM, 2027-01-12-09.30.00
  [/^(\w+[-/]\w+[-/]\d+)[ -](\d\d?)\.(\d\d)\.\d\d(?:[.,]\d+)?/, "$1 $2:$3"],
  // SQL Server: Jan 12 2027 9:30:00:000AM
  [/( \d\d?:\d\d:\d\d):\d{3}/, "$1"],
  // Java: 2027-01-12T09:30-06:00[America/Chicago]
  [/(Z|[+-]\d\d:\d\d)\[[\w/]+\]$/, "$1"],
  // Unix and Java: Tue Jan 12 09:30:00 CST 2027
  [/^((?:[a-z]{3} ){1,2}\d\d?) (\d\d:[\d:]+(?: [a-z]{3,4})?) (\d{4})$/i, "$1 $3 $2"],
];

/** A cell taken apart, but not yet read, since that needs the order of day and month in its column. */
export interface Stamp {
  date: string | null;
  time: string | null;
  /** Minutes ahead of UTC, if the cell says. */
  offset: number | null;
}

/** Both parts are null for a cell that has no date in it. */
export function splitStamp(cell: Cell, date1904: boolean): Stamp {
  let text = tidy(String(cell));
  if (SERIAL.test(text)) text = serialToText(Number(text.replace(",", ".")), date1904);
  if (text.length > LONGEST_STAMP) return { date: null, time: null, offset: null };
  if (UNIX_TIME.test(text)) text = new Date(Number(text.slice(0, 10)) * 1000).toISOString();
  for (const [form, plain] of DATABASE_FORMS) text = text.replace(form, plain);

  const [, date, time] = DATE_THEN_TIME.exec(text) ?? DATE_THEN_FOUR_DIGITS.exec(text) ?? [];
  if (!date || !time) return { date: LIKE_A_DATE.test(text) ? text : null, time: null, offset: null };
  if (DAY_ZERO.test(date)) return { date: null, time, offset: null };

  // Outside the ISO form, "08:00-09:00" is a slot and not nine hours behind UTC.
  const isSlot = /^\d\d?:\d\d ?-\d\d?:/.test(time) && text[date.length] !== "T";
  const zone = isSlot ? null : OFFSET.exec(time);
  if (!zone) return { date, time, offset: null };
  const [, sign, hours = 0, minutes = 0] = zone;
  return {
    date,
    time: time.slice(0, zone.index),
    offset: (sign === "-" ? -1 : 1) * (Number(hours) * 60 + Number(minutes)),
  };
}

/** The two ends of a cell such as `1/12/2027 - 1/15/2027`. Null for any other. */
export function splitSpan(cell: Cell): [string, string] | null {
  if (typeof cell === "number" || cell.length > 2 * LONGEST_STAMP) return null;
  const [first, last, ...more] = tidy(cell).split(BETWEEN_DATES);
  return first && last && more.length === 0 && LIKE_A_DATE.test(first) && LIKE_A_DATE.test(last)
    ? [first, last]
    : null;
}

export function isMidnight(time: string): boolean {
  return /^(0?0:00(:00(\.0+)?)?|12:00(:00)? ?am)$/i.test(time);
}

/** A time of day, also as the fraction of a day that a spreadsheet shows once its format is lost. */
export function asClockTime(cell: Cell): ClockTime {
  const text = tidy(String(cell));
  const isFraction = /^0?[.,]\d+$/.test(text);
  if (typeof cell === "number" ? !isFraction && !Number.isInteger(cell) : /^0[.,][0-5]\d$/.test(text)) {
    throw new Unreadable(text, "could be a decimal or hours and minutes. Write it like 09:30.");
  }
  if (!isFraction) return parseClockTime(text);
  return Math.round(Number(text.replace(",", ".")) * MINUTES_PER_DAY) % MINUTES_PER_DAY;
}
