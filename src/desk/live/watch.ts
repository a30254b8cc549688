import { runsIntoNextDay, serviceDay } from "../../domain/calendar.ts";
import type { Job, Request } from "../../domain/request.ts";
import { describeRequest, isIncomplete } from "../../domain/request.ts";
import { nextOnShift } from "../../domain/shift.ts";
import type { IsoDate } from "../../domain/time.ts";
import { DAY, HOUR, MINUTE } from "../../domain/time.ts";
import { minutes, timeName } from "../../domain/wording.ts";
import { bookingsOn, whoIs } from "../../store/day/bookings.ts";
import { heldJobs } from "../../store/day/jobs.ts";
import { openRequests } from "../../store/day/requests.ts";
import type { Posting } from "../../store/day/timetables.ts";
import { postingOf, postingsOn } from "../../store/day/timetables.ts";
import { assumedMinutes, lengthOf } from "../day/patients.ts";
import { LONG_GONE } from "../day/slots.ts";
import type { Desk } from "../desk.ts";
import { alertManagers, isFirstTime } from "../notices/tell.ts";
import {
  assumedEnd,
  endRequest,
  finish,
  giveUp,
  heldJobsOf,
  moveJob,
  moveRequest,
  needsManager,
  passOn,
  remind,
  requestOf,
  standDown,
} from "./moves.ts";
import { openToday } from "./open.ts";
import { answerBy, LATEST_START, patience, startBy } from "./timing.ts";

/** A session is far too long at this many times the usual length, and at an hour at the least. */
const FAR_TOO_LONG = 2;
/** After this, a session that nobody ended is closed, so that it does not block the next day. */
const ABANDONED = 12 * HOUR;

/** Does all that the passing of time does to the jobs in hand. */
export function watchFloor(desk: Desk): void {
  const date = openToday(desk);
  if (date) handOverInpatients(desk, date);
  endLeftovers(desk);
  for (const job of heldJobs(desk.db).filter(({ assumed }) => !assumed))
    (job.state === "started" ? watchSession : watchTrip)(desk, job, requestOf(desk, job));
  for (const request of openRequests(desk.db).filter(isIncomplete)) {
    if (desk.now() >= request.arrivedAt + patience(desk.settings, request.urgency))
      giveUp(desk, request, "incomplete");
  }
}

/** Ends whatever must be over by now, whether or not the bot has been running. */
export function endLeftovers(desk: Desk): void {
  for (const job of heldJobs(desk.db)) {
    const request = requestOf(desk, job);
    if (job.assumed) followSheet(desk, job, request);
    else if (job.state === "started" && isAbandoned(desk, job, request)) closeUnfinished(desk, job, request);
  }
  for (const request of openRequests(desk.db).filter((each) => isLeftOver(desk, each))) {
    const held = heldJobsOf(desk, request);
    if (held.some(({ state }) => state === "started")) continue;
    for (const job of held) moveJob(desk, job, "unanswered");
    endRequest(desk, request, {
      outcome: "unknown",
      source: "assumed",
      reason: "missed",
      at: request.arrivedAt,
    });
  }
}

/** The bot was stopped overnight. A patient from a day that has closed is no longer there to be sent to. */
function isLeftOver({ settings, now }: Desk, { date, listed, arrivedAt, requeuedAt }: Request): boolean {
  // Where the desk never closes, a patient on a ward may wait through the night. One with an appointment goes home.
  const patience = runsIntoNextDay(settings, date) && !listed ? DAY : LONG_GONE;
  return date < serviceDay(settings, now()) && now() >= (requeuedAt ?? arrivedAt) + patience;
}

function handOverInpatients(desk: Desk, date: IsoDate): void {
  const hasLeft = ({ shift, inpatient }: Posting): boolean =>
    inpatient !== null && nextOnShift(shift, desk.now()) === null;
  if (postingsOn(desk.db, date).some(hasLeft)) desk.changed("An inpatient's interpreter has gone home.");
}

/** Nobody taps for a run sheet, so its visits are taken to start on time and to last as long as booked. */
function followSheet(desk: Desk, job: Job, request: Request): void {
  if (desk.now() < job.dueAt) return;
  const terms = bookingsOn(desk.db, job.date).find(({ id }) => id === job.interpreter)?.terms;
  const end = assumedEnd(desk, request, job.dueAt, terms);
  if (desk.now() >= end) finish(desk, { ...job, startedAt: job.dueAt }, "done", end);
  else if (job.state !== "started") {
    moveJob(desk, job, "started", { at: job.dueAt });
    moveRequest(desk, request, "in-session");
  }
}

/** In milliseconds. */
export function longestUsual(desk: Desk, request: Request): number {
  return Math.max(HOUR, FAR_TOO_LONG * lengthOf(desk, request).usual * MINUTE);
}

function isAbandoned(desk: Desk, job: Job, request: Request): boolean {
  const age = desk.now() - (job.startedAt ?? job.givenAt);
  if (age < 3 * HOUR || awaitsRelief(desk, request)) return false;
  const tooLong = longestUsual(desk, request);
  const leavesAt = job.callOut ? 0 : (postingOf(desk.db, job.date, job.interpreter)?.shift.leavesAt ?? 0);
  // Two reminders have gone unanswered and their hours are over, so they have surely gone home.
  return (age >= tooLong + 2 * HOUR && desk.now() >= leavesAt + HOUR) || age >= Math.max(ABANDONED, tooLong);
}

/** Someone has lately been sent to take over, so the session is not a forgotten one, however long it has run. */
export function awaitsRelief(desk: Desk, request: Request): boolean {
  return heldJobsOf(desk, request).some(
    ({ startedAt, givenAt }) => startedAt === null && desk.now() < givenAt + LATEST_START,
  );
}

export function closeUnfinished(desk: Desk, job: Job, request: Request): void {
  for (const other of heldJobsOf(desk, request))
    if (other.startedAt === null) standDown(desk, other, "the session is over.");
  finish(desk, job, "unfinished", (job.startedAt ?? job.dueAt) + assumedMinutes(desk, request) * MINUTE);
  alertManagers(
    desk,
    `${whoIs(desk.db, job.interpreter).name} never marked ${describeRequest(request)} as done, so I have closed it. Reports count it at its ${request.minutes === null ? "usual" : "booked"} length. To correct that, use /interpreters sessions ${request.date}.`,
  );
}

/** An hour after its interpreter was due a reminder, a session is a manager's to look into. */
export function isTooLong(desk: Desk, { state, startedAt, givenAt }: Job, request: Request): boolean {
  return state === "started" && desk.now() >= (startedAt ?? givenAt) + longestUsual(desk, request) + HOUR;
}

function watchSession(desk: Desk, job: Job, request: Request): void {
  const age = desk.now() - (job.startedAt ?? job.givenAt);
  if (age < HOUR || age < longestUsual(desk, request)) return;
  if (isFirstTime(desk, `long:${job.id}`))
    remind(desk, job, `This has been running for ${minutes(age / MINUTE)}. If it has ended, click Done.`);
  else if (isTooLong(desk, job, request) && isFirstTime(desk, `very-long:${job.id}`))
    needsManager(desk, request);
}

function watchTrip(desk: Desk, job: Job, request: Request): void {
  const { settings } = desk;
  const { nudge, lapse } = startBy(settings, job, request);
  if (desk.now() >= (job.state === "accepted" ? lapse : answerBy(settings, job, request))) {
    const isInSlack = whoIs(desk.db, job.interpreter).slackUser !== undefined;
    passOn(
      desk,
      job,
      "unanswered",
      isInSlack ? "I did not hear from you, so I am not counting on you for this." : undefined,
    );
  } else if (job.state === "accepted" && desk.now() >= nudge && job.remark === null) {
    remind(
      desk,
      job,
      `Have you ${job.byVideo ? "connected with" : "reached"} the patient? Click Start by ${timeName(lapse, settings.timezone)}, or I will ask someone else.`,
    );
  }
}
