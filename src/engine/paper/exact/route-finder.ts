import type { Effort } from "../../common/effort.ts";
import { extraPay, type Interpreter } from "../model/model.ts";
import type { DayProblem, Route } from "./day-problem.ts";

/**
 * Finds profitable routes for one sort of interpreter at a time. A patient's worth is their fallback cost
 * less their price; a route's profit is its patients' worth, less their waiting and the extra pay.
 */
export class RouteFinder {
  /** By period and load: the most that the rest of the day can bring, if a patient could be seen twice. */
  private readonly ahead: Float64Array;
  private readonly onPath: Uint8Array;
  private readonly path: number[] = [];
  private sort = 0;
  private person!: Interpreter;
  private worth: readonly number[] = [];
  /** Loads beyond the included periods all pay alike, so they share the table's last column. */
  private width = 0;
  /** The search skips whatever cannot reach this profit. */
  private floor = 0;
  private stepsLeft = 0;

  constructor(
    private readonly problem: DayProblem,
    private readonly effort: Effort,
  ) {
    const widest = Math.max(1, ...problem.peers.map(([person]) => this.widthFor(person!)));
    this.ahead = new Float64Array((problem.model.periods + 2) * widest);
    this.onPath = new Uint8Array(problem.visits.length);
  }

  /** Prepares for one sort, by dynamic programming. Returns a profit that none of its routes exceeds. */
  aim(sort: number, worth: readonly number[]): number {
    const { ahead } = this;
    const { visits, model, peers, servable } = this.problem;
    const person = peers[sort]![0]!;
    const { included, extraCost, nextStart } = person;
    const patients = servable[sort]!;
    const width = this.widthFor(person);
    const end = model.periods + 1;
    this.sort = sort;
    this.person = person;
    this.worth = worth;
    this.width = width;

    let steps = end * (width + patients.length);
    ahead.fill(0, end * width, (end + 1) * width);
    for (let period = model.periods; period >= 1; period--) {
      const row = period * width;
      const loads = Math.min(width, period);
      for (let load = 0; load < loads; load++) ahead[row + load] = ahead[row + width + load]!;
      if (nextStart[period] !== period) continue;
      for (let place = 0; place < patients.length; place++) {
        const { arrival, duration, waitCost } = visits[patients[place]!]!;
        if (arrival > period) break;
        const value = worth[patients[place]!]! - waitCost * (period - arrival);
        if (value <= 0) continue;
        const after = Math.min(end, period + duration) * width;
        steps += 2 * loads;
        for (let load = 0; load < loads; load++) {
          const total = load + duration;
          const paid = load >= included ? duration : total > included ? total - included : 0;
          const profit = value - extraCost * paid + ahead[after + (total < width ? total : width - 1)]!;
          if (profit > ahead[row + load]!) ahead[row + load] = profit;
        }
      }
    }
    this.effort.spend(steps);
    return ahead[width]!;
  }

  /** Follows the table. With repeats this attains the bound, but is then no real route. */
  follow(repeats: boolean, without: readonly number[] = []): Route {
    const { visits, servable, model } = this.problem;
    const patients: number[] = [];
    for (const patient of without) this.onPath[patient] = 1;
    for (let freeAt = 1, load = 0; freeAt <= model.periods; ) {
      let best = -1;
      let most = 0;
      for (const patient of servable[this.sort]!) {
        if (this.onPath[patient]) continue;
        const start = this.startOf(patient, freeAt);
        const profit = this.profitOf(patient, start, load) + this.aheadOf(patient, start, load);
        if (profit <= most || this.valueOf(patient, start) <= 0) continue;
        best = patient;
        most = profit;
      }
      if (best < 0) break;
      patients.push(best);
      if (!repeats) this.onPath[best] = 1;
      freeAt = this.startOf(best, freeAt) + visits[best]!.duration;
      load += visits[best]!.duration;
    }
    this.onPath.fill(0);
    this.effort.spend(10 * (patients.length + 1) * servable[this.sort]!.length);
    return this.problem.route(this.sort, patients);
  }

  /** The best route with more than the given profit, if any. `complete` is false if the steps ran out. */
  best(above: number, steps: number): { route: Route | undefined; most: number; complete: boolean } {
    let patients: number[] | undefined;
    let most = above;
    const complete = this.search(above + this.problem.tolerance, steps, (profit) => {
      patients = [...this.path];
      most = profit;
      this.floor = profit + this.problem.tolerance;
    });
    return { route: patients && this.problem.route(this.sort, patients), most, complete };
  }

  /** Every set of patients with at least the given profit, in its best order; undefined if they are too many. */
  all(atLeast: number, most: number): Route[] | undefined {
    const routes = new Map<string, Route>();
    const steps = 2000 * most;
    const complete = this.search(atLeast, steps, () => {
      const key = this.path.toSorted((a, b) => a - b).join();
      const route = this.problem.route(this.sort, [...this.path]);
      if (route.gain > (routes.get(key)?.gain ?? 0)) routes.set(key, route);
      this.stepsLeft = routes.size > most ? 0 : this.stepsLeft - 100;
    });
    return complete ? [...routes.values()] : undefined;
  }

  private search(floor: number, steps: number, found: (profit: number) => void): boolean {
    this.floor = floor;
    this.stepsLeft = steps;
    this.extend(1, 0, 0, found);
    this.effort.spend(10 * (steps - this.stepsLeft));
    return this.stepsLeft > 0;
  }

  private extend(freeAt: number, load: number, profit: number, found: (profit: number) => void): void {
    const { visits, servable, model } = this.problem;
    if (freeAt > model.periods) return;
    const patients = servable[this.sort]!;
    this.stepsLeft -= patients.length;
    for (let place = 0; place < patients.length && this.stepsLeft > 0; place++) {
      const patient = patients[place]!;
      if (this.onPath[patient]) continue;
      const start = this.startOf(patient, freeAt);
      const reached = profit + this.profitOf(patient, start, load);
      if (reached + this.aheadOf(patient, start, load) < this.floor) continue;
      const { duration } = visits[patient]!;
      this.path.push(patient);
      this.onPath[patient] = 1;
      if (reached >= this.floor) found(reached);
      this.extend(start + duration, load + duration, reached, found);
      this.onPath[patient] = 0;
      this.path.pop();
    }
  }

  private startOf(patient: number, freeAt: number): number {
    return this.person.nextStart[Math.max(freeAt, this.problem.visits[patient]!.arrival)]!;
  }

  private valueOf(patient: number, start: number): number {
    const { arrival, waitCost } = this.problem.visits[patient]!;
    return start > this.problem.model.periods
      ? -Infinity
      : this.worth[patient]! - waitCost * (start - arrival);
  }

  private profitOf(patient: number, start: number, load: number): number {
    const { duration } = this.problem.visits[patient]!;
    return (
      this.valueOf(patient, start) - extraPay(this.person, load + duration) + extraPay(this.person, load)
    );
  }

  private aheadOf(patient: number, start: number, load: number): number {
    const { duration } = this.problem.visits[patient]!;
    const period = Math.min(start + duration, this.problem.model.periods + 1);
    return this.ahead[period * this.width + Math.min(load + duration, this.width - 1)]!;
  }

  private widthFor({ included }: Interpreter): number {
    return Math.min(Math.ceil(included), this.problem.model.periods) + 1;
  }
}
