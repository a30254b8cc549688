import { isOpen } from "../../domain/calendar.ts";
import { groupBy } from "../../domain/lists.ts";
import { isOnShift } from "../../domain/shift.ts";
import { openRequests } from "../../store/requests.ts";
import type { Desk } from "../desk.ts";
import { dayInputs } from "../plan/inputs.ts";
import { heldJobOf, standDown } from "./moves.ts";
import { withdraw } from "./requests.ts";
import { handsOn } from "./staff.ts";

/** After a change of the records, takes back unstarted work whose visit or interpreter has gone. */
export function followChanges(desk: Desk): void {
  const now = desk.now();
  const unstarted = openRequests(desk.db).filter(({ state }) => state !== "in-session");
  for (const [date, requests] of groupBy(unstarted, (request) => request.date)) {
    if (!isOpen(desk.settings, date, now)) continue;
    const { appointments } = dayInputs(desk, date);
    const hands = handsOn(desk, date);
    for (const request of requests) {
      const job = heldJobOf(desk, request);
      const hand = hands.find(({ shift }) => shift.id === job?.interpreter);
      const isListed = appointments.some(
        ({ ticket, at, language }) =>
          ticket === request.ticket && at === request.arrivedAt && language === request.language,
      );
      if (request.listed && !isListed) withdraw(desk, request, "the visit was cancelled or changed.");
      else if (job && !(hand && isOnShift(hand.shift, now)))
        standDown(desk, job, hand ? "you are not on shift." : "your day has changed.");
    }
  }
}
