import { leastBy } from "../../common/lists.ts";
import type { Window } from "../rules/terms.ts";
import { amended, asOrdered } from "./amend.ts";
import type { Booking, Contract, ExpectedVisit, OfficeDay } from "./day.ts";
import type { Bookings } from "./judge.ts";
import type { Offer } from "./offers.ts";
import { book, hoursOf, leastMinutes, quarterDown, quarterUp } from "./offers.ts";

export function visitsOf(day: OfficeDay, { sheet }: Booking): ExpectedVisit[] {
  return day.visits.filter(({ id }) => sheet?.includes(id));
}

/** How many more run sheets a visit should be on. */
export function seatsLeft({ id, count }: ExpectedVisit, bookings: Bookings): number {
  return count - bookings.filter(({ sheet }) => sheet?.includes(id)).length;
}

/** The window that takes in some visits: from in time for the first until the last is due to end. */
export function windowAround(day: OfficeDay, offer: Offer, visits: readonly ExpectedVisit[]): Window {
  const hours = hoursOf(day, offer);
  const from = Math.max(
    hours.from,
    quarterDown(day, Math.min(...visits.map(({ time }) => time)) - day.terms.walk),
  );
  return { from, to: Math.min(hours.to, Math.max(from + leastMinutes(offer), endOf(day, visits))) };
}

function endOf(day: OfficeDay, visits: readonly ExpectedVisit[]): number {
  return quarterUp(
    day,
    Math.max(...visits.map(({ time, minutes, usual }) => time + Math.max(1, minutes ?? usual))),
  );
}

/** A booking for these visits. If `old` is on the order, it is that one, with no fewer hours. */
export function withSheet(
  day: OfficeDay,
  contract: Contract,
  visits: readonly ExpectedVisit[],
  old?: Booking,
): Booking {
  const inOrder = visits.toSorted((a, b) => a.time - b.time);
  const sheet = inOrder.map(({ id }) => id);
  // One visit's needs must take in the others', so that nobody is ordered to be both female and male.
  const needs = leastBy(inOrder, (visit) => -visit.needs.length)!.needs;
  const window = windowAround(day, contract, inOrder);
  const ordered = old && asOrdered(day, old);
  if (!ordered) return book(day, contract, { ...window, site: inOrder[0]!.site, sheet, needs });
  return amended(day, ordered, {
    ...old,
    from: old.from > inOrder[0]!.time ? Math.min(old.from, window.from) : old.from,
    to: Math.max(old.to, Math.min(window.to, endOf(day, inOrder))),
    sheet,
    needs,
  });
}
