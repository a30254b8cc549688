import { Effort, type TimeLeft } from "../../common/effort.ts";
import { linkLanguages } from "../../common/links.ts";
import { clamp, groupBy } from "../../common/lists.ts";
import { hestofRule } from "../dispatch/hestof.ts";
import { Play } from "../dispatch/play.ts";
import { type Arrival, type Interpreter, type Model, type Placement, peersAmong } from "../model/model.ts";
import { ascend } from "./ascent.ts";
import { fillTimetable, packRoutes, timetableSize } from "./day-mips.ts";
import { DayProblem, type Route } from "./day-problem.ts";
import { nearRoutes, PackingSearch } from "./packing-search.ts";
import { fitsProgram, isRelaxable, Relaxation } from "./relaxation.ts";
import { firstValuation, type Valuation } from "./valuation.ts";

export interface SolvedDay {
  placements: Placement[];
  /** How much less the best schedule might cost. 0 when this one is proved best. */
  gap: number;
  work: number;
}

/** The work that one day may take. HiGHS is called only with the larger allowance. */
export const DAY_WORK = { quick: 1.5e8, thorough: 1e11 };
export type Depth = keyof typeof DAY_WORK;

/** The most routes to list for our own search, and for HiGHS. */
const MOST_ROUTES = { search: 3000, highs: 50_000 };
const SEARCH_STEPS = { quick: 1e7, thorough: 5e7 };
const FURTHER_DIVES = 6;

/** Closes the gap between a day's best known schedule and its bound, by more and more expensive methods. */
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
    return this.slackOver(this.bound) < 0 ? 0 : this.cost - this.bound;
  }

  /** How far above a bound a better schedule could lie. */
  private slackOver(bound: number): number {
    return this.cost - this.grain + 10 * this.problem.tolerance - bound;
  }

  private get finished(): boolean {
    return this.gap === 0 || this.effort.exhausted;
  }

  async solve(staff: readonly Interpreter[]): Promise<void> {
    const { problem } = this;
    const play = new Play(problem.model, staff);
    this.offer(problem.routesIn(play.schedule(problem.visits)));
    if (!this.finished) await (isRelaxable(problem) ? this.closeByRoutes() : this.closeByAscent());
    // Even without a proof, a schedule made with foresight should cost no more than a rule's.
    if (this.gap > 0) this.offer(problem.routesIn(play.schedule(problem.visits, hestofRule(staff))));
  }

  private async closeByRoutes(): Promise<void> {
    let valuation = this.dive(firstValuation(this.problem, this.effort), 0);
    this.searchNear(valuation);
    if (this.depth === "quick") return;
    // On a large day the bound is nearly always attained, and another dive is far cheaper than HiGHS.
    for (let attempt = 1; attempt <= FURTHER_DIVES && !this.finished; attempt++) {
      valuation = this.dive(valuation, attempt);
    }
    if (!this.finished) await this.callHighs(valuation);
  }

  /** For days of long routes, where a dive is worth only a quick try, and for those too large for any program. */
  private async closeByAscent(): Promise<void> {
    const valuation = ascend(this.problem, this.cost, this.effort);
    this.raise(valuation.bound);
    if (this.finished || !fitsProgram(this.problem)) return;
    if (this.depth === "quick") this.searchNear(this.dive(valuation, 0));
    else await this.callHighs(valuation);
  }

  private dive(start: Valuation, attempt: number): Valuation {
    const relaxation = new Relaxation(this.problem, this.effort, { start, attempt });
    const valuation = relaxation.solve(this.routes);
    this.raise(valuation.bound);
    if (this.gap > 0) this.offer(relaxation.dive());
    return valuation;
  }

  /** Looks among the routes near their sort's best, and widens the search until nothing better can be outside it. */
  private searchNear(valuation: Valuation): void {
    const { problem, effort, grain } = this;
    for (let width = Math.max(grain, this.slackOver(valuation.bound)) / 16; !this.finished; width *= 4) {
      const slack = Math.min(width, this.slackOver(valuation.bound));
      const routes = nearRoutes(problem, valuation, slack, MOST_ROUTES.search, effort);
      if (!routes) return;
      const found = new PackingSearch(problem, valuation, slack, grain, effort).run(
        routes,
        SEARCH_STEPS[this.depth],
      );
      this.take(found.routes, found.complete ? Infinity : -Infinity, valuation.bound + slack);
      if (!found.complete) return;
    }
  }

  /** Hands HiGHS the smaller of two programs, each holding all that a better schedule could use. */
  private async callHighs(valuation: Valuation): Promise<void> {
    const { problem, effort } = this;
    const slack = this.slackOver(valuation.bound);
    // A patient who waited longer than this would lose their route more than the slack.
    const longestWaits = valuation.worth.map((worth) => worth + slack);
    const most = clamp(timetableSize(problem, longestWaits), MOST_ROUTES.search, MOST_ROUTES.highs);
    const routes = nearRoutes(problem, valuation, slack, most, effort);
    const found = await (routes
      ? packRoutes(problem, routes, effort)
      : fillTimetable(problem, longestWaits, effort));
    if (found) this.take(found.routes, found.bound, valuation.bound + slack);
  }

  /** Takes the result of a search that held every schedule costing up to `reach`, and found none below `bound`. */
  private take(routes: Route[] | undefined, bound: number, reach: number): void {
    if (routes) this.offer(routes);
    this.raise(Math.min(bound, reach + this.problem.tolerance, this.cost));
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
  staff: readonly Interpreter[],
  visits: readonly Arrival[],
  depth: Depth,
  timeLeft: TimeLeft,
): Promise<SolvedDay> {
  const leaderOf = linkLanguages(
    visits.map(({ language }) => language),
    staff,
  );
  const leaders = staff.map(({ languages }) => leaderOf(languages));
  const solved: SolvedDay = { placements: [], gap: 0, work: 0 };
  for (const patients of groupBy(visits, ({ language }) => leaderOf([language]))) {
    const leader = leaderOf([patients[0]!.language]);
    const speakers = staff.filter((_, place) => leaders[place] === leader);
    const peers = peersAmong(speakers);
    const counts = peers.map(({ length }) => length);
    const problem = new DayProblem(model, peers, counts, patients);
    const effort = new Effort(DAY_WORK[depth], timeLeft);
    const solver = new DaySolver(problem, depth, effort);
    await solver.solve(speakers);
    solved.placements.push(...problem.placementsFor(solver.routes));
    solved.gap += solver.gap;
    solved.work += Math.min(effort.spent, effort.limit);
  }
  return solved;
}
