import type { Effort } from "../effort.ts";
import { sum } from "../model/lists.ts";
import type { DayProblem } from "./day-problem.ts";
import { RouteFinder } from "./route-finder.ts";

/**
 * Whoever is at work, the day costs at least its patients' worth less each interpreter's best profit.
 * That holds for any worths up to the fallback costs.
 */
export interface Valuation {
  worth: number[];
  /** By sort: a profit that no route exceeds. */
  profits: number[];
  /** For the problem's own counts. */
  bound: number;
}

/** A valuation that needs no search: each patient is worth what the cheapest interpreter at work would charge. */
export function firstValuation(problem: DayProblem, effort: Effort): Valuation {
  const { visits, peers, counts, servable, fallback } = problem;
  const worth = [...fallback];
  for (const [sort, patients] of servable.entries()) {
    if (counts[sort] === 0) continue;
    const { extraCost } = peers[sort]![0]!;
    for (const patient of patients)
      worth[patient] = Math.min(worth[patient]!, extraCost * visits[patient]!.duration);
  }

  const nothing = { worth: visits.map(() => 0), profits: peers.map(() => 0), bound: 0 };
  const finder = new RouteFinder(problem, effort);
  const profits: number[] = [];
  for (let sort = 0; sort < peers.length; sort++) {
    if (effort.exhausted) return nothing;
    profits.push(finder.aim(sort, worth));
  }
  const bound = sum(worth) - sum(profits.map((profit, sort) => profit * counts[sort]!));
  return bound > 0 ? { worth, profits, bound } : nothing;
}
