import { sum } from "../../common/lists.ts";
import { joinShifts } from "../rules/floor.ts";
import { cancellationFee } from "../rules/pay.ts";
import { cancellationUnder, payUnder, quoteFor } from "../rules/tariff.ts";
import type { Shift, Window } from "../rules/terms.ts";
import type { Booking, Contract, OfficeDay, PartTimer } from "./day.ts";
import { QUARTER } from "./draw.ts";

/** How soon after it is asked an agency can have someone here. In minutes. */
export const SOONEST_ARRIVAL = 60;

/** Something that can be booked: an agency's contract, or a part-timer. */
export type Offer = Contract | PartTimer;

export function isContract(offer: Offer): offer is Contract {
  return "tariff" in offer;
}

export function offerOf(day: OfficeDay, { named, id, agency, language }: Booking): Offer | undefined {
  return named
    ? day.partTimers.find((person) => person.id === id)
    : day.contracts.find((contract) => contract.agency === agency && contract.language === language);
}

export function quarterDown({ bookable: { quarter } }: OfficeDay, minute: number): number {
  return quarter + QUARTER * Math.floor((minute - quarter) / QUARTER);
}

export function quarterUp(day: OfficeDay, minute: number): number {
  return quarterDown(day, Math.ceil(minute) + QUARTER - 1);
}

/** The hours for which an offer can be booked. */
export function hoursOf(day: OfficeDay, offer: Offer): Window {
  if (isContract(offer))
    return { from: quarterUp(day, day.bookable.from), to: quarterUp(day, day.bookable.latest) };
  const [from, to] = [
    Math.max(offer.hours[0]?.from ?? 0, Math.ceil(day.orderedAt)),
    offer.hours.at(-1)?.to ?? 0,
  ];
  return offer.pay.by === "load" ? { from, to } : { from: quarterUp(day, from), to: quarterDown(day, to) };
}

/** The shortest window that costs no more than a shorter one. */
export function leastMinutes(offer: Offer): number {
  const minimum = isContract(offer)
    ? Math.max(offer.tariff.minimumMinutes, offer.tariff.increment)
    : offer.pay.includedMinutes;
  return Math.max(QUARTER, QUARTER * Math.floor(minimum / QUARTER));
}

/** A new booking, priced as if it were ordered at `orderedAt`. Someone paid by load comes for all of their hours. */
export function book(
  day: OfficeDay,
  offer: Offer,
  wish: Window & Pick<Booking, "site"> & Partial<Pick<Booking, "sheet" | "needs" | "language">>,
): Booking {
  const { site, sheet = [], needs = [] } = wish;
  if (!isContract(offer)) {
    const { id, agency, pay, languages } = offer;
    const { from, to } = pay.by === "load" ? hoursOf(day, offer) : wish;
    return {
      id,
      named: true,
      agency,
      language: languages[0]!,
      site,
      from,
      to,
      sheet: null,
      needs: [],
      pay,
      cancellation: null,
    };
  }
  const { agency, language, takesJobs, tariff } = offer;
  const { from, to } = wish;
  const quote = quoteFor(tariff, from, day.orderedAt);
  return {
    id: "",
    named: false,
    agency,
    language,
    site,
    from,
    to,
    sheet: takesJobs ? null : sheet,
    needs,
    pay: payUnder(quote),
    cancellation: cancellationUnder(quote),
  };
}

/** Everyone who would be at work. */
export function shiftsWith(day: OfficeDay, bookings: readonly Booking[]): Shift[] {
  const booked = bookings.map((booking, index): Shift => {
    const { id, from, to, site, pay, sheet, language, needs } = booking;
    const person = booking.named ? day.partTimers.find((each) => each.id === id) : undefined;
    const hours = (person?.hours ?? [booking])
      .map((stretch) => ({ from: Math.max(from, stretch.from), to: Math.min(to, stretch.to), leavesAt: to }))
      .filter((stretch) => stretch.from < stretch.to);
    return {
      id: shiftId(booking, index),
      languages: person?.languages ?? [language],
      tags: person?.tags ?? needs,
      site,
      hours,
      pay,
      booked: { from, to },
      sheet,
    };
  });
  // Every shift gets the same fields in the same order, which keeps the rule's inner loops quick.
  return joinShifts([...day.staff, ...booked]).map(
    ({ id, languages, tags, site, hours, pay, booked: window, sheet }) => {
      const state = day.underWay[id];
      return {
        id,
        languages,
        tags,
        site: state?.site ?? site,
        hours,
        pay,
        booked: window,
        sheet,
        worked: state?.worked,
        busyUntil: state?.busyUntil,
      };
    },
  );
}

/** The cancellation fees for turning the present order into `bookings`. */
export function feesFor(day: OfficeDay, bookings: readonly Booking[]): number {
  return sum(
    day.booked.map((old) =>
      cancellationFee(
        old,
        bookings.find(({ id }) => id === old.id),
        day.orderedAt,
      ),
    ),
  );
}

export function bookingKey({ id, agency, language, site, from, to, sheet, needs }: Booking): string {
  return `${String(from + 1e4)}-${to} ${language} ${site} ${id || agency} ${sheet ?? ""} ${needs}`;
}

/** Gives the new bookings their numbers, in order of time. */
export function numbered(
  { numbering, staff, partTimers }: OfficeDay,
  bookings: readonly Booking[],
): Booking[] {
  const taken = new Set([...staff, ...partTimers, ...bookings].map(({ id }) => id));
  let { next } = numbering;
  const fresh = (): string => {
    const id = `${numbering.prefix}${next++}`;
    return taken.has(id) ? fresh() : id;
  };
  return bookings
    .toSorted((a, b) => (bookingKey(a) < bookingKey(b) ? -1 : 1))
    .map((booking) => (booking.id ? booking : { ...booking, id: fresh() }));
}

/** A booking that has no number yet goes by its place among the others. */
export function shiftId({ id }: Booking, index: number): string {
  return id || `~${index}`;
}
