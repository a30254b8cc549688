import type { Agency } from "./agency.ts";
import type { InvoiceLine } from "./invoice.ts";
import type { Place } from "./place.ts";
import type { Rate } from "./rate.ts";
import type { ClockTime, IsoDate, TimeRange, Weekday } from "./time.ts";
import type { TimesheetRow } from "./timesheet.ts";

/** An ISO 639-3 code or, for a name that matches no code, the name itself. */
export type Language = string;
export type Cents = number;

/** Hours that hold on some weekdays. */
export interface DailyHours {
  days: Weekday[];
  hours: TimeRange[];
}

/** Weeks that take turns. */
export interface Rotation {
  /** The first day of any one of its first weeks. */
  begins: IsoDate;
  weeks: DailyHours[][];
}

export interface DatedHours {
  date: IsoDate;
  hours: TimeRange[];
}

/** A call-out is paid for at least `minutes`. With `coversRepeats`, another within them has no minimum of its own. */
export interface CallBack {
  minutes: number;
  coversRepeats: boolean;
}

export interface Interpreter {
  id: string;
  name: string;
  type: "full-time" | "part-time";
  languages: Language[];
  /** Null, here and for `hours`, is whenever the desk is open. */
  days: Weekday[] | null;
  hours: TimeRange[] | null;
  /** Hours that differ by day. With these, `hours` is null. */
  hoursByDay: DailyHours[] | null;
  /** Either of these two takes the place of the three above. Someone with `dates` works on no others. */
  rotation: Rotation | null;
  dates: DatedHours[] | null;
  firstDay: IsoDate | null;
  lastDay: IsoDate | null;
  /** Null for a full-timer. For a part-timer paid by the clock, null is the included minutes at the hourly rate. */
  fixedCost: Cents | null;
  /** Null, for a full-timer only, is the length of their hours. */
  includedMinutes: number | null;
  /** What time beyond the included minutes costs. */
  hourlyRate: Cents;
  email: string | null;
  agency: string | null;
  /** `load` counts time with patients. `clock` counts a booked window, or a full-timer's time past their hours. */
  paidBy: "load" | "clock";
  incrementMinutes: number | null;
  /** Where their day begins. Null is the first site. */
  site: string | null;
  /** The tags that meet a visit's needs, in lowercase. */
  tags: string[];
  /** The last day of each tag that expires. */
  tagsUntil: { tag: string; until: IsoDate }[];
  onCall: DailyHours[] | null;
  /** How long they take to reach a patient when they are called out. */
  callOutMinutes: number | null;
  callBack: CallBack | null;
}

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
  /** The roster id of the interpreter who is to take it, if they are at work. */
  interpreter: string | null;
  /** Null for an outpatient; for an inpatient it means `day`. */
  cover: Cover | null;
  /** The booked length. */
  minutes: number | null;
  /** It needs a person in the room. */
  inPerson: boolean;
  /** The patient is not in the hospital, so only a phone or video service can interpret. */
  telehealth: boolean;
  /** The tags that its interpreter must have, in lowercase. */
  needs: string[];
  interpreterCount: number;
}

/** For a visit that is entered at the desk, with little known about it. */
export const BLANK_VISIT: Omit<Visit, "date" | "type" | "language"> = {
  reference: null,
  time: null,
  location: null,
  until: null,
  interpreter: null,
  cover: null,
  minutes: null,
  inPerson: false,
  telehealth: false,
  needs: [],
  interpreterCount: 1,
};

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
export interface HistoryRow {
  date: IsoDate;
  time: ClockTime;
  language: Language;
  /** Whole minutes. Null where the desk recorded a request but no finished session. */
  minutes: number | null;
  /** `outpatient` is a listed visit. The other two came unannounced. */
  type: "emergency" | "routine" | "outpatient";
  location: string | null;
  /** A listed visit's reference. */
  reference: string | null;
  noShow: boolean;
  /** How it was served, by whom, and what was charged, where the file says. */
  mode?: "in-person" | "phone" | "video" | "staff-video" | null;
  provider?: string | null;
  amount?: Cents | null;
}

export interface TableRecords {
  roster: Interpreter;
  rates: Rate;
  patients: Visit;
  absences: Absence;
  history: HistoryRow;
  agencies: Agency;
  places: Place;
  invoices: InvoiceLine;
  timesheets: TimesheetRow;
}

export type TableKind = keyof TableRecords;

export const TABLE_KINDS = [
  "roster",
  "rates",
  "patients",
  "absences",
  "history",
  "agencies",
  "places",
  "invoices",
  "timesheets",
] as const satisfies readonly TableKind[];
export type DateOrder = "month-first" | "day-first";
