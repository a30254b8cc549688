import type { Estimate } from "../../common/outlook.ts";
import type { Runner } from "../../common/runner.ts";
import { difference } from "../../common/statistics.ts";
import { dailyCosts, meanCost } from "../../common/tally.ts";
import { hireWithHindsight } from "../exact/hindsight.ts";
import { solveEvp, solveSaa, TO_PROOF } from "../exact/saa.ts";
import type { Case } from "../model/case.ts";
import { sampleSize } from "../model/sample-size.ts";
import { splitSample } from "../model/scenarios.ts";
import { SAA_SCENARIOS } from "../solve.ts";
import { runTabu } from "../tabu/runs.ts";
import { Examiner } from "./examiner.ts";
import { percentOf } from "./gap.ts";
import { inTurn, type StudyOptions } from "./options.ts";
import { type Performance, performanceOf } from "./performance.ts";

/** One method's hires on the fresh days, under `foresight` as in the paper's Figure 6. */
export interface CompareRow extends Performance {
  method: "evp" | "tabu-published" | "tabu" | "saa";
  /** In percent. */
  belowEvp: number;
  /** The same hires and days, with no foresight. */
  simpleCost: number;
}

export interface CompareStudy {
  study: "compare";
  freshScenarios: number;
  rows: CompareRow[];
  /** What SAA's hires save over those for an average day. */
  valueOfStochasticSolution: Estimate;
  /** What knowing each day the evening before would save over SAA's hires. */
  valueOfPerfectInformation: Estimate;
}

const METHODS = ["evp", "tabu-published", "tabu", "saa"] as const;

export async function studyCompare(day: Case, options: StudyOptions, runner: Runner): Promise<CompareStudy> {
  const { seed } = options;
  const scenarios = options.scenarios?.at(-1);
  const sample = { seed, purpose: "sample", size: sampleSize(day, scenarios, SAA_SCENARIOS) };
  const examiner = new Examiner(day, seed, options.freshScenarios);
  const choose = (method: CompareRow["method"], share: Runner): Promise<{ hires: string[] }> => {
    if (method === "evp") return solveEvp(day, TO_PROOF, share);
    if (method === "saa") return solveSaa(day, sample, TO_PROOF, share);
    return runTabu(day, { seed, scenarios, paper: method === "tabu-published" }, share);
  };

  const trials = await inTurn("Trying each method", METHODS, runner.limitedTo(0.7), async (method, share) => {
    const { hires } = await choose(method, share.limitedTo(0.6));
    const days = await examiner.days(hires, "foresight", share);
    return { method, hires, days, simpleCost: (await examiner.cost(hires, "simple", share)).mean };
  });
  const knowing = splitSample(examiner.sample, 10 * runner.threads).map((part) =>
    runner.run(hireWithHindsight, { day, sample: part }),
  );
  const hindsight = (await runner.stage("Hiring for each day with hindsight", knowing)).flat();

  const [evp, saa] = [trials[0]!.days, trials.at(-1)!.days];
  return {
    study: "compare",
    freshScenarios: examiner.sample.size,
    rows: trials.map(({ method, hires, days, simpleCost }) => ({
      method,
      ...performanceOf(hires, days),
      belowEvp: percentOf(meanCost(evp) - meanCost(days), meanCost(evp)),
      simpleCost,
    })),
    valueOfStochasticSolution: difference(dailyCosts(evp), dailyCosts(saa)),
    valueOfPerfectInformation: difference(
      dailyCosts(saa),
      // Hindsight could always choose SAA's hires, even where its own search was cut short.
      dailyCosts(saa).map((cost, index) => Math.min(cost, hindsight[index]!.cost)),
    ),
  };
}
