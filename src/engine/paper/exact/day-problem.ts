import { range, sum } from "../../common/lists.ts";
import { type Arrival, extraPay, type Interpreter, type Model, type Placement } from "../model/model.ts";

/** What one interpreter does all day: these patients, in this order, each as early as possible. */
export interface Route {
  /** Which set of peers the interpreter comes from. */
  sort: number;
  /** Places in `DayProblem.visits`. */
  patients: number[];
  /** The cost that the route avoids, less the extra pay. */
  gain: number;
}

/** Costs are compared in ten-thousandths. */
const UNITS = 1e4;

function greatestDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestDivisor(b, a % b);
}

/** One known day as a set packing: a route for each interpreter, no patient twice, for the greatest gain. */
export class DayProblem {
  /** What each patient costs if no interpreter sees them: the phone from their arrival, or never being served. */
  readonly fallback: number[];
  /** The day's cost with no routes at all. */
  readonly worst: number;
  /** For each sort of interpreter, the patients whom it could serve. */
  readonly servable: number[][];
  /** Rounding errors stay below this. */
  readonly tolerance: number;

  constructor(
    readonly model: Model,
    readonly peers: readonly (readonly Interpreter[])[],
    /** How many of each sort are at work. */
    readonly counts: readonly number[],
    /** In order of arrival. */
    readonly visits: readonly Arrival[],
  ) {
    this.fallback = visits.map((visit) => Math.min(model.unservedCost(visit), this.phoneCost(visit)));
    this.worst = sum(this.fallback);
    this.tolerance = 1e-7 + 1e-12 * this.worst;
    this.servable = peers.map(([person]) =>
      range(visits.length).filter((patient) => {
        const { language, arrival } = visits[patient]!;
        return person!.languages.includes(language) && person!.nextStart[arrival]! <= model.periods;
      }),
    );
  }

  /** The patients must fit into the interpreter's day in this order. */
  route(sort: number, patients: number[]): Route {
    const person = this.peers[sort]![0]!;
    let gain = 0;
    let load = 0;
    let freeAt = 1;
    for (const patient of patients) {
      const { arrival, duration, waitCost } = this.visits[patient]!;
      const start = person.nextStart[Math.max(freeAt, arrival)]!;
      gain += this.fallback[patient]! - waitCost * (start - arrival);
      load += duration;
      freeAt = start + duration;
    }
    return { sort, patients, gain: gain - extraPay(person, load) };
  }

  costWith(routes: readonly Route[]): number {
    return this.worst - sum(routes.map(({ gain }) => gain));
  }

  /** A bound that needs no search: every patient has the best interpreter to themselves. */
  costIfAlone(): number {
    const gains = this.visits.map(() => 0);
    this.servable.forEach((patients, sort) => {
      for (const patient of patients)
        gains[patient] = Math.max(gains[patient]!, this.route(sort, [patient]).gain);
    });
    return this.worst - sum(gains);
  }

  /** The least amount by which two schedules' costs can differ. A gap below it is no gap. */
  grain(): number {
    const amounts = [
      ...this.fallback,
      ...this.visits.map(({ waitCost }) => waitCost),
      ...this.peers.flatMap(([person]) => [person!.extraCost, person!.extraCost * (person!.included % 1)]),
    ].map((amount) => amount * UNITS);
    const whole = amounts.every((amount) => Math.abs(amount - Math.round(amount)) < 1e-6);
    return Math.max(
      20 * this.tolerance,
      whole ? amounts.map(Math.round).reduce(greatestDivisor, 0) / UNITS : 0,
    );
  }

  /** The routes of a schedule, given in order of time. They cost no more than it does. */
  routesIn(placements: readonly Placement[]): Route[] {
    const places = new Map(this.visits.map((visit, place) => [visit, place]));
    const patientsOf = new Map(this.peers.flat().map((person): [Interpreter, number[]] => [person, []]));
    for (const { visit, person } of placements) if (person) patientsOf.get(person)!.push(places.get(visit)!);
    return this.peers
      .flatMap((peers, sort) => peers.map((person) => this.route(sort, patientsOf.get(person)!)))
      .filter(({ gain }) => gain > 0);
  }

  placementsFor(routes: readonly Route[]): Placement[] {
    const placements: Placement[] = [];
    const taken = this.peers.map(() => 0);
    const left = new Set(this.visits);
    for (const { sort, patients } of routes) {
      const person = this.peers[sort]![taken[sort]!++]!;
      let freeAt = 1;
      for (const patient of patients) {
        const visit = this.visits[patient]!;
        const start = person.nextStart[Math.max(freeAt, visit.arrival)]!;
        placements.push({ visit, person, start });
        left.delete(visit);
        freeAt = start + visit.duration;
      }
    }
    for (const visit of left) {
      if (this.phoneCost(visit) > this.model.unservedCost(visit)) continue;
      placements.push({ visit, person: null, start: visit.arrival });
    }
    return placements;
  }

  private phoneCost({ phoneAfter, duration }: Arrival): number {
    return phoneAfter === Infinity ? Infinity : this.model.phoneCost * duration;
  }
}
