import { deskSpan } from "../../domain/calendar.ts";
import { NO_LANGUAGE } from "../../domain/language.ts";
import { MANAGERS } from "../../domain/notice.ts";
import type { Call, Ending, Outcome, Reason } from "../../domain/outcome.ts";
import { isRemote, isWorked, outcomeWithoutPerson } from "../../domain/outcome.ts";
import type { RemoteService } from "../../domain/remote.ts";
import { adviceFor, remoteFor } from "../../domain/remote.ts";
import type { Job, OpenState, Request } from "../../domain/request.ts";
import { describeRequest, HELD, outcomeOfWork, WENT } from "../../domain/request.ts";
import type { Shift } from "../../domain/shift.ts";
import { isOnCall, isRunSheet } from "../../domain/shift.ts";
import type { Instant } from "../../domain/time.ts";
import { MINUTE } from "../../domain/time.ts";
import { fixedBill } from "../../store/day/bills.ts";
import { whoIs } from "../../store/day/bookings.ts";
import { loadDay } from "../../store/day/days.ts";
import { addJob, jobsFor, updateJob } from "../../store/day/jobs.ts";
import { addEnding, keepOpen, loadRequest, updateRequest } from "../../store/day/requests.ts";
import { slotsOn } from "../../store/day/timetables.ts";
import { SCHEDULE } from "../actor.ts";
import { cheapestService, servicesOn } from "../day/calls.ts";
import { assumedMinutes, lengthOf } from "../day/patients.ts";
import { lineTold } from "../day/told.ts";
import type { Desk } from "../desk.ts";
import { alertManagers, retire, tell } from "../notices/tell.ts";
import { managersKnow } from "../timetable/uncovered.ts";
import type { OnDuty } from "./floor.ts";
import { learnWish } from "./same.ts";

// The only writers of a request's or a job's state. Each runs inside its caller's transaction, at whose end
// desk/promises works out who must be told.

export function requestOf(desk: Desk, job: Job): Request {
  return loadRequest(desk.db, job.request) as Request;
}

export function heldJobsOf(desk: Desk, request: Request): Job[] {
  return jobsFor(desk.db, request.id).filter(({ state }) => HELD.includes(state));
}

export function moveRequest(desk: Desk, request: Request, state: OpenState): void {
  updateRequest(desk.db, request);
  keepOpen(desk.db, request.id, state, desk.now());
}

export function endRequest(
  desk: Desk,
  request: Request,
  ending: Pick<Ending, "outcome" | "source"> & Partial<Ending>,
): void {
  addEnding(
    desk.db,
    request.id,
    { at: desk.now(), by: SCHEDULE.id, reason: null, call: null, ...ending },
    desk.now(),
  );
  if (isWorked(ending.outcome)) learnWish(desk, request);
}

/** A job's remark is cleared by its next move, unless that brings one. */
export function moveJob(
  desk: Desk,
  job: Job,
  state: Job["state"],
  { at = desk.now(), remark = null }: { at?: Instant; remark?: string | null } = {},
): void {
  updateJob(desk.db, {
    ...job,
    state,
    remark,
    startedAt: state === "started" ? at : job.startedAt,
    endedAt: HELD.includes(state) ? null : at,
  });
}

export function remind(desk: Desk, job: Job, remark: string): void {
  updateJob(desk.db, { ...job, remark });
}

/** Ends a job that was worked, and its request once nobody else is on it. */
export function finish(
  desk: Desk,
  job: Job,
  state: "done" | "no-show" | "unfinished",
  at: Instant = desk.now(),
): void {
  moveJob(desk, job, state, { at });
  const request = requestOf(desk, job);
  if (heldJobsOf(desk, request).length === 0) endAsWorked(desk, request, at);
}

function endAsWorked(desk: Desk, request: Request, at: Instant): void {
  const worked = jobsFor(desk.db, request.id).filter(
    ({ state }) => state === "done" || state === "unfinished",
  );
  const isAssumed = worked.length > 0 && worked.every(({ assumed }) => assumed);
  endRequest(desk, request, {
    outcome: worked.length > 0 ? outcomeOfWork(worked) : "no-show",
    source: isAssumed ? "assumed" : "desk",
    at,
  });
}

/** The end of the hours in which someone sets off at `now`, and whether more follow it. */
export function hoursEnd({ spans, leavesAt }: Shift, now: Instant): { at: Instant; isBreak: boolean } {
  const span = spans.find(({ end }) => end > now);
  return span && span !== spans.at(-1) ? { at: span.end, isBreak: true } : { at: leavesAt, isBreak: false };
}

/** A call-out, a handover, and work likely to run past the end of their hours are asked and not assigned. */
export function give(
  desk: Desk,
  request: Request,
  { date, shift }: OnDuty,
  { dueAt, byVideo }: Pick<Job, "dueAt" | "byVideo">,
): void {
  const now = desk.now();
  const isCallOut = isOnCall(shift);
  const isUnderWay = heldJobsOf(desk, request).some(({ state }) => state === "started");
  // A listed visit in their hours was on their schedule, and takes two taps whenever it ends.
  const runsOver =
    !request.listed && dueAt + lengthOf(desk, request).usual * MINUTE > hoursEnd(shift, now).at;
  addJob(desk.db, {
    request: request.id,
    interpreter: shift.id,
    state: isCallOut || runsOver || isUnderWay ? "asked" : "assigned",
    date,
    callOut: isCallOut ? shift : null,
    assumed: isRunSheet(shift),
    byVideo,
    givenAt: now,
    dueAt,
    startedAt: null,
    endedAt: null,
  });
  if (!isUnderWay) moveRequest(desk, request, "assigned");
}

/** The service that takes a patient's call, as the rules choose it. */
export function serviceFor(desk: Desk, request: Request, mode?: RemoteService["mode"]): RemoteService | null {
  const { settings } = desk;
  const { date, language, arrivedAt } = request;
  const among = (services: RemoteService[]): RemoteService | null => {
    const remote = services.filter((service) => !mode || service.mode === mode);
    const day = { open: deskSpan(settings, date), settings, remote };
    return cheapestService(day, language, arrivedAt, () => lengthOf(desk, request).usual);
  };
  // A call that is recorded after its day has closed is at that day's prices, if it had any.
  const then = fixedBill(desk.db, date) ? among(loadDay(desk.db, date).terms?.remote ?? []) : null;
  return then && then.perMinute !== null ? then : among(servicesOn(desk, date));
}

/** What staff should do for this patient without an interpreter in the room. */
export function adviceOn(desk: Desk, { date, language }: Pick<Request, "date" | "language">): string {
  return adviceFor(desk.settings, servicesOn(desk, date), language);
}

/** The call of a patient who was served by phone or video, at the price that is on record if there is one. */
export function callFor(desk: Desk, request: Request, mode: RemoteService["mode"], minutes?: number): Call {
  const known = request.ending?.outcome === mode ? request.ending.call : null;
  const service = known ? known.service : serviceFor(desk, request, mode);
  return minutes === undefined
    ? (known ?? { service, minutes: assumedMinutes(desk, request), isTimed: false })
    : { service, minutes, isTimed: true };
}

/** Nobody else is sent to a session under way unless a manager says so. */
export function beganShort(desk: Desk, request: Request, missing: string): void {
  alertManagers(
    desk,
    `${describeRequest(request)} takes ${request.interpreterCount} interpreters, and has begun without ${missing}. Send another from /interpreters today if one is needed.`,
  );
}

export function needsManager(desk: Desk, { id, ticket }: Request): void {
  retire(desk, `attention:${id}`, `My newer message about ${ticket} has the latest.`);
  tell(desk, MANAGERS, { kind: "attention", id }, `attention:${id}`);
}

export function requeue(desk: Desk, request: Request): void {
  moveRequest(desk, { ...request, requeuedAt: desk.now() }, "waiting");
}

/** Ends a job that was never started, and puts its request back in the queue. */
export function passOn(
  desk: Desk,
  job: Job,
  state: "declined" | "unanswered" | "withdrawn",
  remark?: string,
): void {
  moveJob(desk, { ...job, startedAt: null }, state, { remark });
  const request = requestOf(desk, job);
  const others = heldJobsOf(desk, request);
  const { name } = whoIs(desk.db, job.interpreter);
  const hasBegun = others.some(({ startedAt }) => startedAt !== null);
  if (hasBegun && others.length < request.interpreterCount) beganShort(desk, request, name);
  else if (hasBegun)
    alertManagers(
      desk,
      `${name} is not taking over ${describeRequest(request)}, so ${whoIs(desk.db, (others[0] as Job).interpreter).name} is still with the patient.`,
    );
  else if (request.state === "in-session" && job.state !== "started") endAsWorked(desk, request, desk.now());
  else requeue(desk, request);
}

/** Takes a job away, and says why. What becomes of its request is the caller's business. */
export function standDown(desk: Desk, job: Job, why: string, at?: Instant): void {
  moveJob(desk, { ...job, startedAt: null }, "withdrawn", {
    at,
    remark: `You are no longer needed for this: ${why}`,
  });
}

/** Takes a request's jobs out of the record of work, apart from those that found no patient. */
export function setAside(desk: Desk, jobs: readonly Job[], why: string): void {
  for (const job of jobs) {
    if (HELD.includes(job.state)) standDown(desk, job, why);
    else if (WENT.includes(job.state) && job.state !== "no-show")
      moveJob(desk, { ...job, startedAt: null }, "withdrawn", { at: job.endedAt ?? undefined });
  }
}

/** Records that the desk sent nobody, with what is then assumed of the patient. */
export function endWithoutPerson(
  desk: Desk,
  request: Request,
  reason: Reason,
  at: Instant = desk.now(),
): Outcome {
  const outcome = outcomeWithoutPerson(
    request,
    request.language === NO_LANGUAGE ? UNNAMED : serviceFor(desk, request),
  );
  const call = isRemote(outcome) ? callFor(desk, request, outcome) : null;
  endRequest(desk, request, { outcome, source: "assumed", reason, at, call });
  return outcome;
}

/** Staff can find a patient's language with the phone service's help. */
const UNNAMED: RemoteService = { mode: "phone", languages: "spoken", perMinute: null };

/** A priced phone or video service is an ordinary way to serve a patient who does not need a person. */
export function goesRemoteQuietly(remote: readonly RemoteService[], request: Request): boolean {
  const service = remoteFor(remote, request.language);
  return isRemote(outcomeWithoutPerson(request, service)) && service?.perMinute !== null;
}

/** Nobody is coming in person. A manager hears of it if there is something to decide. */
export function giveUp(desk: Desk, request: Request, reason: Reason): void {
  const { db } = desk;
  const { listed, date, ticket, arrivedAt: at, requester } = request;
  for (const job of heldJobsOf(desk, request)) standDown(desk, job, "no second interpreter could be found.");
  const outcome = endWithoutPerson(desk, request, reason);
  const wasTried = jobsFor(db, request.id).length > 0;
  // The clinics have had their list, so a visit that was never to have anyone is no news.
  const wasKnown =
    listed &&
    !wasTried &&
    !slotsOn(db, date).some((slot) => slot.ticket === ticket) &&
    (isRemote(outcome) ? reason !== "closed" : managersKnow(desk, date, { ticket, at }));
  if (reason === "incomplete" || wasKnown) return;
  // The clinic was to have someone who then failed it, and nobody asked in Slack who could be told.
  const wasLetDown = wasTried && !requester && !lineTold(desk, request);
  if (wasLetDown || !goesRemoteQuietly(servicesOn(desk, request.date), request)) needsManager(desk, request);
}

/** Ends the job of someone who did not find out for themselves that the patient has not come. */
export function markNoShow(desk: Desk, job: Job, at: Instant = desk.now()): void {
  const remark = HELD.includes(job.state)
    ? "You are no longer needed for this: the patient did not come."
    : null;
  moveJob(desk, { ...job, startedAt: null }, "no-show", { at, remark });
}

/** When a session that nobody taps for is taken to end. Only the list, and never a guess, takes it past its booking. */
export function assumedEnd(desk: Desk, request: Request, start: Instant, shift: Shift | undefined): Instant {
  const length = assumedMinutes(desk, request) * MINUTE;
  const latest = Math.max(
    shift?.window?.end ?? Infinity,
    request.arrivedAt + (request.minutes ?? 0) * MINUTE,
  );
  return Math.max(start + MINUTE, Math.min(start + length, latest));
}
