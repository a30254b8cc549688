// What the office's goal makes of a wait, a call and a patient who gets nobody. All in cents.

import type { Patient, Terms } from "./terms.ts";

export interface Weights {
  /** For a minute. */
  waitCost: number;
  remotePenalty: number;
  /** For a session with a staff interpreter on video. */
  videoPenalty: number;
  unservedCost: number;
}

/** The office's own penalties. The bill charges these under either goal. */
export function penaltiesFor(
  terms: Terms,
  { urgency, time, inPerson, telehealth }: Patient,
  isPriced: boolean,
): Weights {
  const waitCost = terms.waitCost[urgency];
  const unservedCost = waitCost * Math.max(0, terms.unservedUntil - time);
  const penalty = telehealth ? 0 : terms.remotePenalty[inPerson ? "inPerson" : urgency];
  return {
    waitCost,
    remotePenalty: penalty ?? (isPriced ? 0 : unservedCost),
    videoPenalty: penalty ?? 0,
    unservedCost,
  };
}

/** Whether the phone will not do: the patient needs someone in the room, or no service has their language. */
export function needsPerson({ inPerson, remote }: Pick<Patient, "inPerson" | "remote">): boolean {
  return inPerson || remote === null;
}

/** More than any booking, overtime or call-out, so that money is never saved by leaving such a patient alone. */
export const COVER = 1_000_000;

/** The wait of a patient who needs a person counts for about a quarter of an interpreter's time. */
const NEEDY: Weights = { waitCost: 20, remotePenalty: COVER, videoPenalty: 0, unservedCost: COVER };

/** These only settle ties: of two ways that cost the same, the sooner wins, and then the one in the room. */
const OTHERS = {
  emergency: { waitCost: 2, remotePenalty: 2, videoPenalty: 1, unservedCost: COVER },
  routine: { waitCost: 1, remotePenalty: 2, videoPenalty: 1, unservedCost: COVER },
} satisfies Record<string, Weights>;

/** What the rule goes by when the goal is the lowest bill. */
export function thriftyWeights(patient: Patient): Weights {
  return needsPerson(patient) ? NEEDY : OTHERS[patient.urgency];
}
