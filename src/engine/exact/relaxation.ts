import type { Effort } from "../effort.ts";
import { sum } from "../model/lists.ts";
import type { DayProblem, Route } from "./day-problem.ts";
import { type Column, PackingLp } from "./packing-lp.ts";
import { RouteFinder } from "./route-finder.ts";

/**
 * Whoever is at work, the day costs at least its patients' worth less each interpreter's best profit.
 * That holds for any worths up to the fallback costs; these are the best found for one staff.
 */
export interface Valuation {
  worth: number[];
  /** By sort: a profit that no route exceeds. */
  profits: number[];
  /** For the problem's own counts. */
  bound: number;
}

interface RouteColumn extends Column {
  route: Route;
}

/** The dense inverse grows with the square of the rows; larger days get a cruder bound. */
const MOST_ROWS = 1200;
/** The search for a route that sees nobody twice gives up after this many steps. */
const PRICING_STEPS = 20_000;
/** How far the counts are pulled towards the centre. */
const PULL = 1e-4;

export function isRelaxable({ visits, peers }: DayProblem): boolean {
  return visits.length + peers.length <= MOST_ROWS;
}

/** Differs from row to row, by the golden ratio. */
function jitter(row: number): number {
  return 1e-7 * (1 + ((row * 0.6180339887) % 1));
}

/** The packing with fractions of routes allowed, solved by adding routes as they become profitable. */
export class Relaxation {
  private readonly lp: PackingLp<RouteColumn>;
  private readonly finder: RouteFinder;
  private readonly placed: boolean[];
  private readonly free: number[];
  /** Set once routes prove too many to search. Letting a patient repeat weakens the bound but keeps it valid. */
  private repeats = false;

  /**
   * Many valuations give the same bound. With a `centre`, the one chosen is that which says most about
   * counts in its direction (Magnanti and Wong's rule), so that it also rules out other hires.
   */
  constructor(
    private readonly problem: DayProblem,
    private readonly effort: Effort,
    centre = problem.counts,
  ) {
    const counts = problem.counts.map((count, sort) => count + PULL * (centre[sort]! - count));
    const limits = [...problem.visits.map(() => 1), ...counts].map((limit, row) => limit + jitter(row));
    this.lp = new PackingLp(limits, problem.tolerance);
    this.finder = new RouteFinder(problem, effort);
    this.placed = problem.visits.map(() => false);
    this.free = problem.counts.map(() => Infinity);
  }

  /** Starts from routes that are known to be fair. */
  suggest(routes: readonly Route[]): void {
    for (const route of routes) this.lp.add(this.columnFor(route));
  }

  solve(): Valuation {
    const { fallback, counts, peers, tolerance } = this.problem;
    let best: Valuation = { worth: fallback.map(() => 0), profits: peers.map(() => 0), bound: 0 };
    for (let improving = true; improving && !this.effort.exhausted; ) {
      this.lp.optimise(this.effort);
      const worth = fallback.map((cost, row) =>
        this.placed[row] ? 0 : cost - Math.max(0, this.lp.prices[row]!),
      );
      const profits: number[] = [];
      let bound = sum(worth);
      improving = false;
      for (let sort = 0; sort < peers.length; sort++) {
        if (sort % 16 === 15 && this.effort.exhausted) return best;
        const { most, column } = this.free[sort] === 0 ? { most: 0 } : this.price(sort, worth);
        profits.push(most);
        bound -= counts[sort]! * most;
        if (column) this.lp.add(column);
        improving ||= column !== undefined;
      }
      if (bound > best.bound - 100 * tolerance) best = { worth, profits, bound };
    }
    return best;
  }

  /** A real schedule: keeps the most used routes, solves again around them, and so on. Call it after `solve`. */
  dive(): Route[] {
    const chosen: Route[] = [];
    this.problem.counts.forEach((count, sort) => {
      this.free[sort] = count;
    });
    for (;;) {
      const before = chosen.length;
      let fractional = false;
      for (const { column, value } of this.lp.solution()) {
        const { sort, patients } = column.route;
        const left = [...new Set(patients)].filter((patient) => !this.placed[patient]);
        if (left.length === 0 || this.free[sort] === 0) continue;
        const whole = value > 0.99 && left.length === patients.length;
        if (!whole && fractional && !this.effort.exhausted) break;
        fractional ||= !whole;
        chosen.push(this.fix(this.problem.route(sort, left)));
      }
      if (!fractional || chosen.length === before || this.effort.exhausted) break;
      this.solve();
    }
    return chosen.filter(({ gain }) => gain > 0);
  }

  private fix(route: Route): Route {
    for (const patient of route.patients) this.placed[patient] = true;
    this.free[route.sort]!--;
    // A gain that nothing can match forces the route in, and the simplex method carries on from where it is.
    this.lp.add({ ...this.columnFor(route), gain: route.gain + 2 * this.problem.worst });
    return route;
  }

  /** A bound on one sort's profit, and a route that improves the solution if there is one. Cheap ways go first. */
  private price(sort: number, worth: readonly number[]): { most: number; column?: RouteColumn } {
    const { finder, lp, problem } = this;
    const price = Math.max(0, lp.prices[problem.visits.length + sort]!);
    const most = finder.aim(sort, worth);
    const offer = (route: Route | undefined): RouteColumn | undefined => {
      const column = route && this.columnFor(route);
      return column && lp.surplus(column) > 2 * problem.tolerance ? column : undefined;
    };
    if (most <= price + 2 * problem.tolerance) return { most };

    const greedy = offer(finder.follow(false));
    if (greedy) return { most, column: greedy };
    if (!this.repeats) {
      const found = finder.best(price, PRICING_STEPS);
      if (found.complete) return { most: found.most, column: offer(found.route) };
      if (found.route) return { most, column: offer(found.route) };
      this.repeats = true;
    }
    return { most, column: offer(finder.follow(true)) };
  }

  private columnFor(route: Route): RouteColumn {
    return { rows: [...route.patients, this.problem.visits.length + route.sort], gain: route.gain, route };
  }
}
