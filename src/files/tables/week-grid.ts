import { attempt } from "../../domain/errors.ts";
import { groupBy, unique } from "../../domain/lists.ts";
import { formatHours, parseHours } from "../../domain/parse/clock.ts";
import { orderShownBy, parseDate } from "../../domain/parse/date.ts";
import { WEEKDAY_NAMES, weekdayNamed } from "../../domain/parse/days.ts";
import { tidy, Unreadable, wordsOf } from "../../domain/parse/text.ts";
import type { Absence, DateOrder } from "../../domain/records.ts";
import {
  addDays,
  daysBetween,
  type IsoDate,
  MINUTES_PER_DAY,
  rangesOutside,
  type TimeRange,
  type Weekday,
  weekdayOf,
} from "../../domain/time.ts";
import type { Cell } from "../grid.ts";
import type { Office } from "../office.ts";
import { isBlank, type Row } from "../row.ts";
import { timeAsWritten } from "./shift.ts";

// A roster drawn as a schedule: a column for each weekday or date, or a start and an end for each.

interface DayColumn {
  weekday: Weekday;
  date: IsoDate | null;
  /** One, or a start and an end. */
  places: number[];
}

/** `usual` is a check mark: at work, for the hours that the row gives elsewhere. */
type Entry = TimeRange[] | "usual" | "off" | "leave";

export interface WeekGrid {
  /** For each weekday that has a column, the hours worked on any of its dates. */
  week: Map<Weekday, TimeRange[]>;
  /** What particular dates lack of their weekday's hours. */
  gaps: Omit<Absence, "id">[];
}

const SIDE = /[ _-]*\b(?:(start|in|from|begin)|(end|out|to|finish))(?: time)?$/;
const OFF = /^(off|day off|rdo|r o|req(uest(ed)?)? off|o|no?|false|0|closed|none|unavailable|not available)$/;
const LEAVE =
  /^(pto|vac|vacation|sick|((annual|sick|paid|unpaid|on) )?leave|(paid )?time off|off|day off|loa|fmla|hol|holiday|training)$/;
const CHECK_MARK = /^(x|y|yes|true|1|on|works?|working|available|all day|any|)$/;
const FEWEST_INITIALS = 5;

/** The columns of a header that stand for days. One alone, such as "Sunday", is no schedule. */
export function dayColumns(headings: Cell[], office: Office): DayColumn[] {
  const texts = headings.map((cell) => tidy(String(cell).slice(0, 60)).toLowerCase().replaceAll("_", " "));
  const names = texts.map((text) => text.replace(SIDE, "").replace(/ (hours|hrs|shift)$/, ""));
  const order =
    names.map(orderShownBy).find((shown) => shown !== null && shown !== "either") ?? office.dateOrder;
  const hasInitials =
    names.filter((name) => /^(m|tu?|w|th|r|f|s[au]?|u)$/.test(name)).length >= FEWEST_INITIALS;

  const columns: DayColumn[] = [];
  names.forEach((name, place) => {
    const before = columns.at(-1);
    const date = dateIn(name, order, office.today);
    const weekday = date
      ? weekdayOf(date)
      : hasInitials && name.length === 1
        ? initialAfter(name, before?.weekday)
        : weekdayIn(name);
    if (weekday === null) return;
    const isEnd = SIDE.exec(texts[place] ?? "")?.[2] !== undefined;
    if (isEnd && before?.weekday === weekday) before.places.push(place);
    else columns.push({ weekday, date, places: [place] });
  });
  return columns.length > 1 ? columns : [];
}

function weekdayIn(name: string): Weekday | null {
  return weekdayNamed(/^([a-z]+)\.?(?:,? \d\d?(?:\/\d\d?)?)?$/.exec(name)?.[1] ?? "");
}

/** In "M T W T F S S", each letter is the next day that begins with it. */
function initialAfter(letter: string, before: Weekday = 6): Weekday | null {
  const initial = { r: "t", u: "s" }[letter] ?? letter;
  const coming = WEEKDAY_NAMES.map((_, step) => ((before + step) % 7) + 1);
  return coming.find((day) => WEEKDAY_NAMES[day - 1]?.toLowerCase().startsWith(initial)) ?? null;
}

/** A schedule's dates often have no year, and are then those nearest to today. */
function dateIn(name: string, order: DateOrder, today: IsoDate | undefined): IsoDate | null {
  if (!/\d/.test(name)) return null;
  const read = (text: string): IsoDate | null => attempt(() => parseDate(text, order));
  if (!today) return read(name);
  const years = [-1, 0, 1].map((offset) => Number(today.slice(0, 4)) + offset);
  const distance = (date: IsoDate): number => Math.abs(daysBetween(today, date));
  return (
    read(name) ??
    years.flatMap((year) => read(`${name} ${year}`) ?? []).sort((a, b) => distance(a) - distance(b))[0] ??
    null
  );
}

/** Null where the row leaves the whole schedule empty. */
export function readSchedule<C extends string>(
  row: Row<C>,
  columns: DayColumn[],
  usual: TimeRange[],
): WeekGrid | null {
  if (columns.every(({ places }) => places.every((place) => isBlank(row.cellAt(place))))) return null;
  const entries = columns.map(({ places }) => readEntry(row, places));
  const hasHours = entries.some(Array.isArray);
  const days = columns.map((column, index) => {
    const entry = entries[index];
    if (entry === "leave" && !column.date)
      row.note("leave in a weekday's column counts as off every week. Put it in the absences instead.");
    // Beside hours, an X crosses the day out. Among check marks, it is one too.
    const isCross = hasHours && /^\s*x\s*$/i.test(String(row.cellAt(column.places[0] ?? -1)));
    return { ...column, hours: Array.isArray(entry) ? entry : entry === "usual" && !isCross ? usual : [] };
  });

  const week = new Map(
    [...groupBy(days, ({ weekday }) => weekday)].map(([weekday, alike]) => [
      weekday,
      union(alike.map(({ hours }) => hours)),
    ]),
  );
  const crossesMidnight = [...week.values()].flat().some(({ to }) => to > MINUTES_PER_DAY);
  const gaps = days.flatMap(({ date, weekday, hours }) => {
    const missing = rangesOutside(week.get(weekday) ?? [], hours);
    if (!date || missing.length === 0) return [];
    // A whole day off would also take the end of the night before.
    return hours.length === 0 && !crossesMidnight
      ? { date, until: null, hours: null }
      : missing.map((range) => gapOn(date, range));
  });
  return { week, gaps };
}

export function saysOff(cell: Cell): boolean {
  return OFF.test(wordsOf(String(cell)).join(" "));
}

export function saysLeave(cell: Cell): boolean {
  return LEAVE.test(wordsOf(String(cell)).join(" "));
}

function readEntry<C extends string>(row: Row<C>, [start = -1, end]: number[]): Entry | null {
  if (isBlank(row.cellAt(start))) return "off";
  return row.readAt(start, (cell) => {
    const words = wordsOf(String(cell)).join(" ");
    if (saysOff(cell)) return "off";
    if (saysLeave(cell)) return "leave";
    if (CHECK_MARK.test(words)) return "usual";
    if (!/\d/.test(words))
      throw new Unreadable(String(cell), "is not a day's hours. Write them like 08:00-16:00, or write OFF.");
    return parseHours(
      end === undefined ? String(cell) : `${timeAsWritten(cell)}-${timeAsWritten(row.cellAt(end))}`,
    );
  });
}

export function union(days: TimeRange[][]): TimeRange[] {
  const written = unique(days.map(formatHours)).filter(Boolean);
  return written.length > 0 ? parseHours(written.join(",")) : [];
}

function gapOn(date: IsoDate, { from, to }: TimeRange): Omit<Absence, "id"> {
  const days = Math.floor(from / MINUTES_PER_DAY);
  const shift = days * MINUTES_PER_DAY;
  return { date: addDays(date, days), until: null, hours: [{ from: from - shift, to: to - shift }] };
}
