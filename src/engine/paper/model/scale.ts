import { CaseError } from "../../common/case-error.ts";
import type { Parameter } from "../../common/parameters.ts";
import type { Case, CaseInterpreter } from "./case.ts";

export const LARGEST_FACTOR = 10;

/**
 * The case with one parameter multiplied. `language` narrows the change to that language's emergencies, or
 * to the pay of those who speak it. Scenarios that the case lists stay as they are.
 */
export function scaled(day: Case, parameter: Parameter, factor: number, language?: string): Case {
  if (!(factor >= 0 && factor <= LARGEST_FACTOR)) {
    throw new CaseError(
      `Cannot multiply ${parameter} by ${factor}. Use a factor from 0 to ${LARGEST_FACTOR}.`,
    );
  }
  if (language !== undefined && (parameter === "wait-penalty" || parameter === "duration")) {
    throw new CaseError(`The ${parameter} is the same for every language. Leave the language out.`);
  }
  if (factor === 1) return day;

  const affects = (code: string): boolean => language === undefined || code === language;
  const repaid = (type: CaseInterpreter["type"], pay: "fixedCost" | "extraCost"): Case => ({
    ...day,
    interpreters: day.interpreters.map((person) =>
      person.type === type && person.languages.some(affects)
        ? { ...person, [pay]: person[pay] * factor }
        : person,
    ),
  });

  switch (parameter) {
    case "overtime-cost":
      return repaid("full-time", "extraCost");
    case "fixed-cost":
      return repaid("part-time", "fixedCost");
    case "variable-cost":
      return repaid("part-time", "extraCost");
    case "wait-penalty": {
      const { outpatient, emergency } = day.waitCost;
      return { ...day, waitCost: { outpatient: outpatient * factor, emergency: emergency * factor } };
    }
    case "arrival-rate": {
      const rates = Object.entries(day.emergencyRates).map(([code, rate]) => {
        const times = affects(code) ? factor : 1;
        return [code, typeof rate === "number" ? rate * times : rate.map((each) => each * times)];
      });
      return { ...day, emergencyRates: Object.fromEntries(rates) };
    }
    case "duration":
      return { ...day, durationFactor: (day.durationFactor ?? 1) * factor };
  }
}
