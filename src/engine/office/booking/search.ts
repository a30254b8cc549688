import { leastBy } from "../../common/lists.ts";
import { additionsTo } from "./additions.ts";
import { changesTo } from "./changes.ts";
import type { Booking, OfficeDay } from "./day.ts";
import type { Bookings, Judge } from "./judge.ts";
import { keyOf, LEAST_GAIN } from "./judge.ts";
import { orderable } from "./orderable.ts";

/** After this many additions in a row that do not pay, the less promising ones are not tried. */
const MISSES_ALLOWED = 6;
/** The search ends after this many steps away from a low point that lead to nothing better. */
const KICKS = 6;
/** Such a step may add a booking that looks like earning only this much of its bill. */
const LONG_SHOT = 0.1;

/** Takes steps that pay, and that lead to nothing in `tabu`, until none is left. */
function descend(judge: Judge, start: Bookings, tabu: ReadonlySet<string>): Bookings {
  const { day, effort } = judge;
  let current = start;
  const step = (candidates: readonly Bookings[]): boolean => {
    const better = candidates.find(
      (candidate) =>
        !effort.exhausted && !tabu.has(keyOf(candidate)) && judge.rise(candidate, current) < -LEAST_GAIN,
    );
    if (!better || seen.has(keyOf(better))) return false;
    seen.add(keyOf(better));
    current = better;
    return true;
  };
  const seen = new Set([keyOf(start)]);
  for (let moving = true; moving && !effort.exhausted; ) {
    const before = current;
    while (
      !effort.exhausted &&
      step(additionsTo(judge, current).slice(0, MISSES_ALLOWED + day.partTimers.length))
    );
    const tried = new Set<Booking>();
    for (
      let next = current[0];
      next && !effort.exhausted;
      next = current.find((booking) => !tried.has(booking))
    ) {
      tried.add(next);
      step(changesTo(day, current, next));
    }
    moving = current !== before;
  }
  return current;
}

/**
 * Tabu search. From each low point it takes the least harmful step that adds or drops a booking, or by turns
 * one that moves a booking, and descends again by a way that does not lead back.
 */
export function searchBookings(judge: Judge, starts: readonly Bookings[]): Bookings {
  const { day, effort } = judge;
  const tabu = new Set<string>();
  let current = descend(
    judge,
    leastBy(orderable(day, starts), (start) => judge.cost(start, Math.min(24, judge.size))) ?? day.booked,
    tabu,
  );
  let best = current;
  for (let stalled = 0; stalled < KICKS && !effort.exhausted; stalled++) {
    tabu.add(keyOf(current));
    const kicks = (
      stalled % 2 === 0
        ? [...additionsTo(judge, current, LONG_SHOT).slice(0, MISSES_ALLOWED), ...dropsFrom(day, current)]
        : current.flatMap((booking) => changesTo(day, current, booking))
    ).filter((each) => !tabu.has(keyOf(each)));
    const kick = leastBy(kicks, (candidate) => judge.rise(candidate, current));
    if (!kick) continue;
    tabu.add(keyOf(kick));
    current = descend(judge, kick, tabu);
    if (judge.cost(current) < judge.cost(best) - LEAST_GAIN) [best, stalled] = [current, -1];
  }
  return best;
}

export function dropsFrom(day: OfficeDay, bookings: Bookings): Bookings[] {
  return orderable(
    day,
    bookings.map((booking) => bookings.filter((each) => each !== booking)),
  );
}
