import type { Cents, Language } from "./records.ts";
import type { Instant, IsoDate, Span } from "./time.ts";

/** Where to go, and whom to ask for. Each is left out if the places do not give it. */
export interface Whereto {
  address?: string;
  contact?: string;
}

export interface OrderLine extends Whereto {
  /** `change` is a booking that stays, with other hours or visits. */
  action: "book" | "keep" | "change" | "cancel";
  id: string;
  name: string;
  languages: Language[];
  agency: string | null;
  spans: Span[];
  /** The bill as ordered. */
  fixedCost: Cents;
  /** What is owed for canceling or shortening it late. */
  fee: Cents;
  /** A new round of the same booking asks for another interpreter. */
  round: number;
  named: boolean;
  site: string | null;
  needs: string[];
  /** Interpreters whom staff would like again. */
  askFor?: string[];
  sheet: SheetStop[] | null;
}

/** One visit on a run sheet. */
export interface SheetStop extends Whereto {
  ticket: string;
  at: Instant;
  place: string | null;
  minutes: number | null;
}

/** What the agency is told. Each amendment restates the whole day. */
export interface Order {
  id: number;
  date: IsoDate;
  /** 1 is the day's first order, to any agency. */
  number: number;
  lines: OrderLine[];
}
