import { isOver, serviceDay } from "../domain/calendar.ts";
import { ledger } from "../store/day/days.ts";
import { dayInputs, digestOf } from "./day/inputs.ts";
import { markStale } from "./day/stale.ts";
import type { Desk } from "./desk.ts";
import { passOnFromAbsent, undoAssumedWork, withdrawChangedVisits } from "./live/follow.ts";
import { followVisits } from "./live/later.ts";
import { redraw } from "./notices/tell.ts";
import { placeOrder } from "./orders/order.ts";
import { refitted } from "./orders/refit.ts";
import { refreshTimetable } from "./timetable/timetable.ts";

/**
 * Carries a change of the records through to every day that is planned or under way. It is called in the
 * change's own transaction, so there is no moment at which an old button could still approve.
 */
export function follow(desk: Desk, cause: string): void {
  const { db, settings } = desk;
  // First, or a visit that has moved would be scheduled at both of its times.
  withdrawChangedVisits(desk);
  undoAssumedWork(desk);
  for (const { date, plannedInputs } of ledger(db, serviceDay(settings, desk.now()))) {
    if (isOver(settings, date, desk.now())) continue;
    let inputs = dayInputs(desk, date);
    if (plannedInputs !== null && plannedInputs !== digestOf(desk, inputs)) markStale(desk, date, cause);
    if (inputs.booked) {
      // Who is ordered waits for a manager, but the agency must hear of new hours and run sheets at once.
      placeOrder(desk, inputs, refitted(inputs));
      inputs = dayInputs(desk, date);
    }
    refreshTimetable(desk, inputs);
    redraw(desk, `cover:${date}`);
  }
  passOnFromAbsent(desk);
  followVisits(desk);
}
