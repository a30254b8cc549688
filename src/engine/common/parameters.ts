/** What the paper's sensitivity study varies. A what-if can vary these too. */
export const PARAMETERS = [
  "overtime-cost",
  "fixed-cost",
  "variable-cost",
  "wait-penalty",
  "arrival-rate",
  "duration",
] as const;

export type Parameter = (typeof PARAMETERS)[number];
