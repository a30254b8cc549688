import type { Effort } from "../../common/effort.ts";
import { sum } from "../../common/lists.ts";
import type { DayProblem, Route } from "./day-problem.ts";
import { RouteFinder } from "./route-finder.ts";
import type { Valuation } from "./valuation.ts";

/**
 * A schedule costs the valuation's bound plus its losses: each route's profit short of its sort's best, each
 * idle interpreter's best profit, and each unseen patient's price. None is negative.
 */
export interface NearRoute extends Route {
  loss: number;
}

/** The best routes that a search found, if any beat its limit, and whether it looked everywhere. */
export interface Packing {
  routes: Route[] | undefined;
  complete: boolean;
}

/** The only routes that a schedule within `slack` of the bound can use; undefined if there are too many. */
export function nearRoutes(
  problem: DayProblem,
  { worth, profits }: Valuation,
  slack: number,
  most: number,
  effort: Effort,
): NearRoute[] | undefined {
  const finder = new RouteFinder(problem, effort);
  const near: NearRoute[] = [];
  for (const [sort, profit] of profits.entries()) {
    if (effort.exhausted) return undefined;
    finder.aim(sort, worth);
    const routes = finder.all(profit - slack, most - near.length + 1);
    if (!routes || near.length + routes.length > most) return undefined;
    for (const { patients, gain } of routes) {
      const prices = sum(patients.map((patient) => problem.fallback[patient]! - worth[patient]!));
      near.push({ sort, patients, gain, loss: Math.max(0, profit - gain + prices) });
    }
  }
  return near.sort((a, b) => a.loss - b.loss);
}

/** Depth-first search for the packing with the least loss. It settles the most constrained patient first. */
export class PackingSearch {
  private readonly prices: number[];
  private readonly free: number[];
  private readonly settled: boolean[];
  private readonly chosen: Route[] = [];
  private best: Route[] | undefined;
  private stopAt = 0;

  constructor(
    private readonly problem: DayProblem,
    private readonly valuation: Valuation,
    /** The greatest loss that is still of interest. */
    private slack: number,
    private readonly grain: number,
    private readonly effort: Effort,
  ) {
    this.prices = problem.fallback.map((cost, patient) => cost - valuation.worth[patient]!);
    this.free = [...problem.counts];
    this.settled = problem.visits.map(() => false);
  }

  run(routes: readonly NearRoute[], steps: number): Packing {
    this.stopAt = this.effort.spent + steps;
    this.branch(routes, 0);
    return { routes: this.best, complete: this.effort.spent < this.stopAt };
  }

  private branch(candidates: readonly NearRoute[], loss: number): void {
    if (this.effort.spent >= this.stopAt) return;
    this.effort.spend(20 * (candidates.length + this.prices.length));
    const routes = candidates.filter((route) => loss + route.loss <= this.slack && this.fits(route));
    const { patient, least } = this.survey(routes);
    if (loss + least > this.slack) return;
    if (patient < 0) {
      this.best = [...this.chosen];
      this.slack = loss + least - this.grain + 10 * this.problem.tolerance;
      return;
    }

    for (const route of routes) {
      if (loss + route.loss > this.slack) break;
      if (!route.patients.includes(patient)) continue;
      this.mark(route, true);
      this.branch(routes, loss + route.loss);
      this.mark(route, false);
    }
    if (loss + this.prices[patient]! > this.slack) return;
    this.settled[patient] = true;
    this.branch(routes, loss + this.prices[patient]!);
    this.settled[patient] = false;
  }

  /** The open patient with the fewest routes (−1 if none has any), and a loss that the rest cannot avoid. */
  private survey(routes: readonly NearRoute[]): { patient: number; least: number } {
    const options = this.prices.map(() => 0);
    const shares = [...this.prices];
    const usable = this.free.map(() => 0);
    for (const { sort, patients, loss } of routes) {
      usable[sort]!++;
      for (const patient of patients) {
        options[patient]!++;
        shares[patient] = Math.min(shares[patient]!, loss / patients.length);
      }
    }
    let least = 0;
    let patient = -1;
    for (let sort = 0; sort < usable.length; sort++) {
      least += Math.max(0, this.free[sort]! - usable[sort]!) * this.valuation.profits[sort]!;
    }
    for (let other = 0; other < options.length; other++) {
      if (this.settled[other]) continue;
      least += shares[other]!;
      if (options[other]! > 0 && (patient < 0 || options[other]! < options[patient]!)) patient = other;
    }
    return { patient, least };
  }

  private fits({ sort, patients }: Route): boolean {
    return this.free[sort]! > 0 && !patients.some((patient) => this.settled[patient]);
  }

  private mark(route: Route, taken: boolean): void {
    for (const patient of route.patients) this.settled[patient] = taken;
    this.free[route.sort]! += taken ? -1 : 1;
    if (taken) this.chosen.push(route);
    else this.chosen.pop();
  }
}
