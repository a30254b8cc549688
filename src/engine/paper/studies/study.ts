import type { Runner } from "../../common/runner.ts";
import type { Case } from "../model/case.ts";
import { unlisted } from "../model/scenarios.ts";
import { type CompareStudy, studyCompare } from "./compare-study.ts";
import type { StudyOptions } from "./options.ts";
import { type SaaStudy, studySaa } from "./saa-study.ts";
import { type SensitivityStudy, studySensitivity } from "./sensitivity-study.ts";
import { studyTabu, type TabuStudy } from "./tabu-study.ts";

export type Study = (SaaStudy | TabuStudy | CompareStudy | SensitivityStudy) & {
  seed: number;
  seconds: number;
  /** The time limit ended some step, so the seed alone may not replay it. */
  cutShort: boolean;
};

const RUNNERS = { saa: studySaa, tabu: studyTabu, compare: studyCompare, sensitivity: studySensitivity };

/** One of the paper's experiments. Each needs independent samples, so scenarios that the case lists go unused. */
export async function study(day: Case, options: StudyOptions, runner: Runner): Promise<Study> {
  const result = await RUNNERS[options.study](unlisted(day), options, runner);
  return { ...result, seed: options.seed, seconds: runner.elapsed(), cutShort: runner.ranOutOfTime };
}
