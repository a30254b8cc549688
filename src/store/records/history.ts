import { once } from "../../domain/lists.ts";
import type { HistoryRow } from "../../domain/records.ts";
import type { RemoteService } from "../../domain/remote.ts";
import type { IsoDate } from "../../domain/time.ts";
import { type Db, Fragment, sql } from "../database/sql.ts";
import { renewMark } from "../upkeep/marks.ts";
import { presentName, withIds } from "./names.ts";

/** A row as it is kept. Only a call has a day and a service. */
export interface KeptRow extends HistoryRow {
  isLogged: boolean;
  day: IsoDate | null;
  service: RemoteService | null;
}

export interface StoredHistoryRow extends Omit<KeptRow, "service"> {
  row: number;
  twin: number | null;
  isPriced: boolean;
}

const FIELDS = new Fragment(
  "date, time, language, minutes, type, location, reference, no_show AS noShow, mode, provider, amount",
);

/** Each encounter once, whether the hospital's own record has it, or a vendor's log, or both. */
export function historyBetween(db: Db, from: IsoDate = "", to: IsoDate = "9999"): HistoryRow[] {
  const rows = sql(db)`
    SELECT ${FIELDS} FROM known_history WHERE date BETWEEN ${from} AND ${to} ORDER BY date, time, id`;
  return withPresentProviders(db, rows.all({ flags: ["noShow"] }));
}

/** Every row that was imported. */
export function storedHistory(db: Db, from: IsoDate, to: IsoDate): StoredHistoryRow[] {
  const rows = sql(db)`
    SELECT id AS row, ${FIELDS}, is_logged AS isLogged, twin, day, service ->> 'perMinute' IS NOT NULL AS isPriced
    FROM history WHERE date BETWEEN ${from} AND ${to} ORDER BY date, time, id`;
  return withPresentProviders(db, rows.all({ flags: ["noShow", "isLogged", "isPriced"] }));
}

/** A provider may be a person, so it is kept as text. An agency's former name still leads to the agency. */
function withPresentProviders<Row extends HistoryRow>(db: Db, rows: Row[]): Row[] {
  const present = once((provider: string) => presentName(db, "agency", provider) ?? provider);
  for (const row of rows) if (row.provider) row.provider = present(row.provider);
  return rows;
}

export function lastHistoryDate(db: Db, before: IsoDate): IsoDate | null {
  return sql(db)`SELECT max(date) FROM history WHERE date < ${before}`.column<IsoDate | null>()[0] ?? null;
}

export function historySize(db: Db): number {
  return sql(db)`SELECT count(*) FROM history WHERE twin IS NULL`.column<number>()[0] ?? 0;
}

export interface HistoryChange {
  add: readonly KeptRow[];
  /** A call keeps its row, since endings and invoices lead to it. With no service, it keeps its prices too. */
  revise: readonly (KeptRow & { row: number })[];
  remove: readonly { row: number }[];
}

export function changeHistory(db: Db, { add, revise, remove }: HistoryChange): void {
  const services = new Map<RemoteService | null, string | null>([[null, null]]);
  const bound = ({ service, noShow, isLogged, mode, provider, amount, ...rest }: KeptRow): object => {
    if (!services.has(service)) services.set(service, JSON.stringify(withIds(db, service)));
    const served = { mode: mode ?? null, provider: provider ?? null, amount: amount ?? null };
    return { ...rest, ...served, noShow: +noShow, isLogged: +isLogged, service: services.get(service) };
  };
  const insert = db.prepare(`
    INSERT INTO history (date, time, language, minutes, type, location, reference, no_show, mode, provider, amount,
      is_logged, day, service)
    VALUES (@date, @time, @language, @minutes, @type, @location, @reference, @noShow, @mode, @provider, @amount,
      @isLogged, @day, @service)`);
  const update = db.prepare(`
    UPDATE history SET minutes = @minutes, type = @type, location = @location, reference = @reference, mode = @mode,
      provider = @provider, amount = @amount, service = coalesce(@service, service) WHERE id = @row`);
  // Adding comes first, so that no new row gets the number of one that goes.
  for (const row of add) insert.run(bound(row));
  for (const row of revise) update.run(bound(row));
  for (const { row } of remove) sql(db)`DELETE FROM history WHERE id = ${row}`.run();
  if (add.length + revise.length + remove.length > 0) renewMark(db, "history-revision");
}

export function setTwin(db: Db, row: number, twin: number | null): void {
  sql(db)`UPDATE history SET twin = ${twin} WHERE id = ${row}`.run();
}

export function hasLoggedCalls(db: Db, from: IsoDate, to: IsoDate): boolean {
  return (
    sql(db)`SELECT 1 FROM history WHERE day BETWEEN ${from} AND ${to} AND is_logged LIMIT 1`.one() !==
    undefined
  );
}
