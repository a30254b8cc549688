import { idsOf } from "../../domain/booking.ts";
import { isUnfilled } from "../../domain/booking-life.ts";
import { deskSpan, isOver } from "../../domain/calendar.ts";
import type { IsoDate } from "../../domain/time.ts";
import { MINUTE } from "../../domain/time.ts";
import { bookingsOn } from "../../store/day/bookings.ts";
import { loadDay } from "../../store/day/days.ts";
import { pendingProposal } from "../../store/day/proposals.ts";
import type { Slot } from "../../store/day/timetables.ts";
import { slotsOn } from "../../store/day/timetables.ts";
import type { Desk } from "../desk.ts";
import { unconfirmedOn } from "./at-work.ts";

export const TIME_TO_DECIDE = 30 * MINUTE;

/** What a clinic can count on. The schedules also keep a declined booking's visits, for its replacement. */
export function coverOn(desk: Desk, date: IsoDate): (Slot & { isConfirmed: boolean })[] {
  const declined = idsOf(bookingsOn(desk.db, date).filter(isUnfilled));
  const unconfirmed = unconfirmedOn(desk, date);
  const slots = slotsOn(desk.db, date);
  // A visit for two does not go ahead with one.
  const lost = slots.flatMap(({ interpreter, ticket }) => (declined.includes(interpreter) ? ticket : []));
  return slots
    .filter(({ ticket }) => !lost.includes(ticket))
    .map((slot) => ({ ...slot, isConfirmed: !unconfirmed.includes(slot.interpreter) }));
}

/** A proposal on its way will either cover the visits or name them. On the day, it gets only so long to be decided. */
export function isAboutToChange({ db, settings, now }: Desk, date: IsoDate): boolean {
  // A day that is over is not planned again, though a visit may still be to come that night.
  if (isOver(settings, date, now())) return false;
  const pending = pendingProposal(db, date);
  return (
    loadDay(db, date).stale ||
    (pending !== undefined &&
      now() < Math.max(deskSpan(settings, date).start, pending.createdAt + TIME_TO_DECIDE))
  );
}
