import type { Effort } from "../../common/effort.ts";
import { sum } from "../../common/lists.ts";
import type { DayProblem, Route } from "./day-problem.ts";
import { type Column, PackingLp } from "./packing-lp.ts";
import { RouteFinder } from "./route-finder.ts";
import { firstValuation, type Valuation } from "./valuation.ts";

interface RouteColumn extends Column {
  route: Route;
}

interface Leaning {
  /**
   * Many valuations give the same bound. The one chosen says most about counts in this direction (Magnanti
   * and Wong's rule), so that it also rules out other hires.
   */
  center?: readonly number[];
  /** A good valuation, if one is known. */
  start?: Valuation;
  /** Each attempt breaks ties in its own way, and so dives to a different schedule. */
  attempt?: number;
}

/** The dense inverse grows with the square of the rows. */
const MOST_ROWS = 1200;
/** With more sessions in a route, the rounds that it takes to find the right ones grow out of reach. */
const LONGEST_ROUTE = 12;
/** The search for a route that sees nobody twice gives up after this many steps. */
const PRICING_STEPS = 20_000;
/** How far the counts are pulled toward the center. */
const PULL = 1e-4;
/** The weight of the best valuation so far, against the program's own prices. */
const SMOOTHING = 0.9;
/** The rest of the effort is kept for the dive. */
const BOUNDING_SHARE = 0.75;

/** Whether a linear program of the day is small enough to try. */
export function fitsProgram({ visits, peers }: DayProblem): boolean {
  return visits.length + peers.length <= MOST_ROWS;
}

/** Whether a relaxation is likely to reach its optimum unaided. If not, `ascend` does better. */
export function isRelaxable(problem: DayProblem): boolean {
  const { visits, counts, model } = problem;
  const backToBack = (model.periods * visits.length) / sum(visits.map(({ duration }) => duration));
  const tooLong = backToBack > LONGEST_ROUTE && visits.length > LONGEST_ROUTE * Math.max(1, sum(counts));
  return fitsProgram(problem) && !tooLong;
}

/** A small amount that differs from row to row, spread by the golden ratio. */
function jitter(row: number): number {
  return 1e-7 * (1 + ((row * 0.6180339887) % 1));
}

/** The packing with fractions of routes allowed, solved by adding routes as they become profitable. */
export class Relaxation {
  private readonly lp: PackingLp<RouteColumn>;
  private readonly finder: RouteFinder;
  private readonly placed: boolean[];
  private readonly free: number[];
  private best: Valuation;
  private diving = false;
  /** Set once routes prove too many to search. Letting a patient repeat weakens the bound but keeps it valid. */
  private repeats = false;

  constructor(
    private readonly problem: DayProblem,
    private readonly effort: Effort,
    { center = problem.counts, start, attempt = 0 }: Leaning = {},
  ) {
    const counts = problem.counts.map((count, sort) => count + PULL * (center[sort]! - count));
    const limits = [...problem.visits.map(() => 1), ...counts].map(
      (limit, row) => limit + jitter(row * (attempt + 1)),
    );
    this.lp = new PackingLp(limits, problem.tolerance);
    this.finder = new RouteFinder(problem, effort);
    this.placed = problem.visits.map(() => false);
    this.free = [...problem.counts];
    this.best = start ?? firstValuation(problem, effort);
  }

  /** `known` is a schedule to start from. */
  solve(known: readonly Route[]): Valuation {
    for (const route of known) this.lp.add(this.columnFor(route));
    this.generate(BOUNDING_SHARE * this.effort.limit);
    return this.best;
  }

  /**
   * Adds routes until none would help. The program's own prices swing wildly from round to round, so routes
   * are sought between them and the best so far (Wentges' smoothing), and at them only when that finds none.
   */
  private generate(limit = this.effort.limit): void {
    const { fallback } = this.problem;
    let trust = SMOOTHING;
    while (this.effort.spent < limit && !this.effort.exhausted) {
      this.lp.optimize(this.effort);
      const worth = fallback.map((cost, row) => {
        const own = cost - Math.max(0, this.lp.prices[row]!);
        return this.placed[row] ? 0 : trust * this.best.worth[row]! + (1 - trust) * own;
      });
      if (this.seekRoutes(worth, trust === 0)) trust = SMOOTHING;
      else if (trust === 0) return;
      else trust = 0;
    }
  }

  /** One round over all sorts. Keeps the valuation if it is the best yet, and says whether it added a route. */
  private seekRoutes(worth: number[], thorough: boolean): boolean {
    const profits: number[] = [];
    let bound = sum(worth);
    let added = false;
    for (const [sort, count] of this.free.entries()) {
      if (sort % 16 === 15 && this.effort.exhausted) return added;
      const { most, column } = this.diving && count === 0 ? { most: 0 } : this.price(sort, worth, thorough);
      profits.push(most);
      bound -= count * most;
      if (column) this.lp.add(column);
      added ||= column !== undefined;
      // Peers need routes that do not overlap, and the table that found one finds the others at little cost.
      const taken = column && count > 1 ? [...column.route.patients] : [];
      for (let others = count - 1; others > 0 && taken.length > 0; others--) {
        const next = this.offer(this.finder.follow(false, taken));
        if (!next) break;
        this.lp.add(next);
        taken.push(...next.route.patients);
      }
    }
    if (bound > this.best.bound - 100 * this.problem.tolerance) this.best = { worth, profits, bound };
    return added;
  }

  /** A real schedule: keeps the most used routes, solves again around them, and so on. Call it after `solve`. */
  dive(): Route[] {
    const chosen: Route[] = [];
    this.diving = true;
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
      this.best = { ...this.best, bound: -Infinity };
      this.seekRoutes(
        this.best.worth.map((worth, patient) => (this.placed[patient] ? 0 : worth)),
        false,
      );
      this.generate();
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
  private price(
    sort: number,
    worth: readonly number[],
    thorough: boolean,
  ): { most: number; column?: RouteColumn } {
    const { finder, lp, problem } = this;
    const price = Math.max(0, lp.prices[problem.visits.length + sort]!);
    const most = finder.aim(sort, worth);
    if (most <= (thorough ? price : 0) + 2 * problem.tolerance) return { most };

    const greedy = this.offer(finder.follow(false));
    if (greedy) return { most, column: greedy };
    if (!thorough && !this.repeats) return { most };
    if (!this.repeats) {
      const found = finder.best(price, PRICING_STEPS);
      if (found.complete) return { most: found.most, column: this.offer(found.route) };
      if (found.route) return { most, column: this.offer(found.route) };
      this.repeats = true;
    }
    return { most, column: this.offer(finder.follow(true)) };
  }

  /** The route as a column, if it would improve the solution. */
  private offer(route: Route | undefined): RouteColumn | undefined {
    const column = route && this.columnFor(route);
    return column && this.lp.surplus(column) > 2 * this.problem.tolerance ? column : undefined;
  }

  private columnFor(route: Route): RouteColumn {
    return { rows: [...route.patients, this.problem.visits.length + route.sort], gain: route.gain, route };
  }
}
