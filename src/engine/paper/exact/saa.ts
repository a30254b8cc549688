import { Effort } from "../../common/effort.ts";
import { sum } from "../../common/lists.ts";
import type { Runner } from "../../common/runner.ts";
import type { Case } from "../model/case.ts";
import { type Group, groupsOf } from "../model/groups.ts";
import { hiresIn } from "../model/hires.ts";
import { hiresAmong } from "../model/model.ts";
import { averageDay, type Sample, scenariosOf, unlisted } from "../model/scenarios.ts";
import { Judge } from "../tabu/judge.ts";
import { roughStaff } from "../tabu/rough.ts";
import { Benders, type SaaLimits, type SaaSolution } from "./benders.ts";

/** Goes on until the proof is complete or the time is up. */
export const TO_PROOF: SaaLimits = { depth: "thorough", work: Infinity };
/** For an SAA that only has to give a start and a bound. */
export const IN_BRIEF: SaaLimits = { depth: "quick", work: 2e9 };

const START_WORK = 1e9;

export function solveGroupSaa(
  group: Group,
  sample: Sample,
  limits: SaaLimits,
  runner: Runner,
): Promise<SaaSolution> {
  const scenarios = scenariosOf(group, sample);
  const day = unlisted(group);
  const judge = new Judge(
    day,
    scenarios.slice(0, 10),
    new Effort(START_WORK, runner.limitedTo(0.2).timeLeft),
  );
  return new Benders(day, scenarios, limits, runner).solve(hiresAmong(roughStaff(judge)));
}

export function joinSolutions(day: Case, parts: readonly SaaSolution[]): SaaSolution {
  return {
    hires: hiresIn(
      day,
      parts.flatMap(({ hires }) => hires),
    ),
    cost: sum(parts.map(({ cost }) => cost)),
    lowerBound: sum(parts.map(({ lowerBound }) => lowerBound)),
    optimal: parts.every(({ optimal }) => optimal),
  };
}

/** The paper's SAA model, (33) to (59): the hires with the least mean `foresight` cost over a sample. */
export async function solveSaa(
  day: Case,
  sample: Sample,
  limits: SaaLimits,
  runner: Runner,
): Promise<SaaSolution> {
  const parts = groupsOf(day).map((group) => solveGroupSaa(group, sample, limits, runner));
  return joinSolutions(day, await runner.stage("Finding the best hires with foresight", parts));
}

/** The expected value problem (5.2.3): the best hires for one average day. */
export function solveEvp(day: Case, limits: SaaLimits, runner: Runner): Promise<SaaSolution> {
  return solveSaa(
    { ...day, scenarios: [averageDay(day)] },
    { seed: 0, purpose: "listed", size: 1 },
    limits,
    runner,
  );
}
