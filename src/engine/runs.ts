import { explain } from "./office/booking/explain.ts";
import { fallbackPlan } from "./office/booking/fallback.ts";
import { planOffice } from "./office/booking/plan.ts";
import { priceBookings } from "./office/booking/price.ts";
import { meetGoal } from "./office/booking/service-goal.ts";
import { whatIf } from "./office/booking/what-if.ts";
import { bookDays } from "./office/staffing/book-days.ts";
import { chooseShift } from "./office/staffing/choose-shift.ts";
import { evaluate } from "./paper/evaluation/evaluate.ts";
import { study } from "./paper/studies/study.ts";
import { solve } from "./solve.ts";

/** Everything that can be asked of the engine. Each run takes a day, plain options and a runner. */
export const RUNS = {
  plan: planOffice,
  fallback: fallbackPlan,
  price: priceBookings,
  explain,
  meetGoal,
  whatIf,
  bookDays,
  chooseShift,
  evaluate,
  solve,
  study,
};

export type RunName = keyof typeof RUNS;
export type RunDay<Name extends RunName> = Parameters<(typeof RUNS)[Name]>[0];
export type RunSettings<Name extends RunName> = Parameters<(typeof RUNS)[Name]>[1];
export type RunResult<Name extends RunName> = Awaited<ReturnType<(typeof RUNS)[Name]>>;
