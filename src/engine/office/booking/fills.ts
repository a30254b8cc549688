// The one rule for a booking that may not be filled. The plan, what-ifs and the replay all follow it.

import { leastBy, range } from "../../common/lists.ts";
import { shuffled, streams } from "../../common/random.ts";
import { orderedBill } from "../rules/pay.ts";
import { asOrdered } from "./amend.ts";
import type { Booking, OfficeDay, Standing } from "./day.ts";
import { isTooMany } from "./faults.ts";
import type { Bookings } from "./judge.ts";
import { bookingKey, isContract, offerOf, SOONEST_ARRIVAL } from "./offers.ts";
import { substituteFor } from "./substitute.ts";

type Source = Pick<Booking, "agency" | "language">;

function standingOf({ fills }: OfficeDay, { agency, language }: Source): Standing | undefined {
  return fills?.agencies.find((each) => each.agency === agency && each.language === language);
}

export function chanceOf(day: OfficeDay, booking: Source & Partial<Pick<Booking, "id">>): number {
  return day.fills?.certain.includes(booking.id ?? "") ? 1 : (standingOf(day, booking)?.chance ?? 1);
}

/** An agency with no rank comes after all that have one. */
export function rankOf(day: OfficeDay, source: Source): number {
  return standingOf(day, source)?.rank ?? Number.MAX_SAFE_INTEGER;
}

export function isInDoubt(day: OfficeDay, bookings: Bookings): boolean {
  return bookings.some((booking) => chanceOf(day, booking) < 1);
}

export function billFor(booking: Booking): number {
  return orderedBill(booking.pay, booking);
}

/** A booking, and then what the desk would order by itself in its place, each once the last one's time to answer is up. */
export function askingOrder(day: OfficeDay, booking: Booking, others: Bookings): Booking[] {
  const asked = [booking];
  const within = day.fills?.replaceWithin ?? null;
  if (within === null || booking.named) return asked;
  let { orderedAt } = day;
  for (let last: Booking | undefined = booking; last && chanceOf(day, last) < 1; ) {
    orderedAt += standingOf(day, last)?.answerMinutes ?? 0;
    const from = Math.max(day.bookable.from, orderedAt + SOONEST_ARRIVAL);
    const later = { ...day, orderedAt, bookable: { ...day.bookable, from } };
    const substitutes = day.contracts
      .filter(
        ({ agency, language }) =>
          language === booking.language && asked.every((each) => each.agency !== agency),
      )
      .flatMap((contract) => substituteFor(later, booking, contract, others) ?? [])
      .filter((substitute) => billFor(substitute) <= billFor(booking) + within)
      .sort((a, b) => billFor(a) - billFor(b));
    last = leastBy(substitutes, (substitute) => rankOf(day, substitute));
    if (last) asked.push(last);
  }
  return asked;
}

/** An order that is the same whoever the agencies are, and however the bookings were listed. */
export function inOrderOfTime(bookings: Bookings): Booking[] {
  return bookings
    .map((booking) => ({
      booking,
      key: `${bookingKey({ ...booking, id: "", agency: null })} ${booking.agency} ${booking.id}`,
    }))
    .sort((a, b) => (a.key < b.key ? -1 : 1))
    .map(({ booking }) => booking);
}

/**
 * Draws who comes on each of `size` days. Days with the same answers share one list.
 *
 * The nth booking of a language at a site has the same luck in every plan, so whatever one agency fills, a surer one
 * fills too. Each booking's luck is spread evenly over the days, so it is filled on just its share of them.
 */
export function fillDrawer(
  day: OfficeDay,
  bookings: Bookings,
  { seed, purpose, size }: { seed: number; purpose: string; size: number },
): (index: number) => Bookings {
  if (!isInDoubt(day, bookings)) return () => bookings;
  const places = new Map<string, number>();
  const doubtful = inOrderOfTime(bookings).flatMap((booking) => {
    const line = asOrdered(day, booking) ? booking.id : `${booking.language} ${booking.site}`;
    const place = places.get(line) ?? 0;
    places.set(line, place + 1);
    if (chanceOf(day, booking) === 1) return [];
    const random = streams(seed, purpose, "fill", line, place)(0);
    const luck = shuffled(range(size), random).map((slice) => (slice + random()) / size);
    const others = bookings.filter((each) => each !== booking);
    return { booking, luck, asked: askingOrder(day, booking, others) };
  });
  const known = new Map<string, Bookings>();
  return (index) => {
    const coming = [...bookings];
    const answers = doubtful.map(({ booking, luck, asked }) => {
      const filled = firstToFill(day, asked, luck[index]!, coming);
      coming.splice(coming.indexOf(booking), 1, ...(filled ? [filled] : []));
      return filled ? asked.indexOf(filled) : -1;
    });
    const key = answers.join();
    if (!known.has(key)) known.set(key, coming);
    return known.get(key)!;
  };
}

function firstToFill(day: OfficeDay, asked: Bookings, luck: number, coming: Bookings): Booking | undefined {
  let left = luck;
  for (const booking of asked) {
    const offer = booking === asked[0] ? undefined : offerOf(day, booking);
    // It may have reached its limit by replacing others.
    if (offer && isContract(offer) && isTooMany(offer, booking, [...coming, booking])) continue;
    const chance = chanceOf(day, booking);
    if (left < chance) return booking;
    // What is left of a uniform number, stretched, is uniform again.
    left = (left - chance) / (1 - chance);
  }
  return undefined;
}
