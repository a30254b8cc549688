import { leastBy } from "../../common/lists.ts";
import { payOnCard } from "../rules/pay.ts";
import type { Pay, Window } from "../rules/terms.ts";
import type { Booking, OfficeDay } from "./day.ts";
import type { Bookings } from "./judge.ts";
import { book, isCard, offerOf } from "./offers.ts";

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
  const { id, sheet, cancellation } = ordered;
  const over = (sheet ?? []).filter((ticket) => !day.visits.some((visit) => visit.id === ticket));
  return {
    ...wish,
    id,
    sheet: wish.sheet && [...new Set([...over, ...wish.sheet])],
    pay: payFrom(day, ordered, wish.from),
    cancellation,
  };
}

/** The agreed rate holds unless the new start is in dearer hours. Notice was given with the order, so it is not short now. */
function payFrom(day: OfficeDay, ordered: Booking, start: number): Pay {
  const { pay } = ordered;
  const offer = offerOf(day, ordered);
  if (!offer || !isCard(offer)) return pay;
  const rateAt = (minute: number): number => payOnCard(offer, minute, -Infinity).hourly;
  const hourly = rateAt(start);
  if (hourly <= Math.max(pay.hourly, rateAt(ordered.from))) return pay;
  return { ...pay, hourly, fixed: pay.fixed + ((hourly - pay.hourly) * pay.includedMinutes) / 60 };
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
