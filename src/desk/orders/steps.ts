import type { Booking } from "../../domain/booking.ts";
import type { BookingRecord, BookingState, Step } from "../../domain/booking-life.ts";
import { isStanding, stateAfter } from "../../domain/booking-life.ts";
import { agencyDeadline, isOver } from "../../domain/calendar.ts";
import { InputError } from "../../domain/errors.ts";
import type { Cents } from "../../domain/records.ts";
import type { Settings } from "../../domain/settings.ts";
import type { Instant, IsoDate } from "../../domain/time.ts";
import { MINUTE } from "../../domain/time.ts";
import { dayName } from "../../domain/wording.ts";
import { addStep, loadBooking } from "../../store/day/bookings.ts";
import type { Actor } from "../actor.ts";
import type { Desk } from "../desk.ts";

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

/** Asks for a booking, or for other hours of one. */
export function askFor(desk: Desk, actor: Actor, date: IsoDate, terms: Booking, fee: Cents = 0): void {
  const replyBy = replyTime(desk.settings, date, desk.now());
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

/** Time to find and approve a replacement before the agency closes. */
const TIME_TO_REPLACE = 15 * MINUTE;

/** The usual time to reply, brought forward where that would leave none to act before the agency's deadline. */
function replyTime(settings: Settings, date: IsoDate, now: Instant): Instant | null {
  if (settings.replyMinutes === null) return null;
  const usual = now + settings.replyMinutes * MINUTE;
  const deadline = agencyDeadline(settings, date);
  return now >= deadline
    ? usual
    : Math.min(usual, Math.max(deadline - TIME_TO_REPLACE, Math.round((now + deadline) / 2)));
}
