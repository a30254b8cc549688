import { languageName, NO_LANGUAGE } from "./language.ts";
import type { Ending, WorkedOutcome } from "./outcome.ts";
import { REASONS } from "./outcome.ts";
import type { Language } from "./records.ts";
import type { OnCall } from "./shift.ts";
import type { Instant, IsoDate } from "./time.ts";
import { listed } from "./wording.ts";

export const URGENCIES = ["emergency", "routine"] as const;
export type Urgency = (typeof URGENCIES)[number];
export type OpenState = "waiting" | "assigned" | "in-session";
export type RequestState = OpenState | Ending["outcome"];

/** A patient who needs an interpreter now: asked for by staff, or a listed visit that is due. */
export interface Request {
  id: number;
  /** Names the command or the visit's turn that made it, so that a repeat makes no second one. */
  origin: string;
  ticket: string;
  date: IsoDate;
  urgency: Urgency;
  language: Language;
  place: string | null;
  /** Such as "bed 12". */
  room: string | null;
  needs: string[];
  inPerson: boolean;
  telehealth: boolean;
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
  state: RequestState;
  /** Null while it is open. */
  ending: Ending | null;
  /** The ticket of the stay that followed it. */
  admittedAs: string | null;
}

/**
 * `asked` is a call-out or may run past the shift's end, so it needs a yes. `assigned` needs only a click.
 * `unfinished` was started and never marked done, so its end is assumed.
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
  callOut: OnCall | null;
  /** On a run sheet, nobody taps, so the times are assumed until a manager corrects them. */
  assumed: boolean;
  /** They stay where they are, and connect. */
  byVideo: boolean;
  givenAt: Instant;
  /** When they should be with the patient. */
  dueAt: Instant;
  startedAt: Instant | null;
  endedAt: Instant | null;
  /** What its interpreter should hear that they did not do themselves: a reminder, or why it was taken away. */
  remark: string | null;
}

export const UNSTARTED: readonly JobState[] = ["asked", "assigned", "accepted"];
export const HELD: readonly JobState[] = [...UNSTARTED, "started"];

/** The states of a job whose interpreter has left for the patient, or is about to. */
export const WENT: readonly JobState[] = [...HELD, "done", "no-show", "unfinished"];

/** The outcome of a request that these jobs served. A patient who had someone in the room for part of it had a person. */
export function outcomeOfWork(jobs: readonly Pick<Job, "byVideo">[]): WorkedOutcome {
  return jobs.length > 0 && jobs.every(({ byVideo }) => byVideo) ? "staff-video" : "in-person";
}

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

export function whyNobody({ ending, needs, telehealth }: Request): string {
  const reason = ending?.reason ?? "nobody";
  if (telehealth && reason !== "declined" && reason !== "unanswered") return "the visit is telehealth";
  if (reason === "nobody" && needs.length > 0)
    return `nobody available speaks the language and is ${listed(needs)}`;
  return REASONS[reason];
}

/** The desk sent nobody, and nobody has said since how the patient was served. */
export function wentWithout({ ending }: Request): boolean {
  return ending?.source === "assumed" && ending.reason !== null;
}
