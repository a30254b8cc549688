import type { Pay, Window } from "./terms.ts";

/** What `minutes` come to, to the cent: rounded up to the increment, and never less than the fixed part. */
export function payFor({ fixed, includedMinutes, hourly, increment }: Pay, minutes: number): number {
  return Math.round(fixed + (hourly * Math.max(0, roundedUp(minutes, increment) - includedMinutes)) / 60);
}

/** The minutes on an invoice. */
export function billedMinutes({ includedMinutes, increment }: Pay, minutes: number): number {
  return Math.max(includedMinutes, roundedUp(minutes, increment));
}

function roundedUp(minutes: number, increment: number): number {
  return increment > 0 ? Math.ceil(minutes / increment - 1e-9) * increment : minutes;
}

/** What a booking costs if nothing runs over. */
export function orderedBill(pay: Pay, { from, to }: Window): number {
  return payFor(pay, pay.by === "clock" ? to - from : 0);
}

/** An agency's terms for one language on one day. */
export interface Card {
  agency: string;
  language: string;
  tripFee: number;
  hourly: number;
  minimumMinutes: number;
  increment: number;
  mostAtOnce: number | null;
  takesJobs: boolean;
  offHours: { regular: Window[]; hourly: number } | null;
  shortNotice: { minutes: number; hourly: number } | null;
  cancellation: Cancellation | null;
}

/** Giving up a booking with less notice than `minutes` costs `share` of what is given up. */
export interface Cancellation {
  minutes: number;
  share: number;
}

/** The highest rate that applies at a booking's start holds for all of it. */
export function payOnCard(card: Card, start: number, orderedAt: number): Pay {
  const { offHours, shortNotice, minimumMinutes } = card;
  const hourly = Math.max(
    card.hourly,
    offHours && !offHours.regular.some(({ from, to }) => from <= start && start < to) ? offHours.hourly : 0,
    shortNotice && start - orderedAt < shortNotice.minutes ? shortNotice.hourly : 0,
  );
  return {
    by: "clock",
    fixed: card.tripFee + (hourly * minimumMinutes) / 60,
    includedMinutes: minimumMinutes,
    hourly,
    increment: card.increment,
  };
}

/** The fee for canceling a booking at `now`, or for shortening it to `kept`. */
export function cancellationFee(
  booking: Window & { pay: Pay; cancellation: Cancellation | null },
  kept: Window | undefined,
  now: number,
): number {
  const { pay, cancellation, from } = booking;
  if (!cancellation || from - now >= cancellation.minutes) return 0;
  const givenUp = orderedBill(pay, booking) - (kept ? orderedBill(pay, kept) : 0);
  return Math.round(cancellation.share * Math.max(0, givenUp));
}
