import { sum } from "../domain/lists.ts";

/** 0 for no values. */
export function mean(values: readonly number[]): number {
  return values.length > 0 ? sum(values) / values.length : 0;
}

export function zeros(length: number): number[] {
  return new Array<number>(length).fill(0);
}

/** The Poisson deviance of one count from its forecast: 0 if they agree, and near 1 on average if it is right. */
export function deviance(actual: number, expected: number): number {
  return 2 * ((actual > 0 ? actual * Math.log(actual / expected) : 0) - actual + expected);
}
