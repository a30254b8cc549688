import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { range } from "../../src/engine/common/lists.ts";
import type { Kind } from "../../src/engine/common/outlook.ts";
import type { Case, CaseInterpreter, Patient, PhoneService } from "../../src/engine/paper/model/case.ts";
import { parseCase } from "../../src/engine/paper/model/parse-case.ts";

export function casePath(name: string): string {
  return fileURLToPath(new URL(`../../data/cases/${name}.json`, import.meta.url));
}

export function loadCase(name: string): Case {
  return parseCase(JSON.parse(readFileSync(casePath(name), "utf8")));
}

/** The known optimum of each case in data/cases/solved. */
export const ANSWERS: Record<string, { cost: number; hires: string[]; hestofCost?: number }> = JSON.parse(
  readFileSync(casePath("solved/answers"), "utf8"),
);

/** Ten periods and nobody in them. An unserved patient waits until period 20, at 15 or 30 a period. */
export function smallCase(changes: Partial<Case> = {}): Case {
  return {
    format: 1,
    periods: 10,
    alpha: 2,
    waitCost: { outpatient: 15, emergency: 30 },
    interpreters: [],
    outpatients: [],
    outpatientDuration: { mean: 4, sd: 0 },
    emergencyRates: {},
    emergencyDuration: { min: 4, max: 4 },
    ...changes,
  };
}

export function partTimer(id: string, changes: Partial<CaseInterpreter> = {}): CaseInterpreter {
  const pay = { fixedCost: 40, includedPeriods: 4, extraCost: 7 };
  return { id, type: "part-time", languages: ["spa"], available: [[1, 10]], ...pay, ...changes };
}

export function fullTimer(id: string, changes: Partial<CaseInterpreter> = {}): CaseInterpreter {
  return partTimer(id, { type: "full-time", fixedCost: 0, includedPeriods: 10, extraCost: 15, ...changes });
}

export function patient(
  id: string,
  arrival: number,
  duration: number,
  kind: Kind = "outpatient",
  language = "spa",
): Patient {
  return { id, kind, language, arrival, duration };
}

/** Spanish by phone, after 2 periods' wait or an emergency's 1. */
export function phoneService(changes: Partial<PhoneService> = {}): PhoneService {
  return { costPerPeriod: 25, languages: ["spa"], afterPeriods: { outpatient: 2, emergency: 1 }, ...changes };
}

/** Far beyond a real hospital: 2,000 interpreters of 20 languages, 5,000 patients and 288 periods. */
export function largeCase(): Case {
  const languageOf = (index: number): string => `L${index % 20}`;
  return smallCase({
    periods: 288,
    interpreters: range(2000).map((index) => {
      const first = 1 + ((index * 7) % 193);
      return (index % 7 < 2 ? fullTimer : partTimer)(`I${index}`, {
        languages: [languageOf(index)],
        available: [[first, first + 95]],
        includedPeriods: 48,
      });
    }),
    outpatients: range(5000).map((index) => ({
      id: `A${index}`,
      language: languageOf(index),
      arrival: 1 + ((index * 11) % 281),
    })),
    outpatientDuration: { mean: 12, sd: 6 },
  });
}

/** Three interpreters and a stream of brief sessions, so that their routes are long and countless. */
export function briskCase(periods: number): Case {
  const available: [number, number][] = [[1, periods]];
  return smallCase({
    periods,
    interpreters: [
      fullTimer("F", { available, includedPeriods: periods / 2 }),
      partTimer("P", { available, includedPeriods: periods / 3 }),
      partTimer("Q", { available: [[periods / 2, periods]], extraCost: 6.5 }),
    ],
    emergencyRates: { spa: 1.4 },
    emergencyDuration: { min: 1, max: 2 },
  });
}
