import type { Outlook } from "../model/outlook.ts";

/** Every outlook is priced under `simple`, on the fresh scenarios of the seed. */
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
