import type { Floor, Seat } from "./floor.ts";
import { chanceOfExcess, expectedExcess, minutesLeft } from "./guess.ts";
import type { Option } from "./option.ts";
import { optionFor } from "./option.ts";
import { CROWD, Queue } from "./queue.ts";
import type { Request } from "./request.ts";
import { suits } from "./request.ts";
import type { Terms } from "./terms.ts";
import { tripOf } from "./travel.ts";
import { needsPerson } from "./weights.ts";

/**
 * How many minutes ahead an interpreter may be kept back for a listed visit. That is for one that needs a person, and
 * under the lowest bill for any whose call would be longer.
 */
export function keptBackFor({ goal }: Terms, { listed, inPerson }: Request): number {
  return !listed ? -Infinity : inPerson ? 60 : goal ? 30 : -Infinity;
}

/** A call that is saved by waiting for it is less sure than the one in hand. */
const IN_THE_BUSH = 0.6;

/**
 * For the lowest bill, keeping someone back is worth at most this many minutes of a call. Were cover priceless here too,
 * the slightest risk would leave them idle for an hour before each such visit.
 */
const WORTH_KEEPING = 300;

/** Who the desk supposes will be free when, while it makes up its mind. It keeps nothing between two looks. */
export class Pencil {
  private readonly taken: Request[] = [];
  /** By seat: the last that they are down for. */
  private readonly last: ({ request: Request; start: number; site: number } | undefined)[];
  private queues: Map<string, Queue> | undefined;

  constructor(
    readonly floor: Floor,
    readonly now: number,
  ) {
    this.last = new Array(floor.seats.length);
  }

  /** Supposes that someone takes a request, now or when they are free. */
  take(seat: Seat, request: Request, start: number, site: number): void {
    this.taken.push(request);
    this.last[seat.index] = { request, start, site };
    if (this.queues) for (const queue of this.queues.values()) queue.delay(seat, this.backAtWork(seat));
  }

  isFree(seat: Seat): boolean {
    return seat.job === null && this.last[seat.index] === undefined;
  }

  mayTake(seat: Seat, request: Request): boolean {
    const { shift, until } = seat;
    return (
      until > this.now &&
      suits(shift, request) &&
      (request.passed.length === 0 || !request.passed.includes(shift.id))
    );
  }

  option(seat: Seat, request: Request): Option | null {
    if (seat.from > request.lastStart || !this.mayTake(seat, request)) return null;
    const {
      floor: { terms },
      now,
    } = this;
    const last = this.last[seat.index];
    if (last) {
      const { usual, spread } = last.request;
      return optionFor(terms, request, seat, last.site, last.start + usual, Math.min(spread, usual - 1));
    }
    if (!seat.job) return optionFor(terms, request, seat, seat.site, now, 0);
    const left = minutesLeft(seat.job, now);
    return optionFor(terms, request, seat, seat.site, now + left, Math.min(seat.job.spread, left - 1));
  }

  /** Those who are worth weighing for a request that nobody sets off for now. */
  candidatesFor(request: Request): readonly Seat[] {
    const { floor, now } = this;
    const speakers = floor.speakersOf(request.language);
    if (speakers.length <= CROWD || request.passed.length > 0) return speakers;
    this.queues ??= new Map();
    let queue = this.queues.get(request.language);
    if (!queue) {
      const atWork = speakers.filter(({ until }) => until > now);
      queue = new Queue(atWork, (seat) => this.backAtWork(seat));
      this.queues.set(request.language, queue);
    }
    return queue.frontFor(request);
  }

  /** What it costs to send nobody. */
  costWithout({ limit, time, perMinute, usual, weights }: Request): number {
    const { waitCost, remotePenalty, unservedCost } = weights;
    if (limit === Infinity) return unservedCost;
    const start = Math.max(this.now, perMinute === null ? limit : time);
    return waitCost * (start - time) + (perMinute ?? 0) * usual + remotePenalty;
  }

  /** What sending someone now would cost the coming visits that nobody else can be at. */
  holdUp({ seat, start, site }: Option, request: Request): number {
    const end = start + request.usual;
    const { terms } = this.floor;
    const most = terms.goal ? WORTH_KEEPING * (request.perMinute ?? Infinity) : Infinity;
    let worst = 0;
    for (const visit of this.floor.requests) {
      if (visit.time > this.now + keptBackFor(terms, visit) || visit === request) continue;
      if (!visit.inPerson && (needsPerson(request) || visit.usual <= request.usual)) continue;
      if (visit.time > end + 2 * request.spread || (request.inPerson && visit.time <= request.time)) continue;
      if (!seat.shift.languages.includes(visit.language) || this.taken.includes(visit)) continue;
      const kept = this.option(seat, visit);
      const worth = kept
        ? Math.min(most, this.costOfOthers(visit, kept) - kept.cost) * (visit.inPerson ? 1 : IN_THE_BUSH)
        : 0;
      if (!kept || worth <= worst) continue;
      const trip = tripOf(terms, site, visit.site);
      const delay = visit.weights.waitCost * expectedExcess(end + trip - kept.start, request.spread);
      const lastChance = Math.min(seat.until, visit.lastStart - trip, visit.lastLeave);
      const lost = chanceOfExcess(end - lastChance, request.spread);
      worst = Math.max(worst, Math.min(worth, delay + worth * lost));
    }
    return worst;
  }

  /** What a visit would cost without one interpreter. */
  private costOfOthers(visit: Request, { seat: missing, start, cost }: Option): number {
    const costs: number[] = [];
    for (const seat of this.candidatesFor(visit)) {
      if (seat.shift.sheet?.includes(visit.id)) return 0;
      const option = seat === missing ? null : this.option(seat, visit);
      if (option && visit.count === 1 && option.isWalk && option.start <= start) return cost;
      if (option) costs.push(option.cost);
    }
    const needed = visit.count === 1 ? Math.min(...costs) : costs.sort((a, b) => a - b)[visit.count - 1];
    return Math.min(needed ?? Infinity, this.costWithout(visit));
  }

  /** When someone is likely to be both free and within their hours. */
  private backAtWork(seat: Seat): number {
    const last = this.last[seat.index];
    const freeAt = last
      ? last.start + last.request.usual
      : this.now + (seat.job ? minutesLeft(seat.job, this.now) : 0);
    for (const { from, to } of seat.shift.hours) if (to > freeAt) return Math.max(from, freeAt);
    return Infinity;
  }
}
