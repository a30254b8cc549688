import { runsIntoNextDay } from "../../domain/calendar.ts";
import { byId, groupBy, sum } from "../../domain/lists.ts";
import type { Job, Request } from "../../domain/request.ts";
import { WENT } from "../../domain/request.ts";
import type { Instant } from "../../domain/time.ts";
import { addDays, MINUTE } from "../../domain/time.ts";
import { heldJobs, jobsOn } from "../../store/day/jobs.ts";
import { loadRequest, requestsBetween } from "../../store/day/requests.ts";
import type { Desk } from "../desk.ts";
import type { DayInputs } from "./inputs.ts";

/** How far one interpreter has got with their day. */
export interface WorkSoFar {
  /** The place of their last job in person. Undefined if they have had none. */
  place: string | null | undefined;
  worked: number;
  held: { job: Job; request: Request } | undefined;
  /** When they last let a job lapse, unless they have answered since. */
  silentAt: Instant | undefined;
}

/** By interpreter, from the day's jobs, last night's if the desk stayed open, and any job still in hand. */
export function progressOn({ db }: Desk, { date, settings }: DayInputs): Map<string, WorkSoFar> {
  const yesterday = addDays(date, -1);
  const days = runsIntoNextDay(settings, yesterday) ? [yesterday, date] : [date];
  const requests = byId(requestsBetween(db, days[0] ?? date, date));
  const requestOf = (job: Job): Request =>
    requests.get(job.request) ?? (loadRequest(db, job.request) as Request);
  const jobs = [...byId([...days.flatMap((day) => jobsOn(db, day)), ...heldJobs(db)]).values()].sort(
    (a, b) => a.givenAt - b.givenAt || a.id - b.id,
  );
  return new Map(
    [...groupBy(jobs, ({ interpreter }) => interpreter)].map(([id, own]) => {
      const last = own.at(-1) as Job;
      const went = own.findLast((job) => job.date === last.date && WENT.includes(job.state) && !job.byVideo);
      const held = own.find(({ endedAt }) => endedAt === null);
      const finished = own.filter(({ state, date: day }) => state === "done" && day === last.date);
      return [
        id,
        {
          place: went && requestOf(went).place,
          worked: sum(finished.map(({ startedAt, endedAt }) => ((endedAt ?? 0) - (startedAt ?? 0)) / MINUTE)),
          held: held && { job: held, request: requestOf(held) },
          silentAt: last.state === "unanswered" ? (last.endedAt ?? undefined) : undefined,
        },
      ];
    }),
  );
}
