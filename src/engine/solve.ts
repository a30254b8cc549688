import type { Runner } from "./common/runner.ts";
import type { Booking, OfficeCase } from "./office/booking/day.ts";
import { planOffice } from "./office/booking/plan.ts";
import type { Case } from "./paper/model/case.ts";
import type { Solution, SolveOptions } from "./paper/solve.ts";
import { solveCase } from "./paper/solve.ts";

export interface FileSolution extends Solution {
  /** For an office's case under the evening method, in its minutes and cents. */
  bookings?: Booking[];
}

/** A case file goes to the paper's model, unless an office wrote it and the evening's own method is asked for. */
export function solve(file: Case | OfficeCase, options: SolveOptions, runner: Runner): Promise<FileSolution> {
  return "office" in file && options.method === "evening"
    ? officeEvening(file, options.seed, runner)
    : solveCase(file, options, runner);
}

/** An office's own plan, with its waits in periods as the other methods give them. */
async function officeEvening(day: OfficeCase, seed: number, runner: Runner): Promise<FileSolution> {
  const { best, cutShort } = await planOffice(day, { seed }, runner);
  const { bookings, unattended: _, starts: __, ...fresh } = best;
  const perMinute = day.periods / day.office.terms.length;
  for (const { wait } of Object.values(fresh.service))
    Object.assign(wait, { mean: wait.mean * perMinute, standardError: wait.standardError * perMinute });
  const {
    hires,
    scenarios,
    cost: { mean: cost },
  } = fresh;
  return {
    method: "evening",
    seed,
    hires,
    bookings,
    cost,
    rule: "simple",
    scenarios,
    lowerBound: null,
    optimal: false,
    freshCost: cost,
    fresh,
    seconds: runner.elapsed(),
    cutShort,
  };
}
