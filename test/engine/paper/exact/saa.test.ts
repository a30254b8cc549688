import { describe, expect, test } from "vitest";
import { range } from "../../../../src/engine/common/lists.ts";
import { evaluate } from "../../../../src/engine/paper/evaluation/evaluate.ts";
import { IN_BRIEF, solveEvp, solveSaa, TO_PROOF } from "../../../../src/engine/paper/exact/saa.ts";
import type { Case } from "../../../../src/engine/paper/model/case.ts";
import { soloRunner } from "../../../../src/engine/tasks.ts";
import { foresightCost, saaOptimum } from "../../brute-force.ts";
import { ANSWERS, loadCase, partTimer, patient, phoneService, smallCase } from "../../cases.ts";
import { hurriedRunner } from "../../runners.ts";
import { forTinyCases } from "../../tiny-cases.ts";

function saa(day: Case, runner = soloRunner(), limits = TO_PROOF) {
  return solveSaa(day, { seed: 1, purpose: "listed", size: day.scenarios!.length }, limits, runner);
}

describe("the solved cases", () => {
  const answers = Object.entries(ANSWERS);

  test.each(answers)("%s has its known optimum", async (name, { cost }) => {
    const found = await saa(loadCase(`solved/${name}`));
    expect(found.cost).toBeCloseTo(cost, 5);
    expect(found).toMatchObject({ optimal: true, lowerBound: found.cost });
  });

  test.each(answers)("%s's known hires have their known costs", async (name, { hires, cost, hestofCost }) => {
    const day = loadCase(`solved/${name}`);
    const costUnder = async (rule: "foresight" | "hestof") =>
      (await evaluate(day, { hires, rule, seed: 1 }, soloRunner())).cost;
    expect(await costUnder("foresight")).toBeCloseTo(cost, 5);
    if (hestofCost !== undefined) expect(await costUnder("hestof")).toBeCloseTo(hestofCost, 5);
  });
});

describe("against brute force", () => {
  test("the hires and their cost are optimal, and include the confirmed", () =>
    forTinyCases(200, async ({ day }) => {
      const { hires, cost, optimal } = await saa(day);
      expect(optimal).toBe(true);
      expect(cost).toBeCloseTo(saaOptimum(day), 5);
      expect(foresightCost(day, hires)).toBeCloseTo(cost, 5);
      expect(hires).toEqual(expect.arrayContaining(day.confirmed!));
    }));

  test("wherever the work is cut off, the bound is true and only a proof is called optimal", async () => {
    const outcomes = new Set<boolean>();
    await forTinyCases(60, async ({ day }) => {
      const optimum = saaOptimum(day);
      const hurried = await Promise.all([0, 15, 60, 200].map((looks) => saa(day, hurriedRunner(looks))));
      for (const found of [...hurried, await saa(day, soloRunner(), { ...IN_BRIEF, work: 1 })]) {
        expect(found.lowerBound).toBeLessThan(optimum + 1e-5);
        expect(found.cost).toBeGreaterThan(foresightCost(day, found.hires) - 1e-5);
        if (found.optimal) expect(found.cost).toBeCloseTo(optimum, 5);
        outcomes.add(found.optimal);
      }
    });
    expect(outcomes).toEqual(new Set([true, false]));
  });
});

test("with more sets of hires than can be listed, HiGHS chooses among them", async () => {
  // 22 people, no two alike. Any one can see one of the three patients, who come together; waiting costs more
  // than a fee. So the best hires are the three cheapest: 10 + 11 + 12.
  const interpreters = range(22).map((index) =>
    partTimer(`P${index}`, { fixedCost: 31 - index, includedPeriods: 4 + index }),
  );
  const day = smallCase({ interpreters, scenarios: [["a", "b", "c"].map((id) => patient(id, 1, 4))] });
  expect(await saa(day)).toEqual({ hires: ["P19", "P20", "P21"], cost: 33, lowerBound: 33, optimal: true });
});

describe("the phone's price", () => {
  // Hiring P costs 40, and leaving the patient unserved (20 − 1) × 15 = 285.
  const day = smallCase({ interpreters: [partTimer("P")], scenarios: [[patient("a", 1, 3)]] });

  test.each([
    ["cheaper than a hire replaces one", phoneService({ costPerPeriod: 13 }), [], 3 * 13],
    ["dearer than a hire does not", phoneService({ costPerPeriod: 14 }), ["P"], 40],
    ["for another language does not", phoneService({ costPerPeriod: 1, languages: ["som"] }), ["P"], 40],
  ])("a phone that is %s", async (_, phone, hires, cost) => {
    expect(await saa({ ...day, phone })).toMatchObject({ hires, cost });
  });

  test("unset, it leaves the paper's four terms, and the same costs as a service that covers nobody", () =>
    forTinyCases(40, async ({ day: { phone: _, ...day }, hires }) => {
      for (const rule of ["foresight", "hestof", "simple"] as const) {
        const play = (played: Case) => evaluate(played, { hires, rule, seed: 1 }, soloRunner());
        const unset = await play(day);
        expect(Object.keys(unset.costs)).toEqual(["fixed", "variable", "overtime", "waiting"]);
        expect(unset.days).toEqual((await play({ ...day, phone: phoneService({ languages: [] }) })).days);
      }
    }));
});

test("the expected value problem hires for the average day alone", async () => {
  // 0.4 emergencies a day round to none.
  const day = smallCase({ interpreters: [partTimer("P")], emergencyRates: { spa: 0.04 } });
  expect(await solveEvp(day, TO_PROOF, soloRunner())).toMatchObject({ hires: [], cost: 0 });
  const busier = { ...day, emergencyRates: { spa: 0.06 } };
  expect(await solveEvp(busier, TO_PROOF, soloRunner())).toMatchObject({ hires: ["P"], cost: 40 });
});
