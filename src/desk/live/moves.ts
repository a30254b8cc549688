// The only writers of a request's or a job's state. Each runs inside its caller's transaction.

import { MANAGERS } from "../../domain/notice.ts";
import type { RemoteService } from "../../domain/remote.ts";
import { adviceFor, remoteFor, remoteServices } from "../../domain/remote.ts";
import type { Job, PhoneReason, Request } from "../../domain/request.ts";
import { describeRequest, HELD, isOpenState, whyNobody } from "../../domain/request.ts";
import type { Instant } from "../../domain/time.ts";
import { MINUTE } from "../../domain/time.ts";
import { whoIs } from "../../store/day/hires.ts";
import { addJob, jobsFor, updateJob } from "../../store/day/jobs.ts";
import { loadRequest, openRequests, updateRequest } from "../../store/day/requests.ts";
import { slotsOn } from "../../store/day/timetables.ts";
import { deliveryOf } from "../../store/notices/outbox.ts";
import { rateCards } from "../../store/records/rates.ts";
import { lengthOf } from "../day/patients.ts";
import type { Desk } from "../desk.ts";
import { alertManagers, redraw, tell, tellAfresh, withdraw as withdrawMessage } from "../notices/tell.ts";
import { isNewsToManagers } from "../timetable/unattended.ts";
import type { OnDuty } from "./floor.ts";
import { patience } from "./timing.ts";

export function requestOf(desk: Desk, job: Job): Request {
  return loadRequest(desk.db, job.request) as Request;
}

export function heldJobsOf(desk: Desk, request: Request): Job[] {
  return jobsFor(desk.db, request.id).filter(({ state }) => HELD.includes(state));
}

export function moveRequest(
  desk: Desk,
  request: Request,
  state: Request["state"],
  at: Instant = desk.now(),
): void {
  const phoneReason = state === "phone" || state === "unserved" ? request.phoneReason : null;
  updateRequest(desk.db, { ...request, state, phoneReason, closedAt: isOpenState(state) ? null : at });
  // What someone who let it lapse can still do depends on what has become of it.
  for (const job of jobsFor(desk.db, request.id)) if (job.state === "unanswered") redrawJob(desk, job);
  redraw(desk, `request:${request.id}`);
  redraw(desk, `attention:${request.id}`);
  // The clinics' list changes only for a visit that was not on it, or that comes off it.
  const wasExpected = slotsOn(desk.db, request.date).some(({ ticket }) => ticket === request.ticket);
  if (request.listed && wasExpected === (state === "phone" || state === "unserved"))
    redraw(desk, `remote:${request.date}`);
  // Everyone else in the queue may have moved up.
  for (const other of openRequests(desk.db)) {
    if (other.state === "waiting" && other.requester && other.language === request.language)
      redraw(desk, `request:${other.id}`);
  }
}

export function moveJob(desk: Desk, job: Job, state: Job["state"], at: Instant = desk.now()): void {
  updateJob(desk.db, {
    ...job,
    state,
    startedAt: state === "started" ? at : job.startedAt,
    endedAt: HELD.includes(state) ? null : at,
  });
  redrawJob(desk, job);
  redraw(desk, `request:${job.request}`);
}

/** Ends a job that was worked, and its request once nobody else is on it. */
export function finish(
  desk: Desk,
  job: Job,
  state: "done" | "no-show" | "unfinished",
  at: Instant = desk.now(),
): void {
  moveJob(desk, job, state, at);
  const request = requestOf(desk, job);
  if (heldJobsOf(desk, request).length > 0) return;
  const wasServed = jobsFor(desk.db, request.id).some(
    (each) => each.state === "done" || each.state === "unfinished",
  );
  moveRequest(desk, request, wasServed ? "done" : "no-show", at);
  if (!wasServed)
    tellRequester(
      desk,
      request,
      `${whoIs(desk.db, job.interpreter).name} did not find the patient. If you still need an interpreter, ask again.`,
    );
}

/** Work likely to run past the end of their hours, and a call-out, is asked and not assigned. */
export function give(desk: Desk, request: Request, { date, shift }: OnDuty, dueAt: Instant): void {
  const now = desk.now();
  const span = shift.spans.find(({ end }) => end > now);
  const leaves = span && span !== shift.spans.at(-1) ? span.end : shift.leavesAt;
  const isCallOut = shift.callOutMinutes !== null;
  const assumed = shift.sheet !== null;
  // A listed visit in their hours was on their schedule, and takes two taps whenever it ends.
  const runsOver = !request.listed && dueAt + lengthOf(desk, request).usual * MINUTE > leaves;
  const job: Omit<Job, "id"> = {
    request: request.id,
    interpreter: shift.id,
    state: isCallOut || runsOver ? "asked" : "assigned",
    date,
    callOut: isCallOut ? shift : null,
    assumed,
    givenAt: now,
    dueAt,
    startedAt: null,
    endedAt: null,
  };
  const id = addJob(desk.db, job);
  if (!heldJobsOf(desk, request).some(({ state }) => state === "started"))
    moveRequest(desk, request, "assigned");
  if (!assumed) sendJob(desk, { id, ...job }, request);
}

/** For someone who is not in Slack, a manager passes the job on and clicks for them. */
export function sendJob(desk: Desk, { id, interpreter, state }: Job, request: Request, nudge?: string): void {
  const recipient = whoIs(desk.db, interpreter).slackUser ?? MANAGERS;
  if (nudge) tellAfresh(desk, recipient, { kind: "nudge", id, text: nudge, state }, `nudge:${id}`);
  else tell(desk, recipient, { kind: "job", id }, `job:${id}`, request.urgency === "emergency");
}

/** An edit makes no sound, so news for whoever asked also goes as a message of its own. */
export function tellRequester(desk: Desk, request: Request, news: string): void {
  if (request.requester)
    tell(desk, request.requester, { kind: "alert", text: `${describeRequest(request)}: ${news}` });
}

/** What staff should do for this patient without an interpreter in the room. */
export function adviceOn({ db, settings }: Desk, { language }: Pick<Request, "language">): string {
  return adviceFor(settings, remoteServices(settings, rateCards(db)), language);
}

/** Nobody else is sent to a session under way unless a manager says so. */
export function beganShort(desk: Desk, request: Request, missing: string): void {
  alertManagers(
    desk,
    `${describeRequest(request)} takes ${request.interpreterCount} interpreters, and has begun without ${missing}. Send another from /interpreters today if one is needed.`,
  );
}

export function needsManager(desk: Desk, { id, ticket }: Request): void {
  withdrawMessage(desk, `attention:${id}`, `My newer message about ${ticket} has the latest.`);
  tell(desk, MANAGERS, { kind: "attention", id }, `attention:${id}`);
}

/** Ends a job that was never started, and puts its request back in the queue. */
export function passOn(desk: Desk, job: Job, state: "declined" | "unanswered" | "withdrawn"): void {
  moveJob(desk, job, state);
  const request = requestOf(desk, job);
  const { name } = whoIs(desk.db, job.interpreter);
  if (request.state === "in-session") {
    if (heldJobsOf(desk, request).length === 0) moveRequest(desk, request, "done");
    else beganShort(desk, request, name);
    return;
  }
  moveRequest(desk, { ...request, requeuedAt: desk.now() }, "waiting");
  const isOverdue = desk.now() >= request.arrivedAt + patience(desk.settings, request.urgency);
  if (job.state === "accepted" || isOverdue)
    tellRequester(
      desk,
      request,
      `${name} is not coming. I am looking for someone else. If it cannot wait: ${adviceOn(desk, request)}`,
    );
}

/** Takes a job away, and says so in a new message. What becomes of its request is the caller's business. */
export function standDown(desk: Desk, job: Job, why: string): void {
  moveJob(desk, job, "withdrawn");
  if (!job.assumed)
    tellJobHolder(desk, job, `no longer needed for ${describeRequest(requestOf(desk, job))}: ${why}`);
}

/** `news` follows "You are". A manager passes it on to someone who is not in Slack. */
export function tellJobHolder(desk: Desk, { interpreter }: Job, news: string): void {
  const { name, slackUser } = whoIs(desk.db, interpreter);
  if (slackUser) tell(desk, slackUser, { kind: "alert", text: `You are ${news}` });
  else alertManagers(desk, `Please tell ${name} that they are ${news}`);
}

export function withdraw(desk: Desk, request: Request, why: string): void {
  for (const job of heldJobsOf(desk, request)) standDown(desk, job, why);
  moveRequest(desk, request, "cancelled");
}

/** A priced phone or video service is an ordinary way to serve a patient who does not need a person. */
export function goesRemoteQuietly(
  remote: readonly RemoteService[],
  { language, inPerson }: Request,
): boolean {
  return !inPerson && (remoteFor(remote, language)?.perMinute ?? null) !== null;
}

/** Nobody is coming in person. Whoever asked is told, and a manager too if there is something to decide. */
export function giveUp(
  desk: Desk,
  waiting: Request,
  state: "phone" | "unserved",
  phoneReason: PhoneReason,
): void {
  const { db, settings } = desk;
  const request = { ...waiting, phoneReason };
  for (const job of heldJobsOf(desk, request)) standDown(desk, job, "no second interpreter could be found.");
  moveRequest(desk, request, state);
  const remote = remoteServices(settings, rateCards(db));
  if (deliveryOf(db, `request:${request.id}`) === "posted")
    tellRequester(
      desk,
      request,
      `No interpreter is coming: ${whyNobody(request)}. ${adviceOn(desk, request)}`,
    );
  // The clinics have had their list, so a visit that was never to have anyone is no news.
  const wasKnown =
    request.listed &&
    phoneReason !== "closed" &&
    jobsFor(db, request.id).length === 0 &&
    !slotsOn(db, request.date).some(({ ticket }) => ticket === request.ticket) &&
    !(
      (request.inPerson || state === "unserved") &&
      isNewsToManagers(desk, request.date, { ticket: request.ticket, at: request.arrivedAt })
    );
  if (phoneReason === "incomplete" || wasKnown) return;
  // The clinic was to have someone who then failed it, and nobody asked in Slack who could be told.
  const wasLetDown = !request.requester && jobsFor(db, request.id).length > 0;
  if (state === "unserved" || wasLetDown || !goesRemoteQuietly(remote, request)) needsManager(desk, request);
}

export function redrawJob(desk: Desk, { id }: Job): void {
  redraw(desk, `job:${id}`);
  redraw(desk, `nudge:${id}`);
}

/** Ends the job of someone who did not find out for themselves that the patient has not come. */
export function markNoShow(desk: Desk, job: Job, request: Request, at: Instant = desk.now()): void {
  if (HELD.includes(job.state) && !job.assumed)
    tellJobHolder(desk, job, `no longer needed for ${describeRequest(request)}: the patient did not come.`);
  moveJob(desk, { ...job, startedAt: null }, "no-show", at);
}

/** Records a run sheet's visit that is over, at its own time and its usual length. */
export function assumeWorked(desk: Desk, request: Request, sheets: readonly OnDuty[]): void {
  const start = request.arrivedAt;
  const endedAt = Math.min(desk.now(), start + Math.round(lengthOf(desk, request).usual) * MINUTE);
  for (const { date, shift } of sheets)
    addJob(desk.db, {
      request: request.id,
      interpreter: shift.id,
      state: "done",
      date,
      callOut: null,
      assumed: true,
      givenAt: start,
      dueAt: start,
      startedAt: start,
      endedAt,
    });
  moveRequest(desk, request, "done", endedAt);
}

/** Closes a visit that nothing is known of. Any correction takes the mark off. */
export function markMissed(desk: Desk, request: Request): void {
  updateRequest(desk.db, { ...request, state: "cancelled", phoneReason: "missed", closedAt: desk.now() });
}
