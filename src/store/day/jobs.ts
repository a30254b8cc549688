import type { Job } from "../../domain/request.ts";
import type { IsoDate } from "../../domain/time.ts";
import { NAMES, remembered } from "../database/memory.ts";
import type { Query } from "../database/sql.ts";
import { type Db, Fragment, sql } from "../database/sql.ts";
import { withIds, withNames } from "../records/names.ts";
import { SHIFT } from "./schemas.ts";
import { writtenTo } from "./written.ts";

const SHAPE = { checked: { callOut: SHIFT.nullable() }, flags: ["assumed", "byVideo"] };

const FIELDS =
  new Fragment(`jobs.id, request, interpreter, jobs.state, jobs.date, call_out AS callOut, assumed,
  given_at AS givenAt, due_at AS dueAt, started_at AS startedAt, ended_at AS endedAt, remark, by_video AS byVideo`);

function jobsFrom(db: Db, query: Query): Job[] {
  return query.all<Job>(SHAPE).map((job) => (job.callOut ? withNames(db, job) : job));
}

export function loadJob(db: Db, id: number): Job | undefined {
  return jobsFrom(db, sql(db)`SELECT ${FIELDS} FROM jobs WHERE id = ${id}`)[0];
}

/** The jobs that someone holds now. */
export function heldJobs(db: Db): Job[] {
  return jobsFrom(db, sql(db)`SELECT ${FIELDS} FROM jobs WHERE ended_at IS NULL`);
}

export function jobsFor(db: Db, request: number): Job[] {
  return jobsFrom(db, sql(db)`SELECT ${FIELDS} FROM jobs WHERE request = ${request} ORDER BY id`);
}

/** The jobs for a day's requests, and any others that were worked in its shifts. */
export function jobsOn(db: Db, date: IsoDate): Job[] {
  return remembered(db, `jobs ${date}`, ["jobs", "requests", ...NAMES], () =>
    jobsFrom(
      db,
      sql(db)`
    SELECT ${FIELDS} FROM jobs WHERE date = ${date} OR request IN (SELECT id FROM requests WHERE date = ${date})
    ORDER BY id`,
    ),
  );
}

export function addJob(db: Db, job: Omit<Job, "id" | "remark">): void {
  sql(db)`
    INSERT INTO jobs VALUES (NULL, ${job.request}, ${job.interpreter}, ${job.state}, ${job.givenAt}, ${job.startedAt},
      ${job.endedAt}, ${job.date}, ${job.dueAt}, ${withIds(db, job.callOut)}, ${job.assumed}, NULL, ${job.byVideo})`.run();
  writtenTo(db).requests.add(job.request);
}

export function updateJob(db: Db, job: Job): void {
  sql(db)`
    UPDATE jobs SET state = ${job.state}, given_at = ${job.givenAt}, due_at = ${job.dueAt}, started_at = ${job.startedAt},
      ended_at = ${job.endedAt}, assumed = ${job.assumed}, remark = ${job.remark}, by_video = ${job.byVideo}
    WHERE id = ${job.id}`.run();
  writtenTo(db).requests.add(job.request);
}
