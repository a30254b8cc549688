import jStat from "jstat";
import type { Estimate } from "../../common/outlook.ts";

/** How far some hires may be from the true optimum, with a 95% confidence interval. */
export interface Gap {
  gap: number;
  gapError: number;
  gapLow: number;
  gapHigh: number;
  /** The same three, as percentages of the lower bound. */
  gapPercent: number;
  gapLowPercent: number;
  gapHighPercent: number;
}

const Z = jStat.normal.inv(0.975, 0, 1);

export function percentOf(part: number, whole: number): number {
  return whole === 0 ? 0 : (100 * part) / whole;
}

/** The paper's (64) and (65). The two estimates must come from independent samples. */
export function gapBetween(lower: Estimate, upper: Estimate): Gap {
  const gap = upper.mean - lower.mean;
  const gapError = Math.hypot(lower.standardError, upper.standardError);
  const [gapLow, gapHigh] = [gap - Z * gapError, gap + Z * gapError];
  return {
    gap,
    gapError,
    gapLow,
    gapHigh,
    gapPercent: percentOf(gap, lower.mean),
    gapLowPercent: percentOf(gapLow, lower.mean),
    gapHighPercent: percentOf(gapHigh, lower.mean),
  };
}
