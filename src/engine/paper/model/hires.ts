import { CaseError } from "../../common/case-error.ts";
import type { Case } from "./case.ts";

export function partTimersOf(day: Case): string[] {
  return day.interpreters.filter(({ type }) => type === "part-time").map(({ id }) => id);
}

/** Those of `hires` who are part-timers of this case, and its confirmed ones, in the case's order. */
export function hiresIn(day: Case, hires: readonly string[]): string[] {
  const hired = new Set([...hires, ...(day.confirmed ?? [])]);
  return partTimersOf(day).filter((id) => hired.has(id));
}

/** As `hiresIn`, but refuses a name that is no part-timer's. */
export function checkedHires(day: Case, hires: readonly string[]): string[] {
  const partTimers = new Set(partTimersOf(day));
  const stranger = hires.find((id) => !partTimers.has(id));
  if (stranger === undefined) return hiresIn(day, hires);
  if (day.interpreters.some(({ id }) => id === stranger)) {
    throw new CaseError(`"${stranger}" works full-time and is always there. List only part-timers as hires.`);
  }
  const examples = [...partTimers].slice(0, 8).join(", ");
  const fix =
    partTimers.size > 0 ? `Use the ids of its part-timers, such as ${examples}.` : "It has none to hire.";
  throw new CaseError(`The case has no interpreter "${stranger}". ${fix}`);
}
