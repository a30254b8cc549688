import { byArrival, type Model, type Person, type Visit } from "../model/model.ts";
import { streams } from "../model/random.ts";
import { drawer } from "../model/scenarios.ts";
import type { Moment } from "./moment.ts";
import { Team } from "./team.ts";

/** One way in which the rest of a day could go. */
export interface Future {
  /** The team, with an end drawn for every running session. */
  team: Team;
  /** The moment's queue, place for place, with durations drawn. */
  queue: Visit[];
  later: Visit[];
}

function altered(visit: Visit, arrival: number, duration: number): Visit {
  return { ...visit, arrival, duration };
}

/** Imagines futures from the case's distributions and a seed. It has no way to see the real one. */
export class Futures {
  private readonly days: Visit[][] = [];
  private readonly draw: ReturnType<typeof drawer>;
  private readonly lengths: ReturnType<typeof streams>;

  constructor(
    readonly model: Model,
    seed: number,
  ) {
    this.draw = drawer(model.day, seed, "look-ahead");
    this.lengths = streams(seed, "look-ahead", "lengths");
  }

  imagine(moment: Moment, index: number): Future {
    const { durations } = this.model;
    const { period } = moment;
    const random = this.lengths(index);
    const queue = moment.queue.map((visit) =>
      altered(visit, Math.min(visit.arrival, period), durations[visit.kind].at(random())),
    );
    const team = new Team(this.model, moment.team.staff).reset(moment.team);
    for (const { person, kind, elapsed } of moment.running) {
      const duration = durations[kind].beyond(elapsed, random());
      team.freeAt[person.index] = period + Math.ceil(duration - elapsed);
      team.load[person.index]! += duration;
    }
    return { team, queue, later: this.stillToCome(moment, index) };
  }

  private stillToCome({ period, expected }: Moment, index: number): Visit[] {
    if (period >= this.model.periods) return [];
    this.days[index] ??= this.model.visits(this.draw(index));
    return this.days[index]
      .filter((visit) => (visit.kind === "emergency" ? visit.arrival > period : expected.has(visit.id)))
      .map((visit) => (visit.arrival > period ? visit : altered(visit, period + 1, visit.duration)));
  }
}

/** The patients of a future who have no interpreter yet, in order of arrival. */
export function unplaced({ queue, later }: Future, placed: ReadonlyMap<number, Person>): Visit[] {
  return queue
    .filter((_, place) => !placed.has(place))
    .sort(byArrival)
    .concat(later);
}
