import { expect, test } from "vitest";
import { evaluate } from "../../../src/engine/paper/evaluation/evaluate.ts";
import { solve } from "../../../src/engine/solve.ts";
import { soloRunner } from "../../../src/engine/tasks.ts";
import { ANSWERS, loadCase, partTimer, patient, smallCase } from "../cases.ts";
import { hurriedRunner } from "../runners.ts";

// The listed day has one visit, which P takes for 40. A drawn day has nobody, so fresh days cost the fee alone.
const listed = smallCase({ interpreters: [partTimer("P")], scenarios: [[patient("a", 1, 5)]] });

test.each([
  ["saa", { hires: ["P"], cost: 40 + 7, rule: "foresight", lowerBound: 47, optimal: true, freshCost: 40 }],
  ["evening", { hires: ["P"], cost: 47, rule: "simple", lowerBound: 47, optimal: true, freshCost: 40 }],
  ["tabu", { hires: ["P"], cost: 47, rule: "simple", lowerBound: null, optimal: false, freshCost: 40 }],
  ["evp", { hires: [], cost: 0, rule: "foresight", lowerBound: null, optimal: false, freshCost: 0 }],
] as const)("%s says what it searched and what it proved", async (method, expected) => {
  expect(await solve(listed, { method, seed: 1 }, soloRunner())).toMatchObject(expected);
});

test("evaluate plays the days that saa solved with the same seed", async () => {
  const day = loadCase("paper-day");
  const sample = { seed: 5, scenarios: 4 };
  const { hires, cost } = await solve(day, { method: "saa", ...sample }, soloRunner());
  expect((await evaluate(day, { hires, rule: "foresight", ...sample }, soloRunner())).cost).toBeCloseTo(
    cost,
    6,
  );
});

test.each([0, 3000])("a time limit gives hires, a true bound and no proof (%i looks)", async (looks) => {
  const found = await solve(
    loadCase("solved/paper-day-30"),
    { method: "saa", seed: 1 },
    hurriedRunner(looks),
  );
  const optimum = ANSWERS["paper-day-30"]!.cost;
  expect(found).toMatchObject({ optimal: false, cutShort: true });
  expect(found.lowerBound).toBeGreaterThan(0);
  expect(found.lowerBound).toBeLessThan(optimum);
  expect(found.cost).toBeGreaterThan(optimum - 1e-6);
});
