import { hestofRule } from "../dispatch/hestof.ts";
import { Team } from "../dispatch/team.ts";
import { Effort, type TimeLeft } from "../effort.ts";
import { linkLanguages } from "../model/links.ts";
import { groupBy } from "../model/lists.ts";
import { type Booking, type Model, type Person, peersAmong, type Visit } from "../model/model.ts";
import { fillTimetable, type MipPacking, packRoutes } from "./day-mips.ts";
import { DayProblem, type Route } from "./day-problem.ts";
import { nearRoutes, PackingSearch } from "./packing-search.ts";
import { isRelaxable, Relaxation, type Valuation } from "./relaxation.ts";

export interface SolvedDay {
  bookings: Booking[];
  /** How much less the best schedule might cost. 0 when this one is proved best. */
  gap: number;
  work: number;
}

/** The work that one day may take. HiGHS is called only with the larger allowance. */
export const DAY_WORK = { quick: 3e8, thorough: 2e10 };
export type Depth = keyof typeof DAY_WORK;

const MOST_ROUTES = { quick: 5000, thorough: 50_000 };
const SEARCH_STEPS = 2e7;

/** Closes the gap between a day's best known schedule and its bound, by ever heavier means. */
class DaySolver {
  routes: Route[] = [];
  private cost: number;
  private bound: number;
  private readonly grain: number;

  constructor(
    private readonly problem: DayProblem,
    private readonly depth: Depth,
    private readonly effort: Effort,
  ) {
    this.cost = problem.worst;
    this.bound = problem.costIfAlone();
    this.grain = problem.grain();
  }

  get gap(): number {
    return this.slack < 0 ? 0 : this.cost - this.bound;
  }

  /** How far above the bound a better schedule could lie. */
  private get slack(): number {
    return this.cost - this.grain + 10 * this.problem.tolerance - this.bound;
  }

  private get finished(): boolean {
    return this.gap === 0 || this.effort.exhausted;
  }

  async solve(staff: readonly Person[]): Promise<void> {
    const { problem, effort } = this;
    const team = new Team(problem.model, staff);
    this.offer(problem.routesIn(team.schedule(problem.visits)));
    if (!this.finished && isRelaxable(problem)) {
      const relaxation = new Relaxation(problem, effort);
      relaxation.suggest(this.routes);
      const valuation = relaxation.solve();
      this.raise(valuation.bound);
      if (this.gap > 0) this.offer(relaxation.dive());
      if (!this.finished) await this.searchNear(valuation);
    }
    if (!this.finished && this.depth === "thorough") {
      this.take(await fillTimetable(problem, this.cost, effort), Infinity);
    }
    // Even unproved, foresight should not lose to a rule.
    if (this.gap > 0) this.offer(problem.routesIn(team.schedule(problem.visits, hestofRule(staff))));
  }

  /** Looks among the routes near their sort's best, and widens the net until nothing better can be outside it. */
  private async searchNear(valuation: Valuation): Promise<void> {
    const { problem, effort, grain } = this;
    const needed = (): number => this.slack + this.bound - valuation.bound;
    for (let width = needed() / 16; !this.finished; width *= 4) {
      const slack = Math.min(width, needed());
      const routes = nearRoutes(problem, valuation, slack, MOST_ROUTES[this.depth], effort);
      if (!routes) return;
      const found = new PackingSearch(problem, valuation, slack, grain, effort).run(routes, SEARCH_STEPS);
      if (found.routes) this.offer(found.routes);
      if (found.complete) this.raise(Math.min(this.cost, valuation.bound + slack + problem.tolerance));
      else if (this.depth === "quick") return;
      else if (!this.finished)
        this.take(await packRoutes(problem, routes, effort), valuation.bound + slack + problem.tolerance);
      if (slack < width) return;
    }
  }

  /** Every schedule that the program left out costs at least `outside`. */
  private take(found: MipPacking | undefined, outside: number): void {
    if (!found) return;
    this.offer(found.routes);
    this.raise(Math.min(found.bound, outside, this.cost));
  }

  private offer(routes: Route[]): void {
    const cost = this.problem.costWith(routes);
    if (cost >= this.cost) return;
    this.routes = routes;
    this.cost = cost;
  }

  private raise(bound: number): void {
    this.bound = Math.max(this.bound, bound);
  }
}

/** The cheapest schedule for a day that is known in advance: the paper's second stage. */
export async function solveDay(
  model: Model,
  staff: readonly Person[],
  visits: readonly Visit[],
  depth: Depth,
  timeLeft: TimeLeft,
): Promise<SolvedDay> {
  const leaderOf = linkLanguages(
    visits.map(({ language }) => language),
    staff,
  );
  const leaders = staff.map(({ languages }) => leaderOf(languages));
  const solved: SolvedDay = { bookings: [], gap: 0, work: 0 };
  for (const patients of groupBy(visits, ({ language }) => leaderOf([language]))) {
    const leader = leaderOf([patients[0]!.language]);
    const speakers = staff.filter((_, place) => leaders[place] === leader);
    const peers = peersAmong(speakers);
    const counts = peers.map(({ length }) => length);
    const problem = new DayProblem(model, peers, counts, patients);
    const effort = new Effort(DAY_WORK[depth], timeLeft);
    const solver = new DaySolver(problem, depth, effort);
    await solver.solve(speakers);
    solved.bookings.push(...problem.bookingsFor(solver.routes));
    solved.gap += solver.gap;
    solved.work += Math.min(effort.spent, effort.limit);
  }
  return solved;
}
