import type { Session } from "./bill.ts";
import { decide, nextLook } from "./dispatch.ts";
import type { Floor, Seat } from "./floor.ts";
import { keptBackFor } from "./pencil.ts";
import type { Request } from "./request.ts";
import type { Terms } from "./terms.ts";
import { tripOf } from "./travel.ts";

/** A request with what only happening reveals. */
export interface Happening {
  request: Request;
  /** Null is a no-show. */
  minutes: number | null;
}

/** When the rule first needs to know of a request. */
function seenAt(terms: Terms, request: Request): number {
  const look = nextLook({ terms, onCall: [] }, request, -Infinity);
  return Math.min(look, request.time - keptBackFor(terms, request));
}

/** A day's happenings, in the order in which they come into view. */
export type Script = readonly (Happening & { seenAt: number })[];

export function scriptOf(terms: Terms, happenings: readonly Happening[]): Script {
  return happenings
    .map(({ request, minutes }) => ({ request, minutes, seenAt: seenAt(terms, request) }))
    .sort((a, b) => a.seenAt - b.seenAt);
}

/** Plays a day by the rule, with people who answer at once and take exactly the travel time. */
export function play(floor: Floor, script: Script, from = -Infinity): Session[] {
  const { terms, seats } = floor;
  const sessions: Session[] = [];
  const open: Happening[] = [];
  const ends = seats.map(() => Infinity);
  const loads = seats.map(() => 0);
  floor.requests = [];
  for (const seat of seats) {
    const { site, worked = 0, busyUntil } = seat.shift;
    seat.site = site;
    seat.load = worked;
    seat.job = busyUntil === undefined ? null : { start: busyUntil, usual: 0, spread: 0 };
    ends[seat.index] = busyUntil ?? Infinity;
  }

  let next = 0;
  for (let now = Math.max(from, script[0]?.seenAt ?? Infinity); now < Infinity; ) {
    for (let index = 0; index < ends.length; index++) {
      if (ends[index]! > now) continue;
      ends[index] = Infinity;
      seats[index]!.job = null;
      seats[index]!.load += loads[index]!;
    }
    for (; next < script.length && script[next]!.seenAt <= now; next++) {
      open.push(script[next]!);
      floor.requests.push(script[next]!.request);
    }

    const { moves, again, isWaiting } = decide(floor, now);
    for (const move of moves) {
      const { request } = move;
      const place = floor.requests.indexOf(request);
      const { minutes } = open[place]!;
      open[place] = open.at(-1)!;
      floor.requests[place] = floor.requests.at(-1)!;
      open.pop();
      floor.requests.pop();
      if (move.kind !== "send") {
        const outcome = minutes === null ? "no-show" : move.kind;
        sessions.push({
          request,
          outcome,
          shift: null,
          leaves: now,
          start: now,
          end: now + (minutes ?? 0),
          first: true,
          byVideo: false,
        });
        continue;
      }
      for (const seat of move.seats) {
        const came =
          now + (move.byVideo ? terms.video! : tripOf(terms, seat.site, request.site, callOutAt(seat, now)));
        const start = minutes === null ? came : move.start;
        const end = minutes === null ? Math.max(came, request.time + terms.noShowMinutes) : start + minutes;
        const outcome = minutes === null ? "no-show" : move.byVideo ? "staff-video" : "in-person";
        sessions.push({
          request,
          outcome,
          shift: seat.shift,
          leaves: now,
          start,
          end,
          first: seat === move.seats[0],
          byVideo: move.byVideo,
        });
        if (!move.byVideo) seat.site = request.site;
        seat.job = { start: move.start, usual: request.usual, spread: request.spread };
        ends[seat.index] = end;
        loads[seat.index] = minutes ?? 0;
      }
    }
    // A move changes the floor, and the real desk would look at it again at once.
    if (moves.length > 0 && floor.requests.some((request) => nextLook(floor, request, now) === now)) continue;

    let soonest = Math.min(again, script[next]?.seenAt ?? Infinity);
    if (isWaiting) for (const end of ends) if (end < soonest) soonest = end;
    now = Math.max(now + 1, soonest);
  }
  return sessions;
}

function callOutAt({ shift }: Seat, now: number): number | undefined {
  return shift.hours.find(({ from, to }) => from <= now && now < to)?.callOut;
}
