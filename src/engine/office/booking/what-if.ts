import type { Estimate } from "../../common/outlook.ts";
import type { Runner } from "../../common/runner.ts";
import type { OfficeCase, OfficeDay } from "./day.ts";
import type { Bookings } from "./judge.ts";
import { book, offerOf } from "./offers.ts";
import { chooseBookings } from "./plan.ts";
import type { Priced } from "./price.ts";
import { Pricer } from "./price.ts";

export interface WhatIf {
  base: Priced;
  /** The plan that would be proposed after the change. */
  changed: Priced;
  /** The present bookings, if the change comes true. */
  unchanged: Priced;
  /** What planning again saves: `unchanged` less `changed`, on the same days. */
  saving: Estimate;
}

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

/** Plans the changed day just as the evening would, and prices it beside the present bookings on the same days. */
export async function whatIf(
  day: OfficeDay,
  change: { changed: OfficeCase; present: Bookings; freed: Bookings; seed: number },
  runner: Runner,
): Promise<WhatIf> {
  const { changed, present, freed, seed } = change;
  const best = (await chooseBookings(changed, { seed }, runner)).flatMap(({ bookings }) => bookings);
  const kept = carriedOver(changed.office, [...present, ...freed]);
  const after = new Pricer(changed.office, seed, runner);
  const [base, planned, unchanged, saving] = await Promise.all([
    new Pricer(day, seed, runner, after.size).price(present),
    after.price(best),
    after.price(kept),
    after.saving(best, kept),
  ]);
  return { base, changed: planned, unchanged, saving };
}
