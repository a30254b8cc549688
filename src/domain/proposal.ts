import type { Booking } from "./booking.ts";
import type { Cents, Language, PatientKind } from "./records.ts";
import type { Urgency } from "./request.ts";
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

/** The last two are penalties for what patients go through, and nobody is paid them. */
export type Costs = Record<"fixed" | "variable" | "overtime" | "phone" | "waiting" | "remotePenalty", Cents>;

export function cashOf({ fixed, variable, overtime, phone }: Costs): Cents {
  return fixed + variable + overtime + phone;
}

export function totalOf(costs: Costs): Cents {
  return cashOf(costs) + costs.waiting + costs.remotePenalty;
}

/** What a day is likely to bring. Money is in cents, and includes the inpatients' part-timers. */
export interface Figures {
  cost: Estimate;
  /** The cost without the penalties, which nobody is paid. */
  cash: Estimate;
  costs: Costs;
  /** One day in ten costs less than this. */
  goodDay: { cash: Cents };
  /** One day in ten is worse than this. */
  badDay: { cost: Cents; cash: Cents };
  service: Record<PatientKind, ServiceFigures>;
  scenarios: number;
  /** Patients who need someone in the room, or whose language no service has. A plan from an older version lacks it. */
  cover?: { needPerson: number; withoutPerson: Estimate; listed?: number };
  /** A part of those by phone. */
  byStaffVideo?: number;
  /** Set when that is the goal. The penalties then mean nothing to a manager, and are not shown. */
  lowestBill?: { maxWaitMinutes: Record<Urgency, number> };
  /** Where these figures count the chance of a refusal: the same days with every booking filled. */
  ifFilled?: Figures;
}

/** The figures whose bill is that of the order. An average over refusals is lower, and would flatter it. */
export function asFilled(figures: Figures): Figures {
  return figures.ifFilled ?? figures;
}

/** A listed visit that gets no interpreter in person under a plan. */
export interface Unattended {
  ticket: string;
  at: Instant;
  language: Language;
  /** The visit is marked as in person, or no phone or video service has its language. */
  needsPerson: boolean;
}

/** All of a day's bookings, with their figures. */
export interface Plan {
  bookings: Booking[];
  figures: Figures;
  unattended: Unattended[];
  /** The visits that need a person and have one only if a booking is filled, each with the chance that it has none. */
  atRisk?: (Omit<Unattended, "needsPerson"> & { chance: number })[];
}

/** How likely an agency is to fill a booking in one language. */
export interface FillChance {
  agency: string;
  language: Language;
  chance: number;
}

export interface FillAssumptions {
  /** Only those that are not certain. */
  chances: FillChance[];
  replaceWithin: Cents | null;
}

/** A booking that went to a dearer agency, because that one is more likely to fill it. */
export interface SurerChoice extends Pick<Booking, "id" | "agency"> {
  chance: number;
  cheaper: Booking;
  cheaperChance: number;
}

export interface OfferFills extends FillAssumptions {
  surer: SurerChoice[];
}

export const CHOICES = ["best", "leaner", "safer", "goal"] as const;
export type Choice = (typeof CHOICES)[number];

export interface Goal {
  percent: number;
  met: boolean;
  /** If the goal cannot be met, this is the plan that comes nearest. */
  plan: Plan;
  /** Why it is out of reach. */
  obstacles: string[];
}

/** What a plan was based on, by language, so that the next one can leave alone whatever has not changed. */
export type Grounds = Record<Language, { digest: string; spare: string[]; unlisted: number }>;

/** A proposal for a whole day, made before it or, when late, during it. */
export interface DayOffer {
  scope: "day";
  best: Plan;
  leaner: Plan | null;
  safer: Plan | null;
  goal: Goal | null;
  reservations: Reservations;
  demandSource: string;
  fills?: OfferFills;
  grounds?: Grounds;
  method: {
    /** The solver failed, and a rule of thumb made this plan. */
    fallback: boolean;
    cutShort: boolean;
  };
}

/** A proposal with no plan behind it: a change for the hours that are left, or only a cancellation. */
export interface ExtraOffer {
  scope: "rest-of-day";
  best: Pick<Plan, "bookings"> & Partial<Pick<Plan, "unattended" | "atRisk">>;
  fills?: OfferFills;
  /** The interpreters who are called in because an inpatient needs them, and not to save money. */
  forInpatients: string[];
  grounds?: Grounds;
  /** What it adds to the bill. */
  fee: Cents;
  saving: Estimate;
  /** The saving is then in cash alone. */
  isForLowestBill?: boolean;
}

export type ProposalReason =
  "evening" | "ahead" | "late" | "requested" | "changed" | "replacement" | "closed";
export type ProposalState = "pending" | "approved" | "rejected" | "outdated";

export interface ProposalDraft {
  date: IsoDate;
  reason: ProposalReason;
  seed: number;
  /** What was on the agency's order at the time; null before the day's first approval. */
  booked: Booking[] | null;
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
  approved: {
    choice: Choice | "edited";
    bookings: Booking[];
    figures: Figures | null;
    unattended: Unattended[];
  } | null;
}

export type DayProposal = Proposal & { offer: DayOffer };

export function isForDay(proposal: Proposal): proposal is DayProposal {
  return proposal.offer.scope === "day";
}

/** What a change of bookings does: the figures after it minus those before it, on the same simulated days. */
export interface Effect {
  cost: Estimate;
  cash: Estimate;
  minutesWaited: Estimate;
  unserved: Estimate;
  remote: Estimate;
  withoutPerson?: Estimate;
}

export interface Reasons {
  drops: { id: string; effect: Effect }[];
  additions: { booking: Booking; effect: Effect }[];
  /** Going back to each cheaper agency that was passed over. */
  cheaper?: { id: string; effect: Effect }[];
  /** Simpler ways to book, each with how many bookings it would make. */
  averageDay: { bookings: number; effect: Effect };
  perVisit: { bookings: number; effect: Effect } | null;
}

/** The same day, with bookings that cost `rise` more. */
export function dearerBy({ cost, cash, costs, goodDay, badDay, ...rest }: Figures, rise: Cents): Figures {
  return {
    ...rest,
    ...(rest.ifFilled && { ifFilled: dearerBy(rest.ifFilled, rise) }),
    cost: { ...cost, mean: cost.mean + rise },
    cash: { ...cash, mean: cash.mean + rise },
    costs: { ...costs, fixed: costs.fixed + rise },
    goodDay: { cash: goodDay.cash + rise },
    badDay: { cost: badDay.cost + rise, cash: badDay.cash + rise },
  };
}
