import { isDeepStrictEqual } from "node:util";
import { idsOf } from "../../domain/booking.ts";
import { isUnfilled } from "../../domain/booking-life.ts";
import { serviceDay } from "../../domain/calendar.ts";
import { unique } from "../../domain/lists.ts";
import type { Job, Request } from "../../domain/request.ts";
import { describeRequest } from "../../domain/request.ts";
import type { Shift } from "../../domain/shift.ts";
import { isOnShift } from "../../domain/shift.ts";
import { addDays, HOUR } from "../../domain/time.ts";
import { dayName, listed, timeName } from "../../domain/wording.ts";
import { visitRowOf } from "../../store/day/askers.ts";
import { closedDates, recordedFrom, unsettledDates } from "../../store/day/bills.ts";
import { bookingsOn, whoIs } from "../../store/day/bookings.ts";
import { heldJobs, jobsFor, jobsOn } from "../../store/day/jobs.ts";
import { openRequests, releaseOrigin, requestsBetween } from "../../store/day/requests.ts";
import { postingOf } from "../../store/day/timetables.ts";
import type { TimedVisit } from "../day/inputs.ts";
import { allVisits, dayVisits } from "../day/inputs.ts";
import { originOf } from "../day/patients.ts";
import type { Desk } from "../desk.ts";
import { alertManagers } from "../notices/tell.ts";
import { LiveFloor } from "./floor.ts";
import {
  beganShort,
  endRequest,
  heldJobsOf,
  moveJob,
  moveRequest,
  passOn,
  requestOf,
  requeue,
  setAside,
  standDown,
} from "./moves.ts";
import { isMissed } from "./overdue.ts";
import { awaitsRelief, closeUnfinished, longestUsual } from "./watch.ts";

/** Brings the requests for listed visits into line with the list. What someone has seen happen stays as it is. */
export function followVisitChanges(desk: Desk): void {
  const { db } = desk;
  const today = serviceDay(desk.settings, desk.now());
  const closed = closedDates(db, "");
  const dates = [...unsettledDates(db, addDays(today, 1)), ...openRequests(db).map(({ date }) => date)];
  for (const date of unique(dates).filter((each) => each >= recordedFrom(db))) {
    // A closed day's bill is fixed, so there only an outcome that costs nothing can follow the list.
    const mayChange = ({ listed, state, ending, id }: Request): boolean =>
      listed &&
      state !== "moved" &&
      state !== "cancelled" &&
      (ending
        ? ending.source === "assumed" && (state === "unknown" || !closed.includes(date))
        : jobsFor(db, id).every(({ startedAt, assumed }) => startedAt === null || assumed));
    const requests = requestsBetween(db, date).filter(mayChange);
    if (requests.length === 0) continue;
    const near = [-1, 0, 1].flatMap((days) => allVisits(dayVisits(desk, addDays(date, days))));
    const visits = new Map(near.map((visit) => [originOf(visit), visit]));
    for (const request of requests) followVisit(desk, request, visits.get(request.origin));
  }
}

function followVisit(desk: Desk, request: Request, visit: TimedVisit | undefined): void {
  const { db } = desk;
  const { id, ticket, ending, state, arrivedAt } = request;
  // The list does not know that video was tried, and would not do.
  const wasTurnedDown = request.inPerson && jobsFor(db, id).some(({ byVideo }) => byVideo);
  const wanted = visit && { ...visit, inPerson: visit.inPerson || wasTurnedDown };
  if (wanted && (ending || state === "in-session" || isAsListed(request, wanted))) return;
  const isListed = visit !== undefined || visitRowOf(db, ticket) !== undefined;
  // A list that is exported again at noon may leave out the morning, which does not undo the morning.
  if (!isListed && ending && state !== "unknown" && isMissed(desk.settings, { at: arrivedAt }, desk.now()))
    return;
  setAside(desk, jobsFor(db, id), "the visit was canceled or changed.");
  endRequest(desk, request, {
    outcome: isListed || ending?.reason === "missed" ? "moved" : "cancelled",
    source: "desk",
  });
  // If it is moved back, or only its details have changed, it is due again.
  releaseOrigin(db, id);
}

function isAsListed(
  { place, needs, interpreterCount, inPerson, telehealth }: Request,
  visit: TimedVisit,
): boolean {
  return isDeepStrictEqual(
    [place, needs, interpreterCount, inPerson, telehealth],
    [visit.location, visit.needs, visit.interpreterCount, visit.inPerson, visit.telehealth],
  );
}

const DAY_CHANGED = "You are no longer needed for this: your day has changed.";

/** Passes on the unstarted jobs of anyone who no longer has the hours, or the run sheet, in which they were given them. */
export function passOnFromAbsent(desk: Desk): void {
  const unstarted = heldJobs(desk.db).filter(({ state, assumed }) => state !== "started" || assumed);
  if (unstarted.length === 0) return;
  const { onDuty } = new LiveFloor(desk);
  for (const job of unstarted) {
    const { ticket } = requestOf(desk, job);
    const posting = postingOf(desk.db, job.date, job.interpreter);
    const shifts = [
      ...onDuty.map(({ shift }) => shift).filter(({ id }) => id === job.interpreter),
      // A day that is over keeps the hours that it had.
      job.date < serviceDay(desk.settings, desk.now()) ? (job.callOut ?? posting?.shift) : undefined,
      // Someone who is given an inpatient first sees the patient whom they have said yes to.
      posting?.inpatient && job.state === "accepted" ? posting.shift : undefined,
    ];
    const isThere = (shift: Shift | undefined): boolean =>
      shift?.sheet?.includes(ticket) ?? (shift !== undefined && isOnShift(shift, job.givenAt));
    if (!shifts.some(isThere)) passOn(desk, job, "withdrawn", DAY_CHANGED);
  }
}

/** Someone has stopped work. A patient whom they were with goes back in the queue, and the managers are told. */
export function sendHome(desk: Desk, interpreter: string): void {
  const job = heldJobs(desk.db).find((each) => each.interpreter === interpreter);
  if (!job) return;
  const request = requestOf(desk, job);
  if (job.state !== "started") passOn(desk, job, "withdrawn", DAY_CHANGED);
  // Someone who is far past the usual length has most likely finished, and forgotten to say so.
  else if (desk.now() > (job.startedAt ?? 0) + longestUsual(desk, request) && !awaitsRelief(desk, request))
    closeUnfinished(desk, job, request);
  else cutShort(desk, job, request);
}

function cutShort(desk: Desk, job: Job, request: Request): void {
  const { name } = whoIs(desk.db, job.interpreter);
  moveJob(desk, job, "done", {
    remark: "I have ended this for you, and will look for someone to take over.",
  });
  const others = heldJobsOf(desk, request);
  if (others.some(({ state }) => state === "started")) beganShort(desk, request, name);
  else {
    if (others.length > 0) moveRequest(desk, request, "assigned");
    else requeue(desk, request);
    alertManagers(desk, `${name} has had to leave ${describeRequest(request)} in the middle of the session.`);
  }
}

/** Takes back the work that was assumed of a booking whose interpreter did not come. */
export function undoAssumedWork(desk: Desk): void {
  const { db, settings } = desk;
  const missed: string[] = [];
  for (const date of unsettledDates(db, serviceDay(settings, desk.now()))) {
    const unfilled = idsOf(bookingsOn(db, date).filter(isUnfilled));
    if (unfilled.length === 0) continue;
    for (const job of jobsOn(db, date)) {
      if (!job.assumed || job.startedAt === null || job.date !== date || !unfilled.includes(job.interpreter))
        continue;
      const request = requestOf(desk, job);
      standDown(desk, job, "the booking was not filled.");
      if (jobsFor(db, request.id).some(({ startedAt }) => startedAt !== null)) continue;
      if (desk.now() < request.arrivedAt + HOUR) requeue(desk, request);
      else {
        endRequest(desk, request, {
          outcome: "none",
          source: "assumed",
          reason: "declined",
          at: request.arrivedAt,
        });
        missed.push(
          `${request.ticket} at ${timeName(request.arrivedAt, settings.timezone)} on ${dayName(date)}`,
        );
      }
    }
  }
  if (missed.length > 0) {
    alertManagers(
      desk,
      `The booked interpreter did not come, so I have recorded no interpreter for ${listed(missed, 20)}. If the clinic used the phone or found someone, correct that in /interpreters sessions.`,
    );
  }
}
