// The plan for when the solver has failed. It uses neither HiGHS nor the search, since either may be what failed.

import { clamp, groupBy } from "../../common/lists.ts";
import type { Runner } from "../../common/runner.ts";
import { difference } from "../../common/statistics.ts";
import { orderedBill } from "../rules/pay.ts";
import type { Booking, OfficeDay, Part } from "./day.ts";
import { partsOf, patientsIn } from "./day.ts";
import { faultIn } from "./faults.ts";
import { book, hoursOf } from "./offers.ts";
import { onePerVisit } from "./per-visit.ts";
import type { OfficePlan } from "./plan.ts";
import { Pricer } from "./price.ts";

/** The share of a time limit by which the choosing must end. Pricing takes the rest. */
const CHOOSING_SHARE = 0.6;
/** How many patients each choice is tried on, over as many days as that takes. */
const PATIENTS_SAMPLED = 1500;

/** Adds to the present order in one pass, and never drops or moves a booking. */
export async function fallbackPlan(
  day: OfficeDay,
  { seed }: { seed: number },
  runner: Runner,
): Promise<OfficePlan> {
  const chooser = runner.limitedTo(CHOOSING_SHARE);
  // Another seed, so that the manager's figures come from days that no choice has seen.
  const parts = partsOf(day).map((part) => addTo(part, seed + 1, chooser));
  const bookings = (await runner.stage("Making a simpler plan", parts)).flat();
  const pricer = new Pricer(day, seed, runner);
  return {
    best: await pricer.price(bookings),
    leaner: null,
    safer: null,
    saving: await pricer.savingOnOrder(bookings),
    cutShort: runner.ranOutOfTime,
  };
}

/** Tries each addition once, and keeps it if it pays. With no time left, a first order is made as an office would by hand. */
async function addTo(part: Part, seed: number, runner: Runner): Promise<Booking[]> {
  if (part.languages.every((language) => part.settled.includes(language))) return part.booked;
  const size = clamp(Math.floor(PATIENTS_SAMPLED / (1 + patientsIn(part))), 8, 100);
  const pricer = new Pricer(part, seed, runner, size).ifFilled();
  const pays = async (before: Booking[], after: Booking[]): Promise<boolean> => {
    const { mean, standardError } = difference(await pricer.scores(before), await pricer.scores(after));
    // An order that has gone out is not changed for a saving that may be chance.
    return mean > (part.amending ? 2 * standardError : 0);
  };

  let bookings = part.booked;
  const forVisits = visitTeams(part);
  for (const team of [...forVisits, ...wholeDays(part)]) {
    const more = [...bookings, ...team];
    if (faultIn(part, more)) continue;
    const isByHand = !part.amending && forVisits.includes(team);
    if (runner.timeLeft() > 0 ? await pays(bookings, more) : isByHand) bookings = more;
  }
  return bookings;
}

/** A booking for each visit that needs a person or has no other way. Those who take one visit together come together. */
function visitTeams(part: Part): Booking[][] {
  const visits = part.visits.map((visit) => ({
    ...visit,
    inPerson: visit.inPerson || (!visit.remote && !visit.telehealth),
  }));
  const added = onePerVisit({ ...part, visits }).filter((booking) => !part.booked.includes(booking));
  return groupBy(
    added,
    (booking) => booking.sheet?.[0] ?? `${booking.language} ${booking.site} ${booking.from}`,
  );
}

/** Each part-timer for all of their hours, the cheapest first. They are for the requests that no list foresees. */
function wholeDays(part: Part): Booking[][] {
  return part.partTimers
    .map((person) => book(part, person, { ...hoursOf(part, person), site: person.site }))
    .sort((a, b) => orderedBill(a.pay, a) - orderedBill(b.pay, b))
    .map((booking) => [booking]);
}
