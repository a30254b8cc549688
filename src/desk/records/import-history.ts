import { groupBy, unique } from "../../domain/lists.ts";
import type { HistoryRow } from "../../domain/records.ts";
import { count, listed } from "../../domain/wording.ts";
import type { Table } from "../../files/read-table.ts";
import { findHoles } from "../../forecast/holes.ts";
import type { Db } from "../../store/database/sql.ts";
import { changeHistory, historyBetween, historySize } from "../../store/records/history.ts";
import { loadSettings } from "../../store/records/settings.ts";
import { referencesByTicket } from "../../store/records/visits.ts";
import type { Changes } from "./changes.ts";

type Moment = Pick<HistoryRow, "date" | "time">;

export function historyChanges(db: Db, { records, rows, withdrawn }: Table<"history">): Changes {
  const inOrder = records.toSorted(byTime);
  const cancelled = withdrawn.flatMap(({ date, time }) => (date && time !== null ? { date, time } : []));
  const moments = [...inOrder, ...cancelled].sort(byTime);
  const [first, last] = [moments[0], moments.at(-1)];
  const covered =
    first && last
      ? historyBetween(db, first.date, last.date).filter(
          (old) => byTime(first, old) <= 0 && byTime(old, last) <= 0,
        )
      : [];
  const unmatched = groupBy(covered, keyOf);
  const added = inOrder.filter((encounter) => !unmatched.get(keyOf(encounter))?.pop());
  const removed = [...unmatched.values()].flat();
  const size = historySize(db);
  const foreign = foreignTo(records, removed, cancelled);
  const loss = `${count(foreign.length, "stored encounter")} of a type that this file has none of (${listed(unique(foreign.map(({ type }) => type)))})`;
  const advice =
    "A history file replaces everything in its date range, so put a vendor's calls and the hospital's own record in one file.";
  return {
    added: added.length,
    changed: 0,
    removed: removed.length,
    lines: first && last ? [`It covers ${first.date} to ${last.date}.`] : [],
    warnings: [
      ...findHoles(inOrder, loadSettings(db).holidays).map(
        ({ from, to }) =>
          `Nothing is recorded from ${from} to ${to}. The forecast treats that as missing data, not as quiet days.`,
      ),
      ...(foreign.length > 0 ? [`This removes ${loss}. ${advice}`] : []),
      ...unknownReferences(db, records, rows),
    ],
    danger:
      removed.length - added.length > size / 2
        ? `It would remove ${removed.length} of the ${count(size, "recorded encounter")}.`
        : foreign.some(({ reference }) => reference !== null)
          ? `It would remove ${loss}. ${advice}`
          : null,
    write: () => changeHistory(db, added, removed),
  };
}

/** The rows that a file would remove without bringing any of their kind. A phone log does this to visits in person. */
function foreignTo(records: HistoryRow[], removed: HistoryRow[], cancelled: Moment[]): HistoryRow[] {
  const types = new Set(records.map(({ type }) => type));
  const gone = new Set(cancelled.map(({ date, time }) => `${date} ${time}`));
  return removed.filter(({ type, date, time }) => !types.has(type) && !gone.has(`${date} ${time}`));
}

function keyOf({ date, time, language, minutes, type, location, reference, noShow }: HistoryRow): string {
  return JSON.stringify([date, time, language, minutes, type, location, reference, noShow]);
}

function unknownReferences(db: Db, records: HistoryRow[], rows: number[]): string[] {
  const known = new Set(referencesByTicket(db).values());
  const strays = records.flatMap(({ reference }, index) =>
    reference === null || known.has(reference) ? [] : String(rows[index]),
  );
  if (strays.length === 0) return [];
  return [
    `The reference in row ${listed(strays, 5)} is on no stored patient list, so the booked length is not known. Import the lists of those days too.`,
  ];
}

function byTime(a: Moment, b: Moment): number {
  return a.date === b.date ? a.time - b.time : a.date < b.date ? -1 : 1;
}
