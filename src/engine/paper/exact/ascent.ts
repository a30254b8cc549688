import type { Effort } from "../../common/effort.ts";
import { clamp, dot } from "../../common/lists.ts";
import type { DayProblem } from "./day-problem.ts";
import { RouteFinder } from "./route-finder.ts";
import { firstValuation, type Valuation, valuationAt } from "./valuation.ts";

const MOST_STEPS = 1000;
/** The weight of the newest slope in the running mean that gives the direction. */
const NEWEST = { least: 0.01, most: 0.3 };
/** The stride grows after a step that raises the bound, and shrinks after a run of steps that do not. */
const STRIDE = { first: 0.1, most: 2, growth: 1.1, shrinkage: 0.66, patience: 10 };

/** The mix of the old direction and a new slope that comes nearest to zero, within the weights allowed. */
function blend(direction: readonly number[], slope: readonly number[]): number[] {
  const turn = slope.map((value, patient) => value - direction[patient]!);
  const weight = clamp(-dot(direction, turn) / (dot(turn, turn) + 1e-12), NEWEST.least, NEWEST.most);
  return direction.map((value, patient) => value + weight * turn[patient]!);
}

/**
 * Raises a day's bound by subgradient steps (Barahona and Anbil's volume algorithm): a patient whom the best
 * routes neglect gains worth, and one whom several want loses it. It only comes near the best bound, but it
 * gets there where adding routes to a linear program stalls. `ceiling` is the cost of any schedule.
 */
export function ascend(problem: DayProblem, ceiling: number, effort: Effort): Valuation {
  const finder = new RouteFinder(problem, effort);
  let best = firstValuation(problem, effort);
  let { worth } = best;
  let direction: number[] | undefined;
  let stride = STRIDE.first;
  let stalled = 0;

  for (let step = 0; step < MOST_STEPS && best.bound < ceiling - problem.tolerance; step++) {
    const slope = worth.map(() => 1);
    const here = valuationAt(problem, finder, worth, effort, (count) => {
      for (const patient of finder.follow(true).patients) slope[patient]! -= count;
    });
    if (!here) break;
    if (here.bound > best.bound) {
      best = here;
      stride = Math.min(STRIDE.most, stride * STRIDE.growth);
      stalled = 0;
    } else if (++stalled % STRIDE.patience === 0) {
      stride *= STRIDE.shrinkage;
    }
    direction = direction ? blend(direction, slope) : slope;
    worth = moved(problem, best.worth, direction, stride * (ceiling - best.bound));
  }
  return best;
}

/** The worths that would add `rise` to the bound if it kept its slope. None passes its fallback cost. */
function moved({ fallback }: DayProblem, worth: number[], direction: number[], rise: number): number[] {
  const free = direction.map((value, patient) =>
    value > 0 && worth[patient]! >= fallback[patient]! ? 0 : value,
  );
  const length = rise / (dot(free, free) + 1e-9);
  return worth.map((value, patient) => clamp(value + length * free[patient]!, 0, fallback[patient]!));
}
