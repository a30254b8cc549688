import type { Crew } from "../crew.ts";
import { Team } from "../dispatch/team.ts";
import { Effort } from "../effort.ts";
import { sum } from "../model/lists.ts";
import { Model, peersAmong } from "../model/model.ts";
import { DayProblem } from "./day-problem.ts";
import { DAY_WORK } from "./foresight.ts";
import { isRelaxable, Relaxation } from "./relaxation.ts";
import type { Days } from "./solve-days.ts";
import { firstValuation } from "./valuation.ts";

/** A day costs at least `constant`, less a saving for each person at work, by their set of peers. */
export interface DayCut {
  constant: number;
  savings: number[];
  work: number;
}

/** A cut is valid however early its search stops, so no day is worth more than this. */
const BOUND_WORK = { quick: DAY_WORK.quick, thorough: 10 * DAY_WORK.quick };

/** For each day, a Benders cut that is nearly tight at these hires. */
export function boundDays(input: Days & { centre: number[] }, crew: Crew): DayCut[] {
  const model = new Model(input.day);
  const team = new Team(model, model.staff(input.hires));
  const atWork = new Set(team.staff);
  const peers = peersAmong(model.people);
  const counts = peers.map((alike) => alike.filter((person) => atWork.has(person)).length);

  return input.scenarios.map((scenario) => {
    const none = peers.map(() => 0);
    if (crew.timeLeft() <= 0) return { constant: 0, savings: none, work: 0 };
    const problem = new DayProblem(model, peers, counts, model.visits(scenario));
    const effort = new Effort(BOUND_WORK[input.depth], crew.timeLeft);
    const { worth, profits } = isRelaxable(problem)
      ? new Relaxation(problem, effort, { centre: input.centre }).solve(
          problem.routesIn(team.schedule(problem.visits)),
        )
      : firstValuation(problem, effort);
    return { constant: sum(worth), savings: profits, work: Math.min(effort.spent, effort.limit) };
  });
}
