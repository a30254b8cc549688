import { isDeepStrictEqual } from "node:util";
import type { Booking } from "../../domain/booking.ts";
import { idsOf } from "../../domain/booking.ts";
import type { BookingRecord } from "../../domain/booking-life.ts";
import {
  asksForMore,
  asOrdered,
  hasLostVisit,
  isStanding,
  isUnconfirmed,
} from "../../domain/booking-life.ts";
import { byId, sum } from "../../domain/lists.ts";
import type { Cents } from "../../domain/records.ts";
import type { Instant, IsoDate } from "../../domain/time.ts";
import { bookingsOn } from "../../store/day/bookings.ts";
import type { Actor } from "../actor.ts";
import { feeFor } from "../day/frame.ts";
import type { Desk } from "../desk.ts";
import { askFor, takeStep } from "./steps.ts";

/** Makes `bookings` the day's own. Newcomers are asked, and those that are dropped are canceled with their fees. */
export function setBookings(desk: Desk, actor: Actor, date: IsoDate, bookings: readonly Booking[]): void {
  const standing = bookingsOn(desk.db, date).filter(isStanding);
  const wanted = byId(bookings);
  for (const record of standing) {
    const terms = wanted.get(record.id);
    if (terms) changeTerms(desk, actor, record, terms, feeToCancel(record, desk.now(), terms));
    else takeStep(desk, actor, record, { kind: "cancel", fee: feeToCancel(record, desk.now()) });
  }
  for (const terms of bookings) if (!idsOf(standing).includes(terms.id)) askFor(desk, actor, date, terms);
}

/** Less than was agreed takes effect at once. More is a question, and what was agreed stands meanwhile. */
export function changeTerms(
  desk: Desk,
  actor: Actor,
  record: BookingRecord,
  terms: Booking,
  fee: Cents,
): void {
  const { date, question } = record;
  if (isDeepStrictEqual(terms, asOrdered(record))) return;
  if (!asksForMore(record.terms, terms))
    takeStep(desk, actor, record, { kind: "revise", terms, question: null, fee });
  else if (question && !asksForMore(question, terms))
    takeStep(desk, actor, record, { kind: "revise", terms: record.terms, question: terms, fee: 0 });
  else askFor(desk, actor, date, terms, record.state === "confirmed" ? 0 : fee);
}

/** Nothing is owed to an agency that had not confirmed the booking by its start. */
export function feeToCancel(record: BookingRecord, now: Instant, kept?: Booking): Cents {
  return isUnconfirmed(record) && now >= record.terms.window.start ? 0 : feeFor(record.terms, kept, now);
}

/** The cancellation fees for turning the order into `bookings`. */
export function feesToChange(
  records: readonly BookingRecord[],
  bookings: readonly Booking[],
  now: Instant,
): Cents {
  const kept = byId(bookings);
  return sum(records.filter(isStanding).map((record) => feeToCancel(record, now, kept.get(record.id))));
}

/** The visits that these bookings lost have been considered, so a later plan leaves them alone again. */
export function letStand(desk: Desk, actor: Actor, date: IsoDate): void {
  for (const record of bookingsOn(desk.db, date))
    if (isStanding(record) && hasLostVisit(record)) takeStep(desk, actor, record, { kind: "stand" });
}
