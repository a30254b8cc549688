/** Who decides during the day. */
export const RULES = ["foresight", "hestof", "simple", "desk"] as const;

export type RuleName = (typeof RULES)[number];
