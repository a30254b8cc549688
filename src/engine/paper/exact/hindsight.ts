import type { Runner } from "../../common/runner.ts";
import type { Case } from "../model/case.ts";
import type { Sample } from "../model/scenarios.ts";
import type { SaaSolution } from "./benders.ts";
import { IN_BRIEF, solveSaa } from "./saa.ts";

/** For each day of a sample, the best hires had that day been known the evening before. */
export async function hireWithHindsight(
  { day, sample }: { day: Case; sample: Sample },
  runner: Runner,
): Promise<SaaSolution[]> {
  const solutions: SaaSolution[] = [];
  for (let index = 0; index < sample.size; index++) {
    const one = { ...sample, from: (sample.from ?? 0) + index, size: 1 };
    solutions.push(await solveSaa(day, one, { ...IN_BRIEF, depth: "thorough" }, runner));
  }
  return solutions;
}
