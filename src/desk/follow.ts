import { isOver, serviceDay } from "../domain/calendar.ts";
import { ledger } from "../store/days.ts";
import { placeOrder } from "./cover/order.ts";
import { refreshTimetable } from "./cover/timetable.ts";
import type { Desk } from "./desk.ts";
import { followChanges } from "./live/follow.ts";
import { markStale } from "./plan/changes.ts";
import { dayInputs, digestOf } from "./plan/inputs.ts";
import { redraw } from "./tell.ts";

/**
 * Carries a change of the records through to every day that is planned or under way. It is called in the
 * change's own transaction, so there is no moment at which an old button could still approve.
 */
export function follow(desk: Desk, cause: string): void {
  const { db, settings } = desk;
  for (const { date, plannedInputs } of ledger(db, serviceDay(settings, desk.now()))) {
    if (isOver(settings, date, desk.now())) continue;
    const inputs = dayInputs(desk, date);
    if (plannedInputs !== null && plannedInputs !== digestOf(desk, inputs)) markStale(desk, date, cause);
    // Who is ordered waits for a manager, but the agency must hear of new hours at once.
    if (inputs.booked) placeOrder(desk, inputs, inputs.booked);
    refreshTimetable(desk, date);
    redraw(desk, `cover:${date}`);
  }
  followChanges(desk);
}
