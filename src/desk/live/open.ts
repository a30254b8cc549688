import { isOpen, serviceDay } from "../../domain/calendar.ts";
import type { IsoDate } from "../../domain/time.ts";
import { loadDay, updateDay } from "../../store/day/days.ts";
import { hasPostings } from "../../store/day/timetables.ts";
import { unconfirmedOn } from "../day/at-work.ts";
import { digestOf } from "../day/digest.ts";
import { dayInputs } from "../day/inputs.ts";
import type { Desk } from "../desk.ts";
import { refreshTimetable } from "../timetable/timetable.ts";

/** Today's date while the desk is open, else null. The first call of the day settles who is at work. */
export function openToday(desk: Desk): IsoDate | null {
  const date = serviceDay(desk.settings, desk.now());
  if (!isOpen(desk.settings, date, desk.now())) return null;
  const day = loadDay(desk.db, date);
  if (day.opened) return date;
  const inputs = dayInputs(desk, date);
  updateDay(desk.db, date, { opened: true, plannedInputs: day.plannedInputs ?? digestOf(desk, inputs) });
  // The schedules that people were sent stand, unless they count on someone who has not confirmed.
  if (!hasPostings(desk.db, date) || unconfirmedOn(desk, date).length > 0) {
    refreshTimetable(desk, inputs);
    // Whoever follows a visit has to hear of its place in this timetable too.
    desk.changed("The desk has opened.");
  }

  return date;
}
