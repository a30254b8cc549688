// What a search for bookings makes least, under either goal. All in cents.

import type { Costs, Session } from "../rules/bill.ts";
import { cashOf, chargeFor, totalOf } from "../rules/bill.ts";
import { orderedBill } from "../rules/pay.ts";
import { GRACE } from "../rules/request.ts";
import { COVER, needsPerson } from "../rules/weights.ts";
import type { OfficeDay } from "./day.ts";
import { book, hoursOf, isContract, leastMinutes } from "./offers.ts";
import { TOO_LONG_A_WAIT } from "./timetable.ts";

/**
 * No plan makes cover certain, since any session may run long. So chance is met with a spare booking when that saves
 * one patient in this many days.
 */
const SPARE_PAYS_ONCE_IN = 5;
/** An hour's wait past the limit counts as this much of going without, and half an hour's as a quarter of that. */
const LATE_SHARE = 0.08;

/** Whether a patient who needed a person went without. */
export function lacksPerson({ request, outcome }: Pick<Session, "request" | "outcome">): boolean {
  return outcome === "unserved" || (request.inPerson && outcome === "remote");
}

export class Score {
  /** What it counts for when chance leaves a patient without the person whom they need. */
  private readonly miss: number;

  constructor(private readonly day: OfficeDay) {
    this.miss = day.terms.goal ? SPARE_PAYS_ONCE_IN * priceOfCover(day) : 0;
  }

  ofDay(costs: Costs, sessions: readonly Session[]): number {
    if (!this.day.terms.goal) return totalOf(costs);
    let score = cashOf(costs);
    for (const session of sessions) if (session.first) score += this.hardship(session);
    return score;
  }

  /** One patient's part in it, which a person on the spot would have saved. */
  ofPatient(session: Session): number {
    const costs = { fixed: 0, variable: 0, overtime: 0, phone: 0, waiting: 0, remotePenalty: 0 };
    chargeFor(session, costs);
    return this.ofDay(costs, [session]);
  }

  /** Cover comes first: for each visit that a timetable leaves without the person whom it needs, more than any booking's bill. */
  ofTimetable(starts: ReadonlyMap<string, number>): Map<string, number> {
    const { terms, visits } = this.day;
    const uncovered = terms.goal
      ? visits.filter(
          (visit) =>
            visit.listed &&
            needsPerson(visit) &&
            (starts.get(visit.id) ?? Infinity) > visit.time + TOO_LONG_A_WAIT,
        )
      : [];
    return new Map(uncovered.map(({ id }) => [id, COVER]));
  }

  private hardship(session: Session): number {
    const { request, outcome, start } = session;
    if (outcome === "no-show") return 0;
    if (lacksPerson(session)) return this.miss;
    const wait = Math.max(0, start - request.time);
    if (!needsPerson(request)) return request.weights.waitCost * wait;
    const late = wait - (this.day.terms.maxWait?.[request.urgency] ?? Infinity);
    return wait + this.miss * Math.min(1, LATE_SHARE * (Math.max(0, late) / GRACE) ** 2);
  }
}

/** The cheapest booking in the language where that is dearest, so that the score keeps in step with the office's prices. */
function priceOfCover(day: OfficeDay): number {
  const cheapest = new Map<string, number>();
  for (const offer of [...day.contracts, ...day.partTimers]) {
    const { from } = hoursOf(day, offer);
    const booking = book(day, offer, { from, to: from + leastMinutes(offer), site: 0 });
    // Someone who is paid only for time with patients costs nothing to order.
    const bill = Math.max(orderedBill(booking.pay, booking), booking.pay.hourly);
    for (const language of isContract(offer) ? [offer.language] : offer.languages)
      cheapest.set(language, Math.min(bill, cheapest.get(language) ?? Infinity));
  }
  return Math.max(100, ...cheapest.values());
}
