import { Lane } from "./lane.ts";
import type { Solver } from "./solver.ts";

/** Planning comes in bursts, so its threads give their memory back between them. */
const PLANNING_IDLE_SECONDS = 600;

/** `threads` is how many share one plan; by default, one for each core. */
export function createSolver({ threads }: { threads?: number } = {}): Solver {
  const lane = new Lane(threads, PLANNING_IDLE_SECONDS);
  return {
    plan: (day, run) => lane.run("plan", day, { seed: run.seed }, run),
    fallbackPlan: (day, run) => lane.run("fallback", day.office, { seed: run.seed }, run),
    price: (day, bookings, run) => lane.run("price", day, { bookings, seed: run.seed }, run),
    explain: (day, bookings, run) => lane.run("explain", day, { bookings, seed: run.seed }, run),
    meetGoal: (day, bookings, atOnceShare, run) =>
      lane.run("meetGoal", day, { bookings, atOnceShare, seed: run.seed }, run),
    whatIf: (day, changed, bookings, run) =>
      lane.run("whatIf", day, { changed, ...bookings, seed: run.seed }, run),
    bookDays: (days, run) => lane.run("bookDays", days, { seed: run.seed }, run),
    chooseShift: (trials, run) => lane.run("chooseShift", trials, {}, run),
    close: () => lane.close(),
  };
}
