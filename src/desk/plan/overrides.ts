import { type Booking, difference, idsOf } from "../../domain/booking.ts";
import { firstAskedFor } from "../../domain/booking-life.ts";
import { without } from "../../domain/lists.ts";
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
export function overridesOn(desk: Desk, { date, booked, bookings: records }: DayInputs): Overrides {
  const all = proposalsOn(desk.db, date).filter(({ approved }) => approved);
  const since = all.slice(
    Math.max(
      0,
      all.findLastIndex(({ reason }) => reason === "requested"),
    ),
  );
  const planned = all.flatMap(({ approved, booked: before }) =>
    idsOf(difference(before ?? [], approved?.bookings ?? []).add),
  );
  // What the bot has put to the next agency is as much a manager's choice as the booking that it replaces, and no more.
  const heirsOf = (ids: string[]): string[] =>
    idsOf(records.filter((record) => ids.includes(firstAskedFor(record, records).id)));
  const addedByHand = without(idsOf(booked ?? []), heirsOf(planned));
  const steps = since.map(({ offer, approved }, index) => {
    const bookings = approved?.bookings ?? [];
    const { add, change, drop } = difference(offer.best.bookings, bookings);
    // Between two approvals, only a manager cancels a booking.
    const cancelled = difference(bookings, since[index + 1]?.booked ?? booked ?? []).drop.filter(({ id }) =>
      records.some((record) => record.id === id && record.state === "cancelled" && !record.withdrawn),
    );
    return { chosen: idsOf([...add, ...change]), refused: [...drop, ...cancelled] };
  });
  return {
    chosen: [...steps.flatMap(({ chosen }) => [...chosen, ...heirsOf(chosen)]), ...addedByHand],
    refused: steps.flatMap(({ refused }) => refused.filter(({ named }) => !named)),
  };
}
