import type { Estimate } from "../../common/outlook.ts";
import type { Runner } from "../../common/runner.ts";
import type { Case } from "../model/case.ts";
import { sampleSize } from "../model/sample-size.ts";
import { runTabu } from "../tabu/runs.ts";
import { Examiner } from "./examiner.ts";
import { type Gap, gapBetween } from "./gap.ts";
import { inTurn, type StudyOptions } from "./options.ts";
import { replicate } from "./saa-study.ts";

/** A row of the paper's Tables 5 and 6. */
export interface TabuRow extends Gap {
  search: "published" | "default";
  startScenarios: number;
  scenarios: number;
  /** On the search's own sample, under its own rule. */
  searchCost: number;
  /** For all five runs. */
  seconds: number;
  /** On fresh days under `foresight`, like the lower bound. */
  upperBound: number;
  upperError: number;
  hires: string[];
}

export interface TabuStudy {
  study: "tabu";
  /** The SAA algorithm's, at the largest sample size. */
  lowerBound: Estimate;
  rows: TabuRow[];
}

const START_SIZES = [1, 5, 10];
const SIZES = [50, 100];

export async function studyTabu(day: Case, options: StudyOptions, runner: Runner): Promise<TabuStudy> {
  const { seed } = options;
  const sizes = (options.scenarios ?? SIZES).map((size) => sampleSize(day, size, size));
  const examiner = new Examiner(day, seed, options.freshScenarios);
  const { lower } = await replicate(day, options, Math.max(...sizes), runner.limitedTo(0.3));
  const settings = (["published", "default"] as const).flatMap((search) =>
    START_SIZES.flatMap((startScenarios) =>
      sizes.map((scenarios) => ({ search, startScenarios, scenarios })),
    ),
  );

  const rows = await inTurn(
    "Trying each setting",
    settings,
    runner,
    async (setting, share): Promise<TabuRow> => {
      const started = share.elapsed();
      const paper = setting.search === "published";
      const { hires, cost } = await runTabu(day, { ...setting, seed, paper }, share.limitedTo(0.6));
      const seconds = share.elapsed() - started;
      const upper = await examiner.cost(hires, "foresight", share);
      const bounds = { upperBound: upper.mean, upperError: upper.standardError, ...gapBetween(lower, upper) };
      return { ...setting, searchCost: cost, seconds, ...bounds, hires };
    },
  );
  return { study: "tabu", lowerBound: lower, rows };
}
