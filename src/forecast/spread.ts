import { WARM_UP_DAYS } from "./smooth.ts";

const DAYS_JUDGED = 365;
/** One-sided, at 5%. */
const SIGNIFICANT = 1.645;
const WIDEST = 1;

/**
 * How far whole days run busier or quieter than forecast, beyond Poisson: the standard deviation of a
 * factor with mean 1. It is 0 unless the excess is significant by Dean and Lawless's score test.
 */
export function spreadOf(counts: readonly number[], expected: readonly number[]): number {
  let excess = 0;
  let scale = 0;
  for (let day = Math.max(WARM_UP_DAYS, counts.length - DAYS_JUDGED); day < counts.length; day++) {
    excess += (counts[day]! - expected[day]!) ** 2 - counts[day]!;
    scale += expected[day]! ** 2;
  }
  return excess > SIGNIFICANT * Math.sqrt(2 * scale) ? Math.min(WIDEST, Math.sqrt(excess / scale)) : 0;
}
