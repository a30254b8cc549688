import { expect, test } from "vitest";
import { difference, estimate, percentile, ratio } from "../../../../src/engine/common/statistics.ts";

test("a mean's standard error is √(squares / n(n − 1))", () => {
  expect(estimate([1, 3, 8])).toEqual({ mean: 4, standardError: Math.sqrt((9 + 1 + 16) / 6) });
  expect(estimate([5])).toEqual({ mean: 5, standardError: 0 });
});

test("a difference on the same days has none of the days' own noise", () => {
  expect(difference([12, 102, 1002], [10, 100, 1000])).toEqual({ mean: 2, standardError: 0 });
});

test("a share is a ratio of totals, not a mean of ratios", () => {
  expect(ratio([1, 3], [1, 9], 1).mean).toBe(4 / 10);
  expect(ratio([0, 0], [0, 0], 1)).toEqual({ mean: 1, standardError: 0 });
});

test("the 90th percentile of ten values is the ninth", () => {
  expect(percentile([10, 9, 8, 7, 6, 5, 4, 3, 2, 1], 0.9)).toBe(9);
});
