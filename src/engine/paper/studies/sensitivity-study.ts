import { groupBy } from "../../common/lists.ts";
import { PARAMETERS, type Parameter } from "../../common/parameters.ts";
import type { Runner } from "../../common/runner.ts";
import type { Case } from "../model/case.ts";
import { scaled } from "../model/scale.ts";
import { runTabu } from "../tabu/runs.ts";
import { Examiner } from "./examiner.ts";
import { inTurn, type StudyOptions } from "./options.ts";
import { type Performance, performanceOf } from "./performance.ts";

/** One experiment of the paper's Figures 7 to 11, on fresh days under `simple`. */
export interface SensitivityRow extends Performance {
  parameter: Parameter;
  factor: number;
  /** Someone with several languages counts once, under a key such as `rus+spa`. */
  hiresByLanguage: Record<string, number>;
}

export interface SensitivityStudy {
  study: "sensitivity";
  search: "published" | "default";
  rows: SensitivityRow[];
}

const STUDIED = PARAMETERS.filter((parameter) => parameter !== "duration");
const FACTORS = [1, 1.2, 1.4, 1.6, 1.8, 2];

function countByLanguage(day: Case, hires: readonly string[]): Record<string, number> {
  const keyOf = ({ languages }: { languages: string[] }): string => languages.toSorted().join("+");
  const partTimers = day.interpreters.filter(({ type }) => type === "part-time");
  return Object.fromEntries(
    groupBy(partTimers, keyOf).map((set) => [
      keyOf(set[0]!),
      set.filter(({ id }) => hires.includes(id)).length,
    ]),
  );
}

export async function studySensitivity(
  day: Case,
  options: StudyOptions,
  runner: Runner,
): Promise<SensitivityStudy> {
  const { seed, paper, scenarios, freshScenarios } = options;
  const experiment = async (changed: Case, share: Runner): Promise<Performance> => {
    const examiner = new Examiner(changed, seed, freshScenarios);
    const { hires } = await runTabu(changed, { seed, paper, scenarios: scenarios?.at(-1) }, share);
    return performanceOf(hires, await examiner.days(hires, "simple", share));
  };

  const steps = STUDIED.flatMap((parameter) => FACTORS.map((factor) => ({ parameter, factor })));
  let base: Performance | undefined;
  const rows = await inTurn("Changing one parameter at a time", steps, runner, async (step, share) => {
    base ??= await experiment(day, share);
    const result =
      step.factor === 1 ? base : await experiment(scaled(day, step.parameter, step.factor), share);
    return { ...step, hiresByLanguage: countByLanguage(day, result.hires), ...result };
  });
  return { study: "sensitivity", search: paper ? "published" : "default", rows };
}
