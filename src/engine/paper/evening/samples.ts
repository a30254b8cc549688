import { clamp } from "../../common/lists.ts";
import type { Case } from "../model/case.ts";
import { expectedPatients, workPerDay } from "../model/demand.ts";
import type { Group } from "../model/groups.ts";
import { type Sample, unlisted } from "../model/scenarios.ts";

// Sample sizes shrink as cases grow, by counts and not by the clock, so that a seed always gives the same answer.

/** The days on which the chosen hires are priced. No search sees them. */
export function freshSample(day: Case, seed: number): Sample {
  return { seed, purpose: "fresh", size: clamp(Math.floor(1e8 / workPerDay(unlisted(day))), 30, 2000) };
}

/** The days on which a search compares hires. */
export function searchSample(groups: readonly Group[], seed: number, size?: number): Sample {
  const heaviest = Math.max(1, ...groups.map(workPerDay));
  const usual = clamp(Math.floor(1e7 / heaviest), 10, 1000);
  return { seed, purpose: "search", size: groups[0]?.scenarios?.length ?? size ?? usual };
}

/** The days of the evening's SAA; undefined if even one would be too large to bound. */
export function saaSample(
  groups: readonly Group[],
  seed: number,
  size?: number,
  most = 100,
): Sample | undefined {
  const busiest = Math.max(1, ...groups.map(expectedPatients));
  const usual = Math.min(most, Math.floor(1200 / busiest));
  const chosen = groups[0]?.scenarios?.length ?? size ?? (usual < 3 ? undefined : usual);
  return chosen === undefined ? undefined : { seed, purpose: "sample", size: chosen };
}
