import { Effort } from "../effort.ts";
import { cashOf, totalOf } from "../model/cost.ts";
import type { Group } from "../model/groups.ts";
import { leastBy } from "../model/lists.ts";
import { type Sample, scenariosOf } from "../model/scenarios.ts";
import { difference } from "../model/statistics.ts";
import type { Tally } from "../model/tally.ts";
import type { Runner } from "../runner.ts";
import { Judge, type Staff } from "../tabu/judge.ts";
import { changesTo, optionalIn, withChange } from "../tabu/moves.ts";
import type { Effect, Explanation } from "./results.ts";
import { tallier } from "./tallier.ts";

/** A group's hires, the days on which to choose among changes, and the days on which to measure them. */
export interface Scrutiny {
  group: Group;
  hires: string[];
  search: Sample;
  fresh: Sample;
}

const CHOOSING_WORK = 2e9;

export function effectOf(after: readonly Tally[], before: readonly Tally[]): Effect {
  const change = (measure: (tally: Tally) => number) => difference(after.map(measure), before.map(measure));
  return {
    cost: change(({ costs }) => totalOf(costs)),
    cash: change(({ costs }) => cashOf(costs)),
    waited: change(({ outpatient, emergency }) => outpatient.waited + emergency.waited),
    unserved: change(
      ({ outpatient, emergency }) =>
        outpatient.patients - outpatient.served + emergency.patients - emergency.served,
    ),
  };
}

/** What dropping each hire would do, and what each language's best further hire would. */
export function weighChanges(
  { group, hires, search, fresh }: Scrutiny,
  runner: Runner,
): Pick<Explanation, "drops" | "additions"> {
  const judge = new Judge(group, scenariosOf(group, search), new Effort(CHOOSING_WORK, runner.timeLeft));
  const { model, effort } = judge;
  const staff = model.staff(hires);
  const play = tallier(model, fresh);
  const before = play(staff);
  const effect = (after: Staff): Effect => effectOf(play(after), before);

  const { adds } = changesTo(model, staff);
  const additions = group.languages.map((language) => {
    const speakers = adds.filter(({ index }) => group.interpreters[index]!.languages.includes(language));
    const best = leastBy(speakers, (person) =>
      effort.exhausted ? Infinity : judge.cost(withChange(staff, person)),
    );
    return {
      language,
      best: best ? { interpreter: best.id, effect: effect(withChange(staff, best)) } : null,
    };
  });

  const drops: Explanation["drops"] = [];
  for (const person of optionalIn(model).filter((optional) => staff.includes(optional))) {
    if (runner.timeLeft() <= 0) break;
    drops.push({ interpreter: person.id, effect: effect(withChange(staff, undefined, person)) });
  }
  return { drops, additions };
}
