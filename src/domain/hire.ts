import type { Cents, Language } from "./records.ts";
import type { Instant, IsoDate, Span } from "./time.ts";

/** `silent` is past the reply time with no answer; `released` is no longer needed. */
export type HireState = "asked" | "confirmed" | "declined" | "silent" | "released";

export interface Hire {
  id: number;
  date: IsoDate;
  interpreter: string;
  state: HireState;
  /** On the agency's order. Someone who declines stays on it until an amended order cancels them. */
  onOrder: boolean;
  /** Null until an offer has gone to them in Slack. */
  replyBy: Instant | null;
  /** When they were ordered, if the desk was already open. */
  calledAt: Instant | null;
  /** Goes up when someone released is hired again, so that they get a fresh offer. */
  round: number;
}

export function isExpected(hire: Hire): boolean {
  return hire.onOrder && hire.state !== "declined";
}

export interface OrderLine {
  /** `change` is someone who stays, for other hours. */
  action: "book" | "keep" | "change" | "cancel";
  id: string;
  name: string;
  languages: Language[];
  agency: string | null;
  spans: Span[];
  fixedCost: Cents;
}

/** What the agency is told. Each amendment restates the whole day. */
export interface Order {
  id: number;
  date: IsoDate;
  /** 1 is the day's first order. */
  number: number;
  lines: OrderLine[];
}
