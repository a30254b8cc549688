import type { OfficeCase, OfficeDay } from "../../engine/office/booking/day.ts";
import { scaledOffice, withInPersonShare, withMinimum } from "../../engine/office/booking/scale.ts";
import type { Case } from "../../engine/paper/model/case.ts";
import { scaled } from "../../engine/paper/model/scale.ts";
import type { Change } from "./words.ts";

/** A day after a change that is not about who works. */
export function withTermsChanged(day: OfficeDay, change: Change, seed: number): OfficeDay {
  if (change.kind === "scale") return scaledOffice(day, change.parameter, change.factor, change.language);
  if (change.kind === "minimum") return withMinimum(day, change.minutes);
  return change.kind === "in-person" ? withInPersonShare(day, change.share, seed) : day;
}

/** Both halves of a case. Its periods give the search its start, so a plan of the changed day needs them changed too. */
export function withCaseChanged(
  { office, ...periods }: OfficeCase,
  change: Change,
  { seed, periodMinutes }: { seed: number; periodMinutes: number },
): OfficeCase {
  return { ...inPeriods(periods, change, periodMinutes), office: withTermsChanged(office, change, seed) };
}

/** The paper's model has no no-shows or visits that need a person, and one phone price for every language. */
function inPeriods(day: Case, change: Change, periodMinutes: number): Case {
  if (change.kind === "minimum") return withIncluded(day, change.minutes / periodMinutes);
  if (change.kind !== "scale") return day;
  const { parameter, factor, language } = change;
  if (parameter === "no-shows") return day;
  if (parameter !== "phone-price") return scaled(day, parameter, factor, language);
  return day.phone && !language
    ? { ...day, phone: { ...day.phone, costPerPeriod: day.phone.costPerPeriod * factor } }
    : day;
}

function withIncluded(day: Case, includedPeriods: number): Case {
  const interpreters = day.interpreters.map((person) => {
    const more = person.extraCost * (includedPeriods - person.includedPeriods);
    return person.type === "part-time"
      ? { ...person, includedPeriods, fixedCost: Math.max(0, person.fixedCost + more) }
      : person;
  });
  return { ...day, interpreters };
}
