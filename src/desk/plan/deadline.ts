import { type Booking, noticeDeadlines } from "../../domain/booking.ts";
import type { BookingRecord } from "../../domain/booking-life.ts";
import { agencyDeadline } from "../../domain/calendar.ts";
import type { Proposal } from "../../domain/proposal.ts";
import type { Settings } from "../../domain/settings.ts";
import type { Instant } from "../../domain/time.ts";
import { feesToChange } from "../orders/book.ts";

/** The last moment at which changing the order to `bookings` costs no more in fees than at `since`. */
export function feesRiseAfter(
  records: readonly BookingRecord[],
  bookings: readonly Booking[],
  since: Instant,
): Instant {
  const fees = feesToChange(records, bookings, since);
  return Math.min(
    ...records
      .flatMap(({ terms }) => noticeDeadlines(terms))
      .filter((at) => at >= since && feesToChange(records, bookings, at + 1) > fees),
  );
}

/** When the agency must have the order: by its deadline, and before a cancellation in it starts to cost. */
export function decideBy(
  settings: Settings,
  records: readonly BookingRecord[],
  { date, offer, createdAt }: Proposal,
): Instant {
  return Math.min(agencyDeadline(settings, date), feesRiseAfter(records, offer.best.bookings, createdAt));
}
