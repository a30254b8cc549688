import { isSignLanguage, NO_LANGUAGE } from "./language.ts";
import type { Cents, Language } from "./records.ts";
import type { RemoteService } from "./remote.ts";
import type { Instant } from "./time.ts";

export const OUTCOMES = [
  "in-person",
  "video",
  "phone",
  "staff-video",
  "bilingual-staff",
  "companion",
  "refused",
  "no-show",
  "cancelled",
  "none",
  "unknown",
] as const;
export type Outcome = (typeof OUTCOMES)[number];

export const SOURCES = ["desk", "timesheet", "vendor", "history", "assumed"] as const;
/** How an outcome is known. `desk` is someone's tap or correction. */
export type Source = (typeof SOURCES)[number];

export const OUTCOME_NAMES: Record<Outcome, string> = {
  "in-person": "in person",
  video: "by video",
  phone: "by phone",
  "staff-video": "by staff video",
  "bilingual-staff": "with a bilingual clinician",
  companion: "with a companion, at the patient's request",
  refused: "refused an interpreter",
  "no-show": "no-show",
  cancelled: "canceled",
  none: "with no interpreter",
  unknown: "not known",
};

/** Why the desk sent nobody. */
export const REASONS = {
  closed: "the desk is closed",
  nobody: "nobody who speaks the language is available",
  busy: "those who speak the language are busy, or needed for another patient",
  waited: "nobody was free in time",
  unanswered: "whoever I asked did not answer, or did not start, in time",
  declined: "whoever I asked could not come",
  incomplete: "the office did not get the language and the place in time",
  missed: "it had long begun when the desk saw it",
  promised: "the clinic was told to use the phone or video service",
  absent: "the timesheet shows that the booked interpreter was not there",
} as const;
export type Reason = keyof typeof REASONS;

/** How a request ended. A later one takes its place, and both are kept. */
export interface Ending {
  /** `moved` is a visit that is due again at another time, and is counted there. */
  outcome: Outcome | "moved";
  source: Source;
  /** When the interpreter's session ended, or else when the patient stopped waiting for one. */
  at: Instant;
  by: string;
  reason: Reason | null;
  call: Call | null;
}

/** A session by phone or video, at the price that then held. */
export interface Call {
  /** Null if the office has described no such service. */
  service: RemoteService | null;
  minutes: number;
  /** Otherwise its length is assumed. */
  isTimed: boolean;
  /** Its row in an imported log, and what the log says that it cost. */
  logged?: number;
  amount?: Cents;
}

export type WorkedOutcome = "in-person" | "staff-video";

/** One of the desk's own interpreters served the patient, and no vendor's call. */
export function isWorked(outcome: string | null | undefined): outcome is WorkedOutcome {
  return outcome === "in-person" || outcome === "staff-video";
}

export function isRemote(outcome: string): outcome is "phone" | "video" {
  return outcome === "phone" || outcome === "video";
}

/**
 * What is assumed of a patient who was told that nobody is coming. One who needs a person, or who signs and came
 * unannounced, may well have gone without, so they are not counted as served until someone says so.
 */
export function outcomeWithoutPerson(
  { inPerson, listed, language }: { inPerson: boolean; listed: boolean; language: Language },
  service: RemoteService | null,
): Outcome {
  if (!service) return "none";
  return inPerson || language === NO_LANGUAGE || (!listed && isSignLanguage(language))
    ? "unknown"
    : service.mode;
}
