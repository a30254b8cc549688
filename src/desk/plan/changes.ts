import { isOver, serviceDay } from "../../domain/calendar.ts";
import type { IsoDate } from "../../domain/time.ts";
import { ledger, updateDay } from "../../store/days.ts";
import { pendingProposal, settleProposal } from "../../store/proposals.ts";
import { placeOrder } from "../cover/order.ts";
import { refreshTimetable } from "../cover/timetable.ts";
import type { Desk } from "../desk.ts";
import { followChanges } from "../live/follow.ts";
import { redraw } from "../tell.ts";
import { dayInputs, digestOf } from "./inputs.ts";

/** Takes the day's undecided proposal, if it has one, off the table. */
export function outdate(desk: Desk, date: IsoDate, remark: string): void {
  const pending = pendingProposal(desk.db, date);
  if (!pending) return;
  settleProposal(desk.db, pending.id, {
    state: "outdated",
    decidedBy: null,
    decidedAt: desk.now(),
    remark,
    approved: null,
  });
  redraw(desk, `proposal:${pending.id}`);
  redraw(desk, `reminder:${pending.id}`);
}

/** Has the schedule plan the day again. */
export function markStale(desk: Desk, date: IsoDate, cause: string): void {
  outdate(desk, date, cause);
  updateDay(desk.db, date, { stale: true });
}

/**
 * Carries a change of the records through to every day that is planned or under way. It is called in the
 * change's own transaction, so there is no moment at which an old button could still approve.
 */
export function afterChange(desk: Desk, cause: string): void {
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
