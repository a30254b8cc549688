import { sidesOf } from "../domain/parse/clock.ts";
import { type ClockTime, MINUTES_PER_DAY, NOON, type TimeRange } from "../domain/time.ts";
import type { Row } from "./row.ts";

// People write 1:30 for half past one in the afternoon. The desk's hours tell whether they did.

const SMALL_HOURS_END = 6 * 60;
const ALL_DAY: TimeRange = { from: 0, to: MINUTES_PER_DAY };
const UNMARKED = /^\s*([1-9]|1[01])([:.]\d\d(:\d\d)?)?\s*$/;

/** With no leading zero, and no am or pm. In a slot, an am or pm after the end speaks for the start too. */
export function isBare(written: string): boolean {
  const [start, end] = sidesOf(written) ?? [written, ""];
  return UNMARKED.test(start) && !/[a-z]/.test(end);
}

/** A visit's time, which is moved to the afternoon if it `mayMove` and only then is the desk open. */
export function visitTime(
  row: Row<string>,
  time: ClockTime,
  mayMove: () => boolean,
  desk: TimeRange = ALL_DAY,
): ClockTime {
  if (time >= NOON || isOpen(time, desk) || !isOpen(time + NOON, desk)) return time;
  return mayMove() ? moved(row, time) : doubted(row, time);
}

/** Leave may begin before the desk opens and end as it closes, so only the small hours are in doubt. */
export function leaveTime(
  row: Row<string>,
  time: ClockTime,
  written: string,
  desk: TimeRange = ALL_DAY,
): ClockTime {
  if (time >= SMALL_HOURS_END || isOpen(time, desk) || !isBare(written)) return time;
  return isOpen(time + NOON, desk) || time + NOON === desk.to ? moved(row, time) : doubted(row, time);
}

function isOpen(time: ClockTime, { from, to }: TimeRange): boolean {
  return (time - from + MINUTES_PER_DAY) % MINUTES_PER_DAY < to - from;
}

function moved(row: Row<string>, time: ClockTime): ClockTime {
  row.note("a time with no am or pm was read as pm, since the desk is closed at that hour of the morning.");
  return time + NOON;
}

function doubted(row: Row<string>, time: ClockTime): ClockTime {
  if (time < SMALL_HOURS_END)
    row.note("the time is before 6 AM, when the desk is closed. If you meant the afternoon, add pm.");
  return time;
}
