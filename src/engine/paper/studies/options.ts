import type { Runner } from "../../common/runner.ts";
import type { StudyName } from "../names.ts";

export interface StudyOptions {
  study: StudyName;
  seed: number;
  /** The sample sizes S to try. Only `saa` and `tabu` try several; the others take the last. */
  scenarios?: number[];
  /** M: how many samples the SAA algorithm solves. */
  replications?: number;
  /** S′: how many fresh scenarios an answer is judged on. */
  freshScenarios?: number;
  /** `saa` doubles S until the gap's interval is within this percentage of the lower bound. */
  gap?: number;
  /** `sensitivity` uses the tabu search as published. */
  paper?: boolean;
}

/** Runs a study's steps in turn, each with an equal share of the time that is left. */
export async function inTurn<Step, Result>(
  stage: string,
  steps: readonly Step[],
  runner: Runner,
  run: (step: Step, runner: Runner) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  for (const [done, step] of steps.entries()) {
    runner.report({ stage, done, total: steps.length });
    results.push(await run(step, runner.silent().limitedTo(1 / (steps.length - done))));
  }
  return results;
}
