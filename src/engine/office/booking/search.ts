import { leastBy } from "../../common/lists.ts";
import { additionsTo } from "./additions.ts";
import { changesTo } from "./changes.ts";
import type { Booking } from "./day.ts";
import type { Bookings, Judge } from "./judge.ts";
import { keyOf, LEAST_GAIN } from "./judge.ts";
import { orderable } from "./orderable.ts";
import { idlestFirst, isPlainWindow, likeliestFirst } from "./study.ts";

/** After this many additions in a row that do not pay, the less promising ones are not tried. */
const MISSES_ALLOWED = 6;
/** How many changes to a booking are tried before the other bookings have their turn. */
const LIKELIEST = 4;
const THINNINGS = 5;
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
  // The likeliest few changes to each booking are tried until none pays, and only then the rest.
  for (let most = LIKELIEST; !effort.exhausted; ) {
    const before = current;
    while (
      !effort.exhausted &&
      step(additionsTo(judge, current).slice(0, MISSES_ALLOWED + day.partTimers.length))
    );
    const tried = new Set<Booking>();
    while (!effort.exhausted) {
      const next = idlestFirst(judge, current).find((booking) => !tried.has(booking));
      if (!next) break;
      tried.add(next);
      const changes = likeliestFirst(judge, current, next, changesTo(day, current, next));
      step(isPlainWindow(next) ? changes.slice(0, most) : changes);
    }
    if (current === before && most === Infinity) break;
    most = current === before ? Infinity : LIKELIEST;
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
        ? [...additionsTo(judge, current, LONG_SHOT).slice(0, MISSES_ALLOWED), ...dropsFrom(judge, current)]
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

/** Each booking left out in turn, the idlest first. */
export function dropsFrom(judge: Judge, bookings: Bookings): Bookings[] {
  return orderable(
    judge.day,
    idlestFirst(judge, bookings).map((booking) => bookings.filter((each) => each !== booking)),
  );
}

/** Drops the idlest bookings many at a time, since in a large day the effect of one is lost in the noise. */
export function thinned(judge: Judge, start: Bookings): Bookings {
  let current = start;
  let idlest = idlestFirst(judge, current);
  for (let trial = 0, count = Math.ceil(start.length / 4); trial < THINNINGS && count > 0; trial++) {
    if (judge.effort.timeLeft() <= 0) break;
    const dropped = idlest.slice(0, count);
    const [fewer] = orderable(judge.day, [current.filter((booking) => !dropped.includes(booking))]);
    if (fewer && judge.rise(fewer, current) < -LEAST_GAIN) {
      current = fewer;
      idlest = idlestFirst(judge, current);
    } else count = Math.floor(count / 2);
  }
  return current;
}

/** Cover comes first, so it does not depend on how far the search got. This books for any visit that could still have its person. */
export function covered(judge: Judge, bookings: Bookings): Bookings {
  const lacking = judge.uncovered(bookings);
  if (lacking.size === 0) return bookings;
  const more = additionsTo(judge, bookings, 0, ({ request }) => lacking.get(request.id) ?? 0).find(
    (candidate) => judge.uncovered(candidate).size < lacking.size,
  );
  return more ? covered(judge, more) : bookings;
}
