import { isDeepStrictEqual } from "node:util";
import type { Estimate } from "../../common/outlook.ts";
import type { Runner } from "../../common/runner.ts";
import type { OfficeDay } from "./day.ts";
import { bookingsIn } from "./day.ts";
import type { Bookings } from "./judge.ts";
import { book, offerOf } from "./offers.ts";
import { improvePart } from "./plan-part.ts";
import type { Priced } from "./price.ts";
import { Pricer } from "./price.ts";
import { freshDays } from "./tally.ts";

export interface WhatIf {
  base: Priced;
  /** The best bookings after the change. */
  changed: Priced;
  /** The present bookings, if the change comes true. */
  unchanged: Priced;
  /** What planning again saves: `unchanged` less `changed`, on the same days. */
  saving: Estimate;
}

/** It starts from a good plan, so twice this effort moves the city's answers by about a thousandth at most. */
const THOROUGHNESS = 0.2;

/** The same bookings on another day's terms. Those that it cannot have drop out, and those that it must have join. */
function carriedOver(day: OfficeDay, bookings: Bookings): Bookings {
  const carried = bookings.flatMap((booking) => {
    const offer = offerOf(day, booking);
    if (!offer || day.booked.some(({ id }) => id === booking.id)) return [];
    return { ...book(day, offer, { ...booking, sheet: booking.sheet ?? [] }), id: booking.id };
  });
  return [
    ...day.booked.filter(({ id }) => day.kept.includes(id) || bookings.some((booking) => booking.id === id)),
    ...carried,
  ];
}

/** Plans again only the languages that a change touches, so that no other booking moves by chance. */
export async function whatIf(
  day: OfficeDay,
  change: { changed: OfficeDay; present: Bookings; freed: Bookings; seed: number },
  runner: Runner,
): Promise<WhatIf> {
  const { changed, present: bookings, freed, seed } = change;
  const size = freshDays(changed);
  const [before, after] = [new Pricer(day, seed, runner, size), new Pricer(changed, seed, runner, size)];
  const kept = carriedOver(changed, [...bookings, ...freed]);
  const searcher = runner.limitedTo(0.8);
  const searching = after.parts.map(async (part) => {
    const start = bookingsIn(part, kept);
    if (before.parts.some((old) => isDeepStrictEqual(old, part))) return start;
    return searcher.run(improvePart, { day: part, seed, starts: [start], thoroughness: THOROUGHNESS });
  });
  const [parts, base, unchanged] = await Promise.all([
    runner.stage("Planning for the change", searching),
    before.price(bookings),
    after.price(kept),
  ]);
  const saving = (await after.effect(parts.flat(), kept)).cost;
  // A gain that the fresh days do not bear out was luck in the search's sample.
  if (saving.mean <= 1e-9)
    return { base, changed: unchanged, unchanged, saving: { mean: 0, standardError: 0 } };
  return { base, changed: await after.price(parts.flat()), unchanged, saving };
}
