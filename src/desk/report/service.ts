import { sum } from "../../domain/lists.ts";
import type { Outcome } from "../../domain/outcome.ts";
import { OUTCOMES } from "../../domain/outcome.ts";
import type { Encounter } from "./encounters.ts";

/** How some encounters were served. */
export interface ServiceGiven {
  requests: number;
  /** By outcome. With `open`, they add up to `requests`. */
  outcomes: Record<Outcome, number>;
  /** How many of each outcome are only assumed. */
  assumed: Record<Outcome, number>;
  /** The patient still waits. */
  open: number;
  /** The same counts, in fewer groups. With `open`, these add up too. */
  served: number;
  byPhone: number;
  unserved: number;
  noShows: number;
  cancelled: number;
  /** With a bilingual clinician or a companion, or with no interpreter by the patient's own choice. */
  otherwise: number;
  unknown: number;
  /** Over every patient whose wait is known. These, and the shares, are null with nothing to count. */
  meanWaitMinutes: number | null;
  longestWaitMinutes: number | null;
  /** The share served in person, of the patients who came and whose need the desk saw or has been told of. */
  serviceLevel: number | null;
  remoteShare: number | null;
  atOnce: number | null;
  /** With someone, in person or remotely, within 15 minutes. */
  within15: number | null;
}

/** In minutes. Many hospitals' language access plans promise an interpreter within this. */
export const PROMPT = 15;

export function median(values: readonly number[]): number | null {
  const sorted = values.toSorted((a, b) => a - b);
  const [low, high] = [sorted[Math.ceil(sorted.length / 2) - 1], sorted[Math.floor(sorted.length / 2)]];
  return low === undefined || high === undefined ? null : (low + high) / 2;
}

/** `isAveraged` leaves out the waits that an early release did not count, since its past figures stand. */
export function serviceOf(encounters: readonly (Encounter & { isAveraged: boolean })[]): ServiceGiven {
  const tally = (some: readonly Encounter[]): Record<Outcome, number> => {
    const counts = Object.fromEntries(OUTCOMES.map((outcome) => [outcome, 0])) as Record<Outcome, number>;
    for (const { outcome } of some) if (outcome) counts[outcome]++;
    return counts;
  };
  const outcomes = tally(encounters);
  const byPhone = outcomes.phone + outcomes.video + outcomes["staff-video"];
  const timed = encounters.filter(({ waitMinutes }) => waitMinutes !== null);
  const waits = timed.flatMap(({ waitMinutes, isAveraged }) => (isAveraged ? (waitMinutes ?? []) : []));
  const patients = encounters.filter(
    ({ outcome, waitMinutes }) => outcome && (waitMinutes !== null || !NOT_SEEN.includes(outcome)),
  ).length;
  const share = (some: number, all: number): number | null => (all > 0 ? some / all : null);
  const prompt = timed.filter(
    ({ outcome, waitMinutes, jobs }) =>
      (jobs.length > 0 || (outcome !== "none" && outcome !== "unknown")) && (waitMinutes ?? 0) <= PROMPT,
  );
  return {
    requests: encounters.length,
    outcomes,
    assumed: tally(encounters.filter(({ source }) => source === "assumed")),
    open: encounters.filter(({ outcome }) => outcome === null).length,
    served: outcomes["in-person"],
    byPhone,
    unserved: outcomes.none,
    noShows: outcomes["no-show"],
    cancelled: outcomes.cancelled,
    otherwise: outcomes["bilingual-staff"] + outcomes.companion + outcomes.refused,
    unknown: outcomes.unknown,
    meanWaitMinutes: share(sum(waits), waits.length),
    longestWaitMinutes: waits.length > 0 ? waits.reduce((a, b) => Math.max(a, b)) : null,
    serviceLevel: share(outcomes["in-person"], patients),
    remoteShare: share(byPhone, patients),
    atOnce: share(timed.filter(({ atOnce }) => atOnce).length, timed.length),
    within15: share(prompt.length, timed.length),
  };
}

const NOT_SEEN: readonly Outcome[] = ["no-show", "cancelled", "refused", "unknown"];
