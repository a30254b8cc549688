import { IN_BRIEF, joinSolutions, solveGroupSaa } from "../exact/saa.ts";
import type { Case } from "../model/case.ts";
import { groupsOf } from "../model/groups.ts";
import { hiresIn } from "../model/hires.ts";
import type { Outlook } from "../model/outlook.ts";
import type { Runner } from "../runner.ts";
import { LEAST_SAVING, type Step, searchHires } from "../tabu/search.ts";
import { price } from "./price.ts";
import type { EveningPlan } from "./results.ts";
import { saaSample, searchSample } from "./samples.ts";

export interface PlanOptions {
  seed: number;
  /** Descent alone, with no SAA and so no HiGHS. */
  quick?: boolean;
  /** Overrides the size of the SAA's sample and of the search's. */
  scenarios?: number;
}

/** The shares of a time limit by which the SAA and the search must end. Pricing takes the rest. */
const SAA_SHARE = 0.4;
const SEARCH_SHARE = 0.8;
/** How many of the search's suggestions to try on the fresh days, before giving up on an alternative. */
const ALTERNATIVES_TRIED = 3;

/** The least costly step that also does on the fresh days what it did on the search's. */
async function alternative(
  steps: Step[],
  runner: Runner,
  outlookAfter: (interpreter: string) => Promise<Outlook>,
  holds: (outlook: Outlook) => boolean,
): Promise<Outlook | null> {
  for (const { interpreter } of steps.toSorted((a, b) => a.rise - b.rise).slice(0, ALTERNATIVES_TRIED)) {
    if (runner.timeLeft() <= 0) break;
    const outlook = await outlookAfter(interpreter);
    if (holds(outlook)) return outlook;
  }
  return null;
}

/** SAA gives a start and a bound, tabu search improves the hires, and fresh days give the figures. */
export async function planEvening(day: Case, options: PlanOptions, runner: Runner): Promise<EveningPlan> {
  const { seed, quick, scenarios } = options;
  const groups = groupsOf(day);
  const sample = searchSample(groups, seed, scenarios);
  const exact = quick ? undefined : saaSample(groups, seed, scenarios);
  const [saaRunner, searchRunner] = [runner.limitedTo(SAA_SHARE), runner.limitedTo(SEARCH_SHARE)];

  const starts = exact
    ? await runner.stage(
        "Finding a first set of hires",
        groups.map((group) => solveGroupSaa(group, exact, IN_BRIEF, saaRunner)),
      )
    : [];
  const saa = joinSolutions(day, starts);
  const style = quick ? "descent" : "brief";
  const found = await runner.stage(
    "Improving the hires",
    groups.map((group, index) =>
      searchRunner.run(searchHires, { day: group, sample, start: starts[index]?.hires, style }),
    ),
  );

  const hires = hiresIn(
    day,
    found.flatMap((part) => part.hires),
  );
  const best = await price(day, hires, seed, runner);
  const priced = (others: string[]): Promise<Outlook> => price(day, others, seed, runner.silent());
  const [leaner, safer] = await runner.stage("Pricing the alternatives", [
    alternative(
      found.flatMap((part) => part.leaner),
      runner,
      (dropped) => priced(hires.filter((id) => id !== dropped)),
      ({ cash }) => cash.mean < best.cash.mean - LEAST_SAVING,
    ),
    alternative(
      found.flatMap((part) => part.safer),
      runner,
      (added) => priced([...hires, added]),
      ({ costs }) => costs.waiting < best.costs.waiting,
    ),
  ]);
  return {
    best,
    leaner: leaner ?? null,
    safer: safer ?? null,
    saa: exact
      ? { scenarios: exact.size, cost: saa.cost, lowerBound: saa.lowerBound, optimal: saa.optimal }
      : null,
    searchScenarios: sample.size,
    cutShort: runner.ranOutOfTime,
  };
}
