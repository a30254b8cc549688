import { leastBy, range } from "../../common/lists.ts";
import type { Estimate } from "../../common/outlook.ts";
import type { Runner } from "../../common/runner.ts";
import { estimate } from "../../common/statistics.ts";
import type { SaaSolution } from "../exact/benders.ts";
import { solveSaa, TO_PROOF } from "../exact/saa.ts";
import type { Case } from "../model/case.ts";
import { largestSample, sampleSize } from "../model/sample-size.ts";
import { Examiner } from "./examiner.ts";
import { type Gap, gapBetween } from "./gap.ts";
import { inTurn, type StudyOptions } from "./options.ts";

/** A row of the paper's Tables 2 and 3. */
export interface SaaRow extends Gap {
  scenarios: number;
  freshScenarios: number;
  /** For one sample. */
  seconds: number;
  lowerBound: number;
  lowerError: number;
  upperBound: number;
  upperError: number;
  /** Every sample was solved to a proof. If not, the lower bound is the mean of their proved bounds. */
  proved: boolean;
  hires: string[];
}

export interface SaaStudy {
  study: "saa";
  replications: number;
  /** Whether the last row meets the gap tolerance; null if none was given. */
  withinGap: boolean | null;
  rows: SaaRow[];
}

const SIZES = [5, 10, 20, 30, 50, 100];
const REPLICATIONS = 5;
/** The upper bound's own noise would keep the interval wide, so S′ grows with S, in the paper's proportion. */
const FRESH_PER_SCENARIO = 5;

/** Steps 1.1, 1.2 and 2 of the SAA algorithm (4.1.5): M samples solved, and their mean as a lower bound. */
export async function replicate(
  day: Case,
  { seed, replications = REPLICATIONS }: StudyOptions,
  size: number,
  runner: Runner,
): Promise<{ solutions: SaaSolution[]; lower: Estimate }> {
  const solutions = await inTurn("Solving samples", range(replications), runner, (number, share) =>
    solveSaa(day, { seed, purpose: `replication ${number}`, size }, TO_PROOF, share),
  );
  return { solutions, lower: estimate(solutions.map(({ lowerBound }) => lowerBound)) };
}

async function saaRow(
  day: Case,
  options: StudyOptions,
  size: number,
  examiner: Examiner,
  runner: Runner,
): Promise<SaaRow> {
  const started = runner.elapsed();
  const { solutions, lower } = await replicate(day, options, size, runner.limitedTo(0.5));
  const seconds = (runner.elapsed() - started) / solutions.length;
  const judged = await inTurn("Judging the answers", solutions, runner, async ({ hires }, share) => ({
    hires,
    upper: await examiner.cost(hires, "foresight", share),
  }));
  const { hires, upper } = leastBy(judged, (answer) => answer.upper.mean)!;
  return {
    scenarios: size,
    freshScenarios: examiner.sample.size,
    seconds,
    lowerBound: lower.mean,
    lowerError: lower.standardError,
    upperBound: upper.mean,
    upperError: upper.standardError,
    ...gapBetween(lower, upper),
    proved: solutions.every(({ optimal }) => optimal),
    hires,
  };
}

/** The SAA algorithm for each sample size, and then, given a tolerance, for larger ones until it is met. */
export async function studySaa(day: Case, options: StudyOptions, runner: Runner): Promise<SaaStudy> {
  const { seed, gap, replications = REPLICATIONS } = options;
  const sizes = (options.scenarios ?? SIZES).map((size) => sampleSize(day, size, size));
  const examiner = new Examiner(day, seed, options.freshScenarios);
  const rows = await inTurn(
    "Trying each sample size",
    sizes,
    runner.limitedTo(gap ? 0.5 : 1),
    (size, share) => saaRow(day, options, size, examiner, share),
  );
  if (gap === undefined) return { study: "saa", replications, withinGap: null, rows };

  // Not by `gapHighPercent`, which is 0 for any gap above a lower bound of 0.
  const within = (): boolean => 100 * rows.at(-1)!.gapHigh <= gap * rows.at(-1)!.lowerBound;
  const most = largestSample(day);
  for (let size = 2 * sizes.at(-1)!; !within() && size <= most && runner.timeLeft() > 0; size *= 2) {
    runner.report({
      stage: `Narrowing the gap with ${size} scenarios`,
      done: rows.length,
      total: rows.length + 1,
    });
    const fresh = Math.min(most, Math.max(examiner.sample.size, FRESH_PER_SCENARIO * size));
    rows.push(await saaRow(day, options, size, new Examiner(day, seed, fresh), runner.silent()));
  }
  return { study: "saa", replications, withinGap: within(), rows };
}
