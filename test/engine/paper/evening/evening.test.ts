import { describe, expect, test } from "vitest";
import { price } from "../../../../src/engine/paper/evening/price.ts";
import { solve } from "../../../../src/engine/solve.ts";
import { soloRunner } from "../../../../src/engine/tasks.ts";
import { ANSWERS, fullTimer, loadCase, partTimer, smallCase } from "../../cases.ts";
import { hurriedRunner } from "../../runners.ts";

const seed = 1;

// Nothing is left to chance: three visits of 4 periods, all in period 1, at 15 for each period of waiting.
//   F alone:     waits of 4 and 8, and 2 periods' overtime   180 + 30 = 210
//   F and P:     one wait of 4                                40 + 60 = 100
//   F, P and Q:  no wait                                      40 + 70 = 110
const certain = smallCase({
  interpreters: [fullTimer("F"), partTimer("P"), partTimer("Q", { fixedCost: 70 })],
  outpatients: ["a", "b", "c"].map((id) => ({ id, language: "spa", arrival: 1 })),
});

describe("the evening method", () => {
  const evening = (day, runner = soloRunner()) => solve(day, { method: "evening", seed }, runner);

  test("gives the best hires, and the SAA's bound", async () => {
    expect(await evening(certain)).toMatchObject({
      hires: ["P"],
      freshCost: 100,
      lowerBound: 100,
      cutShort: false,
    });
  });

  test("keeps a confirmed hire", async () => {
    expect(await evening({ ...certain, confirmed: ["Q"] })).toMatchObject({
      hires: ["P", "Q"],
      freshCost: 110,
    });
  });

  test("out of time, still gives hires and their true price", async () => {
    const { hires, fresh, cutShort } = await evening(certain, hurriedRunner(0));
    expect(cutShort).toBe(true);
    expect(fresh).toEqual(await price(certain, hires, seed, soloRunner()));
  });

  test("on the paper's day, hires whom the exact SAA hires", async () => {
    expect((await evening(loadCase("paper-day"))).hires).toEqual(ANSWERS["paper-day-100"]!.hires);
  });
});
