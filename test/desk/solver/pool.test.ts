import { afterAll, expect, test } from "vitest";
import { createSolver } from "../../../src/desk/solver/pool.ts";
import { scaled } from "../../../src/engine/model/scale.ts";
import { loadCase, partTimer, smallCase } from "../../engine/cases.ts";
import { floorOf, waiting } from "../../engine/dispatch/floors.ts";

const solver = createSolver({ threads: 1 });
afterAll(() => solver.close());

const run = { seed: 1 };
// Hiring P costs 40. Unserved, the visit costs (20 − 1) × 15 = 285.
const day = smallCase({
  interpreters: [partTimer("P")],
  outpatients: [{ id: "a", language: "spa", arrival: 1 }],
});

test("each question reaches the engine", async () => {
  const { best } = await solver.plan(day, run);
  expect(best).toMatchObject({ hires: ["P"], cost: { mean: 40 } });
  expect(await solver.quickPlan(day, run)).toMatchObject({ best, saa: null });
  expect(await solver.price(day, ["P"], run)).toEqual(best);
  expect((await solver.explain(day, ["P"], run)).drops[0]!.effect.cost.mean).toBe(285 - 40);
  expect(await solver.meetGoal(day, ["P"], 1, run)).toMatchObject({ met: true, outlook: best });
  expect((await solver.whatIf(day, scaled(day, "fixed-cost", 10), ["P"], run)).saving.mean).toBe(400 - 285);
  expect((await solver.oneMore(day, floorOf({}, [waiting("a")]), run))?.saving.mean).toBe(285 - 40);
});

test("a live decision does not wait behind a plan", async () => {
  const controller = new AbortController();
  const planning = solver.plan(loadCase("tenfold-day"), { ...run, signal: controller.signal });
  const deciding = solver.dispatch(day, floorOf({ P: 0 }, [waiting("a")]), run);
  expect(await Promise.race([planning, deciding])).toEqual([{ patient: "a", interpreter: "P" }]);
  controller.abort(new Error("Decided."));
  await expect(planning).rejects.toThrow("Decided.");
});
