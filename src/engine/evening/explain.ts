import { IN_BRIEF, solveEvp } from "../exact/saa.ts";
import type { Case } from "../model/case.ts";
import { groupsOf } from "../model/groups.ts";
import { checkedHires } from "../model/hires.ts";
import { unlisted } from "../model/scenarios.ts";
import type { Runner } from "../runner.ts";
import { effectOf, type Scrutiny, weighChanges } from "./changes.ts";
import { playFresh } from "./price.ts";
import type { Explanation } from "./results.ts";
import { freshSample, searchSample } from "./samples.ts";

export function scrutiniesOf(day: Case, hires: string[], seed: number): Scrutiny[] {
  const groups = groupsOf(unlisted(day));
  const samples = { search: searchSample(groups, seed), fresh: freshSample(day, seed) };
  return groups.map((group) => ({ group, hires, ...samples }));
}

/** Why these hires: what one fewer, one more, or planning for an average day would do. */
export async function explain(
  day: Case,
  given: string[],
  seed: number,
  runner: Runner,
): Promise<Explanation> {
  const hires = checkedHires(day, given);
  const quiet = runner.silent();
  const average = await solveEvp(day, IN_BRIEF, quiet.limitedTo(0.3));
  const weighing = scrutiniesOf(day, hires, seed).map((scrutiny) => runner.run(weighChanges, scrutiny));
  const [parts, before, after] = await Promise.all([
    runner.stage("Weighing each hire", weighing),
    playFresh(day, hires, seed, quiet),
    playFresh(day, average.hires, seed, quiet),
  ]);
  return {
    drops: parts
      .flatMap(({ drops }) => drops)
      .sort((a, b) => hires.indexOf(a.interpreter) - hires.indexOf(b.interpreter)),
    additions: parts.flatMap(({ additions }) => additions),
    averageDay: { hires: average.hires, effect: effectOf(after, before) },
  };
}
