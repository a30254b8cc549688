import { runsIntoNextDay, serviceDay } from "../../domain/calendar.ts";
import type { Job, Request } from "../../domain/request.ts";
import { describeRequest, isIncomplete } from "../../domain/request.ts";
import { nextOnShift } from "../../domain/shift.ts";
import type { IsoDate } from "../../domain/time.ts";
import { HOUR, MINUTE } from "../../domain/time.ts";
import { minutes, timeName } from "../../domain/wording.ts";
import { whoIs } from "../../store/day/hires.ts";
import { heldJobs } from "../../store/day/jobs.ts";
import { openRequests } from "../../store/day/requests.ts";
import type { Posting } from "../../store/day/timetables.ts";
import { postingOf, postingsOn } from "../../store/day/timetables.ts";
import { lengthOf } from "../day/patients.ts";
import type { Desk } from "../desk.ts";
import { alertManagers, isFirstTime } from "../notices/tell.ts";
import {
  adviceOn,
  finish,
  giveUp,
  moveJob,
  moveRequest,
  needsManager,
  passOn,
  requestOf,
  sendJob,
  tellRequester,
} from "./moves.ts";
import { openToday } from "./open.ts";
import { answerBy, patience, startBy } from "./timing.ts";

/** A session is far too long at this many times the usual length, and at an hour at the least. */
const FAR_TOO_LONG = 2;
/** After this, a session that nobody ended is closed, so that it does not block the next day. */
const ABANDONED = 12 * HOUR;
/** Long enough that someone who asked just before midnight is still waited on. */
const LONG_GONE = 6 * HOUR;

/** Does all that the passing of time does to the jobs in hand. */
export function watchFloor(desk: Desk): void {
  const date = openToday(desk);
  if (date) handOverInpatients(desk, date);
  for (const job of heldJobs(desk.db)) {
    const watch = job.assumed ? followSheet : job.state === "started" ? watchSession : watchTrip;
    watch(desk, job, requestOf(desk, job));
  }
  for (const request of openRequests(desk.db).filter((each) => isLeftOver(desk, each)))
    giveUp(desk, request, "unserved", "closed");
  for (const request of openRequests(desk.db).filter(isIncomplete)) {
    if (desk.now() >= request.arrivedAt + patience(desk.settings, request.urgency))
      giveUp(desk, request, "phone", "incomplete");
  }
}

/** The bot was stopped overnight. A patient from a day that has closed is no longer there to be sent to. */
function isLeftOver({ settings, now }: Desk, { state, date, arrivedAt }: Request): boolean {
  const hasClosed = date < serviceDay(settings, now()) && !runsIntoNextDay(settings, date);
  return state === "waiting" && hasClosed && now() > arrivedAt + LONG_GONE;
}

function handOverInpatients(desk: Desk, date: IsoDate): void {
  const hasLeft = ({ shift, inpatient }: Posting): boolean =>
    inpatient !== null && nextOnShift(shift, desk.now()) === null;
  if (postingsOn(desk.db, date).some(hasLeft)) desk.changed("An inpatient's interpreter has gone home.");
}

/** Nobody taps for a run sheet, so its visits are taken to start on time and to last as long as usual. */
function followSheet(desk: Desk, job: Job, request: Request): void {
  const end = job.dueAt + Math.max(1, Math.round(lengthOf(desk, request).usual)) * MINUTE;
  if (desk.now() >= end) finish(desk, { ...job, startedAt: job.dueAt }, "done", end);
  else if (desk.now() >= job.dueAt && job.state !== "started") {
    moveJob(desk, job, "started", job.dueAt);
    moveRequest(desk, request, "in-session");
  }
}

function watchSession(desk: Desk, job: Job, request: Request): void {
  const age = desk.now() - (job.startedAt ?? job.givenAt);
  if (age < HOUR) return;
  const usual = lengthOf(desk, request).usual * MINUTE;
  const tooLong = Math.max(HOUR, FAR_TOO_LONG * usual);
  if (age < tooLong) return;
  const { name } = whoIs(desk.db, job.interpreter);
  const what = describeRequest(request);
  const leavesAt = job.callOut ? 0 : (postingOf(desk.db, job.date, job.interpreter)?.shift.leavesAt ?? 0);
  // Two reminders have gone unanswered and their hours are over, so they have surely gone home.
  const hasGoneHome = age >= tooLong + 2 * HOUR && desk.now() >= leavesAt + HOUR;
  if (hasGoneHome || age >= Math.max(ABANDONED, FAR_TOO_LONG * usual)) {
    finish(desk, job, "unfinished");
    alertManagers(
      desk,
      `${name} never marked ${what} as done, so I have closed it. Reports count it at its ${request.minutes === null ? "usual" : "booked"} length. To correct that, use /interpreters sessions ${request.date}.`,
    );
  } else if (isFirstTime(desk, `long:${job.id}`))
    sendJob(
      desk,
      job,
      request,
      `This has been running for ${minutes(age / MINUTE)}. If it has ended, click Done.`,
    );
  else if (age >= tooLong + HOUR && isFirstTime(desk, `very-long:${job.id}`)) needsManager(desk, request);
}

function watchTrip(desk: Desk, job: Job, request: Request): void {
  const { settings } = desk;
  const { nudge, lapse } = startBy(settings, job, request);
  if (desk.now() >= (job.state === "accepted" ? lapse : answerBy(settings, job, request))) {
    passOn(desk, job, "unanswered");
    const { slackUser } = whoIs(desk.db, job.interpreter);
    if (slackUser)
      sendJob(
        desk,
        { ...job, state: "unanswered" },
        request,
        "I did not hear from you, so I am not counting on you for this. If you are with the patient, click Start.",
      );
  } else if (job.state === "accepted" && desk.now() >= nudge && isFirstTime(desk, `slow:${job.id}`)) {
    sendJob(
      desk,
      job,
      request,
      `Have you reached the patient? Click Start by ${timeName(lapse, settings.timezone)}, or I will ask someone else.`,
    );
    tellRequester(
      desk,
      request,
      `${whoIs(desk.db, job.interpreter).name} has not started yet, and I have asked why. If it cannot wait: ${adviceOn(desk, request)}`,
    );
  }
}
