import { leastBy } from "../../common/lists.ts";
import { cancellationUnder, payUnder } from "../rules/tariff.ts";
import type { Window } from "../rules/terms.ts";
import type { Booking, OfficeDay } from "./day.ts";
import type { Bookings } from "./judge.ts";
import { book, offerOf } from "./offers.ts";

/** A booking as it stands on the order, if it is there. */
export function asOrdered(day: OfficeDay, { id }: Booking): Booking | undefined {
  return day.booked.find((ordered) => ordered.id === id);
}

/** Whether a booking is on the order just as it is. */
export function isAsOrdered(day: OfficeDay, booking: Booking): boolean {
  const old = asOrdered(day, booking);
  const terms = ({ from, to, site, sheet, needs }: Booking): string =>
    `${from} ${to} ${site} ${sheet} ${needs}`;
  return old !== undefined && (old === booking || terms(old) === terms(booking));
}

/** A booking with other hours. One that is ordered keeps its number. */
export function moved(day: OfficeDay, booking: Booking, { from, to }: Window): Booking {
  const ordered = asOrdered(day, booking);
  if (ordered) return amended(day, ordered, { ...booking, from, to });
  const offer = offerOf(day, booking);
  return from === booking.from || !offer ? { ...booking, to } : book(day, offer, { ...booking, from, to });
}

/** `wish`, as a change to an ordered booking and on its terms. Visits that are over stay on its run sheet. */
export function amended(day: OfficeDay, ordered: Booking, wish: Booking): Booking {
  const { id, sheet } = ordered;
  const over = (sheet ?? []).filter((ticket) => !day.visits.some((visit) => visit.id === ticket));
  return {
    ...wish,
    id,
    sheet: wish.sheet && [...new Set([...over, ...wish.sheet])],
    ...termsFrom(ordered, wish.from),
  };
}

/** The contract of the order holds, with the notice that was given then. Only the hour can change the rate. */
function termsFrom(
  { from, pay, cancellation }: Booking,
  start: number,
): Pick<Booking, "pay" | "cancellation"> {
  if (!pay.quote || start === from) return { pay, cancellation };
  const quote = { ...pay.quote, start: pay.quote.start + start - from };
  return { pay: payUnder(quote), cancellation: cancellationUnder(quote) };
}

/** Canceling a booking and asking its agency for another in that language at that site is one change. The nearest are paired first. */
export function asChanges(day: OfficeDay, bookings: Bookings): Bookings {
  const dropped = day.booked.filter(({ id, named }) => !named && !bookings.some((each) => each.id === id));
  if (dropped.length === 0) return bookings;
  const pairs = bookings
    .filter((booking) => !booking.named && !asOrdered(day, booking))
    .flatMap((fresh) =>
      dropped
        .filter(
          ({ agency, language, site }) =>
            agency === fresh.agency && language === fresh.language && site === fresh.site,
        )
        .map((old) => ({ old, fresh })),
    );
  const pair = leastBy(
    pairs,
    ({ old, fresh }) => Math.abs(old.from - fresh.from) + Math.abs(old.to - fresh.to),
  );
  if (!pair) return bookings;
  return asChanges(
    day,
    bookings.map((booking) => (booking === pair.fresh ? amended(day, pair.old, booking) : booking)),
  );
}
