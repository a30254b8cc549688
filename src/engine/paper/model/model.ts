import { groupBy } from "../../common/lists.ts";
import type { Kind } from "../../common/outlook.ts";
import type { Case, CaseInterpreter, Patient, Scenario } from "./case.ts";
import { type Durations, durationsOf } from "./durations.ts";

/** An interpreter, with languages and shifts turned into tables. */
export interface Interpreter {
  readonly id: string;
  /** The place in `Model.people`. */
  readonly index: number;
  readonly partTime: boolean;
  readonly fixedCost: number;
  readonly included: number;
  readonly extraCost: number;
  readonly languages: readonly number[];
  /** For each period up to T + 1, the first at or after it in which a session may start; T + 1 if none. */
  readonly nextStart: Uint16Array;
  /** Equal for people who differ in nothing but their fixed cost. */
  readonly profile: string;
}

/** A patient, with everything that the inner loops would otherwise look up. */
export interface Arrival {
  readonly id: string;
  readonly kind: Kind;
  readonly language: number;
  readonly arrival: number;
  readonly duration: number;
  readonly meanDuration: number;
  readonly waitCost: number;
  /** The wait after which the phone takes over; Infinity if it does not cover the language. */
  readonly phoneAfter: number;
}

/** One session of a schedule. With no person, it is by phone. */
export interface Placement {
  readonly visit: Arrival;
  readonly person: Interpreter | null;
  readonly start: number;
}

export function extraPay({ included, extraCost }: Interpreter, load: number): number {
  return load > included ? extraCost * (load - included) : 0;
}

/** A case made ready for playing and solving many days. */
export class Model {
  readonly periods: number;
  readonly people: readonly Interpreter[];
  readonly durations: Record<Kind, Durations>;
  /** Languages are numbered from 1. Number 0 stands for all that nobody speaks. */
  readonly languageCount: number;
  readonly phoneCost: number;
  private readonly languageNumbers: Map<string, number>;
  private readonly phoneLanguages: Set<string>;

  constructor(readonly day: Case) {
    const spoken = new Set(day.interpreters.flatMap(({ languages }) => languages));
    this.periods = day.periods;
    this.durations = durationsOf(day);
    this.languageNumbers = new Map([...spoken].map((language, index) => [language, index + 1]));
    this.languageCount = spoken.size + 1;
    this.phoneCost = day.phone?.costPerPeriod ?? 0;
    this.phoneLanguages = new Set(day.phone?.languages);
    this.people = day.interpreters.map((interpreter, index) => this.personOf(interpreter, index));
  }

  /** The full-timers and these hires. */
  staff(hires: readonly string[]): Interpreter[] {
    const hired = new Set([...hires, ...(this.day.confirmed ?? [])]);
    return this.people.filter(({ id, partTime }) => !partTime || hired.has(id));
  }

  languageNumber(code: string): number {
    return this.languageNumbers.get(code) ?? 0;
  }

  visit(patient: Patient): Arrival {
    const { id, kind, language, arrival, duration } = patient;
    return {
      id,
      kind,
      language: this.languageNumber(language),
      arrival,
      duration,
      meanDuration: this.durations[kind].mean,
      waitCost: this.day.waitCost[kind],
      phoneAfter: this.phoneLanguages.has(language) ? this.day.phone!.afterPeriods[kind] : Infinity,
    };
  }

  /** In order of arrival, and otherwise as listed. */
  visits(scenario: Scenario): Arrival[] {
    return scenario.map((patient) => this.visit(patient)).sort(byArrival);
  }

  /** The penalty for a patient who is never served. */
  unservedCost(visit: Arrival): number {
    return visit.waitCost * (this.day.alpha * this.periods - visit.arrival);
  }

  private personOf(interpreter: CaseInterpreter, index: number): Interpreter {
    const { id, type, available, fixedCost, includedPeriods: included, extraCost } = interpreter;
    const nextStart = new Uint16Array(this.periods + 2).fill(this.periods + 1);
    for (let period = this.periods; period >= 1; period--) {
      const onShift = available.some(([first, last]) => first <= period && period <= last);
      nextStart[period] = onShift ? period : nextStart[period + 1]!;
    }
    const languages = [...new Set(interpreter.languages)].map((code) => this.languageNumbers.get(code)!);
    const partTime = type === "part-time";
    return {
      id,
      index,
      partTime,
      fixedCost: partTime ? fixedCost : 0,
      included,
      extraCost,
      languages,
      nextStart,
      profile: JSON.stringify([type, languages.toSorted((a, b) => a - b), available, included, extraCost]),
    };
  }
}

export function byArrival(a: Arrival, b: Arrival): number {
  return a.arrival - b.arrival;
}

/** Sets of people who can stand in for one another, each with its lowest fee first. */
export function peersAmong(people: readonly Interpreter[]): Interpreter[][] {
  return groupBy(people, ({ profile }) => profile).map((peers) =>
    peers.sort((a, b) => a.fixedCost - b.fixedCost),
  );
}

export function hiresAmong(staff: readonly Interpreter[]): string[] {
  return staff.filter(({ partTime }) => partTime).map(({ id }) => id);
}

export function feesOf(staff: readonly Interpreter[]): number {
  return staff.reduce((total, { fixedCost }) => total + fixedCost, 0);
}
