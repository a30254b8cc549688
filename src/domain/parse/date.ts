import type { DateOrder } from "../records.ts";
import { type IsoDate, weekdayOf } from "../time.ts";
import { weekdayNamed } from "./days.ts";
import { tidy, Unreadable } from "./text.ts";

const MONTHS = "january february march april may june july august september october november december".split(
  " ",
);
const YEAR_FIRST = /^(\d{4})[-/. ](\d{1,2})[-/. ](\d{1,2})$|^(\d{4})(\d\d)(\d\d)$/;
const YEAR_LAST = /^(\d{1,2})(?:[-/ ]|\. ?)(\d{1,2})(?:[-/ ]|\. ?)(\d{4}|\d\d)$/;
// This range is narrow enough to catch a typo, and most birth dates that are in the wrong column.
const FIRST_YEAR = 2000;
const LAST_YEAR = 2099;

/** The United States and its territories, English Canada, and the Philippines. */
const MONTH_FIRST_ZONES = new RegExp(
  `^(US/.*|Canada/.*|[ECMP]ST\\d[ECMP]DT|Asia/Manila|Pacific/(Honolulu|Guam|Saipan|Pago_Pago)|America/(${[
    "New_York|Chicago|Denver|Los_Angeles|Phoenix|Anchorage|Adak|Boise|Detroit|Juneau|Menominee|Metlakatla|Nome",
    "Sitka|Yakutat|Indiana.*|Kentucky/.*|Louisville|North_Dakota/.*|Puerto_Rico|St_Thomas",
    "Toronto|Vancouver|Edmonton|Winnipeg|Regina|Halifax|Moncton|St_Johns|Whitehorse|Yellowknife|Iqaluit",
  ].join("|")}))$`,
  "i",
);

export function defaultDateOrder(timezone: string): DateOrder {
  return MONTH_FIRST_ZONES.test(timezone) ? "month-first" : "day-first";
}

/**
 * From `2027-01-12`, `20270112`, `1/12/27`, `12-Jan-2027` or `Tuesday, January 12th, 2027`.
 * `order` decides only what the text leaves open: `13/01/2027` is in January under either.
 */
export function parseDate(text: string, order: DateOrder): IsoDate {
  const { weekday, rest } = splitWeekday(text);
  const parts = numericParts(rest, order) ?? spelledParts(rest);
  if (!parts) throw new Unreadable(text, "is not a date. Write it with its year, like 2027-01-12.");

  const [written, month, day] = parts;
  const year = written < 100 && !/\b00\d\d/.test(rest) ? FIRST_YEAR + written : written;
  if (year < FIRST_YEAR || year > LAST_YEAR) {
    throw new Unreadable(text, `is not between ${FIRST_YEAR} and ${LAST_YEAR}. Check the year.`);
  }
  const date = new Date(Date.UTC(year, month - 1, day));
  if (date.getUTCMonth() !== month - 1 || date.getUTCDate() !== day) {
    throw new Unreadable(text, "is a date that does not exist. Check the day and the month.");
  }
  const iso = date.toISOString().slice(0, 10);
  if (weekday !== null && weekday !== weekdayOf(iso)) {
    throw new Unreadable(text, "names a weekday on which that date does not fall. Check both.");
  }
  return iso;
}

/** What one date tells of the order in its column: `either` if the order matters but it cannot say. */
export function orderShownBy(text: string): DateOrder | "either" | null {
  const match = YEAR_LAST.exec(splitWeekday(text).rest);
  if (!match) return null;
  const [first, second] = [Number(match[1]), Number(match[2])];
  if (first === second || (first > 12 && second > 12)) return null;
  if (first > 12) return "day-first";
  return second > 12 ? "month-first" : "either";
}

type Parts = [year: number, month: number, day: number];

function splitWeekday(text: string): { weekday: number | null; rest: string } {
  const written = tidy(text).toLowerCase();
  const [prefix = "", word = ""] = /^([a-z]+)\.?,? /.exec(written) ?? [];
  const weekday = weekdayNamed(word);
  return { weekday, rest: weekday === null ? written : written.slice(prefix.length) };
}

function numericParts(written: string, order: DateOrder): Parts | null {
  const yearFirst = YEAR_FIRST.exec(written);
  if (yearFirst) return yearFirst.slice(1).filter(Boolean).map(Number) as Parts;

  const yearLast = YEAR_LAST.exec(written);
  if (!yearLast) return null;
  const [first, second, year] = yearLast.slice(1).map(Number) as Parts;
  const dayFirst = first > 12 || (second <= 12 && order === "day-first");
  return dayFirst ? [year, second, first] : [year, first, second];
}

function spelledParts(written: string): Parts | null {
  const words = written.replace(/(?<=\d)(st|nd|rd|th)\b|\bof\b/g, "").match(/[a-z]+|\d+|[^-/., ]/g) ?? [];
  const name = words.find((word) => /^[a-z]{3,}$/.test(word));
  const month = MONTHS.findIndex((full) => name !== undefined && full.startsWith(name)) + 1;
  const [first, second] = words.filter((word) => /^(\d{1,2}|\d{4})$/.test(word));
  if (words.length !== 3 || month === 0 || !first || !second) return null;
  if (first.length === 4) return [Number(first), month, Number(second)];
  return second.length > 1 ? [Number(second), month, Number(first)] : null;
}
