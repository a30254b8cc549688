import type { Crew } from "../crew.ts";
import type { Case } from "../model/case.ts";
import { type Session, totalOf } from "../model/cost.ts";
import { checkedHires } from "../model/hires.ts";
import { sampleSize } from "../model/limits.ts";
import { range, split } from "../model/lists.ts";
import type { Outlook } from "../model/outlook.ts";
import { mean } from "../model/statistics.ts";
import { outlookOf } from "../model/tally.ts";
import type { PlayedDay, Trial } from "./play-days.ts";
import type { RuleName } from "./rules.ts";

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
  days: { cost: number; sessions: Session[] }[];
}

export const USUAL_SCENARIOS = 500;

/** Shares a trial's days among the crew. The slow rules get more parts, which keeps every thread busy. */
export async function playAll(
  trial: Trial,
  crew: Crew,
  stage = "Playing out possible days",
): Promise<PlayedDay[]> {
  const { day, rule, sample } = trial;
  const parts = split(range(sample.size), crew.threads * (rule === "foresight" || rule === "desk" ? 10 : 1));
  const played = parts.map(([first, ...others]) => {
    const [from, size] = [(sample.from ?? 0) + first!, others.length + 1];
    const part = day.scenarios
      ? {
          day: { ...day, scenarios: day.scenarios.slice(from, from + size) },
          sample: { ...sample, from: 0, size },
        }
      : { sample: { ...sample, from, size } };
    return crew.run("playDays", { ...trial, ...part });
  });
  return (await crew.stage(stage, played)).flat();
}

export async function evaluate(day: Case, options: EvaluateOptions, crew: Crew): Promise<Evaluation> {
  const { rule, seed } = options;
  const hires = checkedHires(day, options.hires);
  // The days that an SAA with this seed solves, so that its answer can be checked here.
  const sample = { seed, purpose: "sample", size: sampleSize(day, options.scenarios, USUAL_SCENARIOS) };
  const days = await playAll({ day, hires, rule, sample, keepSessions: true }, crew);
  const { cost, ...outlook } = outlookOf(hires, days);
  const gap = mean(days.map((played) => played.gap));
  return {
    rule,
    seed,
    cost: cost.mean,
    standardError: cost.standardError,
    lowerBound: rule === "foresight" ? cost.mean - gap : null,
    optimal: rule === "foresight" ? gap === 0 : null,
    ...outlook,
    days: days.map(({ costs, sessions = [] }) => ({ cost: totalOf(costs), sessions })),
  };
}
