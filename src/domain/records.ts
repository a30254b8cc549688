import type { ClockTime, IsoDate, TimeRange, Weekday } from "./time.ts";

/** An ISO 639-3 code or, for a name that matches no code, the name itself. */
export type Language = string;
export type Cents = number;

export interface Interpreter {
  id: string;
  name: string;
  type: "full-time" | "part-time";
  languages: Language[];
  /** Null, here and for `hours`, is whenever the desk is open. */
  days: Weekday[] | null;
  hours: TimeRange[] | null;
  /** Null for a full-timer. */
  fixedCost: Cents | null;
  /** Null, for a full-timer only, is the length of their hours. */
  includedMinutes: number | null;
  /** What time beyond the included minutes costs. */
  hourlyRate: Cents;
  email: string | null;
  agency: string | null;
}

/** Everyone ever on the roster, by id. */
export type People = ReadonlyMap<string, Pick<Interpreter, "id" | "name" | "languages">>;

/** How an inpatient is covered: an interpreter for the whole day, one visit, or the phone service. */
export type Cover = "day" | "visit" | "phone";

/** One row of a patient list. It never holds anything that names the patient. */
export interface Visit {
  /** The appointment's or the stay's own number. It stays out of Slack and the logs. */
  reference: string | null;
  date: IsoDate;
  /** Always set for an outpatient, and for an inpatient whose cover is `visit`. */
  time: ClockTime | null;
  type: "inpatient" | "outpatient";
  language: Language;
  location: string | null;
  /** An inpatient's last day. Null is `date` alone. */
  until: IsoDate | null;
  /** The id of the interpreter reserved for an inpatient. */
  interpreter: string | null;
  /** Null for an outpatient; for an inpatient it means `day`. */
  cover: Cover | null;
}

export interface Absence {
  /** The interpreter's id. */
  id: string;
  date: IsoDate;
  until: IsoDate | null;
  /** Null is the whole day. */
  hours: TimeRange[] | null;
}

export type PatientKind = "emergency" | "outpatient";

/** One past call for an interpreter, on the hospital's wall clock. */
export interface Encounter {
  date: IsoDate;
  time: ClockTime;
  language: Language;
  /** Whole minutes. Null where the desk recorded a request but no finished session. */
  minutes: number | null;
  type: PatientKind;
}

export interface TableRecords {
  roster: Interpreter;
  patients: Visit;
  absences: Absence;
  history: Encounter;
}

export type TableKind = keyof TableRecords;
export type DateOrder = "month-first" | "day-first";
