import { expect, test } from "vitest";
import { type EvaluateOptions, evaluate } from "../../../../src/engine/paper/evaluation/evaluate.ts";
import { RULES } from "../../../../src/engine/paper/names.ts";
import { soloRunner } from "../../../../src/engine/tasks.ts";
import { cheapestDay, scheduleCost } from "../../brute-force.ts";
import { fullTimer, loadCase, partTimer, patient, phoneService, smallCase } from "../../cases.ts";
import { hurriedRunner } from "../../runners.ts";
import { forTinyCases } from "../../tiny-cases.ts";

test("foresight is optimal, no rule beats it, and every schedule is feasible and costs what is said", () =>
  forTinyCases(150, async ({ day, hires }) => {
    const optima = day.scenarios!.map((patients) => cheapestDay(day, hires, patients));
    for (const rule of RULES) {
      const { days, optimal } = await evaluate(day, { hires, rule, seed: 1 }, soloRunner());
      expect(optimal).toBe(rule === "foresight" || null);
      for (const [index, patients] of day.scenarios!.entries()) {
        const { cost, sessions } = days[index]!;
        expect(scheduleCost(day, hires, patients, sessions)).toBeCloseTo(cost, 6);
        expect(cost).toBeGreaterThan(optima[index]! - 1e-6);
        if (rule === "foresight") expect(cost).toBeCloseTo(optima[index]!, 5);
      }
    }
  }));

test("foresight keeps someone free for an emergency that no other rule can see coming", async () => {
  const day = smallCase({
    interpreters: [fullTimer("F")],
    scenarios: [[patient("long", 1, 6), patient("urgent", 2, 1, "emergency")]],
  });
  const costUnder = async (rule: "foresight" | "simple") =>
    (await evaluate(day, { hires: [], rule, seed: 1 }, soloRunner())).cost;
  // The outpatient waits from 1 to 3, or else the emergency from 2 to 7.
  expect(await costUnder("foresight")).toBe(2 * 15);
  expect(await costUnder("simple")).toBe(5 * 30);
});

test("the figures of two days, worked by hand", async () => {
  const day = smallCase({
    interpreters: [partTimer("P")],
    phone: phoneService({ afterPeriods: { outpatient: 5, emergency: 1 } }),
    scenarios: [
      // b waits 3 periods for P (45), whose load of 6 is 2 beyond the included (14). With the fee: 99.
      [patient("a", 1, 4), patient("b", 2, 2)],
      // c waits 1 period (30), then has 2 by phone (50). Nobody speaks d's language: 10 × 15. With the fee: 270.
      [patient("a", 1, 4), patient("c", 2, 2, "emergency"), patient("d", 10, 1, "outpatient", "som")],
    ],
  });
  expect(await evaluate(day, { hires: ["P"], rule: "simple", seed: 1 }, soloRunner())).toMatchObject({
    days: [{ cost: 99 }, { cost: 270 }],
    cost: (99 + 270) / 2,
    standardError: (270 - 99) / 2,
    costs: { fixed: 40, variable: 14 / 2, overtime: 0, phone: 50 / 2, waiting: (45 + 30 + 150) / 2 },
    cash: { mean: 40 + 7 + 25 },
    badDay: { cost: 270, cash: 90 },
    service: {
      outpatient: {
        patients: 2,
        unserved: 0.5,
        wait: { mean: 3 / 3 },
        servedShare: { mean: 3 / 4 },
        atOnceShare: { mean: 2 / 4 },
      },
      emergency: { patients: 0.5, byPhone: 0.5, servedShare: { mean: 1 }, atOnceShare: { mean: 0 } },
    },
  });
});

test("out of time, foresight gives a true bound and claims no proof", async () => {
  const day = loadCase("solved/paper-day-30");
  const hires = ["PT09", "PT10", "PT11", "PT13", "PT14", "PT15", "PT17", "PT18", "PT19"];
  const found = await evaluate(day, { hires, rule: "foresight", seed: 1 }, hurriedRunner(500));
  expect(found).toMatchObject({ optimal: false, cutShort: true, scenarios: 30 });
  // These hires' known cost.
  expect(found.lowerBound).toBeLessThan(803.7);
  expect(found.cost).toBeGreaterThan(803.7);
});

test("out of time, desk gives the first days of the sample", async () => {
  const day = smallCase({ interpreters: [fullTimer("F")], emergencyRates: { spa: 0.3 } });
  const options: EvaluateOptions = { hires: [], rule: "desk", seed: 1, scenarios: 50 };
  const { days } = await evaluate(day, options, soloRunner());
  for (const [looks, played] of [
    [0, 1],
    [6, 7],
  ] as const) {
    const found = await evaluate(day, options, hurriedRunner(looks));
    expect(found).toMatchObject({ cutShort: true, scenarios: played, days: days.slice(0, played) });
  }
});

test("no hires is nobody, even where the case has someone confirmed", async () => {
  const day = smallCase({ interpreters: [partTimer("P")], confirmed: ["P"], scenarios: [[]] });
  expect(await evaluate(day, { hires: [], rule: "simple", seed: 1 }, soloRunner())).toMatchObject({
    hires: [],
    cost: 0,
  });
});
