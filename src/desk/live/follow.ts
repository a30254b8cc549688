import { serviceDay } from "../../domain/calendar.ts";
import { groupBy } from "../../domain/lists.ts";
import type { Request } from "../../domain/request.ts";
import { describeRequest } from "../../domain/request.ts";
import type { Shift } from "../../domain/shift.ts";
import { addDays, HOUR } from "../../domain/time.ts";
import { dayName, listed, timeName } from "../../domain/wording.ts";
import { jobsWronglyAssumed } from "../../store/day/jobs.ts";
import { openRequests, originOfRequest, releaseOrigin } from "../../store/day/requests.ts";
import { dayInputs } from "../day/inputs.ts";
import { originOf } from "../day/patients.ts";
import type { Desk } from "../desk.ts";
import { alertManagers } from "../notices/tell.ts";
import { LiveFloor } from "./floor.ts";
import { heldJobsOf, moveJob, moveRequest, passOn, requestOf, tellJobHolder, withdraw } from "./moves.ts";

function unstartedRequests({ db }: Desk): Request[] {
  return openRequests(db).filter(({ state }) => state !== "in-session");
}

/** Takes back unstarted requests whose listed visit has gone or changed. */
export function withdrawChangedVisits(desk: Desk): void {
  const fromList = unstartedRequests(desk).filter((request) => request.listed);
  for (const [date, requests] of groupBy(fromList, (request) => request.date)) {
    const { appointments, outOfHours } = dayInputs(desk, date);
    const visits = new Map([...appointments, ...outOfHours].map((visit) => [originOf(visit), visit]));
    for (const request of requests) {
      if (visits.get(originOfRequest(desk.db, request.id) ?? "")?.location === request.place) continue;
      withdraw(desk, request, "the visit was canceled or changed.");
      // If it is moved back, or only its place has changed, it is due again.
      releaseOrigin(desk.db, request.id);
    }
  }
}

/** Passes on unstarted jobs whose interpreter is no longer at work. */
export function passOnFromAbsent(desk: Desk): void {
  const unstarted = unstartedRequests(desk);
  if (unstarted.length === 0) return;
  const { onDuty } = new LiveFloor(desk);
  const now = desk.now();
  for (const request of unstarted) {
    const isThere = ({ sheet, spans, leavesAt }: Shift): boolean =>
      sheet?.includes(request.ticket) ??
      spans.some(({ start, end }) => start <= now && Math.min(now, leavesAt - 1) < end);
    for (const job of heldJobsOf(desk, request)) {
      if (onDuty.some(({ shift }) => shift.id === job.interpreter && isThere(shift))) continue;
      if (!job.assumed)
        tellJobHolder(desk, job, `no longer needed for ${describeRequest(request)}: your day has changed.`);
      passOn(desk, job, "withdrawn");
    }
  }
}

/** Invoices come within a few months, and with them the news that someone never came. */
const DAYS_CORRECTABLE = 120;

/** Takes back the work that was assumed of a run sheet whose interpreter did not come. */
export function undoAssumedWork(desk: Desk): void {
  const { db, settings } = desk;
  const missed: string[] = [];
  for (const job of jobsWronglyAssumed(db, addDays(serviceDay(settings, desk.now()), -DAYS_CORRECTABLE))) {
    const request = requestOf(desk, job);
    moveJob(desk, { ...job, startedAt: null }, "withdrawn");
    const isStillThere = desk.now() < request.arrivedAt + HOUR;
    if (isStillThere) moveRequest(desk, { ...request, requeuedAt: desk.now() }, "waiting");
    else {
      moveRequest(desk, { ...request, phoneReason: "declined" }, "unserved", request.arrivedAt);
      missed.push(
        `${request.ticket} at ${timeName(request.arrivedAt, settings.timezone)} on ${dayName(request.date)}`,
      );
    }
  }
  if (missed.length > 0) {
    alertManagers(
      desk,
      `The booked interpreter did not come, so I have recorded no interpreter for ${listed(missed, 20)}. If the clinic used the phone or found someone, correct that in /interpreters sessions.`,
    );
  }
}
