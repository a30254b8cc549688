import type { Db } from "../database/sql.ts";
import { Fragment, sql } from "../database/sql.ts";

/** Who asked in Slack for a later visit. */
export interface Asker {
  ticket: string;
  requester: string;
  room: string | null;
  /** The visit as they were last told it. */
  told: string | null;
}

const FIELDS = new Fragment("ticket, requester, room, told");

export function askerOf(db: Db, ticket: string): Asker | undefined {
  return sql(db)`SELECT ${FIELDS} FROM visit_askers WHERE ticket = ${ticket}`.one();
}

export function askerFrom(db: Db, origin: string): Asker | undefined {
  return sql(db)`SELECT ${FIELDS} FROM visit_askers WHERE origin = ${origin}`.one();
}

/** Those who are still following a visit. */
export function followers(db: Db): Asker[] {
  return sql(db)`SELECT ${FIELDS} FROM visit_askers WHERE told IS NOT NULL`.all();
}

export function addAsker(db: Db, origin: string, { ticket, requester, room, told }: Asker): void {
  sql(db)`INSERT INTO visit_askers VALUES (${ticket}, ${origin}, ${requester}, ${room}, ${told})`.run();
}

export function noteTold(db: Db, ticket: string, told: string | null): void {
  sql(db)`UPDATE visit_askers SET told = ${told} WHERE ticket = ${ticket}`.run();
}

export function visitRowOf(db: Db, ticket: string): number | undefined {
  return sql(db)`SELECT id FROM visits WHERE ticket = ${ticket} AND active`.column<number>()[0];
}
