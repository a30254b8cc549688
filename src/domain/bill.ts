import type { BookingState } from "./booking-life.ts";
import type { Charge } from "./charge.ts";
import { sum } from "./lists.ts";
import type { Costs, Figures } from "./proposal.ts";
import type { Cents, Interpreter, Language } from "./records.ts";
import type { IsoDate, Span } from "./time.ts";

/** One interpreter's day, as it was worked. */
export interface Stint extends Pick<Interpreter, "id" | "name" | "type"> {
  sessions: number;
  minutes: number;
  shiftMinutes: number;
}

/** One booking, as an invoice should show it. */
export interface BookingLine {
  date: IsoDate;
  id: string;
  name: string;
  agency: string | null;
  languages: Language[];
  site: string | null;
  window: Span;
  /** Only a confirmed booking, or one that was worked, is billed. */
  status: "billed" | "cancelled" | "unconfirmed" | "declined";
  state: BookingState;
  bookedMinutes: number;
  workedMinutes: number;
  billedMinutes: number;
  hourlyRate: Cents;
  /** The trip fee, or whatever else of the fixed part is not hours at the rate. */
  otherFees: Cents;
  cancellationFee: Cents;
  /** As ordered, and in the end. Each includes the cancellation fee. */
  ordered: Cents;
  total: Cents;
  /** The lines that add up to the total. */
  charges: Charge[];
}

/** What accepted invoices change in a day's bill: for one booking, for one call, or by a line that matches neither. */
export interface Invoiced {
  agency: string | null;
  part: "fixed" | "variable" | "phone";
  booking?: string;
  call?: number;
  line?: string;
  /** What is paid, less what our own records came to. */
  difference: Cents;
}

/**
 * What a day cost. Once the day is closed it is stored, and only a correction, a timesheet, a call log or an accepted
 * invoice brings another.
 */
export interface DayBill {
  stints: Stint[];
  bookings: BookingLine[];
  actual: Costs;
  /** Each encounter's part of the cash, by its request. What is left over is the office's. */
  shares: Record<number, Cents>;
  /** Of an encounter that had both a call and an interpreter to pay, the call's part. */
  callShares?: Record<number, Cents>;
  planned: Figures | null;
  invoiced?: Invoiced[];
}

/** Splits an amount in proportion to the weights, in whole cents that add up to it. */
export function apportion(amount: Cents, weights: readonly number[]): Cents[] {
  const total = sum(weights);
  let [weighed, given] = [0, 0];
  return weights.map((weight) => {
    weighed += total > 0 ? weight / total : 1 / weights.length;
    const share = Math.round(amount * weighed) - given;
    given += share;
    return share;
  });
}
