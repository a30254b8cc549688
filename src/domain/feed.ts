import type { Visit } from "./records.ts";
import type { Instant, IsoDate } from "./time.ts";

/** The last day of a stay that has no discharge yet. It is the latest date that a file or a form may hold. */
export const UNTIL_DISCHARGED: IsoDate = "2099-12-31";

/** What the feed alone decides about a visit that it has spoken of. Its needs and its interpreter are the office's. */
export const FED_FIELDS = ["date", "time", "language", "location", "minutes", "until"] as const;

/** A visit as the feed gives it. What its messages leave empty is left out. */
export type Fed = Partial<Pick<Visit, (typeof FED_FIELDS)[number] | "inPerson" | "telehealth">> & {
  /** When an inpatient was discharged. */
  leftAt?: Instant | null;
};

/** What is wrong with a message. It names the field, and never repeats what the field holds. */
export interface Fault {
  field: string;
  /** Follows the field's name in a sentence. */
  trouble: string;
  kind: "missing" | "unreadable" | "unsupported" | "internal";
}

export function describeFault({ field, trouble }: Fault): string {
  return `${field} ${trouble}`;
}

/** What an acknowledgment needs from a message's MSH. */
export interface Header {
  /** An application and its facility. */
  from: [string, string];
  to: [string, string];
  type: string;
  event: string;
  controlId: string;
  processing: string;
  version: string;
  /** MSH-15 and MSH-16: when the sender wants each kind of acknowledgment. */
  accept: string;
  application: string;
}
