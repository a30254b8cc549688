import { describe, expect, test } from "vitest";
import { mean } from "../../../../src/engine/common/statistics.ts";
import type { Case } from "../../../../src/engine/paper/model/case.ts";
import { scenariosOf } from "../../../../src/engine/paper/model/scenarios.ts";
import { studyCompare } from "../../../../src/engine/paper/studies/compare-study.ts";
import { gapBetween } from "../../../../src/engine/paper/studies/gap.ts";
import type { StudyOptions } from "../../../../src/engine/paper/studies/options.ts";
import { studySaa } from "../../../../src/engine/paper/studies/saa-study.ts";
import { studySensitivity } from "../../../../src/engine/paper/studies/sensitivity-study.ts";
import { studyTabu } from "../../../../src/engine/paper/studies/tabu-study.ts";
import { soloRunner } from "../../../../src/engine/tasks.ts";
import { cheapestDay, foresightCost, saaOptimum } from "../../brute-force.ts";
import { partTimer, smallCase } from "../../cases.ts";
import { hurriedRunner } from "../../runners.ts";

// The average day has no emergency, so it hires nobody; but 0.45 a day at over 300 each are well worth a hire.
const day = smallCase({
  interpreters: [partTimer("P"), partTimer("Q", { fixedCost: 45, languages: ["spa", "som"] })],
  emergencyRates: { spa: 0.045 },
});
const options: StudyOptions = { study: "saa", seed: 1, scenarios: [20], replications: 3, freshScenarios: 40 };

/** The case with one of the study's samples listed, for brute force. */
function withSample(purpose: string, size: number): Case {
  return { ...day, scenarios: scenariosOf(day, { seed: 1, purpose, size }) };
}
const fresh = withSample("fresh", 40);

test("a gap and its interval are those of the first row of the paper's Table 3", () => {
  const gap = gapBetween({ mean: 657.17, standardError: 32.26 }, { mean: 915.54, standardError: 25.06 });
  const printed = { gap: 258.37, gapPercent: 39.31, gapError: 40.85, gapLow: 178.3, gapHigh: 338.44 };
  for (const [name, value] of Object.entries({ ...printed, gapLowPercent: 27.13, gapHighPercent: 51.5 })) {
    expect(gap[name as keyof typeof gap]).toBeCloseTo(value, 1);
  }
});

describe("saa", () => {
  test("the lower bound is the mean of the samples' optima, and the upper the hires' cost on fresh days", async () => {
    const { rows, withinGap } = await studySaa(day, options, soloRunner());
    const optima = [0, 1, 2].map((number) => saaOptimum(withSample(`replication ${number}`, 20)));
    expect(withinGap).toBeNull();
    expect(rows).toMatchObject([
      {
        hires: ["P"],
        proved: true,
        lowerBound: expect.closeTo(mean(optima), 6),
        upperBound: expect.closeTo(foresightCost(fresh, ["P"]), 6),
      },
    ]);
  });

  test("a tolerance doubles the sample until the interval is first within it", async () => {
    const { rows, withinGap } = await studySaa(day, { ...options, scenarios: [2], gap: 25 }, soloRunner());
    expect(withinGap).toBe(true);
    expect(rows.length).toBeGreaterThan(1);
    expect(rows.map(({ scenarios }) => scenarios)).toEqual(rows.map((_, index) => 2 * 2 ** index));
    expect(rows.findIndex(({ gapHighPercent }) => gapHighPercent <= 25)).toBe(rows.length - 1);
  });

  test("a study that had no time for a lower bound does not claim the tolerance", async () => {
    const { rows, withinGap } = await studySaa(day, { ...options, gap: 25 }, hurriedRunner(0));
    expect(rows).toMatchObject([{ proved: false }]);
    expect(withinGap).toBe(false);
  });
});

test("tabu tries both searches from three sizes of start, and judges them with foresight", async () => {
  const { rows, lowerBound } = await studyTabu(day, options, soloRunner());
  expect(rows.map(({ search, startScenarios }) => `${search} ${startScenarios}`)).toEqual(
    ["published", "default"].flatMap((search) => [1, 5, 10].map((size) => `${search} ${size}`)),
  );
  for (const { hires, gap } of rows)
    expect(gap).toBeCloseTo(foresightCost(fresh, hires) - lowerBound.mean, 6);
});

test("compare values the stochastic solution and perfect information on the same fresh days", async () => {
  const study = await studyCompare(day, options, soloRunner());
  const [evp, saa] = [foresightCost(fresh, []), foresightCost(fresh, ["P"])];
  const hindsight = fresh.scenarios!.map((patients) =>
    Math.min(...[[], ["P"], ["P", "Q"]].map((hires) => cheapestDay(day, hires, patients))),
  );
  expect(study.rows.map(({ method, hires }) => `${method}: ${hires}`)).toEqual([
    "evp: ",
    "tabu-published: P",
    "tabu: P",
    "saa: P",
  ]);
  expect(study.rows[3]!.belowEvp).toBeCloseTo((100 * (evp - saa)) / evp, 6);
  expect(study.valueOfStochasticSolution.mean).toBeCloseTo(evp - saa, 6);
  expect(study.valueOfPerfectInformation.mean).toBeCloseTo(saa - mean(hindsight), 6);
});

test("sensitivity raises five parameters by six factors, one at a time", async () => {
  const { rows } = await studySensitivity(day, options, soloRunner());
  const rowsOf = (name: string) => rows.filter(({ parameter }) => parameter === name);
  expect(rows).toHaveLength(5 * 6);
  expect(rowsOf("fixed-cost").map(({ fixed }) => fixed)).toEqual([40, 48, 56, 64, 72, 80]);
  // There are no full-timers, so their overtime changes nothing.
  expect(new Set(rowsOf("overtime-cost").map(({ cost }) => cost)).size).toBe(1);
  expect(rows[0]!.hiresByLanguage).toEqual({ spa: 1, "som+spa": 0 });
});
