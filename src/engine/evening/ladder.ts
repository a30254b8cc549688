import { Play } from "../dispatch/play.ts";
import { Effort } from "../effort.ts";
import { leastBy, sum } from "../model/lists.ts";
import type { Model } from "../model/model.ts";
import { scenariosOf } from "../model/scenarios.ts";
import type { Runner } from "../runner.ts";
import { Judge, type Staff } from "../tabu/judge.ts";
import { changesTo, withChange } from "../tabu/moves.ts";
import type { Scrutiny } from "./changes.ts";

/** One further hire. */
export interface Rung {
  interpreter: string;
  /** On the search's days: what it costs for each emergency that it lets start at once. */
  price: number;
  /** On the fresh days: how many more emergencies start at once. */
  gained: number;
}

export interface Ladder {
  rungs: Rung[];
  /** Totals over the fresh days. */
  emergencies: number;
  lateAtFirst: number;
  /** With everyone hired. */
  lateAtBest: { language: string; late: number }[];
}

const CHOOSING_WORK = 5e9;

/** Draws the fresh days once, to count for each language the emergencies that a staff does not start at once. */
function lateCounter(model: Model, { group, fresh }: Scrutiny): (staff: Staff) => number[] {
  const days = scenariosOf(group, fresh).map((scenario) => model.visits(scenario));
  const numbers = group.languages.map((language) => model.languageNumber(language));
  return (staff) => {
    const play = new Play(model, staff);
    const late = new Array<number>(model.languageCount).fill(0);
    for (const visits of days) {
      for (const { kind, language } of visits) if (kind === "emergency") late[language]!++;
      for (const { visit, person, start } of play.schedule(visits)) {
        if (visit.kind === "emergency" && person && start === visit.arrival) late[visit.language]!--;
      }
    }
    return numbers.map((number) => late[number]!);
  };
}

/** A group's further hires, best value first, until emergencies start as promptly as with everyone hired. */
export function climbLadder(scrutiny: Scrutiny, runner: Runner): Ladder {
  const { group, hires, search } = scrutiny;
  const judge = new Judge(group, scenariosOf(group, search), new Effort(CHOOSING_WORK, runner.timeLeft));
  const { model, effort } = judge;
  const lateWith = lateCounter(model, scrutiny);
  const atBest = lateWith(model.people);
  let staff: Staff = model.staff(hires);
  const lateAtFirst = sum(lateWith(staff));
  const rungs: Rung[] = [];

  for (let late = lateAtFirst; late > sum(atBest) && runner.timeLeft() > 0; ) {
    const here = judge.score(staff);
    const offers = changesTo(model, staff).adds.map((person) => {
      const { cost, atOnce } = effort.exhausted ? here : judge.score(withChange(staff, person));
      // Someone who helps on none of the search's days goes last, in order of fee.
      const price =
        atOnce > here.atOnce ? (cost - here.cost) / (atOnce - here.atOnce) : 1e15 + person.fixedCost;
      return { person, price };
    });
    const { person, price } = leastBy(offers, (offer) => offer.price)!;
    staff = withChange(staff, person);
    const gained = late - sum(lateWith(staff));
    rungs.push({ interpreter: person.id, price, gained });
    late -= gained;
  }
  return {
    rungs,
    emergencies: sum(lateWith([])),
    lateAtFirst,
    lateAtBest: group.languages.map((language, index) => ({ language, late: atBest[index]! })),
  };
}
