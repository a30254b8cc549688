import jStat from "jstat";
import { sum } from "../domain/lists.ts";

/** Any distribution is handed on as this many equally likely values. */
const OUTCOMES = 200;

export interface Weighted {
  value: number;
  weight: number;
}

/** The means of equal slices of a distribution, ascending. Unlike its percentiles, they keep its mean, tail and all. */
export function equallyLikely(distribution: readonly Weighted[]): number[] {
  const inOrder = distribution.toSorted((a, b) => a.value - b.value || a.weight - b.weight);
  const width = sum(inOrder.map(({ weight }) => weight)) / OUTCOMES;
  const slices = new Array<number>(OUTCOMES).fill(0);
  let from = 0;
  for (const { value, weight } of inOrder) {
    const to = from + weight / width;
    for (let slice = Math.floor(from); slice < Math.min(to, OUTCOMES); slice++) {
      slices[slice]! += value * (Math.min(to, slice + 1) - Math.max(from, slice));
    }
    from = to;
  }
  // Slices of one value must come out equal, whatever the rounding errors.
  return slices.map((value) => Number(value.toFixed(6)));
}

/** The same in whole numbers. What one loses by rounding is carried to the next, which keeps the mean. */
export function equallyLikelyWholes(distribution: readonly Weighted[]): number[] {
  let carried = 0;
  const wholes = equallyLikely(distribution).map((value) => {
    const whole = Math.max(1, Math.round(value + carried));
    carried += value - whole;
    return whole;
  });
  return wholes.sort((a, b) => a - b);
}

export function sampled(values: readonly number[]): Weighted[] {
  return values.map((value) => ({ value, weight: 1 }));
}

/** Every whole number from `min` to `max`. */
export function uniform({ min, max }: { min: number; max: number }): Weighted[] {
  const least = Math.round(min);
  return sampled(Array.from({ length: Math.round(max) - least + 1 }, (_, step) => least + step));
}

/** As in the paper, whatever would round to less than 1 is 1. */
export function roundedNormal({ mean, sd }: { mean: number; sd: number }): Weighted[] {
  if (sd === 0) return sampled([mean]);
  const upTo = (value: number): number => (value < 1 ? 0 : jStat.normal.cdf(value + 0.5, mean, sd));
  return uniform({ min: 1, max: mean + 6 * sd }).map(({ value }) => ({
    value,
    weight: upTo(value) - upTo(value - 1),
  }));
}
