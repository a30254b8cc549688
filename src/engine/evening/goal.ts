import type { Case } from "../model/case.ts";
import { CaseError } from "../model/case-error.ts";
import { checkedHires } from "../model/hires.ts";
import { leastBy, sum } from "../model/lists.ts";
import type { Runner } from "../runner.ts";
import { scrutiniesOf } from "./explain.ts";
import type { Ladder } from "./ladder.ts";
import { climbLadder } from "./ladder.ts";
import { price } from "./price.ts";
import type { GoalPlan } from "./results.ts";
import { freshSample } from "./samples.ts";

export interface Goal {
  hires: string[];
  atOnceShare: number;
  seed: number;
}

/** Takes the best-value rung of any ladder until no more than `allowed` emergencies are late. */
function climb(ladders: readonly Ladder[], allowed: number): string[] {
  const left = ladders.map(({ rungs }) => [...rungs]);
  const added: string[] = [];
  for (let late = sum(ladders.map(({ lateAtFirst }) => lateAtFirst)); late > allowed; ) {
    const rung = leastBy(left, ([next]) => next?.price ?? Infinity)?.shift();
    if (!rung) break;
    added.push(rung.interpreter);
    late -= rung.gained;
  }
  return added;
}

/** Adds to the hires until a share of emergencies starts at once, or as many as hiring everyone would allow. */
export async function meetGoal(day: Case, goal: Goal, runner: Runner): Promise<GoalPlan> {
  const { atOnceShare, seed } = goal;
  if (!(atOnceShare >= 0 && atOnceShare <= 1)) {
    throw new CaseError(`A share of ${atOnceShare} cannot be a goal. Give one from 0 to 1.`);
  }
  const hires = checkedHires(day, goal.hires);
  const climbers = runner.limitedTo(0.8);
  const ladders = await runner.stage(
    "Trying further hires",
    scrutiniesOf(day, hires, seed).map((scrutiny) => climbers.run(climbLadder, scrutiny)),
  );
  const atBest = ladders.flatMap(({ lateAtBest }) => lateAtBest);
  const tolerated = (1 - atOnceShare) * sum(ladders.map(({ emergencies }) => emergencies)) + 1e-9;
  const added = climb(ladders, Math.max(tolerated, sum(atBest.map(({ late }) => late))));
  const outlook = await price(day, [...hires, ...added], seed, runner);
  const days = freshSample(day, seed).size;
  return {
    met: outlook.service.emergency.atOnceShare.mean >= atOnceShare - 1e-9,
    outlook,
    shortfalls: atBest
      .filter(({ late }) => late > 0)
      .sort((a, b) => b.late - a.late)
      .map(({ language, late }) => ({
        language,
        late: late / days,
        speakers: day.interpreters.filter(({ languages }) => languages.includes(language)).length,
      })),
  };
}
