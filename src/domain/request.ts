import type { Language, PatientKind } from "./records.ts";
import type { Instant, IsoDate } from "./time.ts";

export const URGENCIES = ["emergency", "routine"] as const;
export type Urgency = (typeof URGENCIES)[number];
export type RequestState = "waiting" | "assigned" | "in-session" | "done" | "no-show" | "cancelled" | "phone";
export type PhoneReason = "closed" | "nobody" | "waited" | "unanswered";

/** A patient who needs an interpreter now: asked for by staff, or a listed visit whose time has come. */
export interface Request {
  id: number;
  ticket: string;
  date: IsoDate;
  urgency: Urgency;
  language: Language;
  place: string | null;
  /** A Slack user. Null for a listed visit. */
  requester: string | null;
  listed: boolean;
  arrivedAt: Instant;
  state: RequestState;
  closedAt: Instant | null;
  phoneReason: PhoneReason | null;
  /** The ticket of the stay that followed it. */
  admittedAs: string | null;
}

/**
 * `asked` may run past the shift's end, so it needs a yes; `assigned` needs only a sign of life.
 * `unfinished` was started and never marked done, so its length is unknown.
 */
export type JobState =
  | "asked"
  | "assigned"
  | "accepted"
  | "started"
  | "done"
  | "no-show"
  | "declined"
  | "unanswered"
  | "withdrawn"
  | "unfinished";

/** One interpreter's turn at a request. */
export interface Job {
  id: number;
  request: number;
  interpreter: string;
  state: JobState;
  givenAt: Instant;
  startedAt: Instant | null;
  endedAt: Instant | null;
}

export const UNSTARTED: readonly JobState[] = ["asked", "assigned", "accepted"];
export const HELD: readonly JobState[] = [...UNSTARTED, "started"];

/** The model knows two kinds of patient, and a routine request waits like an outpatient. */
export function kindOf({ urgency }: Pick<Request, "urgency">): PatientKind {
  return urgency === "emergency" ? "emergency" : "outpatient";
}

/** Emergencies first, then the longest wait. */
export function queueOrder(a: Request, b: Request): number {
  return (
    Number(b.urgency === "emergency") - Number(a.urgency === "emergency") ||
    a.arrivedAt - b.arrivedAt ||
    a.id - b.id
  );
}

/** The patients who have come, or whose time has. A cancelled request leaves its visit still to come. */
export function arrivedTickets(requests: readonly Request[]): Set<string> {
  return new Set(requests.filter(({ state }) => state !== "cancelled").map(({ ticket }) => ticket));
}
