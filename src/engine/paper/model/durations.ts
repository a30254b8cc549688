import jStat from "jstat";
import { range, runningTotals, sum } from "../../common/lists.ts";
import type { Kind } from "../../common/outlook.ts";
import { firstAbove } from "../../common/random.ts";
import type { Case } from "./case.ts";

/** How long one kind of session lasts, in whole periods. */
export class Durations {
  readonly mean: number;
  private readonly totals: number[];

  /** `lengths` must not decrease. */
  constructor(
    private readonly lengths: number[],
    weights: number[],
  ) {
    const total = sum(weights);
    this.totals = runningTotals(weights).map((weight) => weight / total);
    this.mean = sum(lengths.map((length, index) => length * weights[index]!)) / total;
  }

  /** The length at a quantile in [0, 1). Drawing by quantile keeps a stretched case's days comparable. */
  at(quantile: number): number {
    return this.lengths[firstAbove(this.totals, quantile)]!;
  }

  /** The same, for a session that has run for `elapsed` periods and has not ended. */
  beyond(elapsed: number, quantile: number): number {
    const passed = this.totals[firstAbove(this.lengths, elapsed) - 1] ?? 0;
    return Math.max(Math.floor(elapsed) + 1, this.at(passed + quantile * (1 - passed)));
  }
}

export function wholePeriods(length: number): number {
  return Math.max(1, Math.round(length));
}

function roundedNormal(mean: number, sd: number): Durations {
  if (sd === 0) return new Durations([wholePeriods(mean)], [1]);
  const lengths = range(wholePeriods(mean + 6 * sd)).map((index) => index + 1);
  const upTo = (length: number): number => (length === 0 ? 0 : jStat.normal.cdf(length + 0.5, mean, sd));
  const weights = lengths.map((length) => upTo(length) - upTo(length - 1));
  return new Durations(lengths, weights);
}

function durationsOfKind(day: Case, kind: Kind): Durations {
  const factor = day.durationFactor ?? 1;
  const stretched = (shortest: number, weights: number[]): Durations =>
    new Durations(
      weights.map((_, index) => wholePeriods((shortest + index) * factor)),
      weights,
    );
  const recorded = day.recordedDurations?.[kind];
  if (recorded?.some((weight) => weight > 0)) return stretched(1, recorded);
  if (kind === "outpatient") {
    return roundedNormal(day.outpatientDuration.mean * factor, day.outpatientDuration.sd * factor);
  }
  const { min, max } = day.emergencyDuration;
  return stretched(min, new Array<number>(max - min + 1).fill(1));
}

export function durationsOf(day: Case): Record<Kind, Durations> {
  return { outpatient: durationsOfKind(day, "outpatient"), emergency: durationsOfKind(day, "emergency") };
}
