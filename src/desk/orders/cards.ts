import type { Booking } from "../../domain/booking.ts";
import type { BookingRecord } from "../../domain/booking-life.ts";
import { lastOf, replacementsOf, sendingOf } from "../../domain/booking-life.ts";
import { isOver, isWorkingDay } from "../../domain/calendar.ts";
import type { Charge } from "../../domain/charge.ts";
import type { Cents } from "../../domain/records.ts";
import type { Instant, IsoDate, Span } from "../../domain/time.ts";
import { MINUTE } from "../../domain/time.ts";
import { bookingsOn, loadBooking, whoIs } from "../../store/day/bookings.ts";
import { isApproved, pendingProposal } from "../../store/day/proposals.ts";
import { slotsOn } from "../../store/day/timetables.ts";
import { storedAgencies } from "../../store/records/agencies.ts";
import { readMark } from "../../store/upkeep/marks.ts";
import type { Actor } from "../actor.ts";
import { requireManager } from "../actor.ts";
import { isCalledIn } from "../day/at-work.ts";
import { chargesOf } from "../day/frame.ts";
import type { Desk } from "../desk.ts";
import { feeToCancelNow } from "./cancel.ts";
import { mailAddressOf } from "./reply-time.ts";
import { bookingNumbered } from "./steps.ts";

const READ_LATELY = 10 * MINUTE;

/** A booking, and where it stands. */
export interface BookingCard extends BookingRecord {
  inSlack: boolean;
  /** Its agency is written to by the bot, and not by a manager. */
  byMail: boolean;
  /** Its bill as ordered. */
  charges: Charge[];
  /** Null if it can no longer be canceled. */
  feeToCancel: Cents | null;
}

function cardFrom(desk: Desk, record: BookingRecord): BookingCard {
  return {
    ...record,
    inSlack: whoIs(desk.db, record.id).slackUser !== undefined,
    byMail: mailAddressOf(desk, record.terms.agency) !== null && sendingOf(record)?.via !== "manager",
    charges: chargesOf(record.terms),
    feeToCancel: feeToCancelNow(desk, record),
  };
}

export function bookingCard(desk: Desk, actor: Actor, row: number): BookingCard {
  requireManager(actor);
  return cardFrom(desk, bookingNumbered(desk, row));
}

/** A day's bookings: who has confirmed, and who has not. */
export interface BookingsCard {
  date: IsoDate;
  bookings: BookingCard[];
  /** A change to the order waits for a decision. */
  changePending: boolean;
  /** The bot reads the answers that come by mail. */
  readsMail: boolean;
  /** By agency. */
  phones: Record<string, string | null>;
  canAdd: boolean;
  zone: string;
}

export function bookingsCard(desk: Desk, actor: Actor, date: IsoDate): BookingsCard {
  requireManager(actor);
  const { db, settings } = desk;
  return {
    date,
    bookings: bookingsOn(db, date).map((record) => cardFrom(desk, record)),
    changePending: pendingProposal(db, date) !== undefined,
    readsMail: Math.abs(desk.now() - readMark(db, "mail-read")) < READ_LATELY,
    phones: Object.fromEntries(storedAgencies(db).map(({ name, phone }) => [name, phone])),
    canAdd: isApproved(db, date) && isWorkingDay(settings, date) && !isOver(settings, date, desk.now()),
    zone: settings.timezone,
  };
}

/** An offer as its interpreter sees it: hours, and no pay. */
export interface OfferCard extends Pick<BookingRecord, "row" | "date" | "state" | "replyBy"> {
  spans: Span[];
  site: string | null;
  /** The other hours that they are being asked for. */
  question: Pick<Booking, "spans" | "site"> | null;
  isCalledIn: boolean;
  /** They have declined, and nobody has taken their place. */
  canReturn: boolean;
  /** When their last likely visit ends, if that is after the booking does. */
  runsUntil: Instant | null;
  zone: string;
}

export function offerCard(desk: Desk, row: number): OfferCard | null {
  const record = loadBooking(desk.db, row);
  if (!record) return null;
  const { id, date, state, replyBy, question, terms } = record;
  const end = Math.max(
    ...slotsOn(desk.db, date).flatMap((slot) => (slot.interpreter === id ? slot.end : [])),
  );
  return {
    row,
    date,
    state,
    replyBy,
    spans: terms.spans,
    site: terms.site,
    question: question && { spans: question.spans, site: question.site },
    isCalledIn: isCalledIn(desk.settings, record),
    canReturn:
      state === "declined" &&
      lastOf(record, "decline")?.from !== "roster" &&
      replacementsOf(record, bookingsOn(desk.db, date)).length === 0,
    runsUntil: end > terms.window.end ? end : null,
    zone: desk.settings.timezone,
  };
}
