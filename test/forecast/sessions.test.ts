import fc from "fast-check";
import { expect, test } from "vitest";
import { sum } from "../../src/domain/lists.ts";
import { mean } from "../../src/forecast/arithmetic.ts";
import { equallyLikelyWholes, roundedNormal, sampled, uniform } from "../../src/forecast/outcomes.ts";
import type { PastEncounter } from "../../src/forecast/past-days.ts";
import { sessionsBefore } from "../../src/forecast/sessions.ts";
import { day, encounter } from "./histories.ts";

const visits = (count: number, facts: Partial<PastEncounter>) =>
  Array(count).fill(encounter({ type: "outpatient", ...facts }));

test("any lengths become 200 ascending whole minutes with the same mean", () => {
  fc.assert(
    fc.property(
      fc.array(fc.integer({ min: 1, max: 1440 }), { minLength: 1, maxLength: 900, size: "max" }),
      (minutes) => {
        const lengths = equallyLikelyWholes(sampled(minutes));
        expect(lengths).toHaveLength(200);
        expect(lengths).toEqual(lengths.map(Math.round).sort((a, b) => a - b));
        expect(lengths[0]).toBeGreaterThanOrEqual(Math.min(...minutes));
        // Half a minute can be left over, among all 200.
        expect(Math.abs(mean(lengths) - mean(minutes))).toBeLessThan(0.51 / 200);
      },
    ),
    { seed: 1, numRuns: 50 },
  );
});

test("the settings' distributions keep their shape", () => {
  expect(equallyLikelyWholes(uniform({ min: 10, max: 11 }))).toEqual([
    ...Array(100).fill(10),
    ...Array(100).fill(11),
  ]);
  expect(equallyLikelyWholes(roundedNormal({ mean: 60, sd: 0 }))).toEqual(Array(200).fill(60));
  const normal = equallyLikelyWholes(roundedNormal({ mean: 60, sd: 10 }));
  expect(mean(normal)).toBeCloseTo(60);
  expect(Math.sqrt(mean(normal.map((length) => (length - 60) ** 2)))).toBeCloseTo(10, 0);
});

test("ratios to the booked length give the day's real minutes, though short visits overrun more", () => {
  const history = [...visits(20, { booked: 20, minutes: 40 }), ...visits(20, { booked: 60, minutes: 60 })];
  const { overBooked } = sessionsBefore(history, day(1));
  // A quarter of the booked minutes ran double. The plain mean of the ratios, 1.5, would give 120 minutes a pair.
  expect(overBooked).toEqual([...Array(150).fill(1), ...Array(50).fill(2)]);
  expect(mean(overBooked!) * (20 + 60)).toBe(40 + 60);
});

test("a no-show has no length, and counts against the visits whose outcome was seen", () => {
  const history = [
    ...visits(30, { minutes: 20 }),
    ...visits(10, { minutes: 15, noShow: true }),
    ...visits(60, { noShow: null }),
    ...visits(60, { type: "routine", minutes: 5 }),
  ];
  const { noShowShare, minutes } = sessionsBefore(history, day(1));
  expect(noShowShare).toBe(10 / 40);
  expect([sum(minutes.outpatient!), sum(minutes.routine!)]).toEqual([30 * 20, 60 * 5]);
});
