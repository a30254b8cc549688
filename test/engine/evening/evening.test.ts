import { describe, expect, test } from "vitest";
import { planEvening } from "../../../src/engine/evening/plan.ts";
import { price } from "../../../src/engine/evening/price.ts";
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
