// The model written out a second time, as plainly as possible and with none of the engine's code.

import type { Case, CaseInterpreter, Patient, Scenario } from "../../src/engine/paper/model/case.ts";
import type { Session } from "../../src/engine/paper/model/cost.ts";

interface Stint {
  start: number;
  duration: number;
}

export function staffOf(day: Case, hires: readonly string[]): CaseInterpreter[] {
  const hired = [...hires, ...(day.confirmed ?? [])];
  return day.interpreters.filter(({ id, type }) => type === "full-time" || hired.includes(id));
}

export function canStart(person: CaseInterpreter, { language, arrival }: Patient, start: number): boolean {
  const onShift = person.available.some(([first, last]) => first <= start && start <= last);
  return onShift && start >= arrival && person.languages.includes(language);
}

function overlap(a: Stint, b: Stint): boolean {
  return a.start < b.start + b.duration && b.start < a.start + a.duration;
}

function payOf(person: CaseInterpreter, stints: readonly Stint[]): number {
  const load = stints.reduce((total, { duration }) => total + duration, 0);
  const fee = person.type === "part-time" ? person.fixedCost : 0;
  return fee + person.extraCost * Math.max(0, load - person.includedPeriods);
}

function waitingOf(day: Case, { kind, arrival }: Patient, start = day.alpha * day.periods): number {
  return day.waitCost[kind] * (start - arrival);
}

function phoneBillOf({ phone }: Case, { language, duration }: Patient): number {
  return phone?.languages.includes(language) ? phone.costPerPeriod * duration : Infinity;
}

/** A schedule's cost, or Infinity if it breaks a rule of the model. */
export function scheduleCost(day: Case, hires: string[], patients: Scenario, sessions: Session[]): number {
  const stints = new Map(staffOf(day, hires).map((person): [CaseInterpreter, Stint[]] => [person, []]));
  let cost = 0;
  let matched = 0;
  for (const patient of patients) {
    const session = sessions.find((each) => each.patient === patient.id);
    cost += waitingOf(day, patient, session?.start);
    if (!session) continue;
    matched++;
    if (session.start < patient.arrival || session.start > day.periods) return Infinity;
    if (session.interpreter === null) {
      cost += phoneBillOf(day, patient);
      continue;
    }
    const [person, own] = [...stints].find(([{ id }]) => id === session.interpreter) ?? [];
    const stint = { start: session.start, duration: patient.duration };
    if (!person || !own || !canStart(person, patient, stint.start)) return Infinity;
    if (own.some((other) => overlap(stint, other))) return Infinity;
    own.push(stint);
  }
  for (const [person, own] of stints) cost += payOf(person, own);
  return matched === sessions.length ? cost : Infinity;
}

/** The least cost of one known day: every patient is tried with every interpreter in every period. */
export function cheapestDay(day: Case, hires: readonly string[], patients: Scenario): number {
  const staff = staffOf(day, hires);
  const stints = staff.map((): Stint[] => []);
  let best = Infinity;
  const place = (next: number, spent: number): void => {
    const soFar = staff.reduce((total, person, index) => total + payOf(person, stints[index]!), spent);
    const patient = patients[next];
    if (!patient) best = Math.min(best, soFar);
    if (!patient || soFar >= best) return;
    for (let start = patient.arrival; start <= day.periods; start++) {
      for (const [index, own] of stints.entries()) {
        const stint = { start, duration: patient.duration };
        if (!canStart(staff[index]!, patient, start) || own.some((other) => overlap(stint, other))) continue;
        own.push(stint);
        place(next + 1, spent + waitingOf(day, patient, start));
        own.pop();
      }
    }
    place(next + 1, spent + Math.min(waitingOf(day, patient), phoneBillOf(day, patient)));
  };
  place(0, 0);
  return best;
}

/** The mean of `cheapestDay` over the scenarios that the case lists. */
export function foresightCost(day: Case, hires: readonly string[]): number {
  const scenarios = day.scenarios!;
  return (
    scenarios.reduce((total, patients) => total + cheapestDay(day, hires, patients), 0) / scenarios.length
  );
}

export function everySetOfHires(day: Case): string[][] {
  const sets = [day.confirmed ?? []];
  for (const { id, type } of day.interpreters) {
    if (type === "part-time" && !day.confirmed?.includes(id)) sets.push(...sets.map((set) => [...set, id]));
  }
  return sets;
}

export function saaOptimum(day: Case): number {
  return Math.min(...everySetOfHires(day).map((hires) => foresightCost(day, hires)));
}
