import { noticeDeadlines } from "../../domain/booking.ts";
import { isStanding } from "../../domain/booking-life.ts";
import { type IsoDate, MINUTE } from "../../domain/time.ts";
import { bookingsOn } from "../../store/day/bookings.ts";
import { TIME_TO_DECIDE } from "../day/cover.ts";
import type { Desk } from "../desk.ts";
import type { Patience } from "../running/bursts.ts";

/** A clinic that is called off comes as one message for each of its appointments. */
const USUAL: Patience = { quiet: 30_000, most: 5 * MINUTE };
/** For when a manager has little time left to cancel for free. */
const BRIEF: Patience = { quiet: 3000, most: 15_000 };

/** Whether to let the feed finish before a day is planned again, so that a burst of changes brings one proposal. */
export function isStillChanging(desk: Desk, date: IsoDate): boolean {
  const now = desk.now();
  if (!desk.bursts.isUnderWay(date, now, USUAL)) return false;
  const isFeeNear = bookingsOn(desk.db, date)
    .filter(isStanding)
    .flatMap(({ terms }) => noticeDeadlines(terms))
    .some((at) => now <= at && at < now + TIME_TO_DECIDE);
  return !isFeeNear || desk.bursts.isUnderWay(date, now, BRIEF);
}
