// The choices that a command line offers. They stand apart so that listing them loads nothing else.

export const METHODS = ["saa", "tabu", "evp", "evening"] as const;
export type Method = (typeof METHODS)[number];

/** Who decides during the day. */
export const RULES = ["foresight", "hestof", "simple", "desk"] as const;
export type RuleName = (typeof RULES)[number];

export const STUDIES = ["saa", "tabu", "compare", "sensitivity"] as const;
export type StudyName = (typeof STUDIES)[number];
