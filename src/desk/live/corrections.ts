import { isStanding, isUnconfirmed } from "../../domain/booking-life.ts";
import { deskSpan, serviceDay } from "../../domain/calendar.ts";
import { cannotSave } from "../../domain/errors.ts";
import { isSignLanguage, languageName, NO_LANGUAGE } from "../../domain/language.ts";
import { byId } from "../../domain/lists.ts";
import { isRemote, isWorked } from "../../domain/outcome.ts";
import type { Job, Request } from "../../domain/request.ts";
import { HELD, outcomeOfWork, WENT } from "../../domain/request.ts";
import { isOnCall, isOnShift, isStaff } from "../../domain/shift.ts";
import type { ClockTime, Instant, IsoDate, Span } from "../../domain/time.ts";
import { addDays, HOUR, instantOf, MINUTE } from "../../domain/time.ts";
import { spansName, timeName } from "../../domain/wording.ts";
import { bookingsOn, whoIs } from "../../store/day/bookings.ts";
import { addJob, jobsFor, jobsOn, updateJob } from "../../store/day/jobs.ts";
import { addRequest, requestFrom } from "../../store/day/requests.ts";
import { postingsOn } from "../../store/day/timetables.ts";
import { renewMark } from "../../store/upkeep/marks.ts";
import type { Actor } from "../actor.ts";
import { audit, requireManager } from "../actor.ts";
import { neighborsOf } from "../day/at-work.ts";
import { dayInputs, unfilledIn } from "../day/inputs.ts";
import type { Desk } from "../desk.ts";
import { takeStep } from "../orders/steps.ts";
import type { Ask } from "./ask-words.ts";
import type { OnDuty } from "./floor.ts";
import {
  callFor,
  endRequest,
  heldJobsOf,
  markNoShow,
  moveRequest,
  requestOf,
  requeue,
  serviceFor,
  setAside,
} from "./moves.ts";
import { checkedAsk, nextRequestTicket, ownRequest } from "./requests.ts";
import { recordOutcome } from "./served.ts";

/** `remote` is by phone or by video, whichever serves the language. */
export const CORRECTIONS = [
  "in-person",
  "staff-video",
  "remote",
  "bilingual-staff",
  "companion",
  "refused",
  "none",
  "no-show",
  "cancelled",
  "reopen",
] as const;

/** What a manager says really happened. A session needs its times and, unless it was a call, its interpreter. */
export interface Correction {
  outcome: (typeof CORRECTIONS)[number];
  interpreter?: string | null;
  start?: Instant | null;
  end?: Instant | null;
}

const LONGEST_SESSION = 12 * HOUR;

function refuse(field: string, message: string): never {
  throw cannotSave(field, message);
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
    ...inputs.shifts.filter(isStaff),
    ...inputs.bookings.filter(isStanding).map(({ terms }) => terms),
    ...posted.filter(({ id }) => !unfilledIn(inputs).includes(id)),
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
    if (request.state === "moved")
      refuse("outcome", `${request.ticket} has been moved. Correct it at its new time.`);
    if (isWorked(outcome)) servedByInterpreter(desk, actor, request, correction);
    else if (outcome === "remote") servedRemotely(desk, actor, request, correction);
    else if (outcome === "reopen") reopen(desk, request);
    else if (outcome === "no-show") neverCame(desk, actor, request);
    else {
      setAside(desk, jobsFor(desk.db, id), CLOSED);
      recordOutcome(desk, actor, request, outcome);
    }
    // The forecast learns from these records too.
    renewMark(desk.db, "corrections");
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
      telehealth: false,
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

const CLOSED = "a manager has closed it.";

/** A booking is paid until its last session ends, so the wrong one would cost hours. */
const NEAR_ITS_HOURS = HOUR;

function requirePossible(
  desk: Desk,
  request: Request,
  { shift }: OnDuty,
  { start, end }: Span,
  isTheirs: boolean,
): void {
  const { db, settings } = desk;
  const { name } = whoIs(db, shift.id);
  if (!isTheirs && request.language !== NO_LANGUAGE && !shift.languages.includes(request.language))
    refuse(
      "interpreter",
      `${name} does not have ${languageName(request.language)}. Choose someone who does.`,
    );
  if (!isTheirs && shift.window && (start < shift.window.start - NEAR_ITS_HOURS || start >= shift.window.end))
    refuse(
      "interpreter",
      `${name} was booked for ${spansName([shift.window], settings.timezone)}. Check the times, or choose another booking.`,
    );
  const clash = jobsOn(db, request.date).find(
    (job) =>
      job.interpreter === shift.id &&
      job.request !== request.id &&
      !job.assumed &&
      job.state !== "unfinished" &&
      job.startedAt !== null &&
      // A form has whole minutes, and a tap has seconds.
      job.startedAt + MINUTE <= end &&
      start + MINUTE <= (job.endedAt ?? desk.now()),
  );
  if (clash)
    refuse(
      "start",
      `${name} was with ${requestOf(desk, clash).ticket} from ${timeName(clash.startedAt ?? 0, settings.timezone)}${clash.endedAt ? ` to ${timeName(clash.endedAt, settings.timezone)}` : ""}. Check the times, or correct that session first.`,
    );
}

function servedByInterpreter(desk: Desk, actor: Actor, request: Request, correction: Correction): void {
  const { start, end } = spanOf(desk, correction);
  const jobs = jobsFor(desk.db, request.id);
  const old = jobs.findLast(({ interpreter }) => interpreter === correction.interpreter);
  const duties = whoCouldHaveWorked(desk, request.date).filter(
    ({ shift }) => shift.id === correction.interpreter,
  );
  const duty = duties.findLast(({ shift }) => isOnShift(shift, start)) ?? duties.at(-1);
  if (!old && !duty) refuse("interpreter", "Choose who interpreted.");
  const byVideo = correction.outcome === "staff-video";
  if (byVideo && duty && !isStaff(duty.shift) && !isOnCall(duty.shift))
    refuse(
      "interpreter",
      "Choose a staff interpreter. For an agency's video service, choose By phone or video.",
    );
  if (duty) requirePossible(desk, request, duty, { start, end }, old !== undefined);
  const others = jobs.filter((job) => job !== old);
  // In a visit for two, or one that was handed over, the other interpreter's part stands.
  const isApart = ({ state, startedAt, endedAt }: Job): boolean =>
    request.interpreterCount > 1 ||
    (old?.state === "done" && state === "done" && (startedAt ?? 0) < (endedAt ?? 0));
  setAside(
    desk,
    others.filter((job) => !isApart(job)),
    CLOSED,
  );
  const times = { state: "done", assumed: false, byVideo, startedAt: start, endedAt: end } as const;
  if (old) {
    const remark = HELD.includes(old.state)
      ? "A manager has closed this for you, so you are free for the next job."
      : null;
    updateJob(desk.db, { ...old, ...times, remark, givenAt: Math.min(old.givenAt, start) });
  } else if (duty) {
    const callOut = isOnCall(duty.shift) ? duty.shift : null;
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
  // Whoever worked has evidently come.
  const booking = bookingsOn(desk.db, duty?.date ?? request.date).find(
    ({ id }) => id === correction.interpreter,
  );
  if (booking && isUnconfirmed(booking)) {
    takeStep(desk, actor, booking, { kind: "confirm" });
    desk.changed(`${booking.terms.name} has come.`);
  }
  if (heldJobsOf(desk, request).length > 0) moveRequest(desk, request, "in-session");
  else {
    const worked = jobsFor(desk.db, request.id).filter(({ state }) => state === "done");
    endRequest(desk, request, { outcome: outcomeOfWork(worked), source: "desk", by: actor.id, at: end });
  }
}

function servedRemotely(desk: Desk, actor: Actor, request: Request, correction: Correction): void {
  const { state, language, ending } = request;
  const { start, end } = spanOf(desk, correction);
  setAside(desk, jobsFor(desk.db, request.id), CLOSED);
  const outcome = isRemote(state)
    ? state
    : (serviceFor(desk, request)?.mode ?? (isSignLanguage(language) ? "video" : "phone"));
  const call = callFor(desk, request, outcome, Math.max(1, Math.round((end - start) / MINUTE)));
  endRequest(desk, request, {
    outcome,
    source: "desk",
    by: actor.id,
    at: start,
    reason: ending?.reason ?? null,
    call,
  });
}

function neverCame(desk: Desk, actor: Actor, request: Request): void {
  // Whoever went keeps the time that it took, since an agency bills it.
  for (const job of jobsFor(desk.db, request.id).filter(({ state }) => WENT.includes(state))) {
    const free = Math.max(job.dueAt, request.arrivedAt + desk.settings.noShowMinutes * MINUTE);
    markNoShow(desk, job, Math.min(job.endedAt ?? desk.now(), job.state === "no-show" ? Infinity : free));
  }
  endRequest(desk, request, {
    outcome: "no-show",
    source: "desk",
    by: actor.id,
    at: request.ending?.at ?? desk.now(),
  });
}

function reopen(desk: Desk, request: Request): void {
  if (!request.ending) refuse("outcome", `${request.ticket} is still open.`);
  if (request.date !== serviceDay(desk.settings, desk.now()))
    refuse("outcome", "That day is over. If the patient is here now, make a new request.");
  setAside(desk, jobsFor(desk.db, request.id), CLOSED);
  // A patient who has only now come has not been waiting since their appointment.
  const hasJustCome =
    request.state === "no-show" || request.state === "cancelled" || request.ending?.reason === "missed";
  requeue(desk, { ...request, arrivedAt: hasJustCome ? desk.now() : request.arrivedAt });
}

/** For the audit trail: how it ended, with who and when. */
function describeRecord(desk: Desk, { id, state, ending }: Request): string {
  const at = (instant: Instant | null): string =>
    instant === null ? "?" : timeName(instant, desk.settings.timezone);
  const worked = jobsFor(desk.db, id).filter((job) => job.startedAt !== null && WENT.includes(job.state));
  return [
    state,
    ...worked.map((job) => `${job.interpreter} ${at(job.startedAt)}-${at(job.endedAt)}`),
    ...(ending?.call?.isTimed ? [`${ending.call.minutes} min`] : []),
  ].join(" ");
}
