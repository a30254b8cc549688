import { describe, expect, test } from "vitest";
import { Effort } from "../../../../src/engine/common/effort.ts";
import { range } from "../../../../src/engine/common/lists.ts";
import { streams } from "../../../../src/engine/common/random.ts";
import { evaluate } from "../../../../src/engine/paper/evaluation/evaluate.ts";
import type { Case } from "../../../../src/engine/paper/model/case.ts";
import { groupsOf } from "../../../../src/engine/paper/model/groups.ts";
import { hiresAmong, Model } from "../../../../src/engine/paper/model/model.ts";
import { Judge, keyOf, type Staff } from "../../../../src/engine/paper/tabu/judge.ts";
import { twoSwap } from "../../../../src/engine/paper/tabu/published.ts";
import { runTabu } from "../../../../src/engine/paper/tabu/runs.ts";
import { tabuSearch } from "../../../../src/engine/paper/tabu/tabu.ts";
import { soloRunner } from "../../../../src/engine/tasks.ts";
import { everySetOfHires } from "../../brute-force.ts";
import { loadCase, partTimer, smallCase } from "../../cases.ts";
import { forTinyCases } from "../../tiny-cases.ts";

const judgeOf = (day: Case, rule?: "simple" | "hestof"): Judge =>
  new Judge(day, day.scenarios!, new Effort(Infinity, () => Infinity), rule);

async function costUnder(rule: "simple" | "hestof", day: Case, hires: string[]): Promise<number> {
  return (await evaluate(day, { hires, rule, seed: 1 }, soloRunner())).cost;
}

test("the search's own arithmetic agrees with the cost function, whole or group by group", () =>
  forTinyCases(100, async ({ day, hires }) => {
    for (const rule of ["simple", "hestof"] as const) {
      const scoreOf = (part: Case): number => judgeOf(part, rule).cost(new Model(part).staff(hires));
      const cost = await costUnder(rule, day, hires);
      expect(scoreOf(day)).toBeCloseTo(cost, 6);
      expect(groupsOf(day).reduce((total, group) => total + scoreOf(group), 0)).toBeCloseTo(cost, 6);
    }
  }));

test("on tiny cases the default search finds the best hires under simple", () =>
  forTinyCases(15, async ({ day }) => {
    const costs = await Promise.all(everySetOfHires(day).map((hires) => costUnder("simple", day, hires)));
    const { hires, cost } = await runTabu(day, { seed: 1 }, soloRunner());
    expect(cost).toBeCloseTo(Math.min(...costs), 6);
    expect(await costUnder("simple", day, hires)).toBeCloseTo(cost, 6);
  }));

describe("as published", () => {
  test("a two-swap changes who is hired, but never how many in a language, nor the confirmed", () => {
    const model = new Model({ ...loadCase("paper-day"), confirmed: ["PT13"] });
    const languagesOf = (staff: Staff): string[] => staff.map(({ languages }) => languages.join()).sort();
    const start = model.staff(["PT01", "PT07", "PT14", "PT15"]);
    const swapped = range(50).map((index) => twoSwap(model, start, streams("test")(index)));
    for (const staff of swapped) {
      expect(languagesOf(staff)).toEqual(languagesOf(start));
      expect(hiresAmong(staff)).toContain("PT13");
    }
    expect(new Set(swapped.map(keyOf)).size).toBeGreaterThan(10);
  });

  test("hires are scored by hestof, and are no worse than those of the SAA that they start from", async () => {
    const day = loadCase("solved/paper-day-1");
    const { hires, cost } = await runTabu(day, { seed: 1, paper: true }, soloRunner());
    expect(cost).toBeCloseTo(await costUnder("hestof", day, hires), 6);
    // The known hestofCost of this day's SAA hires.
    expect(cost).toBeLessThanOrEqual(943);
  });
});

describe("the walk", () => {
  // With no patients, a staff costs its fees. Staff n is the one part-timer whose fee is the nth here.
  function staffsCosting(fees: number[]): { judge: Judge; staffs: Staff[] } {
    const interpreters = fees.map((fixedCost, index) => partTimer(`${index}`, { fixedCost }));
    const judge = judgeOf(smallCase({ interpreters, scenarios: [[]] }));
    return { judge, staffs: judge.model.people.map((person) => [person]) };
  }

  test("climbs out of a local optimum, since it may not step back, and returns the best that it saw", async () => {
    const { judge, staffs } = staffsCosting([5, 8, 9, 1, 7]);
    const neighbors = ([person]: Staff, allowed: (staff: Staff) => boolean): Staff[] =>
      staffs.filter(([other]) => Math.abs(other!.index - person!.index) === 1).filter(allowed);
    expect(await tabuSearch(judge, { start: staffs[0]!, neighbors }, () => 0.5)).toBe(staffs[3]);
  });

  test("takes 100 steps, and forgets a staff after 30", async () => {
    const { judge, staffs } = staffsCosting(range(40));
    const path: number[] = [];
    const neighbors = ([person]: Staff, allowed: (staff: Staff) => boolean): Staff[] => {
      path.push(person!.index);
      return staffs.filter(allowed);
    };
    await tabuSearch(judge, { start: staffs[0]!, neighbors }, () => 0.5);
    expect(path).toEqual(range(100).map((step) => step % 31));
  });

  test.each([
    [0.049, 1],
    [0.05, 0],
  ])("restarts with a chance of 0.05: a draw of %d ends at staff %i", async (draw, end) => {
    const { judge, staffs } = staffsCosting([5, 1]);
    const walk = { start: staffs[0]!, neighbors: () => [], restart: async () => staffs[1]! };
    expect(await tabuSearch(judge, walk, () => draw)).toBe(staffs[end]);
  });
});
