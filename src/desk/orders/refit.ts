import { isDeepStrictEqual } from "node:util";
import type { Booking } from "../../domain/booking.ts";
import { withVisits } from "../../domain/booking.ts";
import type { BookingRecord } from "../../domain/booking-life.ts";
import {
  asOrdered,
  hasFixedHours,
  hasLostVisit,
  isStanding,
  lastOf,
  replacementsOf,
} from "../../domain/booking-life.ts";
import { isWorkingDay } from "../../domain/calendar.ts";
import { groupBy, unique, without } from "../../domain/lists.ts";
import { isRunSheet } from "../../domain/shift.ts";
import { siteOf } from "../../domain/sites.ts";
import type { Instant } from "../../domain/time.ts";
import { extentOf, MINUTE, spansSince, spansWithin } from "../../domain/time.ts";
import { fitsSheet } from "../../engine/office/rules/sheet.ts";
import { bookingsOn } from "../../store/day/bookings.ts";
import { jobsFor } from "../../store/day/jobs.ts";
import { latestOrder } from "../../store/day/orders.ts";
import { requestFrom } from "../../store/day/requests.ts";
import type { Slot } from "../../store/day/timetables.ts";
import { slotsOn } from "../../store/day/timetables.ts";
import { SCHEDULE } from "../actor.ts";
import { isCalledIn, whoHasWorked } from "../day/at-work.ts";
import { billed, Frame } from "../day/frame.ts";
import type { DayInputs, TimedVisit } from "../day/inputs.ts";
import { allVisits } from "../day/inputs.ts";
import { originOf } from "../day/patients.ts";
import { TOO_LATE } from "../day/slots.ts";
import type { Desk } from "../desk.ts";
import { changeTerms } from "./book.ts";
import { askFor, bookingNumbered, takeStep } from "./steps.ts";

/**
 * Fits the day's bookings to the records: each named interpreter to their present hours, and each run sheet to the
 * visits that can still be on it. The price that was agreed stays, and dropping a booking is left to a manager.
 */
export function refitBookings(desk: Desk, inputs: DayInputs): void {
  if (!isWorkingDay(inputs.settings, inputs.date)) return;
  noteLosses(desk, inputs, ({ terms }, visits) =>
    (terms.sheet ?? []).some((ticket) => {
      const visit = visits.get(ticket);
      return !visit || !fits(inputs, terms, visit);
    }),
  );
  for (const record of bookingsOn(desk.db, inputs.date)) {
    if (record.terms.named) followRoster(desk, inputs, record);
    else if (isRunSheet(record.terms) && isStanding(record)) {
      followList(desk, inputs, record);
      followLengths(desk, inputs, bookingNumbered(desk, record.row));
    }
  }
}

/**
 * An agency's booking is touched by losing any visit, and a named interpreter only by losing their last. `before` is the
 * timetable from before the change: a visit that is still theirs is not lost, even if they drive to it or run over for it.
 */
export function noteLostVisits(desk: Desk, inputs: DayInputs, before: readonly Slot[]): void {
  if (!isWorkingDay(inputs.settings, inputs.date)) return;
  const [old, fresh] = [before, slotsOn(desk.db, inputs.date)].map((slots) =>
    groupBy(slots, ({ interpreter }) => interpreter),
  );
  noteLosses(desk, inputs, ({ id, terms }, visits) => {
    const isGone = ({ ticket }: Slot): boolean => {
      const visit = visits.get(ticket);
      if (!visit) return true;
      return !fresh?.get(id)?.some((slot) => slot.ticket === ticket) && !isInReach(inputs, terms, visit);
    };
    const own = isRunSheet(terms) ? [] : (old?.get(id) ?? []);
    return own.some(isGone) && (!terms.named || own.every(isGone));
  });
}

function isInReach({ settings }: DayInputs, terms: Booking, visit: TimedVisit): boolean {
  const { named, site, languages, window } = terms;
  return (
    !visit.telehealth &&
    languages.includes(visit.language) &&
    (named || siteOf(settings, visit.location) === (site ?? siteOf(settings, null))) &&
    window.start - TOO_LATE <= visit.at &&
    visit.at < window.end
  );
}

/** Marks each standing booking that has lost a visit, once. The visits go by their tickets. */
function noteLosses(
  desk: Desk,
  { date, appointments }: DayInputs,
  hasLost: (record: BookingRecord, visits: ReadonlyMap<string, TimedVisit>) => boolean,
): void {
  const visits = new Map(appointments.map((visit) => [visit.ticket, visit]));
  for (const record of bookingsOn(desk.db, date))
    if (isStanding(record) && !hasLostVisit(record) && hasLost(record, visits))
      takeStep(desk, SCHEDULE, record, { kind: "lose-visit" });
}

function followRoster(desk: Desk, inputs: DayInputs, record: BookingRecord): void {
  const { settings, date, shifts, bookings } = inputs;
  const ordered = asOrdered(record);
  const shift = shifts.find(({ id, type }) => id === record.id && type === "part-time");
  // Someone who is paid for time with patients is booked for all of their hours, unless they have refused more.
  const followsHours = ordered.paidBy === "load" && !hasFixedHours(record);
  const spans = followsHours
    ? spansSince(shift?.spans ?? [], isCalledIn(settings, record) ? ordered.window.start : 0)
    : spansWithin(shift?.spans ?? [], ordered.window).flatMap((span) =>
        hasFixedHours(record) ? spansWithin(ordered.spans, span) : span,
      );
  if (!shift || spans.length === 0) {
    if (isStanding(record) && !whoHasWorked(desk, date).includes(record.id))
      takeStep(desk, SCHEDULE, record, { kind: "decline", from: "roster" });
    return;
  }
  const window = extentOf(spans);
  const { name, languages, tags } = shift;
  const leavesAt = followsHours ? shift.leavesAt : window.end;
  const terms = billed({ ...ordered, name, languages, tags, spans, window, leavesAt });
  if (isStanding(record)) changeTerms(desk, SCHEDULE, record, terms, 0);
  else if (wasAway(record) && replacementsOf(record, bookings).length === 0)
    askFor(desk, SCHEDULE, date, terms);
}

function wasAway(record: BookingRecord): boolean {
  return record.state === "declined" && lastOf(record, "decline")?.from === "roster";
}

function followList(desk: Desk, inputs: DayInputs, record: BookingRecord): void {
  const visits = new Map(allVisits(inputs).map((visit) => [visit.ticket, visit]));
  const fitted = (booking: Booking, tickets: readonly string[]): Booking =>
    withVisits(booking, () =>
      tickets.filter((ticket) => {
        const visit = visits.get(ticket);
        // A visit that has been worked stays, wherever the list now has it.
        return visit && (fits(inputs, booking, visit) || wasWorked(desk, record, visit));
      }),
    );
  const question = record.question && fitted(record.question, record.question.sheet ?? []);
  // While other hours are in question, the agreed ones take whichever of the visits they can.
  const elsewhere = inputs.bookings.flatMap((other) =>
    other.id !== record.id && isStanding(other) ? (asOrdered(other).sheet ?? []) : [],
  );
  const own = record.terms.sheet ?? [];
  const terms = fitted(
    record.terms,
    question ? unique([...without(own, elsewhere), ...(question.sheet ?? [])]) : own,
  );
  if (!isDeepStrictEqual([terms, question], [record.terms, record.question]))
    takeStep(desk, SCHEDULE, record, { kind: "revise", terms, question, fee: 0 });
}

const QUARTER = 15 * MINUTE;

/** A visit that now ends later than its agency was told, and past the booking's end, asks for those hours. They would be billed anyway. */
function followLengths(desk: Desk, inputs: DayInputs, record: BookingRecord): void {
  const ordered = asOrdered(record);
  const stops = latestOrder(desk.db, inputs.date)?.lines.find(({ id }) => id === record.id)?.sheet ?? [];
  const endOf = ({ at, minutes }: Pick<TimedVisit, "at" | "minutes">): Instant =>
    at + (minutes ?? 0) * MINUTE;
  const later = allVisits(inputs).filter(
    (visit) =>
      visit.at > desk.now() &&
      ordered.sheet?.includes(visit.ticket) &&
      stops.some((stop) => stop.ticket === visit.ticket && endOf(stop) < endOf(visit)),
  );
  const end = Math.ceil(Math.max(...later.map(endOf)) / QUARTER) * QUARTER;
  if (end <= ordered.window.end || hasFixedHours(record)) return;
  const window = { start: ordered.window.start, end };
  changeTerms(desk, SCHEDULE, record, billed({ ...ordered, spans: [window], window, leavesAt: end }), 0);
}

function wasWorked({ db }: Desk, { id }: BookingRecord, visit: TimedVisit): boolean {
  const request = requestFrom(db, originOf(visit));
  return jobsFor(db, request?.id ?? 0).some(
    ({ interpreter, startedAt }) => interpreter === id && startedAt !== null,
  );
}

export function fits(
  inputs: DayInputs,
  booking: Booking,
  { language, location, at, needs, telehealth }: TimedVisit,
): boolean {
  const frame = new Frame(inputs);
  return fitsSheet(frame.booking(booking), {
    language,
    needs,
    telehealth,
    site: frame.siteAt(location),
    time: frame.wholeMinute(at),
  });
}
