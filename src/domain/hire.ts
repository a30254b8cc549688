import type { Booking } from "./booking.ts";
import type { Cents, Language } from "./records.ts";
import type { Instant, IsoDate, Span } from "./time.ts";

/** `silent` is past the reply time with no answer; `released` is no longer needed. */
export type HireState = "asked" | "confirmed" | "declined" | "silent" | "released";

/** A booking that has been ordered, and where it stands. */
export interface Hire {
  id: number;
  date: IsoDate;
  /** The booking's id. */
  interpreter: string;
  booking: Booking;
  /** The interpreter that the agency says it is sending. */
  sentName: string | null;
  slackUser: string | null;
  /** What is owed for canceling or shortening it late. */
  fee: Cents;
  state: HireState;
  /** On the agency's order. Someone who declines stays on it until an amended order cancels them. */
  onOrder: boolean;
  /** When it counts as unanswered. Null if the office sets no time to reply. */
  replyBy: Instant | null;
  /** When they were ordered, if the desk was already open. */
  calledAt: Instant | null;
  /** This goes up when someone is canceled and then booked again, so that they get a new offer. */
  round: number;
}

export function isExpected(hire: Hire): boolean {
  return hire.onOrder && hire.state !== "declined";
}

export interface OrderLine {
  /** `change` is a booking that stays, with other hours or visits. */
  action: "book" | "keep" | "change" | "cancel";
  id: string;
  name: string;
  languages: Language[];
  agency: string | null;
  spans: Span[];
  /** The bill as ordered. */
  fixedCost: Cents;
  named: boolean;
  site: string | null;
  needs: string[];
  sheet: SheetStop[] | null;
}

/** One visit on a run sheet. */
export interface SheetStop {
  ticket: string;
  at: Instant;
  place: string | null;
  minutes: number | null;
}

/** What the agency is told. Each amendment restates the whole day. */
export interface Order {
  id: number;
  date: IsoDate;
  /** 1 is the day's first order. */
  number: number;
  lines: OrderLine[];
}

export function isUnconfirmed({ onOrder, state }: Pick<Hire, "onOrder" | "state">): boolean {
  return onOrder && (state === "asked" || state === "silent");
}
