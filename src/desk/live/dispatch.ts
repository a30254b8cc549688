import { idsOf } from "../../domain/booking.ts";
import { isOpen, isWorkingDay, serviceDay } from "../../domain/calendar.ts";
import { unique } from "../../domain/lists.ts";
import type { Reason } from "../../domain/outcome.ts";
import { isWorked } from "../../domain/outcome.ts";
import type { Language } from "../../domain/records.ts";
import type { Request } from "../../domain/request.ts";
import { describeRequest } from "../../domain/request.ts";
import type { Shift } from "../../domain/shift.ts";
import type { Instant } from "../../domain/time.ts";
import { MINUTE } from "../../domain/time.ts";
import { count, listed, timeName } from "../../domain/wording.ts";
import type { Session } from "../../engine/office/rules/bill.ts";
import type { Move } from "../../engine/office/rules/dispatch.ts";
import { decide } from "../../engine/office/rules/dispatch.ts";
import { isOpenTo, mayCallOut } from "../../engine/office/rules/option.ts";
import { suits } from "../../engine/office/rules/request.ts";
import type { Stretch } from "../../engine/office/rules/terms.ts";
import { jobsFor } from "../../store/day/jobs.ts";
import { openRequests } from "../../store/day/requests.ts";
import { audit, SCHEDULE } from "../actor.ts";
import { contractsOf } from "../day/contracts.ts";
import type { DayInputs, TimedVisit } from "../day/inputs.ts";
import { markStale } from "../day/stale.ts";
import type { Desk } from "../desk.ts";
import { alertManagers, isFirstTime } from "../notices/tell.ts";
import { tellClinicsWhatIsDue } from "../timetable/clinics.ts";
import type { OnDuty } from "./floor.ts";
import { LiveFloor } from "./floor.ts";
import { give, giveUp, goesRemoteQuietly, moveRequest, needsManager, remind } from "./moves.ts";
import { recordOverdue, requestForVisit } from "./overdue.ts";
import { isDragging, patience } from "./timing.ts";
import { watchFloor } from "./watch.ts";

/** How long an estimate of a wait is left as it is. */
const FRESH_FOR = 10 * MINUTE;

/**
 * Brings the live day up to the present, and sends everyone who can be sent. It is safe to run at any moment,
 * and often. It gives the next time at which the rules could decide something if nobody does anything.
 */
export function dispatch(desk: Desk): Instant {
  return desk.transact(() => {
    watchFloor(desk);
    recordMissed(desk);
    const news = tellClinicsWhatIsDue(desk);
    if (!desk.settings.liveDispatch && openRequests(desk.db).length === 0) return news;
    for (;;) {
      const live = new LiveFloor(desk);
      const { moves, again } = decide(live.floor, live.minute);
      for (const move of moves) carryOut(desk, live, move);
      // A move changes the floor, so the rule looks again.
      if (moves.length > 0) continue;

      watchWaiting(desk, live);
      return Math.min(news, live.frame.instant(again));
    }
  });
}

function carryOut(desk: Desk, live: LiveFloor, move: Move): void {
  const subject = live.subjectOf(move.request);
  const isNew = "at" in subject;
  const request = asStored(desk, live, subject);
  if (move.kind !== "send") {
    giveUp(desk, request, reasonFor(desk, live, request, move));
    askIfFinished(desk, live, request.language);
    return;
  }
  const dueAt = Math.max(live.frame.instant(move.start), desk.now());
  // After a stop, a visit can be overdue before anyone has been seen waiting.
  if (isNew && desk.now() > request.arrivedAt + patience(desk.settings, "routine")) {
    alertManagers(
      desk,
      `I am only now sending someone to ${describeRequest(request)}, which was listed for ${timeName(request.arrivedAt, desk.settings.timezone)}. Please check that the patient is still there.`,
    );
  }
  for (const { shift } of move.seats) {
    give(desk, request, live.dutyOf(shift.id) as OnDuty, { dueAt, byVideo: move.byVideo });
    audit(desk, SCHEDULE, "assign", `${request.ticket} to ${shift.id}${move.byVideo ? " by video" : ""}`);
  }
}

function asStored(desk: Desk, { inputs }: LiveFloor, subject: Request | TimedVisit): Request {
  return "at" in subject ? requestForVisit(desk, serviceDay(inputs.settings, subject.at), subject) : subject;
}

function reasonFor(
  desk: Desk,
  { inputs, floor, minute }: LiveFloor,
  request: Request,
  { request: rule }: Move,
): Reason {
  if (rule.toldRemote && !rule.inPerson) return "promised";
  const last = jobsFor(desk.db, request.id).at(-1)?.state;
  if (last === "unanswered" || last === "declined") return last;
  const isInReach = (stretch: Stretch): boolean =>
    stretch.to > minute && stretch.from <= Math.max(minute, rule.lastStart) && isOpenTo(stretch, rule);
  const others = floor
    .speakersOf(rule.language)
    .filter(
      ({ shift }) => shift.hours.some(isInReach) && suits(shift, rule) && !rule.passed.includes(shift.id),
    );
  if (others.length === 0 && !isOpen(inputs.settings, inputs.date, desk.now())) return "closed";
  return others.length === 0 ? "nobody" : minute >= rule.limit ? "waited" : "busy";
}

/** For the patients who are left waiting: who may have finished, and whether a manager should step in. */
function watchWaiting(desk: Desk, live: LiveFloor): void {
  const { inputs, floor, frame, minute } = live;
  const { date, settings } = inputs;

  // For a listed visit, the time to ask is when they would have to set off.
  const near = floor.requests.filter(({ time }) => time - floor.terms.walk <= minute);
  for (const language of unique(near.map((rule) => rule.language))) askIfFinished(desk, live, language);

  let outlook: Map<unknown, Session> | undefined;
  // A visit that needs a person, and has lost the one who was on the way, is waiting before its time has come.
  const isWaiting = (rule: Move["request"]): boolean =>
    rule.time <= minute || (mayCallOut(rule) && !("at" in live.subjectOf(rule)));
  for (const rule of floor.requests.filter(isWaiting)) {
    const request = asStored(desk, live, live.subjectOf(rule));
    if (goesRemoteQuietly(inputs.remote, request) && rule.limit < Infinity) continue;
    outlook ??= live.outlook();
    const session = outlook.get(rule);
    const wait = patience(settings, request.urgency);
    // A guess that someone will be a little late is often wrong, so that is left until the patient is overdue.
    const isInTime =
      desk.now() < request.arrivedAt + wait &&
      session !== undefined &&
      isWorked(session.outcome) &&
      frame.instant(session.start) <= request.arrivedAt + 2 * wait;
    if (isInTime) continue;
    if (!isFirstTime(desk, `waiting:${request.id}`)) {
      followUp(desk, request);
      continue;
    }
    // The plan is made again with this patient in it, and proposes a call-in if one would help.
    if (canCallIn(inputs, request.language)) markStale(desk, date, `${request.ticket} is waiting.`);
    if (mayCallOut(rule)) needsManager(desk, request);
  }
}

/** Keeps an estimate from going stale while someone waits, and speaks up once more if the wait drags on. */
function followUp(desk: Desk, request: Request): void {
  const isOverdue = isDragging(desk, request) && isFirstTime(desk, `still-waiting:${request.id}`);
  if (isOverdue) needsManager(desk, request);
  if (isFirstTime(desk, `estimate:${request.id}:${Math.floor(desk.now() / FRESH_FOR)}`) || isOverdue)
    moveRequest(desk, request, "waiting");
}

/** The desk was stopped, or the list came late. A manager may still be in time to help. */
function recordMissed(desk: Desk): void {
  const tickets = recordOverdue(desk, serviceDay(desk.settings, desk.now()))
    .filter(({ date, arrivedAt }) => desk.settings.liveDispatch && isOpen(desk.settings, date, arrivedAt))
    .map(({ ticket }) => ticket);
  if (tickets.length === 0) return;
  alertManagers(
    desk,
    `${count(tickets.length, "listed visit")} (${listed(tickets)}) had long begun when I saw ${tickets.length === 1 ? "it" : "them"}, so I sent nobody. To send someone now, or to record what happened, use /interpreters sessions.`,
  );
}

function canCallIn(inputs: DayInputs, language: Language): boolean {
  const { shifts, bookings, settings, date } = inputs;
  const isUnasked = ({ id, type, languages }: Shift): boolean =>
    type === "part-time" && languages.includes(language) && !idsOf(bookings).includes(id);
  return (
    isWorkingDay(settings, date) &&
    (shifts.some(isUnasked) || contractsOf(inputs, [language]).some(({ takesJobs }) => takesJobs))
  );
}

/** Someone who has run well past the usual length may only have forgotten Done. */
function askIfFinished(desk: Desk, { progress, floor, minute }: LiveFloor, language: Language): void {
  for (const { shift, job: seat } of floor.speakersOf(language)) {
    const held = progress.get(shift.id)?.held;
    if (
      !seat ||
      held?.job.state !== "started" ||
      shift.sheet ||
      minute < seat.start + seat.usual + seat.spread
    )
      continue;
    if (isFirstTime(desk, `finished:${held.job.id}`))
      remind(desk, held.job, "Another patient needs you. If this session has ended, click Done.");
  }
}
