import type { Outlook } from "../../common/outlook.ts";
import type { Runner } from "../../common/runner.ts";
import { mean } from "../../common/statistics.ts";
import { outlookOf, totalOf } from "../../common/tally.ts";
import { solveAllDays } from "../exact/solve-days.ts";
import type { Case } from "../model/case.ts";
import type { Session } from "../model/cost.ts";
import { checkedHires } from "../model/hires.ts";
import { sampleSize } from "../model/sample-size.ts";
import { scenariosOf, splitSample, unlisted } from "../model/scenarios.ts";
import type { PlayedDay } from "../model/tally.ts";
import type { RuleName } from "../names.ts";
import type { Trial } from "./play-days.ts";
import { playDays } from "./play-days.ts";

export interface EvaluateOptions {
  hires: string[];
  rule: RuleName;
  seed: number;
  scenarios?: number;
}

export interface Evaluation extends Omit<Outlook, "cost"> {
  rule: RuleName;
  seed: number;
  cost: number;
  standardError: number;
  /** Under `foresight`: a proved bound on these hires' mean cost, and whether `cost` meets it. Otherwise null. */
  lowerBound: number | null;
  optimal: boolean | null;
  /** The time limit ended a proof under `foresight`, or left fewer days played under `desk`. */
  cutShort: boolean;
  days: { cost: number; sessions: Session[] }[];
}

export const USUAL_SCENARIOS = 500;

/** Looking ahead is slow, so its days go out in small parts, which keeps the threads busy and shows progress. */
const DESK_PARTS_PER_THREAD = 20;

/** Shares a trial's days among the runner's threads. Under `foresight`, each comes with its gap. */
export async function playAll(
  trial: Trial,
  runner: Runner,
  stage = "Playing out possible days",
): Promise<(PlayedDay & { gap?: number })[]> {
  const { day, rule, sample, ...rest } = trial;
  if (rule === "foresight") {
    return solveAllDays(
      { ...rest, day: unlisted(day), scenarios: scenariosOf(day, sample), depth: "thorough" },
      runner,
    );
  }
  const parts = splitSample(sample, runner.threads * (rule === "desk" ? DESK_PARTS_PER_THREAD : 1));
  const playing = parts.map((part) => runner.run(playDays, { ...rest, day, rule, sample: part }));
  const played = await runner.stage(stage, playing);
  // Nothing after a part that was cut short is kept, so that every day keeps its number.
  const cut = played.findIndex((days, part) => days.length < parts[part]!.size);
  return played.slice(0, cut < 0 ? undefined : cut + 1).flat();
}

/** The hires are taken as given, whoever the case says is confirmed. */
export async function evaluate(
  { confirmed: _, ...day }: Case,
  options: EvaluateOptions,
  runner: Runner,
): Promise<Evaluation> {
  const { rule, seed } = options;
  const hires = checkedHires(day, options.hires);
  // The days that an SAA with this seed solves, so that its answer can be checked here.
  const sample = { seed, purpose: "sample", size: sampleSize(day, options.scenarios, USUAL_SCENARIOS) };
  const days = await playAll({ day, hires, rule, sample, keepSessions: true }, runner);
  const { cost, ...outlook } = outlookOf(hires, days);
  const gap = mean(days.map((played) => played.gap ?? 0));
  return {
    rule,
    seed,
    cost: cost.mean,
    standardError: cost.standardError,
    lowerBound: rule === "foresight" ? cost.mean - gap : null,
    optimal: rule === "foresight" ? gap === 0 : null,
    cutShort: runner.ranOutOfTime,
    ...outlook,
    days: days.map(({ costs, sessions = [] }) => ({ cost: totalOf(costs), sessions })),
  };
}
