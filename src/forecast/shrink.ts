/** Counts set against what a simpler model expects of them, cell by cell. */
export interface Tally {
  observed: number[];
  expected: number[];
}

/** However unlike the cells look, each is taken to have seen this many emergencies that fit the simpler model. */
const LEAST_PRIOR = 1;

/**
 * Each cell's ratio of observed to expected, drawn towards 1 as far as chance could explain it (empirical
 * Bayes, with a gamma prior fitted to all the cells by moments). A cell with few counts stays near 1, which is
 * how a rare language borrows the common shape; if the cells differ no more than Poisson's, all are 1.
 */
export function shrunkRatios(tallies: readonly Tally[]): number[][] {
  let excess = 0;
  let scale = 0;
  for (const { observed, expected } of tallies) {
    expected.forEach((due, cell) => {
      excess += (observed[cell]! - due) ** 2 - observed[cell]!;
      scale += due ** 2;
    });
  }
  const prior = excess > 0 ? Math.max(LEAST_PRIOR, scale / excess) : Number.POSITIVE_INFINITY;
  return tallies.map(({ observed, expected }) =>
    expected.map((due, cell) => 1 + (observed[cell]! - due) / (due + prior)),
  );
}
