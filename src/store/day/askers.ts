import type { IsoDate } from "../../domain/time.ts";
import type { Db } from "../database/sql.ts";
import { Fragment, sql } from "../database/sql.ts";

/** Who asked in Slack for a later visit. */
export interface Asker {
  ticket: string;
  requester: string;
  room: string | null;
}

const FIELDS = new Fragment("ticket, requester, room");

export function askerOf(db: Db, ticket: string): Asker | undefined {
  return sql(db)`SELECT ${FIELDS} FROM visit_askers WHERE ticket = ${ticket}`.one();
}

export function askerFrom(db: Db, origin: string): Asker | undefined {
  return sql(db)`SELECT ${FIELDS} FROM visit_askers WHERE origin = ${origin}`.one();
}

/** Those whose visit, as they were last told of it, is on `date` or later. */
export function followers(db: Db, date: IsoDate): Asker[] {
  return sql(db)`
    SELECT ${FIELDS} FROM visit_askers LEFT JOIN promises ON subject = 'visit:' || ticket
    WHERE coalesce(date, ${date}) >= ${date}`.all();
}

export function addAsker(db: Db, origin: string, { ticket, requester, room }: Asker): void {
  sql(db)`INSERT INTO visit_askers VALUES (${ticket}, ${origin}, ${requester}, ${room})`.run();
}

export function visitRowOf(db: Db, ticket: string): number | undefined {
  return sql(db)`SELECT id FROM visits WHERE ticket = ${ticket} AND active`.column<number>()[0];
}
