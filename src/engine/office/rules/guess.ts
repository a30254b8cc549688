// A session's length is known only by its mean and its spread. These stand in for the normal distribution's
// tail, which would cost ten times as much to work out.

import type { Seat } from "./floor.ts";

/** The mean of a length's excess over a mark, when its own mean lies `past` that mark. */
export function expectedExcess(past: number, spread: number): number {
  return (past + Math.sqrt(past * past + 0.64 * spread * spread)) / 2;
}

export function chanceOfExcess(past: number, spread: number): number {
  if (spread === 0) return past >= 0 ? 1 : 0;
  const tail = 0.5 / (1 + (0.55 * Math.abs(past)) / spread) ** 3;
  return past >= 0 ? 1 - tail : tail;
}

/**
 * How long a session still has to run. One that has passed its usual length is not about to end this minute,
 * and one that is far past it, as when nobody clicked Done, may be as late again.
 */
export function minutesLeft({ start, usual, spread }: NonNullable<Seat["job"]>, now: number): number {
  const due = start + usual - now;
  return Math.max(1, expectedExcess(Math.max(0, due), 2 * spread), -due - spread);
}
