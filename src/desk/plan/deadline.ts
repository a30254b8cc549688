import type { Booking } from "../../domain/booking.ts";
import { agencyDeadline } from "../../domain/calendar.ts";
import type { Hire } from "../../domain/hire.ts";
import type { Proposal } from "../../domain/proposal.ts";
import type { Settings } from "../../domain/settings.ts";
import type { Instant } from "../../domain/time.ts";
import { MINUTE } from "../../domain/time.ts";
import { feesToChange } from "../orders/order.ts";

/** The last moment at which changing the order to `bookings` costs no more in fees than at `since`. */
export function feesRiseAfter(hires: readonly Hire[], bookings: readonly Booking[], since: Instant): Instant {
  const fees = feesToChange(hires, bookings, since);
  return Math.min(
    ...hires
      .flatMap(({ booking: { window, cancellation } }) =>
        cancellation ? window.start - cancellation.minutes * MINUTE : [],
      )
      .filter((at) => at >= since && feesToChange(hires, bookings, at + 1) > fees),
  );
}

/** When the agency must have the order: by its deadline, and before a cancellation in it starts to cost. */
export function decideBy(
  settings: Settings,
  hires: readonly Hire[],
  { date, offer, createdAt }: Proposal,
): Instant {
  return Math.min(agencyDeadline(settings, date), feesRiseAfter(hires, offer.best.bookings, createdAt));
}
