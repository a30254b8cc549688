import { languageName, NO_LANGUAGE } from "./language.ts";
import type { Language } from "./records.ts";
import type { Shift } from "./shift.ts";
import type { Instant, IsoDate } from "./time.ts";
import { listed } from "./wording.ts";

export const URGENCIES = ["emergency", "routine"] as const;
export type Urgency = (typeof URGENCIES)[number];
export type RequestState =
  "waiting" | "assigned" | "in-session" | "done" | "no-show" | "cancelled" | "phone" | "unserved";
export type PhoneReason =
  "closed" | "nobody" | "waited" | "unanswered" | "declined" | "busy" | "incomplete" | "recorded" | "missed";

/** A patient who needs an interpreter now: asked for by staff, or a listed visit that is due. */
export interface Request {
  id: number;
  ticket: string;
  date: IsoDate;
  urgency: Urgency;
  language: Language;
  place: string | null;
  /** Such as "bed 12". */
  room: string | null;
  needs: string[];
  inPerson: boolean;
  interpreterCount: number;
  /** A listed visit's booked length. */
  minutes: number | null;
  /** A Slack user. Null for a visit from the hospital's list. */
  requester: string | null;
  listed: boolean;
  /** For a listed visit, its time. */
  arrivedAt: Instant;
  /** When it last went back into the queue. */
  requeuedAt: Instant | null;
  /** The length of its remote session, if a manager has recorded it. */
  remoteMinutes: number | null;
  state: RequestState;
  closedAt: Instant | null;
  phoneReason: PhoneReason | null;
  /** The ticket of the stay that followed it. */
  admittedAs: string | null;
}

/**
 * `asked` is a call-out or may run past the shift's end, so it needs a yes. `assigned` needs only a click.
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

/** A request as it was given to one interpreter. */
export interface Job {
  id: number;
  request: number;
  interpreter: string;
  state: JobState;
  /** The day of the shift that it is worked in. */
  date: IsoDate;
  /** The hours and pay of someone who was called out. */
  callOut: Shift | null;
  /** On a run sheet, nobody taps, so the times are assumed until a manager corrects them. */
  assumed: boolean;
  givenAt: Instant;
  /** When they should be with the patient. */
  dueAt: Instant;
  startedAt: Instant | null;
  endedAt: Instant | null;
}

export const UNSTARTED: readonly JobState[] = ["asked", "assigned", "accepted"];
export const HELD: readonly JobState[] = [...UNSTARTED, "started"];

/** The states of a job whose interpreter has left for the patient, or is about to. */
export const WENT: readonly JobState[] = [...HELD, "done", "no-show", "unfinished"];

/** Emergencies first, then the longest wait. */
export function queueOrder(a: Request, b: Request): number {
  return (
    Number(b.urgency === "emergency") - Number(a.urgency === "emergency") ||
    a.arrivedAt - b.arrivedAt ||
    a.id - b.id
  );
}

/** The desk cannot send anyone until it knows the language and the place. */
export function isIncomplete({ listed, language, place }: Request): boolean {
  return !listed && (language === NO_LANGUAGE || place === null);
}

/** "R7 (Somali, ED, bed 12)" */
export function describeRequest({
  ticket,
  language,
  place,
  room,
}: Pick<Request, "ticket" | "language" | "place" | "room">): string {
  return `${ticket} (${[languageName(language), place, room].filter(Boolean).join(", ")})`;
}

export function isOpenState(state: RequestState): boolean {
  return state === "waiting" || state === "assigned" || state === "in-session";
}

const REASONS: Record<PhoneReason, string> = {
  closed: "the desk is closed",
  nobody: "nobody who speaks the language is available",
  busy: "those who speak the language are busy, or needed for another patient",
  waited: "nobody was free in time",
  unanswered: "whoever I asked did not answer, or did not start, in time",
  declined: "whoever I asked could not come",
  incomplete: "the office did not get the language and the place in time",
  missed: "it had long begun when the desk saw it",
  recorded: "a manager recorded it as a remote session",
};

export function whyNobody({ phoneReason, needs }: Request): string {
  if (phoneReason === "nobody" && needs.length > 0)
    return `nobody available speaks the language and is ${listed(needs)}`;
  return REASONS[phoneReason ?? "nobody"];
}

/** The desk saw it too late to do anything, and nobody has said since what happened. */
export function wasMissed({ state, phoneReason }: Request): boolean {
  return state === "cancelled" && phoneReason === "missed";
}
