import type { IsoDate } from "../../domain/time.ts";
import type { Db } from "../database/sql.ts";
import { Fragment, sql } from "../database/sql.ts";

/** Who asked in Slack for a later visit, and what they asked beyond the visit itself. */
export interface Asker {
  ticket: string;
  requester: string;
  room: string | null;
  /** The first ticket of the weekly visits that this is one of. */
  series: string | null;
  wantsSame: boolean;
  /** The job whose interpreter is wanted again. A series has none until its first session. */
  wishJob: number | null;
}

const FIELDS = new Fragment("ticket, requester, room, series, wants_same AS wantsSame, wish_job AS wishJob");
const SHAPE = { flags: ["wantsSame"] };

export function askerOf(db: Db, ticket: string): Asker | undefined {
  return sql(db)`SELECT ${FIELDS} FROM visit_askers WHERE ticket = ${ticket}`.one(SHAPE);
}

export function askerFrom(db: Db, origin: string): Asker | undefined {
  return sql(db)`SELECT ${FIELDS} FROM visit_askers WHERE origin = ${origin}`.one(SHAPE);
}

export function askersIn(db: Db, series: string): Asker[] {
  return sql(db)`SELECT ${FIELDS} FROM visit_askers WHERE series = ${series} ORDER BY rowid`.all(SHAPE);
}

/** Those whose visit, as they were last told of it, is on `date` or later. */
export function followers(db: Db, date: IsoDate): Asker[] {
  return sql(db)`
    SELECT ${FIELDS} FROM visit_askers LEFT JOIN promises ON subject = 'visit:' || ticket
    WHERE coalesce(date, ${date}) >= ${date}`.all(SHAPE);
}

export function addAsker(db: Db, origin: string, asker: Asker): void {
  sql(db)`
    INSERT INTO visit_askers (ticket, origin, requester, room, series, wants_same, wish_job)
    VALUES (${asker.ticket}, ${origin}, ${asker.requester}, ${asker.room}, ${asker.series}, ${asker.wantsSame},
      ${asker.wishJob})`.run();
}

/** Gives the rest of a visit's series the interpreter to ask for, if it wants one and has none. Says whether it did. */
export function settleWish(db: Db, ticket: string, job: number): boolean {
  return sql(db)`
    UPDATE visit_askers SET wish_job = ${job}
    WHERE series = (SELECT series FROM visit_askers WHERE ticket = ${ticket}) AND ticket <> ${ticket}
      AND wants_same AND wish_job IS NULL`.run();
}

export function visitRowOf(db: Db, ticket: string): number | undefined {
  return sql(db)`SELECT id FROM visits WHERE ticket = ${ticket} AND active`.column<number>()[0];
}
