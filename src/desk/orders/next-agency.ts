import type { Booking } from "../../domain/booking.ts";
import { describeBooking, isSameOrder } from "../../domain/booking.ts";
import type { BookingRecord } from "../../domain/booking-life.ts";
import { firstAskedFor, hasLostVisit, refusedHours, replacementsOf } from "../../domain/booking-life.ts";
import { exactDollars } from "../../domain/wording.ts";
import { loadDay } from "../../store/day/days.ts";
import { pendingProposal } from "../../store/day/proposals.ts";
import { agencyCalled } from "../../store/records/agencies.ts";
import { audit, SCHEDULE } from "../actor.ts";
import type { DayInputs } from "../day/inputs.ts";
import { dayInputs } from "../day/inputs.ts";
import { markStale } from "../day/stale.ts";
import { sameFrom } from "../day/substitute.ts";
import { toCents } from "../day/terms.ts";
import type { Desk } from "../desk.ts";
import { askFor, bookingNumbered, takeStep } from "./steps.ts";

/**
 * Puts a booking that has just fallen through to the next agency in rank, where `replaceWithin` allows. Otherwise the
 * day is planned again, and a manager decides.
 */
export function askNextAgency(desk: Desk, row: number): void {
  const { replaceWithin, timezone } = desk.settings;
  const record = bookingNumbered(desk, row);
  const { date, id, terms } = record;
  if (replaceWithin === null || terms.named || isInDoubt(desk, record)) return;
  const inputs = dayInputs(desk, date);
  if (replacementsOf(record, inputs.bookings).length > 0) return;
  // Against what the manager approved, so that the price cannot creep up from agency to agency.
  const most = firstAskedFor(record, inputs.bookings).terms.bill + toCents(replaceWithin);
  const next = offersInRank(desk, inputs, record).find(({ bill }) => bill <= most);
  if (!next) return;
  takeStep(desk, SCHEDULE, record, { kind: "pass-on", to: next.id });
  askFor(desk, SCHEDULE, date, next);
  audit(
    desk,
    SCHEDULE,
    "ask next agency",
    `${next.id} in place of ${id} on ${date}, ${exactDollars(next.bill)}`,
  );
  const sentence = `I have asked ${next.agency} for ${describeBooking(next, timezone)}, in place of ${id}.`;
  if (pendingProposal(desk.db, date)) markStale(desk, date, sentence);
  desk.changed(sentence);
}

/** Whether the day has changed in a way that may make it not worth ordering again, which is for a plan to say. */
function isInDoubt({ db }: Desk, record: BookingRecord): boolean {
  const { id, date, terms } = record;
  const proposed = pendingProposal(db, date)?.offer.best.bookings;
  return (
    terms.sheet?.length === 0 ||
    hasLostVisit(record) ||
    loadDay(db, date).stale ||
    (proposed !== undefined &&
      !isSameOrder(
        [terms],
        proposed.filter((booking) => booking.id === id),
      ))
  );
}

/** Agencies with no rank come last, and the cheaper of equals first. */
function offersInRank(desk: Desk, inputs: DayInputs, record: BookingRecord): Booking[] {
  const { id } = firstAskedFor(record, inputs.bookings);
  const asked = inputs.bookings
    .filter((other) => firstAskedFor(other, inputs.bookings).id === id && refusedHours(other))
    .map(({ terms }) => terms.agency);
  const rankOf = ({ agency }: Booking): number =>
    agencyCalled(desk.db, agency ?? "").rank ?? Number.MAX_SAFE_INTEGER;
  return sameFrom(desk, inputs, record.terms, asked).sort((a, b) => rankOf(a) - rankOf(b) || a.bill - b.bill);
}
