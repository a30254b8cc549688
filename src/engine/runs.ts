import { explain } from "./booking/explain.ts";
import { meetGoal } from "./booking/goal.ts";
import { planOffice } from "./booking/plan.ts";
import { priceBookings } from "./booking/price.ts";
import { whatIf } from "./booking/what-if.ts";
import { evaluate } from "./evaluation/evaluate.ts";
import { solve } from "./solve.ts";
import { study } from "./studies/study.ts";

/** Everything that can be asked of the engine. Each run takes a day, plain options and a runner. */
export const RUNS = {
  plan: planOffice,
  price: priceBookings,
  explain,
  meetGoal,
  whatIf,
  evaluate,
  solve,
  study,
};

export type RunName = keyof typeof RUNS;
export type RunDay<Name extends RunName> = Parameters<(typeof RUNS)[Name]>[0];
export type RunOptions<Name extends RunName> = Parameters<(typeof RUNS)[Name]>[1];
export type RunResult<Name extends RunName> = Awaited<ReturnType<(typeof RUNS)[Name]>>;
