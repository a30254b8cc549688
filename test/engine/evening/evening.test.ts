import { describe, expect, test } from "vitest";
import { explain } from "../../../src/engine/booking/explain.ts";
import { meetGoal } from "../../../src/engine/booking/goal.ts";
import { whatIf } from "../../../src/engine/booking/what-if.ts";
import { planEvening } from "../../../src/engine/evening/plan.ts";
import { price } from "../../../src/engine/evening/price.ts";
import type { Case } from "../../../src/engine/model/case.ts";
import { scaled } from "../../../src/engine/model/scale.ts";
import { soloRunner } from "../../../src/engine/tasks.ts";
import { ANSWERS, fullTimer, loadCase, partTimer, smallCase } from "../cases.ts";
import { hurriedRunner } from "../runners.ts";

const seed = 1;

// Nothing is left to chance: three visits of 4 periods, all in period 1, at 15 for each period of waiting.
//   F alone:     waits of 4 and 8, and 2 periods' overtime   180 + 30 = 210
//   F and P:     one wait of 4                                40 + 60 = 100
//   F, P and Q:  no wait                                      40 + 70 = 110
const certain = smallCase({
  interpreters: [fullTimer("F"), partTimer("P"), partTimer("Q", { fixedCost: 70 })],
  outpatients: ["a", "b", "c"].map((id) => ({ id, language: "spa", arrival: 1 })),
});

const exactly = (mean: number) => ({ mean, standardError: 0 });
const outlook = (hires: string[], cost: number) => ({ hires, cost: exactly(cost) });

describe("the evening plan", () => {
  test("gives the best hires, a leaner and a safer choice, and the SAA's proof", async () => {
    expect(await planEvening(certain, { seed }, soloRunner())).toMatchObject({
      best: outlook(["P"], 100),
      leaner: outlook([], 210),
      safer: outlook(["P", "Q"], 110),
      saa: { cost: 100, lowerBound: 100, optimal: true },
      cutShort: false,
    });
  });

  test("when quick, runs no SAA", async () => {
    const plan = await planEvening(certain, { seed, quick: true }, soloRunner());
    expect(plan).toMatchObject({ best: outlook(["P"], 100), saa: null });
  });

  test("keeps a confirmed hire, even in its leaner choice", async () => {
    const plan = await planEvening({ ...certain, confirmed: ["Q"] }, { seed }, soloRunner());
    expect(plan).toMatchObject({
      best: outlook(["P", "Q"], 110),
      leaner: outlook(["Q"], 70 + 60),
      safer: null,
    });
  });

  test("out of time, still gives hires and their true price", async () => {
    const { best, cutShort } = await planEvening(certain, { seed }, hurriedRunner(0));
    expect(cutShort).toBe(true);
    expect(best).toEqual(await price(certain, best.hires, seed, soloRunner()));
  });

  test("on the paper's day, hires whom the exact SAA hires", async () => {
    const { best } = await planEvening(loadCase("paper-day"), { seed }, soloRunner());
    expect(best.hires).toEqual(ANSWERS["paper-day-100"]!.hires);
  });
});

test("an explanation weighs one hire fewer, one more, and hiring for the average day", async () => {
  const unserved = exactly(0);
  expect(await explain(certain, ["P"], seed, soloRunner())).toMatchObject({
    drops: [
      {
        interpreter: "P",
        effect: { cost: exactly(110), cash: exactly(30 - 40), waited: exactly(8), unserved },
      },
    ],
    additions: [
      {
        language: "spa",
        best: { interpreter: "Q", effect: { cost: exactly(10), cash: exactly(70), waited: exactly(-4) } },
      },
    ],
    averageDay: { hires: ["P"], effect: { cost: exactly(0) } },
  });
  expect((await explain(certain, ["P", "Q"], seed, soloRunner())).additions).toEqual([
    { language: "spa", best: null },
  ]);
});

describe("a what-if", () => {
  const ask = (changed: Case) => whatIf(certain, { changed, hires: ["P"], seed }, soloRunner());

  test("prices the change with the old hires and with the best", async () => {
    // At 30 a period, the one wait costs 120, and Q only 70.
    expect(await ask(scaled(certain, "wait-penalty", 2))).toMatchObject({
      base: outlook(["P"], 100),
      unchangedHires: outlook(["P"], 40 + 120),
      changed: outlook(["P", "Q"], 110),
      saving: exactly(50),
    });
  });

  test("drops a hire who is no longer there", async () => {
    const interpreters = certain.interpreters.filter(({ id }) => id !== "P");
    expect(await ask({ ...certain, interpreters })).toMatchObject({
      unchangedHires: outlook([], 210),
      changed: outlook(["Q"], 70 + 60),
    });
  });

  test("leaves alone the hires of a language that the change does not touch", async () => {
    const base = {
      ...certain,
      interpreters: [...certain.interpreters, partTimer("S", { languages: ["som"] })],
    };
    const changed = { ...base, outpatients: [...base.outpatients, { id: "d", language: "som", arrival: 1 }] };
    // Q is a poor hire, but the manager's own.
    const found = await whatIf(base, { changed, hires: ["Q"], seed }, soloRunner());
    expect(found.changed).toMatchObject(outlook(["Q", "S"], 130 + 40));
  });
});

describe("a goal for emergencies", () => {
  // Sessions of one period, so a period's emergencies, Poisson with mean 0.5, meet a free staff of n. Then
  // E[min(arrivals, n)] / 0.5 start at once, less the few who find a queue: 0.79, 0.97 and 0.996 for n = 1, 2, 3.
  const day = smallCase({
    interpreters: [fullTimer("F"), partTimer("Dear", { fixedCost: 90 }), partTimer("P")],
    emergencyRates: { spa: 0.5 },
    emergencyDuration: { min: 1, max: 1 },
  });
  const aim = (atOnceShare: number, aimed = day) =>
    meetGoal(aimed, { hires: [], atOnceShare, seed }, soloRunner());

  test.each([
    [0.5, []],
    [0.9, ["P"]],
    [0.99, ["Dear", "P"]],
  ])("of %d is met by hiring %j", async (share, hires) => {
    expect(await aim(share)).toMatchObject({ met: true, outlook: { hires } });
  });

  test("that nobody could meet names the language at fault", async () => {
    const { met, shortfalls } = await aim(0.9, { ...day, emergencyRates: { spa: 0.5, som: 0.2 } });
    expect(met).toBe(false);
    // All of 10 periods × 0.2.
    expect(shortfalls[0]).toEqual({ language: "som", speakers: 0, late: expect.closeTo(2, 0.7) });
  });

  test("must be a share", async () => {
    await expect(aim(95)).rejects.toThrow("Give one from 0 to 1.");
  });
});
