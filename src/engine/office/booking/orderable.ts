import { asChanges, isAsOrdered } from "./amend.ts";
import type { Booking, OfficeDay } from "./day.ts";
import { faultIn } from "./faults.ts";
import type { Bookings } from "./judge.ts";
import { hoursOf, offerOf, quarterUp, shiftId } from "./offers.ts";
import { likelySlots } from "./timetable.ts";

/** The search's ideas as they would be ordered, without those that cannot be. Every step of a search passes through here. */
export function orderable(day: OfficeDay, ideas: readonly Bookings[]): Bookings[] {
  const isSound = (bookings: Bookings): boolean => !faultIn(day, bookings);
  return ideas
    .map((idea) => asChanges(day, idea))
    .filter(isSound)
    .flatMap((idea) => {
      const bookings = longEnough(day, idea);
      return bookings === idea || isSound(bookings) ? [bookings] : [];
    });
}

/**
 * Running over costs no more than booked time does, so a search would ask a named part-timer for a quarter of an hour
 * and give them an hour's visit. This books them to the end of their last visit, as far as their hours allow.
 */
function longEnough(day: OfficeDay, bookings: Bookings): Bookings {
  const isOpenEnded = (booking: Booking): boolean =>
    booking.named && booking.pay.by === "clock" && !isAsOrdered(day, booking);
  if (!bookings.some(isOpenEnded)) return bookings;
  const slots = likelySlots(day, bookings);
  const longer = bookings.map((booking) => {
    const offer = isOpenEnded(booking) && offerOf(day, booking);
    if (!offer) return booking;
    const ends = slots
      .filter(({ interpreter }) => interpreter === booking.id)
      .map(({ visit, start, end }) => {
        const minutes = day.visits.find(({ id }) => id === visit)?.minutes;
        return quarterUp(day, minutes ? start + minutes : end);
      });
    const to = Math.min(hoursOf(day, offer).to, Math.max(...ends));
    return to > booking.to ? { ...booking, to } : booking;
  });
  // Longer hours may bring them another visit.
  return longer.some((booking, index) => booking !== bookings[index]) ? longEnough(day, longer) : bookings;
}

/**
 * An agency's interpreter may run over, but is not asked for hours that are up when a visit begins. This books them to
 * the end of such a visit, which they would be paid until anyway.
 */
export function reachingVisits(day: OfficeDay, bookings: Bookings): Bookings {
  const slots = likelySlots(day, bookings);
  const longer = bookings.map((booking, index) => {
    const offer = !booking.named && !isAsOrdered(day, booking) && offerOf(day, booking);
    const beyond = slots.find(
      ({ interpreter, start }) => interpreter === shiftId(booking, index) && start >= booking.to,
    );
    if (!offer || !beyond) return booking;
    const to = Math.min(hoursOf(day, offer).to, quarterUp(day, beyond.end));
    return to > booking.to ? { ...booking, to } : booking;
  });
  const isSame = longer.every((booking, index) => booking === bookings[index]);
  return isSame || faultIn(day, longer) ? bookings : reachingVisits(day, longer);
}
