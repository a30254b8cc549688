import { deskSpan, serviceDay } from "../../domain/calendar.ts";
import { InputError } from "../../domain/errors.ts";
import { NO_LANGUAGE } from "../../domain/language.ts";
import { byId } from "../../domain/lists.ts";
import type { Job, Request } from "../../domain/request.ts";
import { describeRequest, HELD, WENT } from "../../domain/request.ts";
import { isOnShift } from "../../domain/shift.ts";
import type { ClockTime, Instant, IsoDate, Span } from "../../domain/time.ts";
import { addDays, HOUR, instantOf, MINUTE } from "../../domain/time.ts";
import { timeName } from "../../domain/wording.ts";
import { addJob, jobsFor, updateJob } from "../../store/day/jobs.ts";
import { addRequest, requestFrom } from "../../store/day/requests.ts";
import { postingsOn } from "../../store/day/timetables.ts";
import { advanceMark } from "../../store/upkeep/marks.ts";
import type { Actor } from "../actor.ts";
import { audit, requireManager } from "../actor.ts";
import { neighborsOf } from "../day/at-work.ts";
import { dayInputs } from "../day/inputs.ts";
import type { Desk } from "../desk.ts";
import { tellInterpreter } from "../notices/tell.ts";
import type { Ask } from "./ask-words.ts";
import type { OnDuty } from "./floor.ts";
import {
  adviceOn,
  heldJobsOf,
  markNoShow,
  moveJob,
  moveRequest,
  redrawJob,
  standDown,
  tellRequester,
} from "./moves.ts";
import { checkedAsk, nextRequestTicket, ownRequest } from "./requests.ts";

export const OUTCOMES = ["in-person", "remote", "no-show", "cancelled", "reopen"] as const;

/** What a manager says really happened. A session needs its times and, in person, its interpreter. */
export interface Correction {
  outcome: (typeof OUTCOMES)[number];
  interpreter?: string | null;
  start?: Instant | null;
  end?: Instant | null;
}

const LONGEST_SESSION = 12 * HOUR;

function refuse(field: string, message: string): never {
  throw new InputError("That cannot be saved.", [{ column: field, message }]);
}

/** A time typed for a day's session. On a night desk, the small hours are the next date's. */
export function timeOn({ settings }: Desk, date: IsoDate, time: ClockTime, notBefore = -Infinity): Instant {
  const sameDate = instantOf(date, time, settings.timezone);
  const nextDate = instantOf(addDays(date, 1), time, settings.timezone);
  const isPastMidnight =
    nextDate < deskSpan(settings, date).end ||
    (sameDate < notBefore && nextDate <= notBefore + LONGEST_SESSION);
  return isPastMidnight ? nextDate : sameDate;
}

/** Everyone who could have worked a session on a day. */
export function whoCouldHaveWorked(desk: Desk, date: IsoDate): OnDuty[] {
  const inputs = dayInputs(desk, date);
  const posted = postingsOn(desk.db, date).map(({ shift }) => shift);
  const own = [
    ...inputs.shifts.filter(({ type }) => type === "full-time"),
    ...(inputs.booked ?? []),
    ...posted,
  ];
  return [
    ...inputs.onCall.map((shift) => ({ date, shift })),
    ...neighborsOf(desk, inputs),
    ...[...byId(own).values()].map((shift) => ({ date, shift })),
  ];
}

/** Puts right what the taps got wrong: closes a job, moves its times, reopens a no-show, or says how it ended. */
export function correct(desk: Desk, actor: Actor, id: number, correction: Correction): void {
  requireManager(actor);
  desk.transact(() => {
    const request = ownRequest(desk, actor, id);
    const before = describeRecord(desk, request);
    const { outcome } = correction;
    if (outcome === "in-person") servedInPerson(desk, request, correction);
    else if (outcome === "remote") servedRemotely(desk, request, correction);
    else if (outcome === "reopen") reopen(desk, request);
    else neverServed(desk, request, outcome);
    if (request.closedAt === null && outcome !== "in-person")
      tellRequester(
        desk,
        request,
        `The office has closed your request. If you still need an interpreter, ask again. ${adviceOn(desk, request)}`,
      );
    // The forecast learns from these records too.
    advanceMark(desk.db, "corrections");
    audit(
      desk,
      actor,
      "correct",
      `${request.ticket} on ${request.date}: was ${before}; now ${describeRecord(desk, ownRequest(desk, actor, id))}`,
    );
  });
}

/** A session that never came through the desk. Returns its ticket. */
export function recordSession(
  desk: Desk,
  actor: Actor,
  date: IsoDate,
  ask: Ask,
  correction: Correction,
  origin: string,
): string {
  requireManager(actor);
  return desk.transact(() => {
    const known = requestFrom(desk.db, origin);
    if (known) return known.ticket;
    const request = addRequest(desk.db, origin, {
      ...checkedAsk(desk, ask),
      ticket: nextRequestTicket(desk),
      date,
      interpreterCount: 1,
      minutes: null,
      requester: null,
      listed: false,
      arrivedAt: spanOf(desk, correction).start,
    });
    if (request.language === NO_LANGUAGE) refuse("language", "Choose the language.");
    correct(desk, actor, request.id, correction);
    return request.ticket;
  });
}

function spanOf(desk: Desk, { start, end }: Correction): Span {
  if (start == null) refuse("start", "Give the time that the session started, such as 09:05.");
  if (end == null) refuse("end", "Give the time that the session ended, such as 09:40.");
  if (end <= start || end > start + LONGEST_SESSION)
    refuse("end", "The end must come after the start, and within 12 hours of it.");
  if (end > desk.now() + MINUTE)
    refuse("end", "That time has not come yet. Give the time that the session really ended.");
  return { start, end };
}

/** Takes the jobs out of the record of work, and tells anyone who still holds one. */
function setAside(desk: Desk, jobs: readonly Job[]): void {
  for (const job of jobs) {
    if (HELD.includes(job.state)) standDown(desk, job, "a manager has closed it.");
    else if (WENT.includes(job.state) && job.state !== "no-show")
      moveJob(desk, { ...job, startedAt: null }, "withdrawn", job.endedAt ?? desk.now());
  }
}

function servedInPerson(desk: Desk, request: Request, correction: Correction): void {
  const { start, end } = spanOf(desk, correction);
  const jobs = jobsFor(desk.db, request.id);
  const old = jobs.findLast(({ interpreter }) => interpreter === correction.interpreter);
  const duties = whoCouldHaveWorked(desk, request.date).filter(
    ({ shift }) => shift.id === correction.interpreter,
  );
  const duty = duties.findLast(({ shift }) => isOnShift(shift, start)) ?? duties.at(-1);
  if (!old && !duty) refuse("interpreter", "Choose who interpreted.");
  const others = jobs.filter((job) => job !== old);
  // In a visit for two, or one that was handed over, the other interpreter's part stands.
  const isApart = ({ state, startedAt, endedAt }: Job): boolean =>
    request.interpreterCount > 1 ||
    (old?.state === "done" && state === "done" && (startedAt ?? 0) < (endedAt ?? 0));
  setAside(
    desk,
    others.filter((job) => !isApart(job)),
  );
  const times = { state: "done", assumed: false, startedAt: start, endedAt: end } as const;
  if (old) {
    updateJob(desk.db, { ...old, ...times, givenAt: Math.min(old.givenAt, start) });
    redrawJob(desk, old);
    if (HELD.includes(old.state))
      tellInterpreter(desk, old.interpreter, {
        kind: "note",
        text: `A manager has closed ${describeRequest(request)} for you, so you are free for the next job.`,
      });
  } else if (duty) {
    const callOut = duty.shift.callOutMinutes === null ? null : duty.shift;
    addJob(desk.db, {
      request: request.id,
      interpreter: duty.shift.id,
      date: duty.date,
      callOut,
      givenAt: start,
      dueAt: start,
      ...times,
    });
  }
  const isGoingOn = heldJobsOf(desk, request).length > 0;
  moveRequest(desk, { ...request, remoteMinutes: null }, isGoingOn ? "in-session" : "done", end);
}

function servedRemotely(desk: Desk, request: Request, correction: Correction): void {
  const { start, end } = spanOf(desk, correction);
  setAside(desk, jobsFor(desk.db, request.id));
  const remoteMinutes = Math.max(1, Math.round((end - start) / MINUTE));
  moveRequest(
    desk,
    { ...request, remoteMinutes, phoneReason: request.phoneReason ?? "recorded" },
    "phone",
    start,
  );
}

function neverServed(desk: Desk, request: Request, outcome: "no-show" | "cancelled"): void {
  const jobs = jobsFor(desk.db, request.id);
  if (outcome === "cancelled") setAside(desk, jobs);
  // Whoever went keeps the time that it took, since an agency bills it.
  for (const job of outcome === "no-show" ? jobs.filter(({ state }) => WENT.includes(state)) : []) {
    const free = Math.max(job.dueAt, request.arrivedAt + desk.settings.noShowMinutes * MINUTE);
    markNoShow(
      desk,
      job,
      request,
      Math.min(job.endedAt ?? desk.now(), job.state === "no-show" ? Infinity : free),
    );
  }
  moveRequest(desk, { ...request, remoteMinutes: null }, outcome, request.closedAt ?? desk.now());
}

function reopen(desk: Desk, request: Request): void {
  if (request.closedAt === null) refuse("outcome", `${request.ticket} is still open.`);
  if (request.date !== serviceDay(desk.settings, desk.now()))
    refuse("outcome", "That day is over. If the patient is here now, make a new request.");
  setAside(desk, jobsFor(desk.db, request.id));
  // A patient who has only now come has not been waiting since their appointment.
  const arrivedAt =
    request.state === "no-show" || request.state === "cancelled" ? desk.now() : request.arrivedAt;
  moveRequest(desk, { ...request, arrivedAt, requeuedAt: desk.now(), remoteMinutes: null }, "waiting");
  tellRequester(desk, request, "The office has reopened your request, and I am looking for an interpreter.");
}

/** For the audit trail: how it ended, with who and when. */
function describeRecord(desk: Desk, { id, state, remoteMinutes }: Request): string {
  const at = (instant: Instant | null): string =>
    instant === null ? "?" : timeName(instant, desk.settings.timezone);
  const worked = jobsFor(desk.db, id).filter((job) => job.startedAt !== null && WENT.includes(job.state));
  return [
    state,
    ...worked.map((job) => `${job.interpreter} ${at(job.startedAt)}-${at(job.endedAt)}`),
    ...(remoteMinutes ? [`${remoteMinutes} min`] : []),
  ].join(" ");
}
