import { leastBy, range } from "../../common/lists.ts";
import { orderedBill } from "../rules/pay.ts";
import { suits } from "../rules/request.ts";
import { tripOf } from "../rules/travel.ts";
import { freeOffers } from "./additions.ts";
import type { Booking, OfficeDay } from "./day.ts";
import { QUARTER } from "./draw.ts";
import { faultIn } from "./faults.ts";
import { book, hoursOf, isContract, quarterUp } from "./offers.ts";
import { seatsLeft, windowAround } from "./sheets.ts";

/** What offices do by hand: one booking for each visit that needs a person and that no full-timer is free for. */
export function onePerVisit(day: OfficeDay): Booking[] {
  const diaries = day.staff.map((shift) => ({ shift, site: shift.site, freeAt: -Infinity }));
  const bookings = [...day.booked];
  for (const visit of day.visits.filter(({ inPerson }) => inPerson).sort((a, b) => a.time - b.time)) {
    if (seatsLeft(visit, bookings) <= 0) continue;
    const end = visit.time + (visit.minutes ?? visit.usual);
    const free = diaries
      .filter(({ shift, site, freeAt }) => {
        const leaves = visit.time - tripOf(day.terms, site, visit.site);
        const isAtWork = shift.hours.some(
          ({ from, to, callOut }) => callOut === undefined && from <= visit.time && leaves < to,
        );
        return (
          shift.languages.includes(visit.language) && suits(shift, visit) && isAtWork && freeAt <= leaves
        );
      })
      .slice(0, visit.count);
    for (const diary of free) Object.assign(diary, { site: visit.site, freeAt: end });
    if (free.length === visit.count) continue;

    const teams = freeOffers(day, bookings).flatMap((offer) => {
      if (
        isContract(offer)
          ? offer.language !== visit.language
          : !offer.languages.includes(visit.language) || !suits(offer, visit)
      )
        return [];
      const window = windowAround(day, offer, [visit]);
      const to = Math.max(window.to, Math.min(hoursOf(day, offer).to, quarterUp(day, end)));
      const booking = book(day, offer, {
        ...window,
        to,
        site: visit.site,
        sheet: [visit.id],
        needs: visit.needs,
      });
      const team = range(booking.sheet ? seatsLeft(visit, bookings) : visit.count - free.length).map(() => ({
        ...booking,
      }));
      return booking.from - QUARTER < visit.time &&
        visit.time < booking.to &&
        !faultIn(day, [...bookings, ...team])
        ? [team]
        : [];
    });
    bookings.push(...(leastBy(teams, ([booking]) => orderedBill(booking!.pay, booking!)) ?? []));
  }
  return bookings;
}
