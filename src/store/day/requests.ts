import type { Call, Ending } from "../../domain/outcome.ts";
import type { OpenState, Request } from "../../domain/request.ts";
import type { Instant, IsoDate } from "../../domain/time.ts";
import { addDays } from "../../domain/time.ts";
import { NAMES, remembered } from "../database/memory.ts";
import type { Db, Query } from "../database/sql.ts";
import { Fragment, sql } from "../database/sql.ts";
import { withIds, withNames } from "../records/names.ts";
import { ENDING, TEXTS } from "./schemas.ts";
import { writtenTo } from "./written.ts";

const FIELDS =
  new Fragment(`requests.id, ticket, date, urgency, language, place, requester, listed, arrived_at AS arrivedAt,
  coalesce(endings.ending ->> 'outcome', state) AS state, admitted_as AS admittedAs, room, needs, in_person AS inPerson,
  telehealth, interpreter_count AS interpreterCount, minutes, requeued_at AS requeuedAt, origin, endings.ending
  FROM requests LEFT JOIN endings ON endings.id = requests.ending`);

const CHECKED = { needs: TEXTS, ending: ENDING.nullable() };

function requestsFrom(db: Db, query: Query): Request[] {
  const requests = query.all<Request>({
    checked: CHECKED,
    flags: ["listed", "inPerson", "telehealth"],
  });
  const calls = requests.flatMap(({ ending }) => ending?.call ?? []);
  for (const [index, call] of withNames(db, calls).entries()) Object.assign(calls[index] as Call, call);
  return requests;
}

export type NewRequest = Omit<Request, "id" | "origin" | "state" | "ending" | "admittedAs" | "requeuedAt">;

export function loadRequest(db: Db, id: number): Request | undefined {
  return requestsFrom(db, sql(db)`SELECT ${FIELDS} WHERE requests.id = ${id}`)[0];
}

export function requestFrom(db: Db, origin: string): Request | undefined {
  return requestsFrom(db, sql(db)`SELECT ${FIELDS} WHERE origin = ${origin}`)[0];
}

export function requestsBetween(db: Db, from: IsoDate, to: IsoDate = from): Request[] {
  const read = (): Request[] =>
    requestsFrom(
      db,
      sql(db)`SELECT ${FIELDS} WHERE date BETWEEN ${from} AND ${to} ORDER BY date, requests.id`,
    );
  return from === to ? remembered(db, `requests ${from}`, ["requests", "endings", ...NAMES], read) : read();
}

export function openRequests(db: Db): Request[] {
  return requestsFrom(db, sql(db)`SELECT ${FIELDS} WHERE requests.ending IS NULL ORDER BY requests.id`);
}

/** What someone has asked for since a moment, whichever day it counts for. */
export function requestsBy(db: Db, requester: string, today: IsoDate, since: Instant): Request[] {
  return requestsFrom(
    db,
    sql(db)`
      SELECT ${FIELDS} WHERE date BETWEEN ${addDays(today, -1)} AND ${today} AND requester = ${requester}
        AND NOT listed AND arrived_at > ${since} ORDER BY requests.id`,
  );
}

export function latestRequestFor(db: Db, ticket: string): Request | undefined {
  return requestsFrom(
    db,
    sql(db)`SELECT ${FIELDS} WHERE ticket = ${ticket} ORDER BY requests.id DESC LIMIT 1`,
  )[0];
}

export function addRequest(db: Db, origin: string, r: NewRequest): Request {
  const id = sql(db)`
    INSERT INTO requests (origin, ticket, date, urgency, language, place, requester, listed, arrived_at, state,
      room, needs, in_person, telehealth, interpreter_count, minutes)
    VALUES (${origin}, ${r.ticket}, ${r.date}, ${r.urgency}, ${r.language}, ${r.place}, ${r.requester}, ${r.listed},
      ${r.arrivedAt}, 'waiting', ${r.room}, ${r.needs}, ${r.inPerson}, ${r.telehealth}, ${r.interpreterCount},
      ${r.minutes})`.insert();
  writtenTo(db).requests.add(id);
  return { ...r, id, origin, state: "waiting", ending: null, admittedAs: null, requeuedAt: null };
}

/** Saves what is known of the patient. Where the request stands is saved by the next two. */
export function updateRequest(db: Db, r: Request): void {
  sql(db)`
    UPDATE requests SET admitted_as = ${r.admittedAs}, language = ${r.language}, place = ${r.place},
      urgency = ${r.urgency}, room = ${r.room}, needs = ${r.needs}, in_person = ${r.inPerson},
      arrived_at = ${r.arrivedAt}, requeued_at = ${r.requeuedAt}
    WHERE id = ${r.id}`.run();
  writtenTo(db).requests.add(r.id);
}

/** An ending that is taken back stays on record, with an empty one after it. */
export function keepOpen(db: Db, id: number, state: OpenState, now: Instant): void {
  sql(
    db,
  )`INSERT INTO endings SELECT NULL, id, ${now}, NULL FROM requests WHERE id = ${id} AND ending IS NOT NULL`.run();
  sql(db)`UPDATE requests SET state = ${state}, ending = NULL WHERE id = ${id}`.run();
  writtenTo(db).requests.add(id);
}

export function addEnding(db: Db, id: number, ending: Ending, now: Instant): void {
  const row = sql(db)`INSERT INTO endings VALUES (NULL, ${id}, ${now}, ${withIds(db, ending)})`.insert();
  sql(db)`UPDATE requests SET state = 'closed', ending = ${row} WHERE id = ${id}`.run();
  writtenTo(db).requests.add(id);
}

/** The listed visits' turns that have become requests, on the days to which a change of hours could shift a date's. */
export function turnsAround(
  db: Db,
  date: IsoDate,
): { origin: string; ticket: string; seenAt: Instant | null }[] {
  return remembered(db, `turns ${date}`, ["requests", "endings"], () =>
    sql(db)`
    SELECT origin, ticket, iif(date = ${date} AND (state = 'in-session' OR (endings.ending ->> 'source' <> 'assumed'
      AND endings.ending ->> 'outcome' NOT IN ('moved', 'cancelled', 'no-show', 'none'))), arrived_at, NULL) AS seenAt
    FROM requests LEFT JOIN endings ON endings.id = requests.ending
    WHERE date BETWEEN ${addDays(date, -1)} AND ${addDays(date, 1)} AND listed`.all(),
  );
}

/** Frees a request's origin, so that the same visit can be due again. */
export function releaseOrigin(db: Db, id: number): void {
  sql(db)`UPDATE requests SET origin = origin || ':' || id WHERE id = ${id}`.run();
}

export function datesWithRequests(db: Db, from: IsoDate, to: IsoDate): IsoDate[] {
  return sql(
    db,
  )`SELECT DISTINCT date FROM requests WHERE date BETWEEN ${from} AND ${to} ORDER BY date`.column();
}
