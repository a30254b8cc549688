import { sum } from "../../common/lists.ts";
import type { Case } from "./case.ts";

/** Each language's emergency rate in every period, for the languages that have any. */
export function ratesOf(day: Case): [language: string, rates: number[]][] {
  return Object.entries(day.emergencyRates)
    .map(([language, rate]): [string, number[]] => [
      language,
      typeof rate === "number" ? new Array<number>(day.periods).fill(rate) : rate,
    ])
    .filter(([, rates]) => sum(rates) > 0);
}

/** How many patients to expect, for every language that any may need. */
export function demandOf(day: Case): Map<string, number> {
  const drawn = new Map(ratesOf(day).map(([language, rates]) => [language, sum(rates)]));
  for (const { language } of day.outpatients) drawn.set(language, (drawn.get(language) ?? 0) + 1);

  const listed = new Map<string, number>();
  const scenarios = day.scenarios ?? [];
  for (const { language } of scenarios.flat()) listed.set(language, (listed.get(language) ?? 0) + 1);
  for (const [language, count] of listed) {
    drawn.set(language, Math.max(drawn.get(language) ?? 0, count / scenarios.length));
  }
  return drawn;
}

export function expectedPatients(day: Case): number {
  return sum([...demandOf(day).values()]);
}

/** What drawing and keeping a patient costs, counted in looks at an interpreter. */
const WORK_PER_PATIENT = 100;

/** Roughly the steps that playing one day takes. Limits on work count these, because a time limit would not give the same answer twice. */
export function workPerDay(day: Case): number {
  const demand = demandOf(day);
  const looks = day.interpreters.flatMap(({ languages }) => languages.map((code) => demand.get(code) ?? 0));
  return 1 + day.interpreters.length + sum(looks) + WORK_PER_PATIENT * sum([...demand.values()]);
}
