import { describe, expect, test } from "vitest";
import { range } from "../../../../src/engine/common/lists.ts";
import { mean } from "../../../../src/engine/common/statistics.ts";
import type { Case, Scenario } from "../../../../src/engine/paper/model/case.ts";
import { durationsOf } from "../../../../src/engine/paper/model/durations.ts";
import { scaled } from "../../../../src/engine/paper/model/scale.ts";
import { averageDay, scenariosOf, splitSample } from "../../../../src/engine/paper/model/scenarios.ts";
import { loadCase, patient, smallCase } from "../../cases.ts";

const DAYS = 10_000;
const booked = [{ id: "a", language: "spa", arrival: 3 }];

function draw(changes: Partial<Case>): Scenario[] {
  return scenariosOf(smallCase(changes), { seed: 1, purpose: "test", size: DAYS });
}

const counts = (days: Scenario[]): number[] => days.map(({ length }) => length);
const durations = (days: Scenario[]): number[] => days.flat().map(({ duration }) => duration);

/** The mean within four standard errors, and the variance within 6%, which is about as many. */
function expectMoments(values: number[], center: number, variance: number): void {
  expect(Math.abs(mean(values) - center)).toBeLessThan(4 * Math.sqrt(variance / values.length));
  const measured = mean(values.map((value) => (value - center) ** 2));
  expect(Math.abs(measured / variance - 1)).toBeLessThan(0.06);
}

describe("means and spreads", () => {
  test("emergencies are Poisson: 10 periods at 0.4 have mean and variance 4", () => {
    expectMoments(counts(draw({ emergencyRates: { spa: 0.4 } })), 4, 4);
  });

  test("languages are independent, so their variances add", () => {
    expectMoments(counts(draw({ emergencyRates: { spa: 0.2, som: 0.2 } })), 2 + 2, 2 + 2);
  });

  test("each period has its own rate", () => {
    const days = draw({ emergencyRates: { spa: [0, 3, 0, 0, 0, 0, 0, 0, 0, 1] } });
    const during = (period: number) => days.map((day) => day.filter(({ arrival }) => arrival === period));
    expect(new Set(days.flat().map(({ arrival }) => arrival))).toEqual(new Set([2, 10]));
    expectMoments(counts(during(2)), 3, 3);
    expectMoments(counts(during(10)), 1, 1);
  });

  test("busy and quiet days move all languages together, adding (mean × spread)² of variance", () => {
    const days = draw({ emergencyRates: { spa: 0.3, som: 0.3 }, demandSpread: 0.5 });
    expectMoments(counts(days), 6, 6 + 3 ** 2);
  });

  test("emergency durations are uniform: 6 to 12 has mean 9 and variance (7² − 1) / 12", () => {
    const drawn = durations(draw({ emergencyRates: { spa: 0.1 }, emergencyDuration: { min: 6, max: 12 } }));
    expect(new Set(drawn)).toEqual(new Set([6, 7, 8, 9, 10, 11, 12]));
    expectMoments(drawn, 9, 4);
  });

  test("outpatient durations are normal, and rounding adds 1/12 of variance", () => {
    const drawn = durations(draw({ outpatients: booked, outpatientDuration: { mean: 30.2, sd: 5.25 } }));
    expectMoments(drawn, 30.2, 5.25 ** 2 + 1 / 12);
  });

  test("the normal's lower tail becomes one period", () => {
    const drawn = durations(draw({ outpatients: booked, outpatientDuration: { mean: 7.2, sd: 5.25 } }));
    // Φ((1.5 − 7.2) / 5.25) = 0.139
    expect(Math.min(...drawn)).toBe(1);
    expect(drawn.filter((duration) => duration === 1).length / DAYS).toBeCloseTo(0.139, 2);
  });

  test("recorded durations replace the stated ones, and a factor stretches them", () => {
    const day = { outpatients: booked, recordedDurations: { outpatient: [3, 0, 1] }, durationFactor: 2 };
    // 2 with weight 3, and 6 with weight 1: mean 3, variance (3 × 1² + 3²) / 4.
    expectMoments(durations(draw(day)), 3, 3);
  });

  test("a running session's length is drawn from those that it has not yet passed", () => {
    const { emergency } = durationsOf(smallCase({ emergencyDuration: { min: 6, max: 12 } }));
    expect([0.1, 0.5, 0.9].map((quantile) => emergency.beyond(9, quantile))).toEqual([10, 11, 12]);
    expect(emergency.beyond(20, 0.5)).toBe(21);
  });
});

describe("replay", () => {
  const day = loadCase("paper-day");
  const sample = { seed: 7, purpose: "test", size: 20 };
  const days = scenariosOf(day, sample);

  test("a sample drawn in parts is the same sample", () => {
    expect(splitSample(sample, 3).flatMap((part) => scenariosOf(day, part))).toEqual(days);
  });

  test("another seed or purpose shares no day with it", () => {
    const others = [{ seed: 8 }, { purpose: "fresh" }].flatMap((other) =>
      scenariosOf(day, { ...sample, ...other }),
    );
    expect(new Set([...days, ...others].map((each) => JSON.stringify(each))).size).toBe(60);
  });

  test("a higher rate only adds patients", () => {
    const busier = scenariosOf(scaled(day, "arrival-rate", 2, "spa"), sample);
    for (const index of range(20)) expect(busier[index]).toEqual(expect.arrayContaining(days[index]!));
    expect(busier.flat().length).toBeGreaterThan(days.flat().length);
  });

  test("listed scenarios are used as they are", () => {
    const scenarios = [[patient("a", 1, 2)], []];
    expect(scenariosOf({ ...day, scenarios }, sample)).toEqual(scenarios);
  });
});

test("the average day has mean durations, and the expected emergencies evenly spaced", () => {
  const day = smallCase({
    outpatients: booked,
    outpatientDuration: { mean: 7.2, sd: 5.25 },
    // 2.2 emergencies round to 2, a quarter and three quarters through the day; 0.4 round to none.
    emergencyRates: { spa: 0.22, som: 0.04 },
    emergencyDuration: { min: 6, max: 12 },
  });
  expect(averageDay(day)).toMatchObject([
    { kind: "outpatient", arrival: 3, duration: 7 },
    { kind: "emergency", language: "spa", arrival: 3, duration: 9 },
    { kind: "emergency", language: "spa", arrival: 8, duration: 9 },
  ]);
});
