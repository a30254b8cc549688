import { sum } from "../domain/lists.ts";
import { deviance } from "./arithmetic.ts";

/** In recorded days. The longest comes first and wins a tie. */
const HALF_LIVES = [448, 224, 112, 56, 28, 14, 7];
/** Days whose forecasts rest on too little to judge a half-life by. */
export const WARM_UP_DAYS = 7;
/** Keeps a rate above zero until the first arrival. */
const PRIOR_COUNT = 0.5;

export interface Smoothed {
  /** Arrivals per unit of exposure, now. */
  rate: number;
  /** What each day was expected to bring, from the days before it. */
  ahead: number[];
}

/**
 * A rate in which recent days count more. How much more is learned from the series: each half-life is weighted
 * by how well it would have forecast the days so far, so steady demand keeps a long memory and a surge shortens it.
 */
export function smooth(counts: readonly number[], exposures: readonly number[]): Smoothed {
  const runs = HALF_LIVES.map((halfLife) => smoothWith(counts, exposures, halfLife));
  const least = Math.min(...runs.map(({ loss }) => loss));
  // Deviance is twice the log-likelihood; its mean widens the weights where days vary beyond Poisson.
  const dispersion = Math.max(1, least / counts.length);
  const weights = runs.map(({ loss }) => Math.exp((least - loss) / (2 * dispersion)));
  const rate = sum(runs.map((run, index) => run.rate * weights[index]!)) / sum(weights);
  return { rate, ahead: runs[weights.indexOf(1)]!.ahead };
}

function smoothWith(
  counts: readonly number[],
  exposures: readonly number[],
  halfLife: number,
): Smoothed & { loss: number } {
  const decay = 0.5 ** (1 / halfLife);
  const ahead: number[] = [];
  let [arrivals, exposure, loss] = [0, 0, 0];
  for (let day = 0; day < counts.length; day++) {
    const expected = exposure > 0 ? (Math.max(arrivals, PRIOR_COUNT) / exposure) * exposures[day]! : 0;
    ahead.push(expected);
    if (day >= WARM_UP_DAYS && expected > 0) loss += deviance(counts[day]!, expected);
    arrivals = arrivals * decay + counts[day]!;
    exposure = exposure * decay + exposures[day]!;
  }
  return { rate: exposure > 0 ? arrivals / exposure : 0, ahead, loss };
}
