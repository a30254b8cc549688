import { deskSpan } from "../../domain/calendar.ts";
import { groupBy, unique } from "../../domain/lists.ts";
import type { Ending, Outcome, Source } from "../../domain/outcome.ts";
import type { Period } from "../../domain/period.ts";
import { type RemoteService, remoteFor } from "../../domain/remote.ts";
import type { Job, Request } from "../../domain/request.ts";
import { outcomeOfWork, WENT } from "../../domain/request.ts";
import type { DayTerms } from "../../domain/terms.ts";
import type { Instant, IsoDate } from "../../domain/time.ts";
import { MINUTE } from "../../domain/time.ts";
import { loadDay } from "../../store/day/days.ts";
import { jobsOn } from "../../store/day/jobs.ts";
import { datesWithCalls } from "../../store/day/logged-calls.ts";
import { datesWithRequests, requestsBetween } from "../../store/day/requests.ts";
import { servicesOn } from "../day/calls.ts";
import { isUnasked, unaskedOn } from "../day/day-calls.ts";
import { termsOf } from "../day/terms.ts";
import type { Desk } from "../desk.ts";

/** One listed visit, one request or one call that only a log has, and what became of it. */
export interface Encounter {
  request: Request;
  /** Null, here and for the source, while the patient still waits. */
  outcome: Outcome | null;
  source: Source | null;
  /** The sessions with the desk's own interpreters. */
  jobs: Job[];
  start: Instant | null;
  end: Instant | null;
  /** Until they were with someone, in person or remotely, or were given up. Null if that is not known. */
  waitMinutes: number | null;
  atOnce: boolean;
  /** Its outcome, or the length that it is paid for, is assumed. */
  isEstimated: boolean;
}

/** The terms that a day had, or today's for one that was never planned or opened. */
export function termsOn(desk: Desk, date: IsoDate): DayTerms {
  const { db, settings } = desk;
  return (
    loadDay(db, date).terms ??
    termsOf({ open: deskSpan(settings, date), remote: servicesOn(desk, date), settings })
  );
}

export function datesWithEncounters({ db }: Desk, { from, to }: Period): IsoDate[] {
  return unique([...datesWithRequests(db, from, to), ...datesWithCalls(db, from, to)]).sort();
}

export function encountersOn(desk: Desk, date: IsoDate): Encounter[] {
  const { atOnceMinutes } = termsOn(desk, date);
  const sessions = groupBy(
    jobsOn(desk.db, date).filter(({ state, startedAt }) => WENT.includes(state) && startedAt !== null),
    ({ request }) => request,
  );
  return [...requestsBetween(desk.db, date), ...unaskedOn(desk, date)].flatMap((request): Encounter | [] => {
    const { id, state, ending, arrivedAt } = request;
    if (ending?.outcome === "moved") return [];
    // A log that names a visit overrules the session that was only assumed.
    const jobs = ending?.call?.logged === undefined ? (sessions.get(id) ?? []) : [];
    const outcome = ending?.outcome ?? (state === "in-session" ? outcomeOfWork(jobs) : null);
    const began = jobs.length > 0 ? Math.min(...jobs.map(({ startedAt }) => startedAt ?? 0)) : null;
    const until = began ?? (ending && !isUnasked(request) && hadWaited(ending) ? ending.at : null);
    const waitMinutes = until === null ? null : Math.max(0, until - arrivedAt) / MINUTE;
    const source = ending?.source ?? (outcome && (jobs.every(({ assumed }) => assumed) ? "assumed" : "desk"));
    const call = ending?.call;
    const isTimed = ending !== null && began !== null && jobs.every((job) => job.state !== "unfinished");
    return {
      request,
      outcome,
      source,
      jobs,
      start: began ?? (call && (ending.reason !== "missed" || call.logged !== undefined) ? ending.at : null),
      end: call?.isTimed ? (ending?.at ?? 0) + call.minutes * MINUTE : isTimed && !call ? ending.at : null,
      waitMinutes,
      atOnce: began !== null && !jobs[0]?.byVideo && (waitMinutes ?? 0) <= atOnceMinutes,
      isEstimated:
        source === "assumed" ||
        (call?.isTimed === false && call.amount === undefined) ||
        (source !== "timesheet" && jobs.some((job) => job.assumed || job.state === "unfinished")),
    };
  });
}

/** A call that only a log has was served remotely, whatever the day's services say of its language. */
export function neededPerson(request: Request, remote: readonly RemoteService[]): boolean {
  return request.inPerson || (!isUnasked(request) && remoteFor(remote, request.language) === null);
}

/** Whether the desk saw the end of the patient's wait. */
function hadWaited({ outcome, reason, call }: Ending): boolean {
  if (reason === "missed") return call?.isTimed === true;
  return !["in-person", "staff-video", "no-show", "cancelled", "refused"].includes(outcome);
}
