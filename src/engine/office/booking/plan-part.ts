import { Effort } from "../../common/effort.ts";
import { clamp, leastBy } from "../../common/lists.ts";
import type { Runner } from "../../common/runner.ts";
import { additionsTo } from "./additions.ts";
import type { OfficeDay, Part } from "./day.ts";
import { patientsIn } from "./day.ts";
import { dayDrawer } from "./draw.ts";
import type { Bookings } from "./judge.ts";
import { Judge } from "./judge.ts";
import { reachingVisits } from "./orderable.ts";
import { covered, dropsFrom, searchBookings, thinned } from "./search.ts";
import { withAgenciesChosen } from "./surer.ts";

export interface PartSearch {
  day: Part;
  seed: number;
  /** Bookings to start from, beside the present order. */
  starts: Bookings[];
}

interface PartPlan {
  day: Part;
  seed: number;
  bookings: Bookings;
}

/** Bookings a step away from the best, and what that step adds to the cost. */
export interface Step {
  bookings: Bookings;
  rise: number;
}

/** Days enough to choose among the steps from the best bookings. Fresh days then price the one chosen. */
const GLANCE = 12;
const STEPS_TRIED = 3;
/** A step of work is one interpreter looked at for one patient. The lowest bill has few bookings to search among. */
const WORK_A_PATIENT = { penalties: 15_000, "lowest-bill": 7000 };
const LEAST_WORK = 200_000;
/** A busy language averages out within a day, so it needs fewer days than a rare one. */
const PATIENTS_SAMPLED = 3200;

/** Sample sizes and effort go by counts and not by the clock, so that a seed replays. */
export function judgeOf(day: OfficeDay, seed: number, runner: Runner): Judge {
  const patients = 1 + patientsIn(day);
  const size = clamp(Math.floor(PATIENTS_SAMPLED / patients), 6, 150);
  const work = Math.max(LEAST_WORK, WORK_A_PATIENT[day.terms.goal ?? "penalties"] * patients);
  return new Judge(day, dayDrawer(day, seed, "search"), size, new Effort(work, runner.timeLeft));
}

/** The best bookings for one part of a day. */
export function planPart({ day, seed, starts }: PartSearch, runner: Runner): Bookings {
  const judge = judgeOf(day, seed, runner);
  const found = reachingVisits(day, covered(judge, searchBookings(judge, [day.booked, ...starts])));
  // A judge of its own lines every rival up in the same order, so that equal terms come to equal costs.
  return day.fills ? reachingVisits(day, withAgenciesChosen(judgeOf(day, seed, runner), found, seed)) : found;
}

/** The bookings of a large part's shares, as one plan. Together they need fewer spares than each did alone. */
export function joinShares({ day, seed, bookings }: PartPlan, runner: Runner): Bookings {
  const judge = judgeOf(day, seed, runner);
  return reachingVisits(day, covered(judge, thinned(judge, bookings)));
}

/** The least costly step from the best bookings, each way. */
export function stepsFrom(
  { day, seed, bookings }: PartPlan,
  runner: Runner,
): { leaner?: Step; safer?: Step } {
  if (runner.timeLeft() <= 0) return {};
  const judge = judgeOf(day, seed, runner);
  const days = Math.min(GLANCE, Math.ceil(judge.size / 2));
  const least = (candidates: Bookings[]): Step | undefined =>
    leastBy(
      candidates
        .slice(0, STEPS_TRIED)
        .map((other) => ({ bookings: other, rise: judge.cost(other, days) - judge.cost(bookings, days) })),
      ({ rise }) => rise,
    );
  return {
    safer: least(additionsTo(judge, bookings)),
    // Under the lowest bill, less cash could only be had by giving up cover.
    leaner: day.terms.goal ? undefined : least(dropsFrom(judge, bookings)),
  };
}
