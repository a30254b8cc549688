import type { Runner } from "../../common/runner.ts";
import type { SaaLimits } from "../exact/benders.ts";
import { solveSaa } from "../exact/saa.ts";
import type { Sample } from "../model/scenarios.ts";
import type { Judge, Staff } from "./judge.ts";

/** A start needs no proof, and one run asks for several. */
const START_LIMITS: SaaLimits = { depth: "quick", work: 3e8 };

/** Staffs from small SAAs, a different one for each number. If the case lists its scenarios, they are used in turn. */
export function smallSaas(judge: Judge, sample: Sample, runner: Runner): (number: number) => Promise<Staff> {
  const { model } = judge;
  const listed = model.day.scenarios?.length;
  return async (number) => {
    const first = (sample.from ?? 0) + number * sample.size;
    const from = listed === undefined ? first : first % listed;
    const { hires } = await solveSaa(model.day, { ...sample, from }, START_LIMITS, runner.limitedTo(0.5));
    return model.staff(hires);
  };
}
