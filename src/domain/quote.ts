import type { Charge } from "./charge.ts";
import type { Cents } from "./records.ts";

/**
 * An agency's contract as it stood when a booking was ordered. The office only keeps it: it is made and priced by
 * the rules, in their minutes.
 */
export interface Quote {
  tariff: {
    hourly: Cents;
    unit: number;
    minimumMinutes: number;
    minimumCharge: Cents | null;
    increment: number;
    fees: Charge[];
    premiums: (Premium & { hours: Minutes[] })[];
    split: boolean;
    shortNotice: (Premium & { notice: Notice; stacks: boolean }) | null;
    cancellation: { notice: Notice; share: number; fee: Cents; minutes: number }[];
  };
  start: number;
  isShortNotice: boolean;
}

type Minutes = { from: number; to: number };
type Premium = { name: string; hourly: Cents; fee: Cents };
type Notice = { minutes: number; counted: Minutes[] | null };
