import type { Outlook } from "../common/outlook.ts";
import type { Runner } from "../common/runner.ts";
import { meanCost } from "../common/tally.ts";
import { playAll } from "./evaluation/evaluate.ts";
import { chooseHires } from "./evening/plan.ts";
import { price } from "./evening/price.ts";
import { solveEvp, solveSaa, TO_PROOF } from "./exact/saa.ts";
import type { Case } from "./model/case.ts";
import { sampleSize } from "./model/sample-size.ts";
import type { Method } from "./names.ts";
import { runTabu, type TabuOptions } from "./tabu/runs.ts";

export interface SolveOptions extends TabuOptions {
  method: Method;
}

interface Answer {
  hires: string[];
  /** The mean over the sample that the method searched, under `rule`. */
  cost: number;
  rule: "foresight" | "hestof" | "simple";
  scenarios: number;
  /** Proved for the `foresight` optimum of the SAA's sample; null if the method solves no such sample. */
  lowerBound: number | null;
  /** `cost` meets `lowerBound`. */
  optimal: boolean;
}

export interface Solution extends Answer {
  method: Method;
  seed: number;
  /** The hires' mean on new days, under `simple`; `fresh` has the details. */
  freshCost: number;
  fresh: Outlook;
  seconds: number;
  /** The time limit ended some of the work, so the seed alone may not replay it. */
  cutShort: boolean;
}

export const SAA_SCENARIOS = 100;
const SOLVING_SHARE = 0.9;

async function evening(day: Case, { seed, scenarios }: SolveOptions, runner: Runner): Promise<Answer> {
  const size = scenarios && sampleSize(day, scenarios, scenarios);
  const { hires, lowerBound, searchScenarios } = await chooseHires(day, { seed, scenarios: size }, runner);
  const sample = { seed, purpose: "search", size: searchScenarios };
  const cost = meanCost(await playAll({ day, hires, rule: "simple", sample }, runner));

  // The cost and the bound are about the same days only if the case lists them.
  const optimal = day.scenarios !== undefined && lowerBound !== null && cost <= lowerBound + 1e-6;
  return { hires, cost, rule: "simple", scenarios: searchScenarios, lowerBound, optimal };
}

async function answer(day: Case, options: SolveOptions, runner: Runner): Promise<Answer> {
  const unproved = { lowerBound: null, optimal: false };
  switch (options.method) {
    case "saa": {
      const size = sampleSize(day, options.scenarios, SAA_SCENARIOS);
      const solution = await solveSaa(day, { seed: options.seed, purpose: "sample", size }, TO_PROOF, runner);
      return { ...solution, rule: "foresight", scenarios: size };
    }
    case "evp":
      // An average day's optimum bounds nothing about the real ones.
      return { ...(await solveEvp(day, TO_PROOF, runner)), ...unproved, rule: "foresight", scenarios: 1 };
    case "tabu":
      return {
        ...(await runTabu(day, options, runner)),
        ...unproved,
        rule: options.paper ? "hestof" : "simple",
      };
    case "evening":
      return evening(day, options, runner);
  }
}

/** Chooses hires by one method, and prices them on days that it has not seen. */
export async function solveCase(day: Case, options: SolveOptions, runner: Runner): Promise<Solution> {
  const { method, seed } = options;
  const found = await answer(day, options, runner.limitedTo(SOLVING_SHARE));
  const fresh = await price(day, found.hires, seed, runner);
  return {
    method,
    seed,
    ...found,
    freshCost: fresh.cost.mean,
    fresh,
    seconds: runner.elapsed(),
    cutShort: runner.ranOutOfTime,
  };
}
