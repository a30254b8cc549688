import type { Crew } from "../crew.ts";
import { IN_BRIEF, solveSaa } from "../exact/saa.ts";
import type { Sample } from "../model/scenarios.ts";
import type { Judge, Staff } from "./judge.ts";

/** Staffs from small SAAs, a different one for each number. A case that lists its scenarios lends them in turn. */
export function smallSaas(judge: Judge, sample: Sample, crew: Crew): (number: number) => Promise<Staff> {
  const { model } = judge;
  const listed = model.day.scenarios?.length;
  return async (number) => {
    const first = (sample.from ?? 0) + number * sample.size;
    const from = listed === undefined ? first : first % listed;
    const { hires } = await solveSaa(model.day, { ...sample, from }, IN_BRIEF, crew.limitedTo(0.5));
    return model.staff(hires);
  };
}
