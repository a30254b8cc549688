import type { Booking } from "../../domain/booking.ts";
import { describeBooking, idsOf } from "../../domain/booking.ts";
import type { BookingRecord } from "../../domain/booking-life.ts";
import { isStanding } from "../../domain/booking-life.ts";
import { isOver } from "../../domain/calendar.ts";
import { aboutField, InputError } from "../../domain/errors.ts";
import { without } from "../../domain/lists.ts";
import type { Unattended } from "../../domain/proposal.ts";
import type { Rate } from "../../domain/rate.ts";
import type { Language } from "../../domain/records.ts";
import { siteOf } from "../../domain/sites.ts";
import type { IsoDate } from "../../domain/time.ts";
import { MINUTE } from "../../domain/time.ts";
import { dayName, exactDollars, spansName } from "../../domain/wording.ts";
import type { OfficeDay, Booking as RuleBooking } from "../../engine/office/booking/day.ts";
import { QUARTER } from "../../engine/office/booking/draw.ts";
import { faultIn } from "../../engine/office/booking/faults.ts";
import { numbered } from "../../engine/office/booking/offers.ts";
import { bookingsOn } from "../../store/day/bookings.ts";
import { updateDay } from "../../store/day/days.ts";
import { pendingProposal } from "../../store/day/proposals.ts";
import type { Actor } from "../actor.ts";
import { audit, requireManager } from "../actor.ts";
import { Frame } from "../day/frame.ts";
import type { DayInputs, TimedVisit } from "../day/inputs.ts";
import { dayInputs } from "../day/inputs.ts";
import { requirePlannable } from "../day/plannable.ts";
import { markStale } from "../day/stale.ts";
import type { Desk } from "../desk.ts";
import { askFor } from "../orders/steps.ts";
import { uncoveredOn } from "../timetable/uncovered.ts";
import { bookByHand, describeFault, keyOfContract, offerCalled, windowTyped } from "./by-hand.ts";
import { currentSplit } from "./search.ts";

/** Hours are as typed, such as 09:00-11:00. */
export interface WantedBooking {
  who: string;
  hours: string;
  site: string | null;
}

export interface Bookable {
  date: IsoDate;
  /** Each agency's languages, and each interpreter who could be booked by name. */
  offers: { who: string; name: string; languages: Language[] }[];
  sites: string[];
  /** The visits that a booking may be wanted for. */
  uncovered: Unattended[];
  /** A booking that would take in the first of them. */
  wanted: { language: Language; hours: string; site: string | null } | null;
  zone: string;
}

/** A manager may know better than the plan what an agency that has said no can still do, or how soon. */
function dayToAddTo(
  desk: Desk,
  actor: Actor,
  date: IsoDate,
  oneOff?: Rate,
): { inputs: DayInputs; day: OfficeDay } {
  requireManager(actor);
  requirePlannable(desk, date);
  if (isOver(desk.settings, date, desk.now()))
    throw new InputError(`${dayName(date)} is over, so nothing can be booked for it.`);
  const stored = dayInputs(desk, date);
  const inputs = oneOff ? { ...stored, rates: [...stored.rates, oneOff] } : stored;
  const { office } = currentSplit(desk, inputs, []).day;
  const bookable = { ...office.bookable, from: Math.max(0, office.orderedAt) };
  return { inputs, day: { ...office, bookable, kept: [], declined: [], fixedHours: [] } };
}

export function bookableOn(desk: Desk, actor: Actor, date: IsoDate): Bookable {
  const { inputs, day } = dayToAddTo(desk, actor, date);
  const free = without(idsOf(day.partTimers), idsOf(inputs.booked ?? []));
  const uncovered = uncoveredOn(desk, date, inputs);
  const first = inputs.appointments.find(({ ticket }) => uncovered.some((visit) => visit.ticket === ticket));
  return {
    date,
    offers: [
      ...day.contracts.map((contract) => ({
        who: keyOfContract(contract),
        name: contract.agency,
        languages: [contract.language],
      })),
      ...inputs.shifts
        .filter(({ id }) => free.includes(id))
        .map(({ id, name, languages }) => ({ who: id, name, languages })),
    ],
    sites: Object.keys(inputs.settings.sites),
    uncovered,
    wanted: first ? wantedFor(inputs, first) : null,
    zone: inputs.settings.timezone,
  };
}

function wantedFor(
  { settings }: DayInputs,
  { language, location, at, minutes }: TimedVisit,
): Bookable["wanted"] {
  const step = QUARTER * MINUTE;
  const [start, end] = [
    Math.floor(at / step) * step,
    Math.ceil((at + (minutes ?? 60) * MINUTE) / step) * step,
  ];
  const hours = spansName([{ start, end }], settings.timezone).replace("–", "-");
  return { language, hours, site: siteOf(settings, location) };
}

/** The booking that is wanted, at today's price. It saves nothing. `oneOff` is a rate that is not stored. */
export function quoteBooking(
  desk: Desk,
  actor: Actor,
  date: IsoDate,
  { who, hours, site }: WantedBooking,
  oneOff?: Rate,
): Booking {
  const { inputs, day } = dayToAddTo(desk, actor, date, oneOff);
  const offer = offerCalled(day, who);
  if (!offer && oneOff)
    throw new InputError(`No visit on ${dayName(date)} has that language. Add the visit first.`);
  if (!offer)
    throw new InputError("That agency or interpreter can no longer be booked for that day. Choose again.");
  const frame = new Frame(inputs);
  return aboutField("hours", () => {
    const booking = bookByHand(day, offer, day.booked, {
      ...windowTyped(inputs, hours),
      site: frame.siteCalled(site),
    });
    const { fault } = faultIn(day, [...day.booked, booking]) ?? {};
    // Half of a visit for two is on the way to being whole.
    if (fault && !(fault === "sheet" && booking.sheet?.length))
      throw new InputError(describeFault({ inputs, day }, fault, booking));
    return frame.officeBooking(numbered(day, [booking])[0] as RuleBooking, inputs.shifts);
  });
}

/** Puts a booking straight on the order. `shown` is the quote that the manager saw, so a second click orders nothing. */
export function addBooking(
  desk: Desk,
  actor: Actor,
  date: IsoDate,
  wanted: WantedBooking,
  shown: Pick<Booking, "id" | "bill">,
): Booking {
  requireManager(actor);
  return desk.transact(() => {
    if (
      bookingsOn(desk.db, date).some(
        (record) => record.id === shown.id && (isStanding(record) || !record.terms.named),
      )
    )
      throw new InputError(
        `${shown.id} has been ordered already. To order another, click Add a booking again.`,
      );
    const booking = quoteBooking(desk, actor, date, wanted);
    if (booking.bill > shown.bill)
      throw new InputError(
        `That booking now costs ${exactDollars(booking.bill)}. Click Add a booking again.`,
      );
    order(desk, actor, date, booking);
    return booking;
  });
}

/** Gives the booking's row. */
export function order(desk: Desk, actor: Actor, date: IsoDate, booking: Booking): number {
  askFor(desk, actor, date, booking);
  audit(desk, actor, "add booking", `${booking.id} on ${date}`);
  const sentence = `A manager has added ${describeBooking(booking, desk.settings.timezone)}.`;
  if (pendingProposal(desk.db, date)) markStale(desk, date, sentence);
  // A day that nothing has been planned for is not stored yet.
  updateDay(desk.db, date, {});
  desk.changed(sentence);
  return (bookingsOn(desk.db, date).find(({ id }) => id === booking.id) as BookingRecord).row;
}
