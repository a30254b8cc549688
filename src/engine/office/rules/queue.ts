import type { Seat } from "./floor.ts";
import type { Request } from "./request.ts";
import { suits } from "./request.ts";

/** With more speakers of a language than this, weighing each for each patient would take most of a plan's time. */
export const CROWD = 20;
/** How many of a crowd are weighed, beyond those whom the visit takes. Weighing all of them saves nothing more. */
const WEIGHED = 4;

/** A crowd of interpreters, in the order in which they are likely to be free. */
export class Queue {
  private readonly places: { seat: Seat; freeAt: number }[];

  constructor(seats: readonly Seat[], freeAt: (seat: Seat) => number) {
    this.places = seats.map((seat) => ({ seat, freeAt: freeAt(seat) })).sort((a, b) => a.freeAt - b.freeAt);
  }

  delay(seat: Seat, freeAt: number): void {
    const { places } = this;
    const place = places.findIndex((each) => each.seat === seat);
    if (place < 0) return;
    places.splice(place, 1);
    const behind = places.findIndex((each) => each.freeAt > freeAt);
    places.splice(behind < 0 ? places.length : behind, 0, { seat, freeAt });
  }

  /** Those who could take a request, up to the first few who need not drive. */
  frontFor(request: Request): Seat[] {
    const front: Seat[] = [];
    let near = 0;
    for (const { seat } of this.places) {
      if (!suits(seat.shift, request)) continue;
      front.push(seat);
      if ((seat.site === request.site || request.mayConnect) && ++near === WEIGHED + request.count) break;
    }
    return front;
  }
}
