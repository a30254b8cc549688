import { Effort } from "../../common/effort.ts";
import { sum } from "../../common/lists.ts";
import type { Runner } from "../../common/runner.ts";
import { Play } from "../dispatch/play.ts";
import { Model, peersAmong } from "../model/model.ts";
import { ascend } from "./ascent.ts";
import { DayProblem } from "./day-problem.ts";
import { DAY_WORK } from "./foresight.ts";
import { isRelaxable, Relaxation } from "./relaxation.ts";
import type { Days } from "./solve-days.ts";
import { firstValuation, type Valuation } from "./valuation.ts";

/** A day costs at least `constant`, less a saving for each person at work, by their set of peers. */
export interface DayCut {
  constant: number;
  savings: number[];
  work: number;
}

/** A cut is valid however early its search stops, so no day is worth more than this. */
const BOUND_WORK = { quick: DAY_WORK.quick, thorough: 10 * DAY_WORK.quick };
/** After the time limit, a day this small still gets its first valuation, which is far better than no bound. */
const LATE_WORK = 1e5;

function bestValuation(problem: DayProblem, play: Play, center: number[], effort: Effort): Valuation {
  const known = problem.routesIn(play.schedule(problem.visits));
  if (isRelaxable(problem)) return new Relaxation(problem, effort, { center }).solve(known);
  return ascend(problem, problem.costWith(known), effort);
}

/** For each day, a Benders cut that is nearly tight at these hires. */
export function boundDays(input: Days & { center: number[] }, runner: Runner): DayCut[] {
  const model = new Model(input.day);
  const play = new Play(model, model.staff(input.hires));
  const atWork = new Set(play.staff);
  const peers = peersAmong(model.people);
  const counts = peers.map((alike) => alike.filter((person) => atWork.has(person)).length);

  return input.scenarios.map((scenario) => {
    const late = runner.timeLeft() <= 0;
    if (late && peers.length * scenario.length * model.periods > LATE_WORK) {
      return { constant: 0, savings: peers.map(() => 0), work: 0 };
    }
    const problem = new DayProblem(model, peers, counts, model.visits(scenario));
    const effort = late
      ? new Effort(Infinity, () => Infinity)
      : new Effort(BOUND_WORK[input.depth], runner.timeLeft);
    const { worth, profits } = late
      ? firstValuation(problem, effort)
      : bestValuation(problem, play, input.center, effort);
    return { constant: sum(worth), savings: profits, work: Math.min(effort.spent, effort.limit) };
  });
}
