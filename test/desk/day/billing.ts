// Prices rows of a rate sheet as the desk does, without a database.
import { tariffOn } from "../../../src/desk/day/tariffs.ts";
import { parseClockTime } from "../../../src/domain/parse/clock.ts";
import type { Rate } from "../../../src/domain/rate.ts";
import { instantOf, MINUTE } from "../../../src/domain/time.ts";
import { callPrice } from "../../../src/engine/office/rules/call.ts";
import { cancellationFee, chargesFor, payFor } from "../../../src/engine/office/rules/pay.ts";
import { cancellationUnder, payUnder, quoteFor } from "../../../src/engine/office/rules/tariff.ts";

export const ZONE = "America/Chicago";

/** "2027-01-12 09:30" */
export const moment = (text: string) => instantOf(text.slice(0, 10), parseClockTime(text.slice(11)), ZONE);

/** Work of `minutes` that begins at `start`. The day opens with it, so the rules' minutes count from there. */
export function priced(rate: Rate, start: number, minutes: number, orderedAt = -Infinity) {
  const tariff = tariffOn({ open: { start, end: start }, settings: { timezone: ZONE } as any }, rate);
  const minute = (instant: number) => (instant - start) / MINUTE;
  const quote = quoteFor(tariff, 0, minute(orderedAt));
  const pay = payUnder(quote);
  const booking = { from: 0, to: minutes, pay, cancellation: cancellationUnder(quote) };
  return {
    cents: rate.mode === "on-site" ? payFor(pay, minutes) : callPrice(tariff, 0, minutes),
    charges: chargesFor(pay, minutes),
    feeAt: (now: number) => cancellationFee(booking, undefined, minute(now)),
  };
}
