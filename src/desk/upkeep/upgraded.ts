import type { Booking } from "../../domain/booking.ts";
import { byId } from "../../domain/lists.ts";
import { addDays, wallClock } from "../../domain/time.ts";
import { AS_UPGRADED, ledger, updateDay } from "../../store/day/days.ts";
import { pendingProposal, saveOffer } from "../../store/day/proposals.ts";
import { wholeDayBooking } from "../day/frame.ts";
import { type DayInputs, dayInputs, digestOf } from "../day/inputs.ts";
import type { Desk } from "../desk.ts";

/**
 * Finishes an upgrade for the days that are not over, where that takes the desk's own rules. Their plans were current
 * in the old format, so they are current now, and nobody is asked to decide or order them again.
 */
export function adoptUpgradedDays(desk: Desk): void {
  // Early enough for a night desk in any time zone, so that an ordinary start need not read the settings.
  const from = addDays(wallClock(desk.now(), "UTC").date, -2);
  const upgraded = () => ledger(desk.db, from).filter(({ plannedInputs }) => plannedInputs === AS_UPGRADED);
  if (upgraded().length === 0) return;
  desk.transact(() => {
    for (const { date } of upgraded()) {
      const inputs = dayInputs(desk, date);
      giveHours(desk, inputs);
      updateDay(desk.db, date, { plannedInputs: digestOf(desk, inputs) });
    }
  });
}

/** Format 1's proposals named people without their hours, which were read from the roster at approval. */
function giveHours({ db }: Desk, { date, shifts }: DayInputs): void {
  const pending = pendingProposal(db, date);
  if (!pending) return;
  const rostered = byId(shifts);
  const withHours = <Plan extends { bookings: Booking[] }>(plan: Plan): Plan => ({
    ...plan,
    bookings: plan.bookings.map((booking) => {
      const shift = rostered.get(booking.id);
      return shift && booking.spans.length === 0 ? wholeDayBooking(shift, 0) : booking;
    }),
  });
  const { id, offer } = pending;
  saveOffer(
    db,
    id,
    offer.scope === "day"
      ? {
          ...offer,
          best: withHours(offer.best),
          leaner: offer.leaner && withHours(offer.leaner),
          safer: offer.safer && withHours(offer.safer),
          goal: offer.goal && { ...offer.goal, plan: withHours(offer.goal.plan) },
        }
      : { ...offer, best: withHours(offer.best) },
  );
}
