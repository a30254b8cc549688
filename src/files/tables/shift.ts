import { parseHours } from "../../domain/parse/clock.ts";
import { formatClockTime, type TimeRange } from "../../domain/time.ts";
import { asHours } from "../cells.ts";
import type { Cell } from "../grid.ts";
import type { Row } from "../row.ts";
import { asClockTime } from "../stamp.ts";

/** Hours from their own column, or else from a start and an end. Null is no limit. */
export function readShift<C extends string>(
  row: Row<C | "hours" | "start time" | "end time">,
): TimeRange[] | null {
  if (!row.has("start time") && !row.has("end time")) return row.optional("hours", asHours);
  const start = row.required("start time", timeAsWritten, "the start as well as the end");
  if (start === null) return null;
  return row.required(
    "end time",
    (cell) => parseHours(`${start}-${timeAsWritten(cell)}`),
    "the end as well as the start",
  );
}

/** A start or an end goes on as it was written, so that 9 to 5 meets the same doubt as "9-5". */
export function timeAsWritten(cell: Cell): string {
  return /^0?[.,]\d/.test(String(cell)) ? formatClockTime(asClockTime(cell)) : String(cell);
}
