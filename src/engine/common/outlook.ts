export type Kind = "outpatient" | "emergency";

/** A sampled mean and its standard error. */
export interface Estimate {
  mean: number;
  standardError: number;
}

export interface Costs {
  fixed: number;
  variable: number;
  overtime: number;
  waiting: number;
  /** Only in a case with a phone service. */
  phone?: number;
  /** Only on a real office's day. */
  remotePenalty?: number;
}

/** How one kind of patient fares. With no such patients, shares are 1 and the rest 0. */
export interface Service {
  /** Mean counts per day. */
  patients: number;
  unserved: number;
  byPhone: number;
  /** Periods, among those served. */
  wait: Estimate;
  servedShare: Estimate;
  /** Started with no wait, by an interpreter in person. */
  atOnceShare: Estimate;
}

/** What a set of hires is likely to bring, over a sample of days. */
export interface Outlook {
  hires: string[];
  scenarios: number;
  cost: Estimate;
  costs: Costs;
  /** All but the waiting penalty. */
  cash: Estimate;
  /** The 10th percentile. */
  goodDay: { cash: number };
  /** The 90th percentile of each. */
  badDay: { cost: number; cash: number };
  service: Record<Kind, Service>;
  /** These two are only for a real office's day, and are counts of patients. Staff video is part of `byPhone`. */
  cover?: { needPerson: number; withoutPerson: Estimate };
  byStaffVideo?: number;
}
