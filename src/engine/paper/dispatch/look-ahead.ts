import { groupBy, leastBy, range } from "../../common/lists.ts";
import { difference } from "../../common/statistics.ts";
import type { Case, Scenario } from "../model/case.ts";
import { workPerDay } from "../model/demand.ts";
import { type Group, groupsOf } from "../model/groups.ts";
import { type Arrival, type Interpreter, Model } from "../model/model.ts";
import type { Floor, Pairing } from "./floor.ts";
import { type Future, Futures, unplaced } from "./futures.ts";
import { Moment } from "./moment.ts";
import { Play, type Rule } from "./play.ts";

const MOST_FUTURES = 200;
/** With fewer, looking ahead is mostly noise, and the choice is left to `simple`. */
const FEWEST_FUTURES = 16;
const MOST_OPTIONS = 6;
/** The work of one decision, which the groups of languages that have someone waiting share. */
const WORK = 5e7;
/** By how many standard errors an option must beat the choice of `simple`. */
const MARGIN = 0.5;

/** The free interpreters worth trying, one of each sort, with the choice of `simple` first. */
function optionsFor({ play, period }: Moment, visit: Arrival): Interpreter[] {
  const usual = play.cheapestFree(visit, period);
  if (!usual) return [];
  const others = play.freeFor(visit, period).sort((a, b) => play.payRise(a, visit) - play.payRise(b, visit));
  const sortOf = (person: Interpreter): string =>
    `${person.profile} ${Math.min(play.load[person.index]!, person.included)}`;
  return groupBy([usual, ...others], sortOf)
    .slice(0, MOST_OPTIONS)
    .map((alike) => alike[0]!);
}

/** The `desk` rule for one group of languages. */
class LookAhead {
  private readonly futures: Futures;
  private readonly work: number;

  constructor(group: Group, seed: number) {
    this.futures = new Futures(new Model(group), seed);
    this.work = workPerDay(group);
  }

  /** Everyone on the floor who is waiting must be of this group. */
  decide(floor: Floor, allowance: number): Pairing[] {
    const moment = new Moment(this.futures.model, floor);
    const count = this.futuresAffordable(moment, allowance);
    const placed = new Map<number, Interpreter>();
    let futures: Future[] | undefined;

    moment.queue.forEach((visit, place) => {
      const options = optionsFor(moment, visit);
      let chosen = options[0];
      if (!chosen) return;
      if (options.length > 1 && count >= FEWEST_FUTURES) {
        futures ??= this.imagine(moment, count, placed);
        chosen = bestOption(moment, futures, placed, place, options);
      }
      placed.set(place, chosen);
      moment.play.freeAt[chosen.index] = moment.period + 1;
      for (const { play, queue } of futures ?? []) play.start(queue[place]!, chosen, moment.period);
    });
    return [...placed].map(([place, { id }]) => ({ patient: moment.queue[place]!.id, interpreter: id }));
  }

  private imagine(moment: Moment, count: number, placed: ReadonlyMap<number, Interpreter>): Future[] {
    return range(count).map((index) => {
      const future = this.futures.imagine(moment, index);
      for (const [place, person] of placed) future.play.start(future.queue[place]!, person, moment.period);
      return future;
    });
  }

  private futuresAffordable({ play, queue, period }: Moment, allowance: number): number {
    const decisions = Math.min(
      queue.length,
      play.staff.filter((person) => play.isFree(person, period)).length,
    );
    const work = this.work + queue.length * (play.staff.length + play.model.periods);
    return Math.min(MOST_FUTURES, Math.floor(allowance / (decisions * MOST_OPTIONS * work)));
  }
}

/** Tries each option in every future, finishing the day under `simple`. */
function bestOption(
  { play, period }: Moment,
  futures: readonly Future[],
  placed: ReadonlyMap<number, Interpreter>,
  place: number,
  options: readonly Interpreter[],
): Interpreter {
  const trial = new Play(play.model, play.staff);
  const settled = new Map(placed).set(place, options[0]!);
  const costs = options.map((): number[] => []);
  for (const future of futures) {
    const rest = unplaced(future, settled);
    options.forEach((person, option) => {
      trial.reset(future.play).start(future.queue[place]!, person, period);
      costs[option]!.push(trial.play(rest, period));
    });
  }
  const best = leastBy(range(options.length), (option) => {
    const { mean, standardError } = difference(costs[option]!, costs[0]!);
    return option === 0 ? -1e-9 : mean + MARGIN * standardError;
  });
  return options[best!]!;
}

/** The `desk` rule: `simple`, improved by looking ahead. Equal floors get equal answers. */
export function lookAhead(day: Case, seed: number, languages: string[] = []): (floor: Floor) => Pairing[] {
  const aheadFor = new Map<string, LookAhead>();
  for (const group of groupsOf(day, languages)) {
    const desk = new LookAhead(group, seed);
    for (const language of group.languages) aheadFor.set(language, desk);
  }
  return (floor) => {
    const queues = groupBy(floor.waiting, ({ language }) => aheadFor.get(language));
    return queues.flatMap((waiting) =>
      aheadFor.get(waiting[0]!.language)!.decide({ ...floor, waiting }, WORK / queues.length),
    );
  };
}

/** Lets a decider play one simulated day. It is shown a floor, and so only what an office would know. */
export function ruleOf(decide: (floor: Floor) => Pairing[], scenario: Scenario): Rule {
  const languages = new Map(scenario.map(({ id, language }) => [id, language]));
  const latest = new Map<Interpreter, { visit: Arrival; start: number }>();
  return (play, queue, period) => {
    const pairings = decide({
      period,
      staff: play.staff.map((person) => {
        const load = play.load[person.index]!;
        if (play.freeAt[person.index]! <= period) return { id: person.id, load };
        const { visit, start } = latest.get(person)!;
        return {
          id: person.id,
          load: load - visit.duration,
          busy: { kind: visit.kind, elapsed: period - start },
        };
      }),
      waiting: queue.map((visit) => ({
        id: visit.id,
        kind: visit.kind,
        language: languages.get(visit.id)!,
        arrival: visit.arrival,
      })),
      expected: play.model.day.outpatients.filter(({ arrival }) => arrival > period).map(({ id }) => id),
    });
    const pairs = new Map<Arrival, Interpreter>();
    for (const { patient, interpreter } of pairings) {
      const visit = queue.find(({ id }) => id === patient)!;
      const person = play.staff.find(({ id }) => id === interpreter)!;
      pairs.set(visit, person);
      latest.set(person, { visit, start: period });
    }
    return pairs;
  };
}
