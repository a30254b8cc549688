import type { Crew } from "./crew.ts";
import { decideAtDesk } from "./dispatch/desk.ts";
import type { Floor } from "./dispatch/floor.ts";
import { oneMore } from "./dispatch/one-more.ts";
import { evaluate } from "./evaluation/evaluate.ts";
import { explain } from "./evening/explain.ts";
import { meetGoal } from "./evening/goal.ts";
import { planEvening } from "./evening/plan.ts";
import { price } from "./evening/price.ts";
import { whatIf } from "./evening/what-if.ts";
import type { Case } from "./model/case.ts";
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

/** Everything that can be asked of the engine. Each job takes a case, plain options and a crew. */
export const JOBS = {
  plan: planEvening,
  price: (day: Case, { hires, seed }: Staffing, crew: Crew) => price(day, hires, seed, crew),
  explain: (day: Case, { hires, seed }: Staffing, crew: Crew) => explain(day, hires, seed, crew),
  meetGoal,
  whatIf,
  dispatch: (day: Case, { floor, seed }: Now) => decideAtDesk(day, floor, seed),
  oneMore: (day: Case, { floor, seed }: Now) => oneMore(day, floor, seed),
  evaluate,
  solve,
  study,
};

export type JobName = keyof typeof JOBS;
export type JobOptions<Name extends JobName> = Parameters<(typeof JOBS)[Name]>[1];
export type JobResult<Name extends JobName> = Awaited<ReturnType<(typeof JOBS)[Name]>>;
