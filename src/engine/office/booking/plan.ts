import type { Estimate, Outlook } from "../../common/outlook.ts";
import type { Runner } from "../../common/runner.ts";
import { difference, mean } from "../../common/statistics.ts";
import { dailyCash, meanCost } from "../../common/tally.ts";
import type { OfficeCase, Part } from "./day.ts";
import { partsOf } from "./day.ts";
import type { Bookings } from "./judge.ts";
import { keyOf } from "./judge.ts";
import { joinShares, planPart, stepsFrom } from "./plan-part.ts";
import type { Priced } from "./price.ts";
import { Pricer } from "./price.ts";
import { sharesOf } from "./shares.ts";
import { exactHires, startsFor } from "./start.ts";
import { freshDays } from "./tally.ts";

export interface OfficePlan {
  best: Priced;
  /** Less cash and worse service; null when nothing can be dropped, or no time was left to look. */
  leaner: Priced | null;
  /** More cash and better service; null when no further booking helps, or no time was left to look. */
  safer: Priced | null;
  /** What the best plan saves against the present order, fees and premiums included. */
  saving: Estimate;
  /** The time limit ended the search, so the seed alone may not replay it. */
  cutShort: boolean;
}

/** The shares of a time limit by which the SAA and the search must end. Pricing takes the rest. */
const SAA_SHARE = 0.3;
const SEARCH_SHARE = 0.8;
/** How many of the search's suggestions to try on the fresh days, before giving up on an alternative. */
const ALTERNATIVES_TRIED = 3;
/** An order is changed only for a saving of this share of its part's cost, and of two standard errors. */
const WORTH_CHANGING = 0.01;

/** An SAA on HiGHS gives the start, and tabu search improves it under the day's rules, one part of the day at a time. */
export async function chooseBookings(
  { office: day, ...periods }: OfficeCase,
  { seed }: { seed: number },
  runner: Runner,
): Promise<{ part: Part; bookings: Bookings; isSearched: boolean }[]> {
  const searcher = runner.limitedTo(SEARCH_SHARE);
  const needsStart = !day.amending && day.partTimers.some(({ pay }) => pay.by === "load");
  const hires = needsStart ? await exactHires(periods, seed, runner.limitedTo(SAA_SHARE)) : [];
  const search = async (part: Part): Promise<Bookings> => {
    const found = await Promise.all(
      // Each share has days of its own, or all would be misled by the same chance.
      sharesOf(part).map((share, index) =>
        searcher.run(planPart, { day: share, seed: seed + index, starts: startsFor(share, hires) }),
      ),
    );
    const bookings = found.flat();
    return found.length > 1 ? searcher.run(joinShares, { day: part, seed, bookings }) : bookings;
  };
  return runner.stage(
    "Choosing the bookings",
    partsOf(day).map(async (part) => {
      const stands = { part, bookings: part.booked, isSearched: false };
      if (part.contracts.length + part.partTimers.length + part.booked.length === 0) return stands;
      if (part.languages.every((language) => day.settled.includes(language))) return stands;
      const bookings = await search(part);
      const isWorthIt =
        !day.amending || (await pays(new Pricer(part, seed, runner, freshDays(day)).ifFilled(), bookings));
      return isWorthIt ? { part, bookings, isSearched: true } : stands;
    }),
  );
}

/** The best bookings and a step from them each way, with figures from days that the search never saw. */
export async function planOffice(
  whole: OfficeCase,
  { seed }: { seed: number },
  runner: Runner,
): Promise<OfficePlan> {
  const day = whole.office;
  const found = await chooseBookings(whole, { seed }, runner);
  const pricer = new Pricer(day, seed, runner);
  const bookings = found.flatMap((each) => each.bookings);
  const [best, near] = await Promise.all([
    pricer.price(bookings),
    Promise.all(
      found
        .filter(({ isSearched }) => isSearched)
        .map(async ({ part, bookings }) => ({
          part,
          ...(await runner.run(stepsFrom, { day: part, seed, bookings })),
        })),
    ),
  ]);
  const alternative = async (
    way: "leaner" | "safer",
    holds: (other: Outlook) => boolean,
  ): Promise<Priced | null> => {
    const steps = near
      .flatMap(({ part, [way]: step }) => (step ? { part, ...step } : []))
      .sort((a, b) => a.rise - b.rise);
    for (const step of steps.slice(0, ALTERNATIVES_TRIED)) {
      if (runner.timeLeft() <= 0) break;
      const other = await pricer.price(Pricer.with(bookings, step.part, step.bookings));
      if (holds(ifFilled(other))) return other;
    }
    return null;
  };
  const hardship = ({ cost, cash, cover }: Outlook): number =>
    day.terms.goal ? cover!.withoutPerson.mean : cost.mean - cash.mean;
  const [leaner, safer] = await runner.stage("Pricing the alternatives", [
    // In dollars. A leaner plan serves patients worse, so its saving must at least show.
    alternative("leaner", ({ cash }) => cash.mean < ifFilled(best).cash.mean - 1),
    alternative("safer", (other) => hardship(other) < hardship(ifFilled(best))),
  ]);
  const saving = await pricer.savingOnOrder(bookings);
  return { best, leaner: leaner ?? null, safer: safer ?? null, saving, cutShort: runner.ranOutOfTime };
}

function ifFilled(priced: Priced): Outlook {
  return priced.doubt?.ifFilled ?? priced;
}

/** Whether days that the search never saw bear out a change to the order. Nobody is kept as a spare, so all are taken to come. */
async function pays(pricer: Pricer, bookings: Bookings): Promise<boolean> {
  const { booked } = pricer.day;
  if (keyOf(bookings) === keyOf(booked)) return true;
  const [before, after, days] = await Promise.all([
    pricer.scores(booked),
    pricer.scores(bookings),
    pricer.days(bookings),
  ]);
  const { mean: saving, standardError } = difference(before, after);
  const size = pricer.day.terms.goal ? mean(dailyCash(days)) : meanCost(days);
  return saving > Math.max(2 * standardError, WORTH_CHANGING * size);
}
