import type { Job } from "../domain/request.ts";
import type { Instant, IsoDate } from "../domain/time.ts";
import { type Db, Fragment, sql } from "./sql.ts";

const FIELDS =
  new Fragment(`jobs.id, request, interpreter, jobs.state, given_at AS givenAt, started_at AS startedAt,
  ended_at AS endedAt`);

export function loadJob(db: Db, id: number): Job | undefined {
  return sql(db)`SELECT ${FIELDS} FROM jobs WHERE id = ${id}`.one();
}

/** The jobs that someone holds now. */
export function heldJobs(db: Db): Job[] {
  return sql(db)`SELECT ${FIELDS} FROM jobs WHERE ended_at IS NULL`.all();
}

export function jobsFor(db: Db, request: number): Job[] {
  return sql(db)`SELECT ${FIELDS} FROM jobs WHERE request = ${request} ORDER BY id`.all();
}

export function jobsBetween(db: Db, from: IsoDate, to: IsoDate = from): Job[] {
  return sql(db)`
    SELECT ${FIELDS} FROM requests JOIN jobs ON request = requests.id
    WHERE date BETWEEN ${from} AND ${to} ORDER BY date, requests.id, jobs.id`.all();
}

export function addJob(
  db: Db,
  request: number,
  interpreter: string,
  state: Job["state"],
  now: Instant,
): number {
  return sql(
    db,
  )`INSERT INTO jobs VALUES (NULL, ${request}, ${interpreter}, ${state}, ${now}, NULL, NULL)`.insert();
}

export function updateJob(db: Db, { id, state, startedAt, endedAt }: Job): void {
  sql(
    db,
  )`UPDATE jobs SET state = ${state}, started_at = ${startedAt}, ended_at = ${endedAt} WHERE id = ${id}`.run();
}
