import { without } from "./lists.ts";
import type { Cents, PatientKind } from "./records.ts";
import type { Reservations } from "./reservations.ts";
import type { Instant, IsoDate } from "./time.ts";

/** A simulated mean, give or take `margin` at 95% confidence. */
export interface Estimate {
  mean: number;
  margin: number;
}

export interface ServiceFigures {
  /** Mean counts per day. */
  patients: number;
  unserved: number;
  byPhone: number;
  /** Among those served. */
  waitMinutes: Estimate;
  served: Estimate;
  atOnce: Estimate;
}

export type Costs = Record<"fixed" | "variable" | "overtime" | "phone" | "waiting", Cents>;

export function cashOf({ fixed, variable, overtime, phone }: Costs): Cents {
  return fixed + variable + overtime + phone;
}

/** What a day is likely to bring. Money is in cents, and includes the inpatients' part-timers. */
export interface Figures {
  cost: Estimate;
  /** The cost less the waiting penalty, which nobody is paid. */
  cash: Estimate;
  costs: Costs;
  /** One day in ten is worse than this. */
  badDay: { cost: Cents; cash: Cents };
  service: Record<PatientKind, ServiceFigures>;
  scenarios: number;
}

/** A set of hires, whole, with its figures. */
export interface Plan {
  hires: string[];
  figures: Figures;
}

export const CHOICES = ["best", "leaner", "safer", "goal"] as const;
export type Choice = (typeof CHOICES)[number];

export interface Goal {
  percent: number;
  met: boolean;
  /** When the goal is out of reach, the nearest to it. */
  plan: Plan;
  /** Why it is out of reach. */
  obstacles: string[];
}

/** A proposal for a whole day, made before it or, when late, during it. */
export interface DayOffer {
  scope: "day";
  best: Plan;
  leaner: Plan | null;
  safer: Plan | null;
  goal: Goal | null;
  reservations: Reservations;
  /** The part-timers among the reservations, and their pay for the whole day. */
  inpatientHires: InpatientHires;
  demandSource: string;
  method: {
    /** The solver failed, and a rule of thumb made this plan. */
    fallback: boolean;
    cutShort: boolean;
    searchScenarios: number;
    saa: { scenarios: number; cost: Cents; lowerBound: Cents; optimal: boolean } | null;
    /** Part-timers of the saved case whom the search was not to consider. */
    leftOut: string[];
  };
}

export interface InpatientHires {
  ids: string[];
  fixed: Cents;
  variable: Cents;
}

/** A proposal with no plan behind it: to call in one more part-timer for the hours left, or only to cancel. */
export interface ExtraOffer {
  scope: "rest-of-day";
  best: { hires: string[] };
  /** Those called in for an inpatient, and not for a saving. */
  forInpatients: string[];
  fee: Cents;
  saving: Estimate;
}

export type ProposalReason = "evening" | "late" | "requested" | "changed" | "replacement" | "closed";
export type ProposalState = "pending" | "approved" | "rejected" | "outdated";

export interface ProposalDraft {
  date: IsoDate;
  reason: ProposalReason;
  seed: number;
  /** Who was on the agency's order at the time; null before the day's first approval. */
  booked: string[] | null;
  warnings: string[];
  offer: DayOffer | ExtraOffer;
}

export interface Proposal extends ProposalDraft {
  id: number;
  state: ProposalState;
  createdAt: Instant;
  decidedBy: string | null;
  decidedAt: Instant | null;
  /** Why it was rejected, or why it is out of date. */
  remark: string | null;
  approved: { choice: Choice | "edited"; hires: string[]; figures: Figures | null } | null;
}

export type DayProposal = Proposal & { offer: DayOffer };

export function isForDay(proposal: Proposal): proposal is DayProposal {
  return proposal.offer.scope === "day";
}

export function difference(
  before: readonly string[],
  after: readonly string[],
): Record<"add" | "drop", string[]> {
  return { add: without(after, before), drop: without(before, after) };
}

/** What a change of hires does: after less before, on the same simulated days. */
export interface Effect {
  cost: Estimate;
  cash: Estimate;
  minutesWaited: Estimate;
  unserved: Estimate;
}

export interface Reasons {
  drops: { interpreter: string; effect: Effect }[];
  additions: { language: string; best: { interpreter: string; effect: Effect } | null }[];
  averageDay: { hires: string[]; effect: Effect };
}
