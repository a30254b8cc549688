import type { Kind } from "../../common/outlook.ts";

export interface CaseInterpreter {
  id: string;
  type: "full-time" | "part-time";
  languages: string[];
  /** Inclusive ranges of periods in which a session may start. */
  available: [number, number][];
  fixedCost: number;
  /** May be fractional: paid minutes need not fill whole periods. */
  includedPeriods: number;
  extraCost: number;
}

export interface Outpatient {
  id: string;
  language: string;
  arrival: number;
}

export interface Patient extends Outpatient {
  kind: Kind;
  duration: number;
}

/** Everyone who comes on one possible day. */
export type Scenario = Patient[];

/** A phone or video service that takes the patients whom nobody reaches in time. */
export interface PhoneService {
  costPerPeriod: number;
  languages: string[];
  /** How long a patient waits for a person before the office turns to the phone. */
  afterPeriods: Record<Kind, number>;
}

/** One day as the engine sees it: in periods numbered from 1, and in dollars. */
export interface Case {
  format: 1;
  periods: number;
  alpha: number;
  waitCost: Record<Kind, number>;
  interpreters: CaseInterpreter[];
  outpatients: Outpatient[];
  outpatientDuration: { mean: number; sd: number };
  /** Per period: one rate for the whole day, or one for each period. */
  emergencyRates: Record<string, number | number[]>;
  emergencyDuration: { min: number; max: number };
  scenarios?: Scenario[];
  /** Part-timers already booked. Every answer includes them. */
  confirmed?: string[];
  /** Busy and quiet days: the standard deviation of a gamma factor, of mean 1, on a day's rates. */
  demandSpread?: number;
  /** Weights of 1, 2, 3… periods. They replace the kind's own distribution. */
  recordedDurations?: Partial<Record<Kind, number[]>>;
  /** Stretches every duration drawn, before it is rounded. */
  durationFactor?: number;
  phone?: PhoneService;
}
