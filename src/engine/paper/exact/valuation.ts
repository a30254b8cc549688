import type { Effort } from "../../common/effort.ts";
import { dot, sum } from "../../common/lists.ts";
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

/** Undefined if the effort runs out. `aimed` is called while the finder holds each sort that is at work. */
export function valuationAt(
  { counts }: DayProblem,
  finder: RouteFinder,
  worth: number[],
  effort: Effort,
  aimed?: (count: number) => void,
): Valuation | undefined {
  const profits: number[] = [];
  for (const [sort, count] of counts.entries()) {
    if (effort.exhausted) return undefined;
    profits.push(finder.aim(sort, worth));
    if (count > 0) aimed?.(count);
  }
  return { worth, profits, bound: sum(worth) - dot(profits, counts) };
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

  const valuation = valuationAt(problem, new RouteFinder(problem, effort), worth, effort);
  if (valuation && valuation.bound > 0) return valuation;
  return { worth: visits.map(() => 0), profits: peers.map(() => 0), bound: 0 };
}
