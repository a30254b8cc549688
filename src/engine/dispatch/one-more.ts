import type { Case } from "../model/case.ts";
import { workPerDay } from "../model/demand.ts";
import { type Group, groupsOf } from "../model/groups.ts";
import { clamp, groupBy, leastBy, range } from "../model/lists.ts";
import { type Interpreter, Model } from "../model/model.ts";
import type { Estimate } from "../model/outlook.ts";
import { difference } from "../model/statistics.ts";
import type { Floor } from "./floor.ts";
import { Futures, unplaced } from "./futures.ts";
import { Moment } from "./moment.ts";
import { Play } from "./play.ts";

export interface ExtraHire {
  interpreter: string;
  saving: Estimate;
}

/** For all the groups of languages together. Kept small, because live decisions share the thread. */
const WORK = 5e7;
const MOST_CANDIDATES = 40;

function savingsIn(group: Group, floor: Floor, seed: number, allowance: number): ExtraHire[] {
  const model = new Model(group);
  const waiting = floor.waiting.filter(({ language }) => group.languages.includes(language));
  const moment = new Moment(model, { ...floor, waiting });
  const atWork = new Set(moment.play.staff);
  const callable = model.people
    .filter(
      (person) => person.partTime && !atWork.has(person) && person.nextStart[floor.period]! <= model.periods,
    )
    .sort((a, b) => a.fixedCost - b.fixedCost);
  const candidates = groupBy(callable, ({ profile }) => profile)
    .slice(0, MOST_CANDIDATES)
    .map((alike) => alike[0]!);
  if (candidates.length === 0 || group.languages.length === 0) return [];

  const imagined = new Futures(model, seed);
  const count = clamp(Math.floor(allowance / ((candidates.length + 1) * workPerDay(group))), 8, 500);
  const futures = range(count).map((index) => imagined.imagine(moment, index));
  const rests = futures.map((future) => unplaced(future, new Map()));
  const costsWith = (extra?: Interpreter): number[] => {
    const play = new Play(
      model,
      model.people.filter((person) => atWork.has(person) || person === extra),
    );
    const fee = extra?.fixedCost ?? 0;
    return futures.map((future, index) => fee + play.reset(future.play).play(rests[index]!, floor.period));
  };
  const without = costsWith();
  return candidates.map((person) => ({
    interpreter: person.id,
    saving: difference(without, costsWith(person)),
  }));
}

/** The part-timer off the floor who would save most in the periods left, if the saving is more than noise. */
export function oneMore(day: Case, floor: Floor, seed: number): ExtraHire | null {
  const languages = floor.waiting.map(({ language }) => language);
  const groups = groupsOf(day, languages);
  const paying = groups
    .flatMap((group) => savingsIn(group, floor, seed, WORK / groups.length))
    .filter(({ saving }) => saving.mean > saving.standardError);
  return leastBy(paying, ({ saving }) => -saving.mean) ?? null;
}
