import { allForYear } from "@18f/us-federal-holidays";
import { InputError } from "./errors.ts";
import { didYouMean, fold } from "./suggest.ts";
import { addDays, type IsoDate } from "./time.ts";

export interface Holiday {
  name: string;
  /** It is the weekday that is taken off because the holiday itself falls on a weekend. */
  inLieu: boolean;
}

export type HolidayCalendar = (date: IsoDate) => Holiday | null;

/** The everyday name of each federal holiday, and its name in law where that differs. */
const FEDERAL: [name: string, inLaw?: string][] = [
  ["New Year's Day"],
  ["Martin Luther King Jr. Day", "Birthday of Martin Luther King, Jr."],
  ["Presidents' Day", "Washington's Birthday"],
  ["Memorial Day"],
  ["Juneteenth", "Juneteenth National Independence Day"],
  ["Independence Day"],
  ["Labor Day"],
  ["Columbus Day"],
  ["Veterans Day"],
  ["Thanksgiving Day"],
  ["Christmas Day"],
];

export const FEDERAL_HOLIDAYS = FEDERAL.map(([name]) => name);
const DAY_AFTER_THANKSGIVING = "Day after Thanksgiving";

/** The days on which a holiday falls in a year. */
type Rule = (year: number) => (Holiday & { date: IsoDate })[];

/** One line of the `holidays` setting: a federal holiday's name, or `Name = dates`. */
export function parseHoliday(line: string): Rule {
  const [name = "", dates] = line.split(/=(.*)/s).map((part) => part.trim());
  if (name && dates) return onDates(name, dates.split(/[\s,;]+/).filter(Boolean));
  const usual = holidayNamed(line);
  if (usual === DAY_AFTER_THANKSGIVING) {
    const thanksgiving = federal("Thanksgiving Day");
    return (year) =>
      thanksgiving(year).map((day) => ({ ...day, name: DAY_AFTER_THANKSGIVING, date: addDays(day.date, 1) }));
  }
  const known = FEDERAL.find(([each]) => each === usual);
  if (known) return federal(...known);
  const hint = didYouMean(line, [...FEDERAL_HOLIDAYS, DAY_AFTER_THANKSGIVING]);
  throw new InputError(
    `"${line}" is not a federal holiday.${hint} Give any other a name and its dates, such as "Christmas Eve = 12-24" or "Easter = 2026-04-05, 2027-03-28".`,
  );
}

/** The usual name of a holiday that needs no dates, however it is spelled. */
export function holidayNamed(typed: string): string | undefined {
  return [...FEDERAL, [DAY_AFTER_THANKSGIVING]].find((names) =>
    names.some((each) => isCalled(each ?? "", typed)),
  )?.[0];
}

/** Where two holidays share a date, one that really falls on it comes first, and then the one listed first. */
export function holidayCalendar(lines: readonly string[]): HolidayCalendar {
  const rules = lines.map(parseHoliday);
  const years = new Map<number, Map<IsoDate, Holiday>>();
  const calendarOf = (year: number): Map<IsoDate, Holiday> => {
    const days = new Map<IsoDate, Holiday>();
    // New Year's Day may be taken on the last day of the year before.
    for (const { date, ...holiday } of rules.flatMap((rule) => [...rule(year), ...rule(year + 1)])) {
      if (days.get(date)?.inLieu !== false) days.set(date, holiday);
    }
    years.set(year, days);
    return days;
  };
  return (date) => {
    const year = Number(date.slice(0, 4));
    return (years.get(year) ?? calendarOf(year)).get(date) ?? null;
  };
}

/** Case, punctuation and a closing "Day" make no difference. */
function isCalled(name: string, typed: string): boolean {
  const bare = (text: string): string => fold(text).replace(/ day$|[^a-z]/g, "");
  return bare(name) === bare(typed);
}

function federal(name: string, inLaw = name): Rule {
  return (year) => {
    const [itself, taken] = [false, true].map(
      (shift) =>
        allForYear(year, { shiftSaturdayHolidays: shift, shiftSundayHolidays: shift }).find(
          (each) => each.name === inLaw,
        )?.dateString,
    );
    if (!itself || !taken) return [];
    return [...new Set([itself, taken])].map((date) => ({ name, date, inLieu: date !== itself }));
  };
}

function onDates(name: string, dates: string[]): Rule {
  const inYear = (date: string, year: number): IsoDate => (date.length === 5 ? `${year}-${date}` : date);
  const wrong = dates.find((date) => !isRealDate(inYear(date, 2000)));
  if (wrong !== undefined) {
    throw new InputError(
      `"${wrong}" is not a date. Write 12-24 for a holiday that keeps its date, or 2027-03-28 for one year's.`,
    );
  }
  return (year) => dates.map((date) => ({ name, date: inYear(date, year), inLieu: false }));
}

function isRealDate(date: string): boolean {
  return /^\d{4}-\d\d-\d\d$/.test(date) && !Number.isNaN(Date.parse(date)) && addDays(date, 0) === date;
}
