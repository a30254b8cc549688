const TAIL = 0.05;

/**
 * The 5th and 95th percentiles of a day's requests: Poisson, or negative binomial where the day's rate
 * is itself multiplied by a gamma factor with mean 1 and standard deviation `spread`.
 */
export function dayInterval(expected: number, spread: number): { low: number; high: number } {
  if (!(expected > 0)) return { low: 0, high: 0 };
  const variance = spread ** 2;
  // In logarithms, since the chance of none underflows for a large hospital.
  let logChance = variance > 0 ? -Math.log1p(expected * variance) / variance : -expected;
  let below = 0;
  let low = 0;
  for (let count = 0; ; count++) {
    below += Math.exp(logChance);
    if (below < TAIL) low = count + 1;
    if (!(below < 1 - TAIL)) return { low, high: count };
    logChance += Math.log((expected * (1 + count * variance)) / ((count + 1) * (1 + expected * variance)));
  }
}
