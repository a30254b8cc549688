import type { Job } from "../../domain/request.ts";
import type { IsoDate } from "../../domain/time.ts";
import { type Db, Fragment, sql } from "../database/sql.ts";

const FIELDS =
  new Fragment(`jobs.id, request, interpreter, jobs.state, jobs.date, call_out AS callOut, assumed,
  given_at AS givenAt, due_at AS dueAt, started_at AS startedAt, ended_at AS endedAt`);
const SHAPE = { json: ["callOut"], flags: ["assumed"] };

export function loadJob(db: Db, id: number): Job | undefined {
  return sql(db)`SELECT ${FIELDS} FROM jobs WHERE id = ${id}`.one(SHAPE);
}

/** The jobs that someone holds now. */
export function heldJobs(db: Db): Job[] {
  return sql(db)`SELECT ${FIELDS} FROM jobs WHERE ended_at IS NULL`.all(SHAPE);
}

export function jobsFor(db: Db, request: number): Job[] {
  return sql(db)`SELECT ${FIELDS} FROM jobs WHERE request = ${request} ORDER BY id`.all(SHAPE);
}

/** The jobs for a day's requests, and any others that were worked in its shifts. */
export function jobsOn(db: Db, date: IsoDate): Job[] {
  return sql(db)`
    SELECT ${FIELDS} FROM jobs
    WHERE date = ${date} OR request IN (SELECT id FROM requests WHERE date = ${date}) ORDER BY id`.all(SHAPE);
}

export function addJob(db: Db, job: Omit<Job, "id">): number {
  return sql(db)`
    INSERT INTO jobs VALUES (NULL, ${job.request}, ${job.interpreter}, ${job.state}, ${job.givenAt}, ${job.startedAt},
      ${job.endedAt}, ${job.date}, ${job.dueAt}, ${job.callOut}, ${job.assumed})`.insert();
}

export function updateJob(db: Db, { id, state, givenAt, dueAt, startedAt, endedAt, assumed }: Job): void {
  sql(db)`
    UPDATE jobs SET state = ${state}, given_at = ${givenAt}, due_at = ${dueAt}, started_at = ${startedAt},
      ended_at = ${endedAt}, assumed = ${assumed}
    WHERE id = ${id}`.run();
}

/** Run sheets' visits that were taken to be worked, on bookings that the agency turned out not to fill. */
export function jobsWronglyAssumed(db: Db, from: IsoDate): Job[] {
  return sql(db)`
    SELECT ${FIELDS} FROM jobs JOIN hires USING (date, interpreter)
    WHERE jobs.date >= ${from} AND assumed AND jobs.state IN ('started', 'done') AND hires.state = 'declined'`.all(
    SHAPE,
  );
}
