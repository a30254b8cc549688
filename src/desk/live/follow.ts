import { groupBy } from "../../domain/lists.ts";
import { describeRequest } from "../../domain/request.ts";
import { openRequests, originOfRequest, releaseOrigin } from "../../store/requests.ts";
import { dayInputs } from "../day/inputs.ts";
import { originOf } from "../day/patients.ts";
import type { Desk } from "../desk.ts";
import { LiveFloor } from "./floor.ts";
import { heldJobsOf, passOn, tellJobHolder, withdraw } from "./moves.ts";

/** After a change of the records, takes back unstarted work whose visit or interpreter has gone. */
export function followChanges(desk: Desk): void {
  const { db } = desk;
  const unstarted = openRequests(db).filter(({ state }) => state !== "in-session");
  if (unstarted.length === 0) return;
  const live = new LiveFloor(desk);
  for (const [date, requests] of groupBy(unstarted, (request) => request.date)) {
    const { appointments, outOfHours } = date === live.inputs.date ? live.inputs : dayInputs(desk, date);
    const visits = new Map([...appointments, ...outOfHours].map((visit) => [originOf(visit), visit]));
    for (const request of requests) {
      const visit = visits.get(originOfRequest(db, request.id) ?? "");
      if (request.listed && (!visit || visit.location !== request.place)) {
        withdraw(desk, request, "the visit was cancelled or changed.");
        // If it is moved back, or only its place has changed, it is due again.
        releaseOrigin(db, request.id);
        continue;
      }
      for (const job of heldJobsOf(desk, request)) {
        const isStillAtWork = live.onDuty.some(
          ({ shift }) =>
            shift.id === job.interpreter &&
            (shift.sheet?.includes(request.ticket) ??
              shift.spans.some(
                ({ start, end }) => start <= desk.now() && Math.min(desk.now(), shift.leavesAt - 1) < end,
              )),
        );
        if (isStillAtWork) continue;
        if (!job.assumed)
          tellJobHolder(desk, job, `no longer needed for ${describeRequest(request)}: your day has changed.`);
        passOn(desk, job, "withdrawn");
      }
    }
  }
}
