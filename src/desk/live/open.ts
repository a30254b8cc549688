import { isOpen, serviceDay } from "../../domain/calendar.ts";
import type { IsoDate } from "../../domain/time.ts";
import { loadDay, updateDay } from "../../store/days.ts";
import { pendingProposal } from "../../store/proposals.ts";
import { refreshTimetable } from "../cover/timetable.ts";
import type { Desk } from "../desk.ts";
import { dayInputs, digestOf } from "../plan/inputs.ts";
import { redraw } from "../tell.ts";

/** Today's date while the desk is open, else null. The first call of the day settles who is at work. */
export function openToday(desk: Desk): IsoDate | null {
  const date = serviceDay(desk.settings, desk.now());
  if (!isOpen(desk.settings, date, desk.now())) return null;
  const day = loadDay(desk.db, date);
  if (!day.opened) {
    updateDay(desk.db, date, {
      opened: true,
      plannedInputs: day.plannedInputs ?? digestOf(desk, dayInputs(desk, date)),
    });
    refreshTimetable(desk, date);
    const undecided = pendingProposal(desk.db, date);
    if (undecided) redraw(desk, `proposal:${undecided.id}`);
  }
  return date;
}
