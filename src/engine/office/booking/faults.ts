import { fitsSheet } from "../rules/sheet.ts";
import type { Window } from "../rules/terms.ts";
import { asOrdered, isAsOrdered } from "./amend.ts";
import type { Booking, Contract, OfficeDay } from "./day.ts";
import type { Bookings } from "./judge.ts";
import { hoursOf, isContract, offerOf } from "./offers.ts";
import { seatsLeft } from "./sheets.ts";

export type Fault = "hours" | "refused" | "twice" | "too-many" | "sheet" | "kept";

/** An agency that could not fill some hours may still fill a booking that is this much shorter. In minutes. */
const MUCH_SHORTER = 60;

/** Why these bookings cannot be ordered, and the one at fault. What is on the order already is never at fault. */
export function faultIn(day: OfficeDay, bookings: Bookings): { fault: Fault; booking: Booking } | null {
  for (const booking of day.booked) {
    if (day.kept.includes(booking.id) && !bookings.some((other) => keeps(day, other, booking)))
      return { fault: "kept", booking };
  }
  for (const booking of bookings) {
    const fault = isAsOrdered(day, booking) ? null : faultOf(day, booking, bookings);
    if (fault) return { fault, booking };
  }
  return null;
}

/** Whether `booking` is all that `old` was, and perhaps more. */
function keeps(day: OfficeDay, booking: Booking, old: Booking): boolean {
  const isLost = (ticket: string): boolean =>
    !booking.sheet?.includes(ticket) && day.visits.some(({ id }) => id === ticket);
  return (
    booking.id === old.id && booking.site === old.site && contains(booking, old) && !old.sheet?.some(isLost)
  );
}

function faultOf(day: OfficeDay, booking: Booking, all: Bookings): Fault | null {
  const { id, from, to } = booking;
  const offer = offerOf(day, booking);
  if (!offer) return "hours";
  const old = asOrdered(day, booking);
  const hours = hoursOf(day, offer);
  const startsWell = old?.from === from || (from >= hours.from && from < day.bookable.to);
  if (!startsWell || to > Math.max(hours.to, old?.to ?? -Infinity) || to <= Math.max(from, day.orderedAt))
    return "hours";
  if (old && day.fixedHours?.includes(id) && !contains(old, booking)) return "refused";
  if (!isContract(offer)) return all.some((other) => other !== booking && other.id === id) ? "twice" : null;

  // A booking that is moved clear of its own hours asks as much as a new one.
  if (!(old && overlaps(old, booking)) && wasRefused(day, booking)) return "refused";
  if (!(old && contains(old, booking)) && isTooMany(offer, booking, all)) return "too-many";
  return booking.sheet && !isWorkable(day, booking, booking.sheet, all) ? "sheet" : null;
}

function wasRefused({ refused = [], declined = [] }: OfficeDay, booking: Booking): boolean {
  const { agency, language, site, from, to } = booking;
  return (
    // Merely touching counts, since an interpreter may set off early or run over.
    refused.some(
      (other) => other.language === language && other.site === site && other.from <= to && from <= other.to,
    ) ||
    declined.some(
      (other) =>
        other.agency === agency &&
        other.language === language &&
        overlaps(other, booking) &&
        to - from > other.to - other.from - MUCH_SHORTER,
    )
  );
}

export function isTooMany(contract: Contract, booking: Booking, all: Bookings): boolean {
  const fellows = all.filter(
    ({ named, agency, language }) => !named && agency === contract.agency && language === contract.language,
  );
  const atOnce = (minute: number): number =>
    fellows.filter(({ from, to }) => from <= minute && minute < to).length;
  const most = contract.mostAtOnce ?? Infinity;
  return (
    fellows.length > most &&
    fellows.some((other) => other.from < booking.to && atOnce(Math.max(booking.from, other.from)) > most)
  );
}

/** A visit joins a run sheet only with all of its interpreters. One that is there already may stay while it lacks some. */
function isWorkable(day: OfficeDay, booking: Booking, sheet: readonly string[], all: Bookings): boolean {
  const old = asOrdered(day, booking);
  const fits = (ticket: string): boolean => {
    const wasThere = old?.sheet?.includes(ticket) ?? false;
    const visit = day.visits.find(({ id }) => id === ticket);
    if (!visit) return wasThere;
    if (!visit.listed || visit.theirs !== null || !fitsSheet(booking, visit)) return false;
    return wasThere || seatsLeft(visit, all) === 0;
  };
  return sheet.length > 0 && sheet.every(fits);
}

function overlaps(a: Window, b: Window): boolean {
  return a.from < b.to && b.from < a.to;
}

function contains(outer: Window, inner: Window): boolean {
  return outer.from <= inner.from && inner.to <= outer.to;
}
