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
import { dropsFrom, searchBookings } from "./search.ts";
import { withAgenciesChosen } from "./surer.ts";

export interface PartSearch {
  day: Part;
  seed: number;
  /** Bookings to start from, beside the present order. */
  starts: Bookings[];
}

/** Bookings a step away from the best, and what that step adds to the cost. */
export interface Step {
  bookings: Bookings;
  rise: number;
}

export interface PartPlan {
  bookings: Bookings;
  leaner?: Step;
  safer?: Step;
}

/** Days enough to choose among the steps from the best bookings. Fresh days then price the one chosen. */
const GLANCE = 12;
/** The most work on one part, however large. A step of work is one interpreter looked at for one patient. */
const MOST_WORK = 6e8;
/** The work on a part with 80 patients a day. Five times as much finds nothing better on fresh days. */
const USUAL_WORK = 4e6;
/** A busy language averages out within a day, so it needs fewer days than a rare one. */
const PATIENTS_SAMPLED = 3840;

/** Sample sizes and effort go by counts and not by the clock, so that a seed replays. */
export function judgeOf(day: OfficeDay, seed: number, runner: Runner): Judge {
  const patients = 1 + patientsIn(day);
  const size = clamp(Math.floor(PATIENTS_SAMPLED / patients), 24, 150);
  const work = Math.min(MOST_WORK, USUAL_WORK * Math.max(0.15, patients / 80) ** 1.5);
  return new Judge(day, dayDrawer(day, seed, "search"), size, new Effort(work, runner.timeLeft));
}

/** The best bookings for one part of a day, and the least costly step from them each way. */
export function planPart({ day, seed, starts }: PartSearch, runner: Runner): PartPlan {
  const judge = judgeOf(day, seed, runner);
  const found = searchBookings(judge, [day.booked, ...starts]);
  // A judge of its own lines every rival up in the same order, so that equal terms come to equal costs.
  const chosen = day.fills
    ? withAgenciesChosen(judgeOf(day, seed, runner), reachingVisits(day, found), seed)
    : found;
  const bookings = reachingVisits(day, chosen);
  const least = (candidates: Bookings[]): Step | undefined =>
    leastBy(
      candidates.map((other) => ({
        bookings: other,
        rise: runner.timeLeft() > 0 ? judge.cost(other, GLANCE) - judge.cost(bookings, GLANCE) : 0,
      })),
      ({ rise }) => rise,
    );
  return {
    bookings,
    leaner: least(dropsFrom(day, bookings).slice(0, 8)),
    safer: least(additionsTo(judge, bookings).slice(0, 3)),
  };
}
