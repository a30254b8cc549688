import { type Booking, difference, idsOf } from "../../domain/booking.ts";
import { proposalsOn } from "../../store/day/proposals.ts";
import type { DayInputs } from "../day/inputs.ts";
import type { Desk } from "../desk.ts";

/** Where managers have departed from the plan. */
export interface Overrides {
  /** Ids of the bookings that they added or moved. */
  chosen: string[];
  /** Agencies' bookings that they left out or canceled. */
  refused: Booking[];
}

/** Since the last plan that a manager asked for and approved, which is a fresh start. */
export function overridesOn(desk: Desk, { date, booked }: DayInputs): Overrides {
  const all = proposalsOn(desk.db, date).filter(({ approved }) => approved);
  const since = all.slice(
    Math.max(
      0,
      all.findLastIndex(({ reason }) => reason === "requested"),
    ),
  );
  const steps = since.map(({ offer, approved }, index) => {
    const bookings = approved?.bookings ?? [];
    const { add, change, drop } = difference(offer.best.bookings, bookings);
    // Between two approvals, only a manager's cancellation takes a booking off the order.
    const cancelled = difference(bookings, since[index + 1]?.booked ?? booked ?? []).drop;
    return { chosen: idsOf([...add, ...change]), refused: [...drop, ...cancelled] };
  });
  return {
    chosen: steps.flatMap(({ chosen }) => chosen),
    refused: steps.flatMap(({ refused }) => refused.filter(({ named }) => !named)),
  };
}
