import type { Floor } from "./dispatch/floor.ts";
import { decideAtDesk } from "./dispatch/look-ahead.ts";
import { oneMore } from "./dispatch/one-more.ts";
import { evaluate } from "./evaluation/evaluate.ts";
import { explain } from "./evening/explain.ts";
import { meetGoal } from "./evening/goal.ts";
import { planEvening } from "./evening/plan.ts";
import { price } from "./evening/price.ts";
import { whatIf } from "./evening/what-if.ts";
import type { Case } from "./model/case.ts";
import type { Runner } from "./runner.ts";
import { solve } from "./solve.ts";
import { study } from "./studies/study.ts";

interface Staffing {
  hires: string[];
  seed: number;
}

interface Now {
  floor: Floor;
  seed: number;
}

/** Everything that can be asked of the engine. Each run takes a case, plain options and a runner. */
export const RUNS = {
  plan: planEvening,
  price: (day: Case, { hires, seed }: Staffing, runner: Runner) => price(day, hires, seed, runner),
  explain: (day: Case, { hires, seed }: Staffing, runner: Runner) => explain(day, hires, seed, runner),
  meetGoal,
  whatIf,
  dispatch: (day: Case, { floor, seed }: Now) => decideAtDesk(day, floor, seed),
  oneMore: (day: Case, { floor, seed }: Now) => oneMore(day, floor, seed),
  evaluate,
  solve,
  study,
};

export type RunName = keyof typeof RUNS;
export type RunOptions<Name extends RunName> = Parameters<(typeof RUNS)[Name]>[1];
export type RunResult<Name extends RunName> = Awaited<ReturnType<(typeof RUNS)[Name]>>;
