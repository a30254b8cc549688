import { fitsSheet } from "../rules/sheet.ts";
import type { Booking, Contract, OfficeDay } from "./day.ts";
import { faultIn } from "./faults.ts";
import type { Bookings } from "./judge.ts";
import { book, shiftId } from "./offers.ts";
import { seatsLeft } from "./sheets.ts";
import { likelySlots } from "./timetable.ts";

/** The hours, site, needs and visits of `lost`, under another contract. Null if that cannot be ordered beside `others`. */
export function substituteFor(
  day: OfficeDay,
  lost: Booking,
  contract: Contract,
  others: Bookings,
): Booking | null {
  const { from, to, site } = lost;
  const tickets = contract.takesJobs && !lost.sheet ? [] : (lost.sheet ?? slottedTo(day, lost, others));
  const visits = day.visits.filter(
    (visit) =>
      tickets.includes(visit.id) &&
      fitsSheet({ ...lost, language: contract.language, needs: visit.needs }, visit) &&
      seatsLeft(visit, others) > 0,
  );
  if (lost.sheet && visits.length === 0) return null;
  const needs = [...new Set([...lost.needs, ...visits.flatMap((visit) => visit.needs)])];
  const sheet = visits.toSorted((a, b) => a.time - b.time).map(({ id }) => id);
  const booking = book(day, contract, { from, to, site, needs, sheet });
  // The others are not in question, and half of a visit for two is on the way to being whole.
  const { fault } = faultIn({ ...day, booked: [...others], kept: [] }, [...others, booking]) ?? {};
  return !fault || (fault === "sheet" && sheet.length > 0) ? booking : null;
}

/** The listed visits that the timetable gives to someone who takes jobs. */
function slottedTo(day: OfficeDay, booking: Booking, others: Bookings): string[] {
  return likelySlots(day, [...others, booking])
    .filter(({ interpreter }) => interpreter === shiftId(booking, others.length))
    .map(({ visit }) => visit);
}
