import { CaseError } from "../../common/case-error.ts";
import { LIMITS } from "../../common/limits.ts";
import type { Case } from "./case.ts";
import { expectedPatients } from "./demand.ts";

export function largestSample(day: Case): number {
  return Math.min(
    LIMITS.scenarios,
    Math.floor(LIMITS.patientsPerSample / Math.max(1, expectedPatients(day))),
  );
}

/** How many scenarios to use: the case's own, else the number asked for, else the usual number if it fits. */
export function sampleSize(day: Case, asked: number | undefined, usual: number): number {
  if (day.scenarios) return day.scenarios.length;
  const most = largestSample(day);
  if (asked !== undefined && asked > most) {
    throw new CaseError(`${asked} scenarios of this case would not fit in memory. Ask for at most ${most}.`);
  }
  return asked ?? Math.min(usual, most);
}
