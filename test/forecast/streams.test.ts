import { randomLcg, randomPoisson } from "d3-random";
import { describe, expect, test } from "vitest";
import { sum } from "../../src/domain/lists.ts";
import { mean } from "../../src/forecast/arithmetic.ts";
import type { ArrivalStream } from "../../src/forecast/arrivals.ts";
import { forecast } from "../../src/forecast/forecast.ts";
import type { PastEncounter } from "../../src/forecast/past-days.ts";
import { atDesk, DESK, day, historyOf, ratesOf } from "./histories.ts";

/** Requests from 08:00 to 16:00 on a day. */
function expectedOn(history: PastEncounter[], index: number) {
  const learnt = forecast(history, day(index), DESK);
  return (which: Partial<ArrivalStream>) => sum(ratesOf(learnt, which).slice(8, 16));
}

const hourly = (days: number, perHour: number, facts: Partial<PastEncounter> = {}) =>
  historyOf(days, (at) => atDesk(at.hour) && perHour, facts);

describe("urgencies", () => {
  test.each(["emergency", "routine"] as const)("a history of %s requests alone forecasts", (type) => {
    const { streams, warnings } = forecast(hourly(28, 1, { type }), day(28), DESK);
    expect(streams.map(({ urgency }) => urgency)).toEqual([type]);
    expect(sum(streams[0].perHour.slice(0, 24))).toBeCloseTo(8);
    expect(warnings).toEqual([]);
  });

  test("each has its own hours and weekdays", () => {
    const routine = historyOf(140, (at) => at.weekday <= 5 && at.hour === 9 && 10, { type: "routine" });
    const history = [...hourly(140, 1), ...routine];
    const monday = forecast(history, day(140), DESK);
    expect(ratesOf(monday, { urgency: "emergency" })[9]).toBeCloseTo(1);
    expect(ratesOf(monday, { urgency: "routine" })[9]).toBeCloseTo(10, 0);
    // Emergencies show that weekends are recorded, so their lack of routine requests is real.
    expect(expectedOn(history, 145)({ urgency: "routine" })).toBeLessThan(0.3);
  });

  test("weeks that recorded emergencies alone do not thin the routine requests", () => {
    const routine = hourly(140, 2, { type: "routine" }).filter(({ date }) => date >= day(126));
    expect(expectedOn([...hourly(140, 1), ...routine], 140)({ urgency: "routine" })).toBeCloseTo(2 * 8);
  });

  test("an urgency with a handful of requests is still forecast", () => {
    const rare = historyOf(28, (at) => [2, 10, 18, 26].includes(at.day) && at.hour === 9);
    const history = [...hourly(28, 1, { type: "routine" }), ...rare];
    // Four in 28 days.
    expect(expectedOn(history, 28)({ urgency: "emergency" })).toBeCloseTo(4 / 28, 1);
  });
});

describe("languages", () => {
  test("one that only listed visits have had gets its part of the emergencies", () => {
    const emergencies = historyOf(28, (at) => at.hour === 9);
    const lao = historyOf(28, (at) => at.hour === 9 && at.day % 7 === 3, {
      type: "outpatient",
      language: "lao",
    });
    const expected = expectedOn([...emergencies, ...hourly(28, 1, { type: "outpatient" }), ...lao], 28);
    // None in 28 is no surprise for 4 in 228, so all 256 are pooled. There is one emergency a day.
    expect(expected({ language: "lao" })).toBeCloseTo(4 / 256, 2);
    expect(expected({})).toBeCloseTo(1);
  });

  test("mixes that plainly differ are kept apart", () => {
    const expected = expectedOn(
      [...hourly(28, 1), ...hourly(28, 4, { type: "outpatient", language: "lao" })],
      28,
    );
    expect(expected({ language: "spa" })).toBeGreaterThan(0.99 * 8);
  });
});

describe("sites", () => {
  test("each keeps its own hours and languages", () => {
    const east = historyOf(84, (at) => at.hour >= 8 && at.hour < 12, { location: "East", language: "hmn" });
    const learnt = forecast([...hourly(84, 1, { location: "Main" }), ...east], day(84), DESK);
    expect(ratesOf(learnt, { site: "East", language: "hmn" })[9]).toBeCloseTo(1, 1);
    expect(ratesOf(learnt, { site: "East" })[14]).toBeLessThan(0.1);
    expect(ratesOf(learnt, { site: "Main", language: "spa" })[14]).toBeCloseTo(1, 1);
  });

  test("requests with no place are spread like the rest", () => {
    const history = [
      ...hourly(28, 3, { location: "Main" }),
      ...hourly(28, 1, { location: "East" }),
      ...hourly(28, 4),
    ];
    // A quarter of the 8 an hour, for 8 hours.
    expect(expectedOn(history, 28)({ site: "East" })).toBeCloseTo(16);
  });
});

test("four weeks of Poisson days give unbiased rates, for the rarest language too", () => {
  const poisson = randomPoisson.source(randomLcg(0.7));
  const shares = { spa: 0.7, som: 0.2, hmn: 0.09, lao: 0.01 };
  const perHour = { emergency: 2, routine: 3, outpatient: 10 };
  const forecasts = Array.from({ length: 100 }, () => {
    const history = Object.entries(perHour).flatMap(([type, rate]) =>
      Object.entries(shares).flatMap(([language, share]) => {
        const draw = poisson(rate * share);
        return historyOf(28, (at) => at.weekday <= 5 && atDesk(at.hour) && draw(), {
          type,
          language,
        } as PastEncounter);
      }),
    );
    return expectedOn(history, 28);
  });
  const bias = (which: Partial<ArrivalStream>, truth: number) =>
    Math.abs(mean(forecasts.map((each) => each(which))) / truth - 1);
  // Three standard errors of 100 histories, each with 320 emergencies, 480 routine requests and 24 Lao patients.
  expect(bias({ urgency: "emergency" }, 2 * 8)).toBeLessThan(3 / Math.sqrt(100 * 320));
  expect(bias({ urgency: "routine" }, 3 * 8)).toBeLessThan(3 / Math.sqrt(100 * 480));
  expect(bias({ language: "lao" }, 0.01 * 5 * 8)).toBeLessThan(3 / Math.sqrt(100 * 24));
});
