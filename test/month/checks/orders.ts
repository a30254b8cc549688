// Rule 4: what each agency has in its own book is what the desk counts on.
import { isDeepStrictEqual } from "node:util";
import { asOrdered, isStanding, isUnfilled } from "../../../src/domain/booking-life.ts";
import { isOver } from "../../../src/domain/calendar.ts";
import { dayName, spansName } from "../../../src/domain/wording.ts";
import { bookingsOn, datesWithBookings } from "../../../src/store/day/bookings.ts";
import type { Check } from "../checks.ts";
import { isBeingDecided } from "./cover.ts";

export const ordersAreTrue: Check = (month) =>
  function* () {
    const { desk, now, books, clinics } = month;
    const { db, settings } = desk;
    yield* month.puzzles;
    if (month.isMailInHand) return;
    for (const date of datesWithBookings(db, month.today).filter((each) => !isOver(settings, each, now))) {
      // No late yes, and no next agency, brings a patient a second interpreter.
      const stops = [...books.on(dayName(date)).values()].flatMap((entry) =>
        entry.stops.map((stop) => stop.slice(6)),
      );
      for (const ticket of new Set(stops))
        if (
          stops.filter((each) => each === ticket).length > (clinics.withTicket(ticket)?.count ?? 1) &&
          !isBeingDecided(month, date)
        )
          yield `${ticket} is on more run sheets than it needs interpreters.`;
      for (const record of bookingsOn(db, date).filter(
        ({ terms }) => terms.window.start > month.zoneChangedAt,
      )) {
        const { agency, spans, site, sheet } = asOrdered(record);
        const stops = (sheet ?? []).map((ticket) => `${clinics.withTicket(ticket)?.time} ${ticket}`).sort();
        const wanted = isStanding(record) ? [agency, spansName(spans, settings.timezone), site, stops] : null;
        const entry = books.on(dayName(date)).get(record.id);
        const told = entry ? [entry.agency, entry.hours, entry.site, entry.stops.toSorted()] : null;
        // The amendment that says so waits for the proposal that cancels or replaces such a booking.
        const mayWait = (isUnfilled(record) || sheet?.length === 0) && isBeingDecided(month, date);
        if (!isDeepStrictEqual(wanted, told) && !mayWait)
          yield `${record.id} on ${date} is ${record.state}, ${JSON.stringify(wanted)}, and its agency has ${JSON.stringify(told)}.`;
      }
    }
  };
