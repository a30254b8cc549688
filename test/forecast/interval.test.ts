import { expect, test } from "vitest";
import { dayInterval } from "../../src/forecast/interval.ts";

test("without spread it is Poisson's", () => {
  // With mean 4, P(0) = 0.018 and P(≤1) = 0.092; P(≤7) = 0.949 and P(≤8) = 0.979.
  expect(dayInterval(4, 0)).toEqual({ low: 1, high: 8 });
});

test("with a spread of 1 it is the geometric distribution's", () => {
  // With mean 4, P(≤k) = 1 - 0.8^(k+1): 0.2 at 0, 0.945 at 12 and 0.956 at 13.
  expect(dayInterval(4, 1)).toEqual({ low: 0, high: 13 });
});

test("it holds at both extremes", () => {
  expect(dayInterval(0, 0.2)).toEqual({ low: 0, high: 0 });
  // Nearly normal: 10,000 ± 1.645 × 100.
  expect(dayInterval(10_000, 0)).toEqual({ low: 9836, high: 10_165 });
});
