import { parseDuration } from "../domain/parse/duration.ts";
import { Unreadable } from "../domain/parse/text.ts";
import { MINUTES_PER_DAY } from "../domain/time.ts";
import type { Cell } from "./grid.ts";
import type { Moments } from "./moments.ts";
import { type LengthUnit, unitIn, unitOf } from "./remarks.ts";
import type { CellReader, Row } from "./row.ts";

/** A file has few headings and many rows. */
let last: { heading: string; unit: LengthUnit } | undefined;

/** The unit in the row's own column for it, or else the one in the heading. */
function unitFor(row: Row<string>, column: string): LengthUnit {
  const stated = row.has("time unit") ? unitIn(String(row.cell("time unit"))) : undefined;
  if (stated) return stated;
  const heading = row.heading(column);
  if (last?.heading !== heading) last = { heading, unit: unitOf(heading) };
  return last.unit;
}

/** Whole minutes, in the unit that the file names. */
export function asMinutes<C extends string>(row: Row<C>, column: C): CellReader<number> {
  const read = asExactMinutes(row, column);
  return (cell) => Math.round(read(cell));
}

/** With their fraction, since some vendors bill by the second. */
export function asExactMinutes<C extends string>(row: Row<C>, column: C): CellReader<number> {
  const { minutes: unit, colon } = unitFor(row, column);
  return (cell) => {
    const minutes = parseDuration(colon === "m:ss" ? withHours(cell) : String(cell), unit);
    if (Math.round(minutes) > MINUTES_PER_DAY)
      throw new Unreadable(
        String(cell),
        'is over 24 hours. Give it in minutes, or name the unit in the heading, like "Duration (seconds)".',
      );
    return minutes;
  };
}

/** The length of a visit or a call, with a warning where it may be in another unit than it was read in. */
export function readLength<C extends string>(row: Row<C>, column: C, usual: [number, number]): number | null {
  const minutes = row.optional(column, asMinutes(row, column));
  if (unitFor(row, column).colon === null && /^\s*\d+:\d\d\s*$/.test(String(row.cell(column))))
    row.note(
      'a length like 1:30 was read as hours and minutes. For minutes and seconds, add "(mm:ss)" to the heading.',
    );
  row.doubt(column, minutes, usual, (bound) => `${bound} minutes`);
  return minutes;
}

/** For a row that gives its end in place of its length. */
export function readLengthUntil<C extends string>(
  row: Row<C | "date" | "time" | "end time">,
  moments: Moments<C | "date" | "time" | "end time">,
  usual: [number, number],
): number | null {
  const minutes = moments.minutesUntil(row, "date", "time", "end time");
  row.doubt("end time", minutes, usual, (bound) => `${bound} minutes after the start`);
  return minutes;
}

/** A spreadsheet takes 12:30 for hours and minutes, and saves it as 12:30:00. */
function withHours(cell: Cell): string {
  const [, minutes, seconds] =
    /^\s*(\d*):([0-5]\d(?:\.\d+)?)(?:(?<!^\s*0+:\d\d):00)?\s*$/.exec(String(cell)) ?? [];
  return seconds ? `${minutes || 0}m ${seconds}s` : String(cell);
}
