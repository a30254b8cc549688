import type { Rate } from "./rate.ts";
import type { Cents, Language } from "./records.ts";
import type { ClockTime, IsoDate } from "./time.ts";

/** What a line charges for, and whether that is a piece of work, an extra on one, or a matter of the whole invoice. */
export const ITEMS = {
  interpreting: "work",
  cancellation: "work",
  "extra time": "extra",
  premium: "extra",
  mileage: "extra",
  travel: "extra",
  parking: "extra",
  fee: "extra",
  credit: "extra",
  discount: "general",
  tax: "general",
  translation: "general",
  "account fee": "general",
} as const;
export type Item = keyof typeof ITEMS;

/** One row of an invoice. Its description is not kept, since it may name a patient. */
export interface InvoiceLine {
  agency: string;
  invoice: string;
  date: IsoDate;
  time: ClockTime | null;
  /** It may hold a fraction. */
  minutes: number | null;
  language: Language | null;
  mode: Rate["mode"] | null;
  booking: string | null;
  item: Item;
  amount: Cents;
  /** A total below it that is not the sum of its lines. */
  wrongTotal?: { row: number; stated: Cents; summed: Cents };
}

export type Decision = "accepted" | "disputed";

/** What a line was for when it was accepted. With neither a booking nor a call, it is the office's own cost. */
export interface Acceptance {
  booking: string | null;
  call: number | null;
  /** Null for the line that bills the work itself. For any other, how much of it our own bill does not have. */
  beyond: Cents | null;
  /** With the work itself: what the contract owes for its other lines, which have not been accepted. */
  rest?: Cents;
}

export interface StoredLine extends InvoiceLine {
  id: number;
  /** As the spreadsheet numbers it. */
  row: number;
  /** The day whose records it is checked by: its booking's, where the two dates differ. */
  day: IsoDate;
  decision: Decision | null;
  acceptance: Acceptance | null;
}

/** The accepted lines of one booking or call. */
export interface Accepted {
  amount: Cents;
  /** Null once the work itself is among them. */
  beyond: Cents | null;
}

/** What a booking or a call costs, where our own records price it at `worked`. */
export function paidFor(accepted: Accepted | undefined, worked: Cents): Cents {
  if (!accepted) return worked;
  return accepted.beyond === null ? accepted.amount : worked + accepted.beyond;
}

export const VERDICT_NAMES = {
  "too-high": "too high",
  longer: "longer than our record",
  duplicate: "billed twice",
  "not-ordered": "not ordered",
  "too-low": "too low",
  unchecked: "not checked",
  agrees: "agrees",
} as const;
export type Verdict = keyof typeof VERDICT_NAMES;
