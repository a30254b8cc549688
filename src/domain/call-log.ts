import { isRemote } from "./outcome.ts";
import { lengthSlack, pairClosest, timeIndex } from "./pairs.ts";
import type { HistoryRow } from "./records.ts";
import { fold } from "./suggest.ts";
import { instantOf, MINUTE } from "./time.ts";

/** A row that says that a phone or video service took it. It reaches its day's encounters and bill. */
export function isCall<Row extends Pick<HistoryRow, "mode" | "noShow">>(
  row: Row,
): row is Row & { mode: "phone" | "video" } {
  return isRemote(row.mode ?? "") && !row.noShow;
}

/** A file of calls alone is a vendor's log. Any other is the hospital's own record, and each is kept beside the other. */
export function isCallLog(rows: readonly HistoryRow[]): boolean {
  return rows.some(isCall) && rows.every(({ mode }) => isRemote(mode ?? ""));
}

/** A row that names no provider could be anyone's. */
export function couldShareProvider(
  a: Pick<HistoryRow, "provider">,
  b: Pick<HistoryRow, "provider">,
): boolean {
  return !a.provider || !b.provider || fold(a.provider) === fold(b.provider);
}

/** The hospital may record when the interpreter was asked for, and the vendor when the call began. */
const AROUND = { before: 5 * MINUTE, after: 30 * MINUTE };

/** For each call in a vendor's log, the row of the hospital's own record that is the same encounter. */
export function twinsOf<Row extends HistoryRow>(calls: readonly Row[], own: readonly Row[]): Map<Row, Row> {
  const timed = (row: Row): { row: Row; language: string; at: number } => ({
    row,
    language: row.language,
    at: instantOf(row.date, row.time, "UTC"),
  });
  const near = timeIndex(own.filter((row) => isCall(row) || (!row.mode && !row.noShow)).map(timed));
  return pairClosest(
    calls.map(timed).flatMap(({ row: call, language, at }) =>
      near(language, { start: at - AROUND.after, end: at + AROUND.before }).flatMap((other) => {
        const { minutes, mode } = other.row;
        const differs = minutes === null || call.minutes === null ? 0 : Math.abs(minutes - call.minutes);
        // A row that is known to be a call needs no second sign.
        const fits = mode ? couldShareProvider(call, other.row) : differs <= lengthSlack(minutes ?? 0);
        const gap = Math.abs(at - other.at) + differs * MINUTE + (mode ? 0 : AROUND.before);
        return fits ? { left: call, right: other.row, gap } : [];
      }),
    ),
  );
}
