import type { IsoDate } from "../../domain/time.ts";
import { updateDay } from "../../store/day/days.ts";
import { pendingProposal, settleProposal } from "../../store/day/proposals.ts";
import type { Desk } from "../desk.ts";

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
}

/** Has the schedule plan the day again. */
export function markStale(desk: Desk, date: IsoDate, cause: string): void {
  outdate(desk, date, cause);
  updateDay(desk.db, date, { stale: true });
}
