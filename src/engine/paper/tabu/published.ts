import { Effort } from "../../common/effort.ts";
import { groupBy, range } from "../../common/lists.ts";
import { pickSome, type Random, streams } from "../../common/random.ts";
import type { Runner } from "../../common/runner.ts";
import type { Case } from "../model/case.ts";
import { hiresAmong, type Model } from "../model/model.ts";
import { type Sample, scenariosOf } from "../model/scenarios.ts";
import { Judge, keyOf, type Staff } from "./judge.ts";
import { optionalIn } from "./moves.ts";
import { smallSaas } from "./starts.ts";
import { tabuSearch } from "./tabu.ts";

/** The paper does not say how many neighbors it draws. */
const NEIGHBORS = 20;

/** The paper's neighborhood (4.2.1). In each set of part-timers with the same languages, two trade places. */
export function twoSwap(model: Model, staff: Staff, random: Random): Staff {
  const atWork = new Set(staff);
  for (const set of groupBy(optionalIn(model), ({ languages }) => languages.toSorted().join())) {
    const [first, second] = pickSome(set, 2, random);
    if (!first || !second || atWork.has(first) === atWork.has(second)) continue;
    for (const person of [first, second]) if (!atWork.delete(person)) atWork.add(person);
  }
  return model.people.filter((person) => atWork.has(person));
}

/** One run of the tabu search as published: two-swap alone, scored by `hestof`. */
export async function searchAsPublished(
  { day, sample, starts }: { day: Case; sample: Sample; starts: Sample },
  runner: Runner,
): Promise<string[]> {
  const judge = new Judge(day, scenariosOf(day, sample), new Effort(Infinity, runner.timeLeft), "hestof");
  const random = streams(starts.seed, "two-swap")(starts.from ?? 0);
  const restart = smallSaas(judge, starts, runner);
  const neighbors = (current: Staff, allowed: (staff: Staff) => boolean): Staff[] => {
    const drawn = range(NEIGHBORS).map(() => twoSwap(judge.model, current, random));
    return groupBy(drawn.filter(allowed), keyOf).map(([staff]) => staff!);
  };
  return hiresAmong(await tabuSearch(judge, { start: await restart(0), neighbors, restart }, random));
}
