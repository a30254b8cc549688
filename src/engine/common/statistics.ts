import jStat from "jstat";
import { sum } from "./lists.ts";
import type { Estimate } from "./outlook.ts";

export function mean(values: readonly number[]): number {
  return values.length === 0 ? 0 : sum(values) / values.length;
}

/** The mean and its standard error, as in the paper's (60) and (61). */
export function estimate(values: readonly number[]): Estimate {
  const center = mean(values);
  const squares = sum(values.map((value) => (value - center) ** 2));
  const count = values.length;
  return { mean: center, standardError: count < 2 ? 0 : Math.sqrt(squares / (count * (count - 1))) };
}

/** `after` minus `before`, day by day. Pairing the days cancels most of the noise. */
export function difference(after: readonly number[], before: readonly number[]): Estimate {
  return estimate(after.map((value, day) => value - before[day]!));
}

/** A ratio of totals. Days are independent but a day's patients are not, so the error is taken over days. */
export function ratio(parts: readonly number[], wholes: readonly number[], ifNone: number): Estimate {
  const whole = mean(wholes);
  if (whole === 0) return { mean: ifNone, standardError: 0 };
  const share = sum(parts) / sum(wholes);
  const residuals = parts.map((part, day) => part - share * wholes[day]!);
  return { mean: share, standardError: estimate(residuals).standardError / whole };
}

/** The least value that the given share of the values does not exceed. */
export function percentile(values: readonly number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.max(0, Math.ceil(share * values.length) - 1)] ?? 0;
}

/** Half the width of a mean's 95% interval, by Student's t. A single value has no interval. */
export function marginOf(values: readonly number[]): number {
  return values.length < 2
    ? 0
    : jStat.studentt.inv(0.975, values.length - 1) * estimate(values).standardError;
}
