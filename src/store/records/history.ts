import type { HistoryRow } from "../../domain/records.ts";
import type { IsoDate } from "../../domain/time.ts";
import { type Db, sql } from "../database/sql.ts";
import { advanceMark } from "../upkeep/marks.ts";

export type StoredHistoryRow = HistoryRow & { row: number };

export function historyBetween(db: Db, from: IsoDate = "", to: IsoDate = "9999"): StoredHistoryRow[] {
  return sql(db)`
    SELECT id AS row, date, time, language, minutes, type, location, reference, no_show AS noShow FROM history
    WHERE date BETWEEN ${from} AND ${to} ORDER BY date, time, id`.all({ flags: ["noShow"] });
}

export function lastHistoryDate(db: Db, before: IsoDate): IsoDate | null {
  return sql(db)`SELECT max(date) FROM history WHERE date < ${before}`.column<IsoDate | null>()[0] ?? null;
}

export function historySize(db: Db): number {
  return sql(db)`SELECT count(*) FROM history`.column<number>()[0] ?? 0;
}

export function changeHistory(db: Db, add: HistoryRow[], remove: StoredHistoryRow[]): void {
  for (const { row } of remove) sql(db)`DELETE FROM history WHERE id = ${row}`.run();
  const insert = db.prepare(
    "INSERT INTO history VALUES (NULL, @date, @time, @language, @minutes, @type, @location, @reference, @noShow)",
  );
  for (const encounter of add) insert.run({ ...encounter, noShow: Number(encounter.noShow) });
  if (add.length + remove.length > 0) advanceMark(db, "history-revision");
}
