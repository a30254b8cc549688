// Tiny days are nearly always settled by the first method that is tried, so each method is tested alone here.

import { describe, expect, test } from "vitest";
import { Effort } from "../../../../src/engine/common/effort.ts";
import { dot } from "../../../../src/engine/common/lists.ts";
import { totalOf } from "../../../../src/engine/common/tally.ts";
import { ascend } from "../../../../src/engine/paper/exact/ascent.ts";
import { boundDays } from "../../../../src/engine/paper/exact/bound-days.ts";
import { fillTimetable, packRoutes } from "../../../../src/engine/paper/exact/day-mips.ts";
import { DayProblem } from "../../../../src/engine/paper/exact/day-problem.ts";
import { nearRoutes, PackingSearch } from "../../../../src/engine/paper/exact/packing-search.ts";
import { isRelaxable, Relaxation } from "../../../../src/engine/paper/exact/relaxation.ts";
import { solveAllDays } from "../../../../src/engine/paper/exact/solve-days.ts";
import { firstValuation } from "../../../../src/engine/paper/exact/valuation.ts";
import type { Case, Scenario } from "../../../../src/engine/paper/model/case.ts";
import { feesOf, Model, peersAmong } from "../../../../src/engine/paper/model/model.ts";
import { scenariosOf } from "../../../../src/engine/paper/model/scenarios.ts";
import { soloRunner } from "../../../../src/engine/tasks.ts";
import { cheapestDay, everySetOfHires } from "../../brute-force.ts";
import { briskCase } from "../../cases.ts";
import { forTinyCases } from "../../tiny-cases.ts";

const ample = (): Effort => new Effort(1e11, () => Infinity);

function problemOf(day: Case, hires: string[], patients: Scenario): DayProblem {
  const model = new Model(day);
  const peers = peersAmong(model.staff(hires));
  const counts = peers.map(({ length }) => length);
  return new DayProblem(model, peers, counts, model.visits(patients));
}

/** By brute force, without the fees. */
function optimumOf(day: Case, hires: string[], patients: Scenario): number {
  return cheapestDay(day, hires, patients) - feesOf(new Model(day).staff(hires));
}

function forTinyDays(days: number, check: (problem: DayProblem, optimum: number) => Promise<void> | void) {
  return forTinyCases(days, ({ day, hires }) => {
    const patients = day.scenarios![0]!;
    return check(problemOf(day, hires, patients), optimumOf(day, hires, patients));
  });
}

async function timetableCost(problem: DayProblem): Promise<number> {
  const anyWait = problem.visits.map(() => Infinity);
  return problem.costWith((await fillTimetable(problem, anyWait, ample()))!.routes);
}

describe("against brute force", () => {
  test("no way of bounding a day exceeds its optimum", () =>
    forTinyDays(200, (problem, optimum) => {
      const bounds = [
        problem.costIfAlone(),
        firstValuation(problem, ample()).bound,
        new Relaxation(problem, ample()).solve([]).bound,
        ascend(problem, problem.worst, new Effort(2e4, () => Infinity)).bound,
      ];
      expect(Math.max(...bounds)).toBeLessThan(optimum + 1e-5);
    }));

  test("a cut made at one set of hires holds for every other", () =>
    forTinyCases(100, ({ day, hires }) => {
      const model = new Model(day);
      const peers = peersAmong(model.people);
      const center = peers.map(({ length }) => length / 2);
      const patients = day.scenarios![0]!;
      const cut = boundDays({ day, hires, scenarios: [patients], depth: "quick", center }, soloRunner())[0]!;
      for (const others of everySetOfHires(day)) {
        const staff = model.staff(others);
        const counts = peers.map((alike) => alike.filter((person) => staff.includes(person)).length);
        expect(cut.constant - dot(cut.savings, counts)).toBeLessThan(optimumOf(day, others, patients) + 1e-5);
      }
    }));

  test("the routes near the best hold an optimum, which our search and HiGHS both find", () =>
    forTinyDays(50, async (problem, optimum) => {
      const valuation = firstValuation(problem, ample());
      const slack = optimum - valuation.bound + 1e-4;
      const routes = nearRoutes(problem, valuation, slack, 3000, ample())!;
      const searched = new PackingSearch(problem, valuation, slack, problem.grain(), ample()).run(
        routes,
        1e9,
      );
      expect(searched.complete).toBe(true);
      expect(problem.costWith(searched.routes!)).toBeCloseTo(optimum, 4);
      expect(problem.costWith((await packRoutes(problem, routes, ample())).routes)).toBeCloseTo(optimum, 4);
    }));

  test("the timetable that HiGHS fills is optimal", () =>
    forTinyDays(40, async (problem, optimum) => {
      expect(await timetableCost(problem)).toBeCloseTo(optimum, 4);
    }));
});

describe("a day of many short sessions", () => {
  const hires = ["P", "Q"];
  const oneDayOf = (day: Case): Scenario[] => scenariosOf(day, { seed: 1, purpose: "test", size: 1 });

  test("is bounded closely by ascent, and solved to a proof", async () => {
    const day = briskCase(30);
    const scenarios = oneDayOf(day);
    const problem = problemOf(day, hires, scenarios[0]!);
    const optimum = await timetableCost(problem);
    expect(isRelaxable(problem)).toBe(false);

    const share = ascend(problem, 2 * optimum, ample()).bound / optimum;
    expect(share).toBeGreaterThan(0.95);
    expect(share).toBeLessThan(1 + 1e-9);
    const { costs, gap } = (
      await solveAllDays({ day, hires, scenarios, depth: "thorough" }, soloRunner())
    )[0]!;
    expect(totalOf(costs) - costs.fixed).toBeCloseTo(optimum, 5);
    expect(gap).toBe(0);
  });

  test("has neither its routes listed nor its timetable built, once they would not fit in memory", async () => {
    const day = briskCase(720);
    const problem = problemOf(day, hires, oneDayOf(day)[0]!);
    const valuation = { worth: problem.fallback, profits: [0, 0, 0], bound: 0 };
    expect(nearRoutes(problem, valuation, 0, 3000, ample())).toBeUndefined();
    expect(await fillTimetable(problem, problem.fallback, ample())).toBeUndefined();
  });
});
