import type { Booking } from "../../domain/booking.ts";
import type { BookingRecord, BookingState, Step } from "../../domain/booking-life.ts";
import { isStanding, stateAfter } from "../../domain/booking-life.ts";
import { isOver } from "../../domain/calendar.ts";
import { InputError } from "../../domain/errors.ts";
import type { Cents } from "../../domain/records.ts";
import type { IsoDate } from "../../domain/time.ts";
import { dayName } from "../../domain/wording.ts";
import { addStep, loadBooking } from "../../store/day/bookings.ts";
import type { Actor } from "../actor.ts";
import type { Desk } from "../desk.ts";
import { isAskedByMail, replyTime } from "./reply-time.ts";

const STATE_NAMES: Record<BookingState, string> = {
  asked: "not confirmed yet",
  confirmed: "confirmed",
  declined: "declined",
  expired: "past its time to reply",
  cancelled: "canceled",
  "no-show": "recorded as a no-show",
};

/** The only way in which a booking that has been asked for changes. */
export function takeStep(desk: Desk, actor: Actor, record: BookingRecord, step: Step): void {
  if (!stateAfter(record, step.kind))
    throw new InputError(
      `The booking of ${record.terms.named ? record.terms.name : record.id} for ${dayName(record.date)} is ${STATE_NAMES[record.state]}, so that cannot be done.`,
    );
  addStep(desk.db, record.date, record.id, step, actor.id, desk.now());
}

/** Asks for a booking, or for other hours of one. By mail, the time to answer begins when the mail leaves. */
export function askFor(desk: Desk, actor: Actor, date: IsoDate, terms: Booking, fee: Cents = 0): void {
  const replyBy = isAskedByMail(desk, terms) ? null : replyTime(desk, date, terms);
  addStep(desk.db, date, terms.id, { kind: "ask", terms, replyBy, fee }, actor.id, desk.now());
}

export function bookingNumbered(desk: Desk, row: number): BookingRecord {
  const record = loadBooking(desk.db, row);
  if (!record) throw new InputError("There is no such booking.");
  return record;
}

export function isStillOpen({ settings, now }: Desk, record: BookingRecord): boolean {
  return isStanding(record) && !isOver(settings, record.date, now());
}

export function noLongerOpen({ terms, date }: BookingRecord): InputError {
  return new InputError(
    `The booking of ${terms.name} for ${dayName(date)} is no longer open. Ask a manager if that is wrong.`,
  );
}
