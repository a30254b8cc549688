import type { Estimate, Outlook } from "../model/outlook.ts";

/** Every outlook in this file is priced under `simple`, on the fresh scenarios of the seed. */
export interface EveningPlan {
  best: Outlook;
  /** Less cash and more waiting; null when nobody can be dropped, or no time was left to look. */
  leaner: Outlook | null;
  /** More cash and less waiting; null when no further hire helps, or no time was left to look. */
  safer: Outlook | null;
  /** Null when no SAA ran. */
  saa: { scenarios: number; cost: number; lowerBound: number; optimal: boolean } | null;
  /** How many scenarios the search compared its candidates on. */
  searchScenarios: number;
  /** The time limit ended the search, so the seed alone may not replay it. */
  cutShort: boolean;
}

/** The cheapest hires found that start a given share of emergencies at once. */
export interface GoalPlan {
  met: boolean;
  /** When the goal cannot be met, the cheapest hires that come as near as hiring everyone. */
  outlook: Outlook;
  /** With everyone hired: emergencies a day that still do not start at once, the worst language first. */
  shortfalls: { language: string; late: number; speakers: number }[];
}

/** What a change of hires does, measured on the same days: after less before. */
export interface Effect {
  cost: Estimate;
  cash: Estimate;
  /** Periods waited in a day by all who are served. */
  waited: Estimate;
  unserved: Estimate;
}

export interface Explanation {
  drops: { interpreter: string; effect: Effect }[];
  /** For each language with demand, its best further hire; null when nobody is left. */
  additions: { language: string; best: { interpreter: string; effect: Effect } | null }[];
  /** The effect of hiring for an average day (EVP) instead. */
  averageDay: { hires: string[]; effect: Effect };
}

export interface WhatIf {
  base: Outlook;
  /** The best hires after the change. */
  changed: Outlook;
  /** The base hires, if the change comes true. */
  unchangedHires: Outlook;
  /** What re-planning saves: `unchangedHires` less `changed`, on the same days. */
  saving: Estimate;
}
