import type { Random } from "../../common/random.ts";
import { type Judge, keyOf, type Staff } from "./judge.ts";

/** The paper's Table 4. */
const ITERATIONS = 100;
const LIST_LENGTH = 30;
const RESTART_CHANCE = 0.05;

export interface Walk {
  start: Staff;
  /** The candidates to score in one iteration, of those that `allowed` lets through. */
  neighbors(current: Staff, allowed: (staff: Staff) => boolean): Staff[];
  /** Gives a fresh start, for diversification. Without it there is none. */
  restart?(iteration: number): Promise<Staff>;
  /** Stops after this many iterations with no new best. */
  patience?: number;
}

/** The cheapest of the candidates that there is effort left to score. */
export function cheapest(judge: Judge, candidates: readonly Staff[]): Staff | undefined {
  let best: Staff | undefined;
  for (const staff of candidates) {
    if (judge.effort.exhausted) break;
    if (!best || judge.cost(staff) < judge.cost(best)) best = staff;
  }
  return best;
}

/** Tabu search (4.2): always moves to the best neighbor that it has not visited lately. */
export async function tabuSearch(judge: Judge, walk: Walk, random: Random): Promise<Staff> {
  let current = walk.start;
  let best = current;
  let stalled = 0;
  const visited = [keyOf(current)];
  const allowed = (staff: Staff): boolean => !visited.includes(keyOf(staff));

  for (let iteration = 1; iteration <= ITERATIONS && !judge.effort.exhausted; iteration++) {
    if (walk.restart && random() < RESTART_CHANCE) current = await walk.restart(iteration);
    else current = cheapest(judge, walk.neighbors(current, allowed)) ?? current;
    if (visited.push(keyOf(current)) > LIST_LENGTH) visited.shift();

    // The walk accepts worse moves, so its last staff may not be its best.
    if (judge.cost(current) < judge.cost(best)) [best, stalled] = [current, 0];
    else if (++stalled === walk.patience) break;
  }
  return best;
}
