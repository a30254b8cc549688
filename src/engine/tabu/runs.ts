import type { Crew } from "../crew.ts";
import { playAll } from "../evaluation/evaluate.ts";
import { searchSample } from "../evening/samples.ts";
import type { Case } from "../model/case.ts";
import { groupsOf } from "../model/groups.ts";
import { hiresIn } from "../model/hires.ts";
import { sampleSize } from "../model/limits.ts";
import { leastBy, range } from "../model/lists.ts";
import type { Sample } from "../model/scenarios.ts";
import { meanCost } from "../model/tally.ts";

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
  /** On the search's sample, under the search's rule. */
  cost: number;
  scenarios: number;
}

/** The paper's settings (5.2.2). */
const RUNS = 5;
const PUBLISHED_SCENARIOS = 100;
const START_SCENARIOS = 5;
const CHOICE_SCENARIOS = 500;
/** More than the restarts of one run, so that no two runs share a start. */
const STARTS_PER_RUN = 101;
const SEARCH_SHARE = 0.85;

/** Runs the tabu search several times, and keeps the hires that do best on other days. */
export async function runTabu(day: Case, options: TabuOptions, crew: Crew): Promise<TabuResult> {
  const { seed, paper, scenarios, startScenarios = START_SCENARIOS } = options;
  const groups = groupsOf(day);
  const usual = searchSample(groups, seed);
  const sample = { ...usual, size: sampleSize(day, scenarios, paper ? PUBLISHED_SCENARIOS : usual.size) };
  const choice = { seed, purpose: "choice", size: sampleSize(day, undefined, CHOICE_SCENARIOS) };
  const rule = paper ? "hestof" : "simple";
  const costOn = async (part: Case, hires: string[], days: Sample): Promise<number> =>
    meanCost(await playAll({ day: part, hires, rule, sample: days }, crew.silent()));

  const searchers = crew.limitedTo(SEARCH_SHARE);
  const search = async (part: Case, run: number): Promise<string[]> => {
    const starts = {
      seed,
      purpose: "starts",
      size: startScenarios,
      from: run * STARTS_PER_RUN * startScenarios,
    };
    if (paper) return searchers.run("searchAsPublished", { day: part, sample, starts });
    return (await searchers.run("searchHires", { day: part, sample, starts, style: "full" })).hires;
  };
  // A two-swap moves in every language at once, so the published search cannot take them apart.
  const parts: Case[] = paper ? [day] : groups;
  const runs = range(RUNS).flatMap((run) => parts.map((part) => search(part, run)));
  const answers = await crew.stage("Searching for hires", runs);

  const winners = parts.map(async (part, place) => {
    const rivals = answers.filter((_, index) => index % parts.length === place);
    const costs = await Promise.all(rivals.map((hires) => costOn(part, hires, choice)));
    return rivals[leastBy(range(RUNS), (run) => costs[run]!)!]!;
  });
  const hires = hiresIn(day, (await Promise.all(winners)).flat());
  return { hires, cost: await costOn(day, hires, sample), scenarios: sample.size };
}
