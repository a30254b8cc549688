import { sum } from "../domain/lists.ts";

/** Counts set against what a simpler model expects of them, cell by cell. */
export interface CountAndMean {
  observed: number[];
  expected: number[];
}

/** However unlike the cells look, each is taken to have seen this many requests that fit the simpler model. */
const LEAST_PRIOR = 1;

/**
 * Each cell's ratio of observed to expected, drawn toward 1 as far as chance could explain it (empirical
 * Bayes, with a gamma prior fitted to all the cells by moments). A cell with few counts stays near 1, which is
 * how a rare language borrows the common shape; if the cells differ no more than Poisson's, all are 1.
 */
export function shrunkRatios(tallies: readonly CountAndMean[]): number[][] {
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

/** How far each group's part of the whole differs from cell to cell, as factors on its overall part. */
export function leanings(groups: readonly number[][]): number[][] {
  const common = groups[0]?.map((_, cell) => sum(groups.map((group) => group[cell]!))) ?? [];
  const total = sum(common);
  return shrunkRatios(
    groups.map((observed) => {
      const share = sum(observed) / total;
      return { observed, expected: common.map((each) => each * share) };
    }),
  );
}
