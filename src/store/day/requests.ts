import type { Request } from "../../domain/request.ts";
import type { IsoDate } from "../../domain/time.ts";
import { type Db, Fragment, sql } from "../database/sql.ts";

const FIELDS =
  new Fragment(`id, ticket, date, urgency, language, place, requester, listed, arrived_at AS arrivedAt,
  state, closed_at AS closedAt, phone_reason AS phoneReason, admitted_as AS admittedAs, room, needs,
  in_person AS inPerson, interpreter_count AS interpreterCount, minutes, requeued_at AS requeuedAt,
  remote_minutes AS remoteMinutes`);
const SHAPE = { json: ["needs"], flags: ["listed", "inPerson"] };

export type NewRequest = Omit<
  Request,
  "id" | "state" | "closedAt" | "phoneReason" | "admittedAs" | "requeuedAt" | "remoteMinutes"
>;

export function loadRequest(db: Db, id: number): Request | undefined {
  return sql(db)`SELECT ${FIELDS} FROM requests WHERE id = ${id}`.one(SHAPE);
}

/** `origin` names the command or the visit that made a request, so that a repeat makes no second one. */
export function requestFrom(db: Db, origin: string): Request | undefined {
  return sql(db)`SELECT ${FIELDS} FROM requests WHERE origin = ${origin}`.one(SHAPE);
}

export function requestsBetween(db: Db, from: IsoDate, to: IsoDate = from): Request[] {
  return sql(db)`SELECT ${FIELDS} FROM requests WHERE date BETWEEN ${from} AND ${to} ORDER BY date, id`.all(
    SHAPE,
  );
}

export function openRequests(db: Db): Request[] {
  return sql(db)`SELECT ${FIELDS} FROM requests WHERE closed_at IS NULL ORDER BY id`.all(SHAPE);
}

export function addRequest(db: Db, origin: string, r: NewRequest): Request {
  return sql(db)`
    INSERT INTO requests (origin, ticket, date, urgency, language, place, requester, listed, arrived_at, state,
      room, needs, in_person, interpreter_count, minutes)
    VALUES (${origin}, ${r.ticket}, ${r.date}, ${r.urgency}, ${r.language}, ${r.place}, ${r.requester}, ${r.listed},
      ${r.arrivedAt}, 'waiting', ${r.room}, ${r.needs}, ${r.inPerson}, ${r.interpreterCount}, ${r.minutes})
    RETURNING ${FIELDS}`.one(SHAPE) as Request;
}

export function updateRequest(db: Db, r: Request): void {
  sql(db)`
    UPDATE requests SET state = ${r.state}, closed_at = ${r.closedAt}, phone_reason = ${r.phoneReason},
      admitted_as = ${r.admittedAs}, language = ${r.language}, place = ${r.place}, urgency = ${r.urgency},
      room = ${r.room}, needs = ${r.needs}, in_person = ${r.inPerson}, arrived_at = ${r.arrivedAt}, requeued_at = ${r.requeuedAt},
      remote_minutes = ${r.remoteMinutes}
    WHERE id = ${r.id}`.run();
}

export function originsOn(db: Db, date: IsoDate): Set<string> {
  return new Set(sql(db)`SELECT origin FROM requests WHERE date = ${date} AND listed`.column<string>());
}

/** Frees a request's origin, so that the same visit can be due again. */
export function releaseOrigin(db: Db, id: number): void {
  sql(db)`UPDATE requests SET origin = origin || ':' || id WHERE id = ${id}`.run();
}

export function latestRequestFor(db: Db, ticket: string): Request | undefined {
  return sql(db)`SELECT ${FIELDS} FROM requests WHERE ticket = ${ticket} ORDER BY id DESC LIMIT 1`.one(SHAPE);
}

export function datesWithRequests(db: Db, from: IsoDate, to: IsoDate): IsoDate[] {
  return sql(
    db,
  )`SELECT DISTINCT date FROM requests WHERE date BETWEEN ${from} AND ${to} ORDER BY date`.column();
}

export function originOfRequest(db: Db, id: number): string | undefined {
  return sql(db)`SELECT origin FROM requests WHERE id = ${id}`.column<string>()[0];
}
