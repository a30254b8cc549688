import type { Charge } from "./charge.ts";
import { flatCharge, REGULAR, sumOf, timeCharge, toCent } from "./charge.ts";
import { chargesUnder } from "./tariff.ts";
import type { Cancellation, Pay, Window } from "./terms.ts";

/** What `minutes` come to, to the cent: rounded up to the increment, and never less than the fixed part. */
export function payFor(pay: Pay, minutes: number): number {
  const { fixed, includedMinutes, hourly, increment, quote } = pay;
  if (quote?.tariff.split) return sumOf(chargesFor(pay, minutes));
  return toCent(fixed + (hourly * Math.max(0, roundedUp(minutes, increment) - includedMinutes)) / 60);
}

/** The same, line by line. */
export function chargesFor(pay: Pay, minutes: number): Charge[] {
  const { by, fixed, includedMinutes, hourly, quote } = pay;
  const billed = billedMinutes(pay, minutes);
  if (quote) return chargesUnder(quote, billed);
  // A roster's fixed cost is either the included minutes at the rate with a fee on top, or a price of its own.
  const fee = fixed - (hourly * includedMinutes) / 60;
  const lines =
    by === "clock" && fee > -1e-6 && Math.abs(fee - Math.round(fee)) < 1e-6
      ? [timeCharge(REGULAR, billed, hourly), flatCharge("fee", fee)]
      : [flatCharge("fixed cost", fixed), timeCharge("extra time", billed - includedMinutes, hourly)];
  return lines.filter(({ amount }) => amount > 0);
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

/** The fee for canceling a booking at `now`, or for shortening it to `kept`. */
export function cancellationFee(
  booking: Window & { pay: Pay; cancellation: Cancellation | null },
  kept: Window | undefined,
  now: number,
): number {
  const { pay, cancellation, from } = booking;
  if (!cancellation) return 0;
  const givenUp = orderedBill(pay, booking) - (kept ? orderedBill(pay, kept) : 0);
  const owed = [cancellation, ...(cancellation.others ?? [])]
    .filter(({ minutes }) => from - now < minutes)
    .map(({ share, fee = 0 }) => Math.round(share * givenUp) + (kept ? 0 : fee));
  return Math.max(0, ...owed);
}
