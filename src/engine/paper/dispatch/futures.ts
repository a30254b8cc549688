import { streams } from "../../common/random.ts";
import { type Arrival, byArrival, type Interpreter, type Model } from "../model/model.ts";
import { drawer } from "../model/scenarios.ts";
import type { Moment } from "./moment.ts";
import { Play } from "./play.ts";

/** One way in which the rest of a day could go. */
export interface Future {
  /** The play, with an end drawn for every running session. */
  play: Play;
  /** The moment's queue, place for place, with durations drawn. */
  queue: Arrival[];
  later: Arrival[];
}

function altered(visit: Arrival, arrival: number, duration: number): Arrival {
  return { ...visit, arrival, duration };
}

/** Imagines futures from the case's distributions and a seed. It has no way to see the real one. */
export class Futures {
  private readonly days: Arrival[][] = [];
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
    const play = new Play(this.model, moment.play.staff).reset(moment.play);
    for (const { person, kind, elapsed } of moment.running) {
      const duration = durations[kind].beyond(elapsed, random());
      play.freeAt[person.index] = period + Math.ceil(duration - elapsed);
      play.load[person.index]! += duration;
    }
    return { play, queue, later: this.stillToCome(moment, index) };
  }

  private stillToCome({ period, expected }: Moment, index: number): Arrival[] {
    if (period >= this.model.periods) return [];
    this.days[index] ??= this.model.visits(this.draw(index));
    return this.days[index]
      .filter((visit) => (visit.kind === "emergency" ? visit.arrival > period : expected.has(visit.id)))
      .map((visit) => (visit.arrival > period ? visit : altered(visit, period + 1, visit.duration)));
  }
}

/** The patients of a future who have no interpreter yet, in order of arrival. */
export function unplaced({ queue, later }: Future, placed: ReadonlyMap<number, Interpreter>): Arrival[] {
  return queue
    .filter((_, place) => !placed.has(place))
    .sort(byArrival)
    .concat(later);
}
