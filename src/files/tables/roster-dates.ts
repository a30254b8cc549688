import { attempt } from "../../domain/errors.ts";
import { parseHours } from "../../domain/parse/clock.ts";
import { parseDays } from "../../domain/parse/days.ts";
import { parseDatedHours } from "../../domain/parse/schedule.ts";
import { Unreadable, wordsOf } from "../../domain/parse/text.ts";
import type { DatedHours } from "../../domain/records.ts";
import { daysBetween, type IsoDate, type TimeRange, weekdayOf } from "../../domain/time.ts";
import type { Cell } from "../grid.ts";
import type { Row } from "../row.ts";
import { isMidnight, splitStamp } from "../stamp.ts";
import { readBreaks, withoutBreaks } from "./breaks.ts";
import type { Tools } from "./layout.ts";
import type { Column } from "./roster-columns.ts";
import { joinHours } from "./roster-hours.ts";
import { readShift, timeAsWritten } from "./shift.ts";
import { saysLeave, saysOff } from "./week-grid.ts";

// A roster that lists the dates on which someone works, as a scheduling system exports it.

/** A year of dates fits in the cell that an export writes. */
const LONGEST_LIST = 10_000;

export interface DatedRow {
  /** Set for one row of a period's schedule, even a day off. A list in one cell is all of someone's dates. */
  date: IsoDate | undefined;
  worked: DatedHours[];
}

export function isDated(row: Row<Column>): boolean {
  return row.has("dates") || isStamp(row.cell("start time"));
}

export function datesReader(
  { moments, rows }: Tools<Column>,
  whenOpen: TimeRange[],
): (row: Row<Column>) => DatedRow {
  const givesHours = (row: Row<Column>): boolean =>
    row.has("hours") || row.has("start time") || row.has("end time");
  const othersHaveHours = rows.some((row) => isDated(row) && givesHours(row));

  const asDates = (cell: Cell): ReturnType<typeof parseDatedHours> => {
    const { time } = splitStamp(cell, false);
    const alone = time === null || isMidnight(time) ? attempt(() => moments.date(cell)) : null;
    return alone ? [{ date: alone, hours: null }] : parseDatedHours(String(cell), moments.date);
  };

  return (row) => {
    const listed = row.has("dates")
      ? row.optional("dates", asDates, LONGEST_LIST)
      : row.optional("start time", (cell) => [{ date: moments.date(cell), hours: null }]);
    const named = listed?.map(({ date }) => date) ?? [];
    const date = listed?.length === 1 && !listed[0]?.hours ? named[0] : undefined;
    if (!listed || isOff(row)) return { date, worked: [] };

    const days = row.optional("days", (cell) => parseDays(String(cell)));
    if (days && named.some((each) => !days.includes(weekdayOf(each))))
      row.fail("days", "A date of this row falls on another day. Correct it, or leave the days empty.");
    if (/\b(on ?call|standby)\b/.test(wordsOf(String(row.cell("shift type"))).join(" ")))
      row.fail("shift type", 'Hours on call cannot be given by date. Remove the row, and fill in "on call".');
    checkEnd(row, moments.date, named);

    const usual = isStamp(row.cell("start time")) ? readStamps(row) : readShift(row);
    if (othersHaveHours && !givesHours(row) && listed.some(({ hours }) => !hours))
      row.fail("hours", "This date has no hours, so it could be a day off. Give its hours, or write OFF.");
    const breaks = readBreaks(row);
    const worked = listed.map((each) => ({
      ...each,
      hours: withoutBreaks(each.hours ?? usual ?? whenOpen, breaks),
    }));
    return { date, worked: joinDates(row, [], worked) };
  };
}

export function joinDates(row: Row<Column>, known: DatedHours[], added: DatedHours[]): DatedHours[] {
  const pairs = (list: DatedHours[]): [IsoDate, TimeRange[]][] =>
    list.map(({ date, hours }) => [date, hours]);
  return joinHours(row, "dates", pairs(known), pairs(added))
    .map(([date, hours]) => ({ date, hours }))
    .filter(({ hours }) => hours.length > 0)
    .sort((a, b) => a.date.localeCompare(b.date));
}

function isStamp(cell: Cell): boolean {
  const { date, time } = splitStamp(cell, false);
  return date !== null && time !== null;
}

function isOff(row: Row<Column>): boolean {
  const hours = row.cell(row.has("start time") ? "start time" : "hours");
  // A start of 0 is midnight.
  if (saysOff(hours) && (String(hours) !== "0" || !row.has("end time"))) return true;
  return [hours, row.cell("shift type"), row.cell("status")].some(saysLeave);
}

/** A shift ends on its own date or the next. A later end would be a run of days. */
function checkEnd(row: Row<Column>, asDate: (cell: Cell) => IsoDate, [date]: IsoDate[]): void {
  const column = isStamp(row.cell("end time")) ? "end time" : "shift end date";
  const end = row.optional(column, asDate);
  if (date && end && ![0, 1].includes(daysBetween(date, end)))
    row.fail(column, "The shift does not end on its date or the next. Give each date a row of its own.");
}

function readStamps(row: Row<Column>): TimeRange[] | null {
  const asTime = (cell: Cell): string => {
    const { time, offset } = splitStamp(cell, false);
    if (offset === null) return time ?? timeAsWritten(cell);
    throw new Unreadable(String(cell), "names a time zone. Export the shifts in the hospital's own time.");
  };
  const start = row.optional("start time", asTime);
  return start === null
    ? null
    : row.required(
        "end time",
        (cell) => parseHours(`${start}-${asTime(cell)}`),
        "the end as well as the start",
      );
}
