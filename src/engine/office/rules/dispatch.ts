import type { Floor, Seat } from "./floor.ts";
import type { Option } from "./option.ts";
import { isBetter, isOpenTo, mayCallOut } from "./option.ts";
import { Pencil } from "./pencil.ts";
import type { Request } from "./request.ts";
import type { Terms } from "./terms.ts";
import { tripOf } from "./travel.ts";
import { needsPerson } from "./weights.ts";

/** A patient who is waiting for someone is considered for the phone or video this often. In minutes. */
const RETHINK = 5;

/** What happens to a request now. */
export type Move =
  | { kind: "send"; request: Request; seats: Seat[]; start: number; byVideo: boolean }
  | { kind: "remote" | "unserved"; request: Request };

export interface Decision {
  moves: Move[];
  /** When to look again if nothing else happens. */
  again: number;
  /** Someone is left waiting, so the end of any session is a reason to look as well. */
  isWaiting: boolean;
}

/**
 * The rule of the day: who sets off, who goes remote, and when to look again. It changes nothing. Asking before
 * `again` brings no move unless the floor has changed, so a desk that asks every minute and a simulation that
 * skips ahead play the same day.
 */
export function decide(floor: Floor, now: number): Decision {
  const decision: Decision = { moves: [], again: Infinity, isWaiting: false };
  let due: Request[] | undefined;
  for (const request of floor.requests) {
    const look = nextLook(floor, request, now);
    if (look > now) decision.again = Math.min(decision.again, look);
    else if (due) due.push(request);
    else due = [request];
  }
  if (!due) return decision;

  const pencil = new Pencil(floor, now);
  for (const request of due.length > 1 ? due.sort(floor.terms.goal ? coverFirst : inTurn) : due) {
    const sheets = sheetsWith(floor, request, now);
    const move = sheets ? followSheets(pencil, request, sheets) : choose(pencil, request);
    if (move) decision.moves.push(move);
    else {
      if (decision.again > now + 1)
        decision.again = Math.min(
          decision.again,
          sheets ? nextOnSheets(pencil, request, sheets) : nextChange(pencil, request),
        );
      decision.isWaiting ||= isNear(floor.terms, request, now);
    }
  }
  return decision;
}

/**
 * A listed visit is looked at when someone would have to start a long trip to it, and from when a walk would do.
 * A call-out that could not be made on time is made as soon as it can be.
 */
export function nextLook(
  { terms, onCall }: Pick<Floor, "terms" | "onCall">,
  request: Request,
  now: number,
): number {
  const { listed, time } = request;
  if (!listed) return Math.max(now, time);
  let look = Math.max(now, time - Math.max(terms.walk, terms.notice));
  for (const trip of terms.longTrips) if (time - trip >= now && time - trip < look) look = time - trip;
  if (onCall.length === 0 || !mayCallOut(request)) return look;
  for (const { from, to, callOut = 0 } of onCall) {
    const leaves = Math.max(now, from, time - callOut);
    if (leaves < to && leaves < look) look = leaves;
  }
  return look;
}

function isNear(terms: Terms, { time }: Request, now: number): boolean {
  return now >= time - Math.max(terms.walk, terms.notice);
}

/** Emergencies, then visits that need a person, then the rest. */
function inTurn(a: Request, b: Request): number {
  return rank(a) - rank(b) || byTime(a, b);
}

function rank({ urgency, inPerson }: Request): number {
  return urgency === "emergency" ? 0 : inPerson ? 1 : 2;
}

/** For the lowest bill: those who need a person, then emergencies, and then the longest call that could be saved, allowing for who can wait. */
function coverFirst(a: Request, b: Request): number {
  const isNeedy = needsPerson(a);
  return (
    Number(needsPerson(b)) - Number(isNeedy) ||
    Number(b.urgency === "emergency") - Number(a.urgency === "emergency") ||
    (isNeedy ? 0 : b.usual - a.usual + a.limit - b.limit) ||
    byTime(a, b)
  );
}

function byTime(a: Request, b: Request): number {
  return a.time - b.time || a.usual - b.usual || a.id.length - b.id.length || (a.id < b.id ? -1 : 1);
}

function choose(pencil: Pencil, request: Request): Move | null {
  const { now } = pencil;
  const team = request.count > 1 ? teamFor(pencil, request) : bestFor(pencil, request);
  let start = request.time;
  let isReady = team.length > 0;
  for (const option of team) {
    start = Math.max(start, option.start);
    isReady &&= option.leaves === now;
  }
  if (!isReady && now >= request.time && givesUp(pencil, request, team.length > 0))
    return { kind: request.limit === Infinity ? "unserved" : "remote", request };
  for (const { seat, site } of team) pencil.take(seat, request, start, site);
  if (!isReady) return null;
  return { kind: "send", request, seats: team.map(({ seat }) => seat), start, byVideo: team[0]!.byVideo };
}

/** Whoever should take a request, now or later. Nobody, if it is better remote. */
function bestFor(pencil: Pencil, request: Request): Option[] {
  const { floor, now } = pencil;
  const isEarly = !isNear(floor.terms, request, now);
  const without = request.perMinute === null ? Infinity : pencil.costWithout(request);

  const free = bestFree(pencil, request, isEarly);
  const holdsUp = free !== null && free.holdUp > 0;
  // Nobody waits while someone is a walk away, and is not needed elsewhere.
  if (free?.isWalk && !holdsUp && free.price <= without) return [free];
  if (!free && isEarly) return [];

  let later: Option | null = null;
  let comingsPerMinute = 0;
  for (const seat of pencil.candidatesFor(request)) {
    const option = pencil.option(seat, request);
    if (!option || option.leaves === now) continue;
    comingsPerMinute += 1 / Math.max(1, option.leaves - now);
    if (isBetter(option, later)) later = option;
  }
  // Past the longest wait, it is no longer a reason that their time might be of more use later.
  if (
    free &&
    !holdsUp &&
    later &&
    later.start > request.limit &&
    free.price <= Math.min(later.price, without)
  )
    return [free];
  // The first of several to finish is likely to be sooner than any one of them.
  const sooner = later
    ? Math.min(later.start - request.time, 0.5 * (later.leaves - now - 1 / comingsPerMinute))
    : 0;
  const waiting = later ? later.cost - request.weights.waitCost * Math.max(0, sooner) : Infinity;
  if (free && free.cost <= Math.min(waiting, without)) return [free];
  return later && waiting <= without ? [later] : [];
}

/** The best of those who could set off this minute. What they would hold up is costly to work out, so only a leader's is. */
function bestFree(pencil: Pencil, request: Request, isEarly: boolean): Option | null {
  const { floor, now } = pencil;
  const options: Option[] = [];
  for (const seat of floor.speakersOf(request.language)) {
    if (!pencil.isFree(seat) || seat.from > now || (isEarly && !mayBeFar(floor, seat, request))) continue;
    const option = pencil.option(seat, request);
    if (option?.leaves === now) options.push(option);
  }
  for (;;) {
    let best: Option | null = null;
    for (const option of options) if (isBetter(option, best)) best = option;
    if (best === null || best.holdUp >= 0) return best;
    best.holdUp = pencil.holdUp(best, request);
    best.cost += best.holdUp;
    if (best.holdUp === 0) return best;
  }
}

/** Whether someone might need longer than a walk to reach a patient. */
function mayBeFar({ terms, onCall }: Floor, { shift, site }: Seat, request: Request): boolean {
  return !shift.booked && (site !== request.site || onCall.length > 0 || (terms.video ?? 0) > terms.walk);
}

/** For a visit that takes several interpreters: those who can be there soonest, if there are enough. */
function teamFor(pencil: Pencil, request: Request): Option[] {
  const options = pencil.floor
    .speakersOf(request.language)
    .flatMap((seat) => pencil.option(seat, request) ?? []);
  return options.length < request.count
    ? []
    : options
        .sort((a, b) => a.start - b.start || a.leaves - b.leaves || a.cost - b.cost)
        .slice(0, request.count);
}

function givesUp(pencil: Pencil, request: Request, isAnyoneComing: boolean): boolean {
  const { floor, now } = pencil;
  const { limit, perMinute, time } = request;
  if (now >= limit) return !(request.inPerson && (isAnyoneComing || mayGetLucky(pencil, request)));
  if (isAnyoneComing) return false;
  if (
    perMinute !== null &&
    limit < Infinity &&
    (now > limit - floor.terms.walk || ((now - time) % RETHINK === 0 && !mayGetLucky(pencil, request)))
  )
    return true;
  let lacking = request.count;
  for (const seat of floor.speakersOf(request.language)) {
    const couldCome =
      pencil.mayTake(seat, request) &&
      seat.shift.hours.some(
        (stretch) => stretch.to > now && stretch.from <= request.lastStart && isOpenTo(stretch, request),
      );
    if (couldCome && --lacking === 0) return false;
  }
  return true;
}

/** For the lowest bill, a patient waits out their limit on the chance that a session ends early. An emergency that can use the phone does not. */
function mayGetLucky(pencil: Pencil, request: Request): boolean {
  const { floor, now } = pencil;
  const { terms } = floor;
  if (!terms.goal || now > request.lastLeave || (request.urgency === "emergency" && !request.inPerson))
    return false;
  return floor
    .speakersOf(request.language)
    .some(
      (seat) =>
        seat.job !== null &&
        now + quickestTrip(terms, seat, request) < request.lastStart &&
        pencil.mayTake(seat, request),
    );
}

function quickestTrip(terms: Terms, { shift, site }: Seat, request: Request, callOut?: number): number {
  const inRoom = tripOf(terms, site, request.site, callOut);
  return request.mayConnect && !shift.booked ? Math.min(inRoom, terms.video!) : inRoom;
}

/** The next minute at which the answer for a request could differ, if no session ends and nobody else comes. */
function nextChange(pencil: Pencil, request: Request): number {
  const { floor, now } = pencil;
  const { terms } = floor;
  const { time, limit, perMinute } = request;
  if (!isNear(terms, request, now)) return nextLook(floor, request, now + 1);

  let next = now < time ? time : Math.max(now + 1, limit);
  if (now >= time && perMinute !== null && limit < Infinity)
    next = Math.min(
      next,
      now + RETHINK - ((now - time) % RETHINK),
      Math.max(now + 1, limit - terms.walk + 1),
    );
  for (const seat of floor.speakersOf(request.language)) {
    if (seat.from >= next || !pencil.mayTake(seat, request)) continue;
    for (const stretch of seat.shift.hours) {
      const { from, to, callOut } = stretch;
      if (to <= now) continue;
      const trip = quickestTrip(terms, seat, request, callOut);
      const couldGo =
        from <= now && !seat.job && now + 1 + trip <= request.lastStart && isOpenTo(stretch, request);
      if (couldGo) return now + 1;
      next = Math.min(next, from > now ? from : to);
      break;
    }
  }
  return next;
}

/** Those who have a visit on their run sheets, if they are enough for it. Otherwise it is weighed like any other. */
function sheetsWith(floor: Floor, request: Request, now: number): Seat[] | undefined {
  const { id, language, listed, count, passed, lastLeave, telehealth } = request;
  if (!listed || telehealth || !floor.hasSheets || now > lastLeave) return undefined;
  const seats = floor
    .speakersOf(language)
    .filter(({ shift }) => shift.sheet?.includes(id) && !passed.includes(shift.id));
  return seats.length >= count ? seats : undefined;
}

function leavesForSheet({ walk }: Terms, { time }: Request, seats: readonly Seat[]): number {
  return Math.max(time - walk, ...seats.map(({ shift }) => shift.booked?.from ?? time));
}

/** A run sheet is worked in order of time and to its end, however late that makes it. */
function followSheets(pencil: Pencil, request: Request, seats: Seat[]): Move | null {
  const { floor, now } = pencil;
  const isNext = (seat: Seat): boolean =>
    pencil.isFree(seat) &&
    !floor.requests.some(
      (other) => other !== request && seat.shift.sheet?.includes(other.id) && byTime(other, request) < 0,
    );
  if (leavesForSheet(floor.terms, request, seats) > now || !seats.every(isNext)) return null;
  const start = Math.max(request.time, now + floor.terms.walk);
  for (const seat of seats) pencil.take(seat, request, start, request.site);
  return { kind: "send", request, seats, start, byVideo: false };
}

function nextOnSheets({ floor, now }: Pencil, request: Request, seats: readonly Seat[]): number {
  const leaves = leavesForSheet(floor.terms, request, seats);
  return Math.min(leaves > now ? leaves : Infinity, request.lastLeave + 1);
}
