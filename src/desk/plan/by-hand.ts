// A booking as a manager types it, whether in an edit of a proposal or straight onto the order.

import { createHash } from "node:crypto";
import { idsOf } from "../../domain/booking.ts";
import { InputError } from "../../domain/errors.ts";
import { languageName } from "../../domain/language.ts";
import { unique } from "../../domain/lists.ts";
import { parseTypedHours } from "../../domain/parse/clock.ts";
import type { Instant } from "../../domain/time.ts";
import { instantOf, MINUTES_PER_DAY } from "../../domain/time.ts";
import { spansName } from "../../domain/wording.ts";
import type { Contract, OfficeDay, Booking as RuleBooking } from "../../engine/office/booking/day.ts";
import { QUARTER } from "../../engine/office/booking/draw.ts";
import type { Fault } from "../../engine/office/booking/faults.ts";
import type { Bookings } from "../../engine/office/booking/judge.ts";
import type { Offer } from "../../engine/office/booking/offers.ts";
import { book, hoursOf, isContract, offerOf } from "../../engine/office/booking/offers.ts";
import { seatsLeft } from "../../engine/office/booking/sheets.ts";
import { fitsSheet } from "../../engine/office/rules/sheet.ts";
import type * as rules from "../../engine/office/rules/terms.ts";
import { Frame } from "../day/frame.ts";
import type { DayInputs } from "../day/inputs.ts";
import type { Opened } from "./review.ts";

export function keyOfContract({ agency, language }: Pick<Contract, "agency" | "language">): string {
  return createHash("sha256").update(`${agency} ${language}`).digest("hex").slice(0, 16);
}

/** The listed visits that a new run sheet takes: those in its hours and at its site that are not on enough others. */
function sheetFor(
  day: OfficeDay,
  offer: Offer,
  others: Bookings,
  place: rules.Window & { site: number },
): OfficeDay["visits"] {
  if (!isContract(offer) || offer.takesJobs) return [];
  return day.visits.filter(
    (visit) =>
      visit.listed &&
      visit.theirs === null &&
      // The order will ask for whatever its visits need.
      fitsSheet({ ...place, language: offer.language, needs: visit.needs }, visit) &&
      seatsLeft(visit, others) > 0,
  );
}

export function windowTyped(inputs: DayInputs, text: string): rules.Window {
  const { date, settings } = inputs;
  const [range, ...more] = parseTypedHours(text);
  if (!range || more.length > 0 || range.from % QUARTER !== 0 || range.to % QUARTER !== 0)
    throw new InputError("Write one start and one end, each on the quarter hour, such as 09:00-11:15.");
  const shift = range.from < settings.opens && settings.closes <= settings.opens ? MINUTES_PER_DAY : 0;
  const [start, end] = [range.from, range.to].map((time) =>
    instantOf(date, time + shift, settings.timezone),
  ) as [Instant, Instant];
  return new Frame(inputs).window({ start, end });
}

export function describeFault(
  { inputs, day }: Pick<Opened, "inputs" | "day">,
  fault: Fault,
  booking: RuleBooking,
): string {
  const frame = new Frame(inputs);
  const offer = offerOf(day, booking);
  const { from, to } = offer ? hoursOf(day, offer) : booking;
  const hours = spansName([{ start: frame.instant(from), end: frame.instant(to) }], inputs.settings.timezone);
  const who = booking.named ? frame.officeBooking(booking, inputs.shifts).name : booking.agency;
  return {
    hours: `${who} can be booked only within ${hours} that day. Choose hours inside that${booking.named ? ", or change their hours on the roster" : ""}.`,
    refused: `${who} has said no to those hours. Choose others.`,
    twice: `${who} is in the plan already. Move that booking instead.`,
    "too-many": `${who} cannot send that many ${languageName(booking.language)} interpreters at once. Choose other hours, or raise "most at once" in the rates.`,
    sheet: `${who} works from a run sheet, and no ${languageName(booking.language)} visit without one falls in those hours at that site. Choose hours that take in a visit.`,
    kept: "Someone who has confirmed keeps their hours, site and visits, and can only be given more. To cancel them, open the day's bookings.",
  }[fault];
}

/** A new booking, with the run sheet that its hours take in. */
export function bookByHand(
  day: OfficeDay,
  offer: Offer,
  others: Bookings,
  wish: rules.Window & { site: number; needs?: string[] },
): RuleBooking {
  const visits = sheetFor(day, offer, others, wish);
  const needs = unique([...(wish.needs ?? []), ...visits.flatMap((visit) => visit.needs)]);
  return book(day, offer, { ...wish, sheet: idsOf(visits), needs });
}

/** `who` is a contract's key or a roster id. */
export function offerCalled(day: OfficeDay, who: string): Offer | undefined {
  return (
    day.contracts.find((contract) => keyOfContract(contract) === who) ??
    day.partTimers.find((person) => person.id === who)
  );
}
