import { isDeepStrictEqual } from "node:util";
import type { Case } from "../model/case.ts";
import { groupsOf } from "../model/groups.ts";
import { hiresIn } from "../model/hires.ts";
import { difference } from "../model/statistics.ts";
import { dailyCosts, outlookOf } from "../model/tally.ts";
import type { Runner } from "../runner.ts";
import { searchHires } from "../tabu/search.ts";
import { playFresh, price } from "./price.ts";
import type { WhatIf } from "./results.ts";
import { searchSample } from "./samples.ts";

export interface Change {
  changed: Case;
  hires: string[];
  seed: number;
}

const SEARCH_SHARE = 0.8;

/** Plans again only the languages that a change touches, so that no other hire moves by chance. */
async function replan(base: Case, { changed, hires, seed }: Change, runner: Runner): Promise<string[]> {
  const before = groupsOf(base);
  const groups = groupsOf(changed);
  const sample = searchSample(groups, seed);
  const parts = groups.map(async (group) => {
    const start = hiresIn(group, hires);
    if (before.some((old) => isDeepStrictEqual(old, group))) return start;
    return (await runner.run(searchHires, { day: group, sample, start, style: "brief" })).hires;
  });
  return hiresIn(changed, (await runner.stage("Planning for the change", parts)).flat());
}

export async function whatIf(base: Case, change: Change, runner: Runner): Promise<WhatIf> {
  const { changed, hires, seed } = change;
  const kept = hiresIn(changed, hires);
  const found = await replan(base, change, runner.limitedTo(SEARCH_SHARE));
  const playingKept = playFresh(changed, kept, seed, runner.silent());
  const [baseOutlook, keptDays, foundDays] = await Promise.all([
    price(base, hiresIn(base, hires), seed, runner),
    playingKept,
    isDeepStrictEqual(found, kept) ? playingKept : playFresh(changed, found, seed, runner.silent()),
  ]);

  const unchangedHires = outlookOf(kept, keptDays);
  const saving = difference(dailyCosts(keptDays), dailyCosts(foundDays));
  // A gain that the fresh days do not bear out was luck in the search's sample.
  if (saving.mean <= 1e-9) {
    return {
      base: baseOutlook,
      changed: unchangedHires,
      unchangedHires,
      saving: { mean: 0, standardError: 0 },
    };
  }
  return { base: baseOutlook, changed: outlookOf(found, foundDays), unchangedHires, saving };
}
