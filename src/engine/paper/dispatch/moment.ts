import { type Arrival, byArrival, type Interpreter, type Model } from "../model/model.ts";
import type { Floor } from "./floor.ts";
import { joinQueue, Play } from "./play.ts";

/** A floor in the terms of one model. Staff whom the model does not know are left out. */
export class Moment {
  readonly period: number;
  readonly play: Play;
  /** Most urgent first. Nobody knows their durations, so each is set to 1, which is enough to occupy a person now. */
  readonly queue: Arrival[] = [];
  readonly running: { person: Interpreter; kind: Arrival["kind"]; elapsed: number }[] = [];
  readonly expected: ReadonlySet<string>;

  constructor(model: Model, floor: Floor) {
    const states = new Map(floor.staff.map((state) => [state.id, state]));
    this.period = floor.period;
    this.expected = new Set(floor.expected);
    this.play = new Play(
      model,
      model.people.filter(({ id }) => states.has(id)),
    );
    for (const person of this.play.staff) {
      const { load, busy } = states.get(person.id)!;
      this.play.load[person.index] = load;
      if (!busy) continue;
      this.play.freeAt[person.index] = floor.period + 1;
      this.running.push({ person, ...busy });
    }
    const waiting = floor.waiting.map((patient) => model.visit({ ...patient, duration: 1 }));
    for (const visit of waiting.sort(byArrival)) joinQueue(this.queue, visit);
  }
}
