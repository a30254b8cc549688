import type { DayBill } from "../../domain/bill.ts";
import type { Instant, IsoDate } from "../../domain/time.ts";
import { addDays, daysBetween } from "../../domain/time.ts";
import type { Db } from "../database/sql.ts";
import { Fragment, sql } from "../database/sql.ts";
import { withIds, withNames } from "../records/names.ts";
import { readMark, setMark } from "../upkeep/marks.ts";
import { DAY_BILL } from "./schemas.ts";

/** One version of a closed day's bill. */
export interface FixedBill {
  date: IsoDate;
  at: Instant;
  /** The act that brought it, as the audit trail names it. */
  actor: string;
  cause: string;
  /** Null if the day was opened again, because the clock that closed it was wrong. */
  bill: DayBill | null;
}

const FIELDS = new Fragment("date, at, actor, cause, bill");
const SHAPE = { checked: { bill: DAY_BILL.nullable() } };

/** Oldest first. */
export function billsOn(db: Db, date: IsoDate): FixedBill[] {
  return withNames(db, sql(db)`SELECT ${FIELDS} FROM bills WHERE date = ${date} ORDER BY id`.all(SHAPE));
}

export function fixedBill(db: Db, date: IsoDate): DayBill | null {
  const latest = sql(db)`SELECT ${FIELDS} FROM bills WHERE date = ${date} ORDER BY id DESC LIMIT 1`;
  return withNames(db, latest.one<FixedBill>(SHAPE)?.bill ?? null);
}

export function addBill(db: Db, { date, at, actor, cause, bill }: FixedBill): void {
  sql(db)`INSERT INTO bills VALUES (NULL, ${date}, ${at}, ${actor}, ${cause}, ${withIds(db, bill)})`.run();
}

export function closedDates(db: Db, from: IsoDate, to: IsoDate = "9999"): IsoDate[] {
  // Beside max(), SQLite takes a bare column from the same row.
  return sql(db)`
    SELECT date FROM (SELECT date, max(id), bill IS NOT NULL AS closed FROM bills
      WHERE date BETWEEN ${from} AND ${to} GROUP BY date) WHERE closed`.column();
}

/** The days whose visits, bookings or outcomes have changed since they were last closed. Triggers keep the list. */
export function unsettledDates(db: Db, until: IsoDate): IsoDate[] {
  return sql(db)`SELECT date FROM unsettled_days WHERE date <= ${until} ORDER BY date`.column();
}

export function markUnsettled(db: Db, date: IsoDate): void {
  sql(db)`INSERT OR IGNORE INTO unsettled_days VALUES (${date})`.run();
}

export function markSettled(db: Db, date: IsoDate): void {
  sql(db)`DELETE FROM unsettled_days WHERE date = ${date}`.run();
}

/** The first day whose visits all get an outcome. Those before it were purged, or were over before the upgrade. */
export function recordedFrom(db: Db): IsoDate {
  return addDays("1970-01-01", readMark(db, "recorded-from"));
}

export function recordFrom(db: Db, date: IsoDate): void {
  if (date > recordedFrom(db)) setMark(db, "recorded-from", daysBetween("1970-01-01", date));
}
