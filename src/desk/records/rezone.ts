import type { Booking } from "../../domain/booking.ts";
import { isStanding } from "../../domain/booking-life.ts";
import { serviceDay } from "../../domain/calendar.ts";
import type { Instant, Span } from "../../domain/time.ts";
import { instantOf, wallClock } from "../../domain/time.ts";
import { addStep, bookingsOn, datesWithBookings } from "../../store/day/bookings.ts";
import type { Desk } from "../desk.ts";

/**
 * Visits, shifts and agencies all go by the clock on the wall, so a booking that has not begun keeps its hours by that
 * clock when the time zone is put right. It is called before the new zone is saved.
 */
export function rezoneBookings({ db, settings, now }: Desk, zone: string): void {
  const moved = (instant: Instant): Instant => {
    const { date, time } = wallClock(instant, settings.timezone);
    return instantOf(date, time, zone);
  };
  const span = ({ start, end }: Span): Span => ({ start: moved(start), end: moved(end) });
  const rezoned = (booking: Booking): Booking => ({
    ...booking,
    spans: booking.spans.map(span),
    window: span(booking.window),
    leavesAt: moved(booking.leavesAt),
  });
  for (const date of datesWithBookings(db, serviceDay(settings, now()))) {
    for (const { id, terms, question } of bookingsOn(db, date).filter(isStanding)) {
      if (terms.window.start <= now()) continue;
      const step = { terms: rezoned(terms), question: question && rezoned(question), fee: 0 };
      addStep(db, date, id, { kind: "revise", ...step }, "settings", now());
    }
  }
}
