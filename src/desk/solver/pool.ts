import { Lane } from "./lane.ts";
import type { Solver } from "./solver.ts";

/** Planning comes in bursts, so its threads give their memory back between them. */
const PLANNING_IDLE_SECONDS = 600;

/** `threads` is how many share one plan; by default, one for each core. Live decisions have one more. */
export function createSolver({ threads }: { threads?: number } = {}): Solver {
  const planning = new Lane(threads, PLANNING_IDLE_SECONDS);
  const live = new Lane(1);
  return {
    plan: (day, run) => planning.run("plan", day, { seed: run.seed }, run),
    quickPlan: (day, run) => planning.run("plan", day, { seed: run.seed, quick: true }, run),
    price: (day, hires, run) => planning.run("price", day, { hires, seed: run.seed }, run),
    explain: (day, hires, run) => planning.run("explain", day, { hires, seed: run.seed }, run),
    meetGoal: (day, hires, atOnceShare, run) =>
      planning.run("meetGoal", day, { hires, atOnceShare, seed: run.seed }, run),
    whatIf: (base, changed, hires, run) =>
      planning.run("whatIf", base, { changed, hires, seed: run.seed }, run),
    dispatch: (day, floor, run) => live.run("dispatch", day, { floor, seed: run.seed }, run),
    oneMore: (day, floor, run) => live.run("oneMore", day, { floor, seed: run.seed }, run),
    async close() {
      await Promise.all([planning.close(), live.close()]);
    },
  };
}
