import type { Request } from "../domain/request.ts";
import type { IsoDate } from "../domain/time.ts";
import { type Db, Fragment, sql } from "./sql.ts";

const FIELDS =
  new Fragment(`id, ticket, date, urgency, language, place, requester, listed, arrived_at AS arrivedAt,
  state, closed_at AS closedAt, phone_reason AS phoneReason, admitted_as AS admittedAs`);
const SHAPE = { flags: ["listed"] };

export type NewRequest = Omit<Request, "id" | "state" | "closedAt" | "phoneReason" | "admittedAs">;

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
    INSERT INTO requests (origin, ticket, date, urgency, language, place, requester, listed, arrived_at, state)
    VALUES (${origin}, ${r.ticket}, ${r.date}, ${r.urgency}, ${r.language}, ${r.place}, ${r.requester}, ${r.listed},
      ${r.arrivedAt}, 'waiting')
    RETURNING ${FIELDS}`.one(SHAPE) as Request;
}

export function updateRequest(db: Db, { id, state, closedAt, phoneReason, admittedAs }: Request): void {
  sql(db)`
    UPDATE requests SET state = ${state}, closed_at = ${closedAt}, phone_reason = ${phoneReason},
      admitted_as = ${admittedAs}
    WHERE id = ${id}`.run();
}

/** A request as the forecast needs it. `minutes` is null unless it ended in a finished session. */
export type Arrival = Pick<Request, "arrivedAt" | "closedAt" | "language" | "listed" | "state"> & {
  minutes: number | null;
};

export function arrivalsOn(db: Db, date: IsoDate): Arrival[] {
  return sql(db)`
    SELECT arrived_at AS arrivedAt, closed_at AS closedAt, language, listed, state,
      (SELECT max(1, round(sum(ended_at - started_at) / 60000.0)) FROM jobs
        WHERE request = requests.id AND jobs.state = 'done' AND requests.state = 'done') AS minutes
    FROM requests WHERE date = ${date} ORDER BY id`.all(SHAPE);
}

/** How many requests the latest day before `date` has, and how many of them are closed. */
export function requestTally(db: Db, date: IsoDate): unknown {
  return sql(db)`
    SELECT max(id) AS last, count(closed_at) AS closed FROM requests
    WHERE date = (SELECT max(date) FROM requests WHERE date < ${date})`.one();
}

export function datesWithRequests(db: Db, from: IsoDate, to: IsoDate): IsoDate[] {
  return sql(
    db,
  )`SELECT DISTINCT date FROM requests WHERE date BETWEEN ${from} AND ${to} ORDER BY date`.column();
}
