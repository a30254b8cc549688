import type { Case } from "../model/case.ts";
import { Model } from "../model/model.ts";
import type { Floor, Pairing } from "./floor.ts";
import { Moment } from "./moment.ts";

/** The `simple` rule: each patient in turn gets the free interpreter whose pay would rise least. */
export function decideSimply(day: Case, floor: Floor): Pairing[] {
  const { play, queue, period } = new Moment(new Model(day), floor);
  return queue.flatMap((visit) => {
    const person = play.cheapestFree(visit, period);
    if (!person) return [];
    play.start(visit, person, period);
    return { patient: visit.id, interpreter: person.id };
  });
}
