import type { Case } from "../paper/model/case.ts";
import { expectedPatients } from "../paper/model/demand.ts";
import { CaseError } from "./case-error.ts";

/** The largest case that the engine takes. */
export const LIMITS = {
  periods: 1440,
  interpreters: 5000,
  languages: 1000,
  patientsPerDay: 10_000,
  scenarios: 100_000,
  /** Over all the scenarios of a sample, which is held in memory. */
  patientsPerSample: 1_000_000,
  /** In periods. */
  duration: 10_000,
  /** Beyond this, rounding errors would be worth more than a cent. */
  price: 1_000_000,
  alpha: 1000,
  demandSpread: 2,
} as const;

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
