import { groupBy, range, sum } from "../../common/lists.ts";
import type { Runner } from "../../common/runner.ts";
import { meanCost } from "../../common/tally.ts";
import { playAll } from "../evaluation/evaluate.ts";
import { searchSample } from "../evening/samples.ts";
import type { Case } from "../model/case.ts";
import { groupsOf } from "../model/groups.ts";
import { hiresIn } from "../model/hires.ts";
import { sampleSize } from "../model/sample-size.ts";
import type { Sample } from "../model/scenarios.ts";
import { searchAsPublished } from "./published.ts";
import { searchHires } from "./search.ts";

export interface TabuOptions {
  seed: number;
  /** As published: two-swap alone, scored by `hestof`. */
  paper?: boolean;
  /** How many scenarios the search scores its candidates on. */
  scenarios?: number;
  /** How many scenarios the SAAs have that give it its starts. */
  startScenarios?: number;
}

export interface TabuResult {
  hires: string[];
  /** On the sample of the run that found them, under the search's rule. */
  cost: number;
  scenarios: number;
}

/** What one run found for a part of the case. */
interface Run {
  part: Case;
  sample: Sample;
  hires: string[];
}

/** The paper's settings (5.2.2). */
const RUNS = 5;
const PUBLISHED_SCENARIOS = 100;
const START_SCENARIOS = 5;
const CHOICE_SCENARIOS = 500;
/** More than the restarts of one run, so that no two runs share a start. */
const STARTS_PER_RUN = 101;
const SEARCH_SHARE = 0.85;

/** Runs the tabu search several times, each on a sample of its own, and keeps the hires that do best on other days. */
export async function runTabu(day: Case, options: TabuOptions, runner: Runner): Promise<TabuResult> {
  const { seed, paper, scenarios, startScenarios = START_SCENARIOS } = options;
  const groups = groupsOf(day);
  const size = sampleSize(day, scenarios, paper ? PUBLISHED_SCENARIOS : searchSample(groups, seed).size);
  const choice = { seed, purpose: "choice", size: sampleSize(day, undefined, CHOICE_SCENARIOS) };
  const rule = paper ? "hestof" : "simple";
  const costOn = async (part: Case, hires: string[], sample: Sample): Promise<number> =>
    meanCost(await playAll({ day: part, hires, rule, sample }, runner.silent()));

  const searchers = runner.limitedTo(SEARCH_SHARE);
  const search = async (part: Case, run: number): Promise<Run> => {
    const sample = { seed, purpose: `run ${run}`, size };
    const from = run * STARTS_PER_RUN * startScenarios;
    const walk = { day: part, sample, starts: { seed, purpose: "starts", size: startScenarios, from } };
    const hires = paper
      ? await searchers.run(searchAsPublished, walk)
      : await searchers.run(searchHires, { ...walk, style: "full" });
    return { part, sample, hires };
  };
  // A two-swap moves in every language at once, so the published search cannot take them apart.
  const parts: Case[] = paper ? [day] : groups;
  const runs = await runner.stage(
    "Searching for hires",
    range(RUNS).flatMap((run) => parts.map((part) => search(part, run))),
  );

  const bestOf = async (rivals: Run[]): Promise<{ hires: string[]; cost: number }> => {
    const distinct = groupBy(rivals, ({ hires }) => JSON.stringify(hires)).map((alike) => alike[0]!);
    const costs = await Promise.all(distinct.map(({ part, hires }) => costOn(part, hires, choice)));
    const { part, hires, sample } = distinct[costs.indexOf(Math.min(...costs))]!;
    return { hires, cost: await costOn(part, hires, sample) };
  };
  const winners = await Promise.all(groupBy(runs, ({ part }) => part).map(bestOf));
  return {
    hires: hiresIn(
      day,
      winners.flatMap(({ hires }) => hires),
    ),
    cost: sum(winners.map(({ cost }) => cost)),
    scenarios: size,
  };
}
