import { Lane } from "./lane.ts";
import type { Solver } from "./solver.ts";

/** Planning comes in bursts, so its threads give their memory back between them. */
const PLANNING_IDLE_SECONDS = 600;

/** `threads` is how many share one plan; by default, one for each core. Live decisions have one more. */
export function createSolver({ threads }: { threads?: number } = {}): Solver {
  const planning = new Lane(threads, PLANNING_IDLE_SECONDS);
  const live = new Lane(1);
  return {
    plan: (day, job) => planning.run("plan", day, { seed: job.seed }, job),
    quickPlan: (day, job) => planning.run("plan", day, { seed: job.seed, quick: true }, job),
    price: (day, hires, job) => planning.run("price", day, { hires, seed: job.seed }, job),
    explain: (day, hires, job) => planning.run("explain", day, { hires, seed: job.seed }, job),
    meetGoal: (day, hires, atOnceShare, job) =>
      planning.run("meetGoal", day, { hires, atOnceShare, seed: job.seed }, job),
    whatIf: (base, changed, hires, job) =>
      planning.run("whatIf", base, { changed, hires, seed: job.seed }, job),
    dispatch: (day, floor, job) => live.run("dispatch", day, { floor, seed: job.seed }, job),
    oneMore: (day, floor, job) => live.run("oneMore", day, { floor, seed: job.seed }, job),
    async close() {
      await Promise.all([planning.close(), live.close()]);
    },
  };
}
