// One moment of a day, set up by hand.
import { decide } from "../../../../src/engine/office/rules/dispatch.ts";
import { Floor } from "../../../../src/engine/office/rules/floor.ts";
import { requestFor } from "../../../../src/engine/office/rules/request.ts";
import type { Shift, Terms } from "../../../../src/engine/office/rules/terms.ts";
import { hours, staffer, TERMS } from "../../office.ts";

export const THRIFTY: Terms = { ...TERMS, goal: "lowest-bill" };
export const VIDEO: Terms = { ...TERMS, video: 2 };

export const [ana, bea, cy] = [staffer("Ana"), staffer("Bea"), staffer("Cy")];
export const [inPerson, unpriced, noPhone] = [
  { inPerson: true },
  { remote: { perMinute: null } },
  { remote: null },
];

/** In a session that is expected to end at `until`. */
export const busy = (shift: Shift, until: number, spread = 0) => ({
  ...shift,
  job: { start: 0, usual: until, spread },
});
export const working = (shift: Shift, ...ranges: [number, number][]) => ({
  ...shift,
  hours: hours(...ranges),
});
export const far = (shift: Shift) => ({ ...shift, site: 1 });
export const booked = (id: string, from = 0, to = 480, sheet: string[] | null = null) =>
  staffer(id, { booked: { from, to }, hours: hours([from, to]), sheet });
export const onCall = (from = 0, to = 480, callOut = 30) =>
  staffer("Cal", { hours: [{ from, to, leavesAt: to, callOut }] });

/** A patient may have `passed`, the interpreters who are not to be asked. */
export function floorOf(shifts, patients, terms = TERMS): Floor {
  const floor = new Floor(terms, shifts);
  for (const seat of floor.seats) seat.job = shifts.find(({ id }) => id === seat.shift.id).job ?? null;
  floor.requests = patients.map(({ passed, ...patient }) => ({
    ...requestFor(terms, patient),
    ...(passed && { passed }),
  }));
  return floor;
}

export const decisionAt = (now: number, shifts, patients, terms = TERMS) =>
  decide(floorOf(shifts, patients, terms), now);

/** Such as "a: Ana at 65; b: remote", or "waits" if nothing moves. */
export function movesAt(now: number, shifts, patients, terms = TERMS): string {
  const moves = decisionAt(now, shifts, patients, terms).moves.map((move) => {
    if (move.kind !== "send") return `${move.request.id}: ${move.kind}`;
    const who = move.seats
      .map(({ shift }) => shift.id)
      .sort()
      .join(" and ");
    return `${move.request.id}: ${who}${move.byVideo ? " by video" : ""} at ${move.start}`;
  });
  return moves.join("; ") || "waits";
}
