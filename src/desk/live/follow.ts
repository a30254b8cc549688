import { groupBy } from "../../domain/lists.ts";
import type { Request } from "../../domain/request.ts";
import { describeRequest } from "../../domain/request.ts";
import type { Shift } from "../../domain/shift.ts";
import { openRequests, originOfRequest, releaseOrigin } from "../../store/requests.ts";
import { dayInputs } from "../day/inputs.ts";
import { originOf } from "../day/patients.ts";
import type { Desk } from "../desk.ts";
import { LiveFloor } from "./floor.ts";
import { heldJobsOf, passOn, tellJobHolder, withdraw } from "./moves.ts";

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
