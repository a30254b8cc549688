import type { Ending } from "../../domain/outcome.ts";
import type { Cents, HistoryRow } from "../../domain/records.ts";
import type { RemoteService } from "../../domain/remote.ts";
import type { IsoDate } from "../../domain/time.ts";
import { type Db, Fragment, sql } from "../database/sql.ts";
import { withNames } from "../records/names.ts";
import { ENDING, SERVICE } from "./schemas.ts";

/** A call in the imported history, with what the hospital's own record adds to a vendor's row. */
export interface LoggedCall
  extends Pick<HistoryRow, "date" | "time" | "language" | "minutes" | "type" | "location" | "reference"> {
  row: number;
  day: IsoDate;
  source: "vendor" | "history";
  service: RemoteService;
  amount: Cents | null;
  costCenter: string | null;
  /** Null for the office's present one. */
  zone: string | null;
}

/** A row of the hospital's own gives way to its twin in a log. */
const STANDS = new Fragment("NOT EXISTS (SELECT 1 FROM history AS log WHERE log.twin = call.id)");

export function loggedCalls(db: Db, from: IsoDate, to: IsoDate = from): LoggedCall[] {
  const calls = sql(db)`
    SELECT call.id AS row, call.day, call.date, call.time, call.language, coalesce(call.minutes, own.minutes) AS minutes,
      coalesce(own.type, call.type) AS type, coalesce(own.location, call.location) AS location,
      coalesce(own.reference, call.reference) AS reference, call.service, coalesce(call.amount, own.amount) AS amount,
      coalesce(own.cost_center, call.cost_center) AS costCenter, call.zone,
      iif(call.is_logged OR call.provider IS NOT NULL, 'vendor', 'history') AS source
    FROM history AS call LEFT JOIN history AS own ON own.id = call.twin
    WHERE call.day BETWEEN ${from} AND ${to} AND ${STANDS} ORDER BY call.date, call.time, call.id`;
  return withNames(db, calls.all({ checked: { service: SERVICE } }));
}

/** Requests keep their instants when the time zone changes, so the calls that were paired against them must too. */
export function keepCallsIn(db: Db, zone: string): void {
  sql(db)`UPDATE history SET zone = ${zone} WHERE zone IS NULL AND day IN (SELECT date FROM requests)`.run();
}

export function datesWithCalls(db: Db, from: IsoDate, to: IsoDate): IsoDate[] {
  return sql(db)`
    SELECT DISTINCT day FROM history AS call WHERE day BETWEEN ${from} AND ${to} AND ${STANDS} ORDER BY day`.column();
}

/** The rows of the calls that these days' requests have taken for their own. */
export function claimedCalls(db: Db, from: IsoDate, to: IsoDate = from): number[] {
  return sql(db)`
    SELECT endings.ending ->> '$.call.logged' AS row FROM requests JOIN endings ON endings.id = requests.ending
    WHERE date BETWEEN ${from} AND ${to} AND row IS NOT NULL`.column();
}

/** How a request ended before any log completed it. */
export function endingBeforeLog(db: Db, request: number): Ending | null {
  const latest = sql(db)`
    SELECT ending FROM endings WHERE request = ${request} AND ending IS NOT NULL AND ending ->> '$.call.logged' IS NULL
    ORDER BY id DESC LIMIT 1`.one<{ ending: Ending }>({ checked: { ending: ENDING } });
  return withNames(db, latest?.ending ?? null);
}
