import type { Booking } from "./booking.ts";
import { without } from "./lists.ts";
import type { Cents } from "./records.ts";
import type { Instant, IsoDate, Span } from "./time.ts";
import { spansOutside, spansWithin } from "./time.ts";

export type BookingState = "asked" | "confirmed" | "declined" | "expired" | "cancelled" | "no-show";

/** Whom an agency says it is sending. */
export interface Sent {
  name: string | null;
  slackUser: string | null;
}

/** One thing that happens to a booking. */
export type Step =
  /** Of a confirmed booking, it asks for other hours. */
  | { kind: "ask"; terms: Booking; replyBy: Instant | null; fee?: Cents }
  /** A change that needs no answer, such as shorter hours or another run sheet. */
  | { kind: "revise"; terms: Booking; question: Booking | null; fee: Cents }
  | { kind: "confirm"; fee?: Cents }
  /** `roster` is a named interpreter who has taken those hours off, or has left. */
  | { kind: "decline"; from: "agency" | "interpreter" | "roster" }
  | { kind: "cancel"; fee: Cents }
  | ({ kind: "name" } & Sent)
  /** The confirmed hours stand. */
  | { kind: "refuse-hours" }
  /** Whoever the agency named cannot come, so it is asked for someone else. */
  | { kind: "drop-out" }
  /** A visit of its own has gone, which lets a plan reconsider it until it is left to `stand`. */
  | { kind: "lose-visit" | "stand" }
  | { kind: "expire" | "no-show" };

/** `number` orders the steps of all bookings, since several can share an instant. */
export type TakenStep = Step & { number: number; at: Instant; by: string };

/** A booking that has been ordered, as its steps leave it. */
export interface BookingRecord {
  /** What buttons carry. */
  row: number;
  date: IsoDate;
  id: string;
  state: BookingState;
  /** What was agreed or, until something is, what was asked for. */
  terms: Booking;
  /** Other hours that a confirmed booking has been asked for. */
  question: Booking | null;
  sent: Sent;
  /** What is owed for canceling or shortening it late. */
  fee: Cents;
  /** It goes up each time that the booking has to be filled afresh. */
  round: number;
  orderedAt: Instant;
  askedAt: Instant;
  /** Null if the office sets no time to reply. */
  replyBy: Instant | null;
  steps: TakenStep[];
}

/** `changing` is confirmed, with a question open. */
type Stage = BookingState | "changing";

/** Which step may follow which, and the state that it leads to. */
const NEXT: Record<Stage, Partial<Record<Step["kind"], BookingState>>> = {
  asked: {
    ...staying("asked", "ask", "revise", "name"),
    confirm: "confirmed",
    decline: "declined",
    expire: "expired",
    cancel: "cancelled",
  },
  expired: {
    ...staying("expired", "revise", "name"),
    ask: "asked",
    confirm: "confirmed",
    decline: "declined",
    cancel: "cancelled",
  },
  confirmed: {
    ...staying("confirmed", "ask", "revise", "name", "lose-visit", "stand"),
    "drop-out": "asked",
    decline: "declined",
    cancel: "cancelled",
    "no-show": "no-show",
  },
  changing: {
    ...staying("confirmed", "ask", "revise", "name", "lose-visit", "stand", "confirm", "refuse-hours"),
    "drop-out": "asked",
    decline: "declined",
    cancel: "cancelled",
    "no-show": "no-show",
  },
  declined: { ask: "asked", confirm: "confirmed" },
  "no-show": { ask: "asked", confirm: "confirmed" },
  cancelled: { ask: "asked" },
};

function staying(state: BookingState, ...kinds: Step["kind"][]): Partial<Record<Step["kind"], BookingState>> {
  return Object.fromEntries(kinds.map((kind) => [kind, state]));
}

export function stateAfter({ state, question }: BookingRecord, kind: Step["kind"]): BookingState | undefined {
  return NEXT[question ? "changing" : state][kind];
}

const NOBODY: Sent = { name: null, slackUser: null };

/** A booking from its steps, the first of which asked for it. */
export function recordOf(row: number, date: IsoDate, [first, ...rest]: readonly TakenStep[]): BookingRecord {
  if (first?.kind !== "ask") throw new Error(`Booking ${row} was never asked for.`);
  const { terms, at, replyBy } = first;
  return rest.reduce(evolve, {
    row,
    date,
    id: terms.id,
    state: "asked",
    terms,
    question: null,
    sent: NOBODY,
    fee: 0,
    round: 1,
    orderedAt: at,
    askedAt: at,
    replyBy,
    steps: [first],
  });
}

export function evolve(record: BookingRecord, step: TakenStep): BookingRecord {
  const state = stateAfter(record, step.kind);
  if (!state) throw new Error(`Booking ${record.row} is ${record.state}, so "${step.kind}" cannot follow.`);
  const next: BookingRecord = {
    ...record,
    state,
    question: state === "confirmed" ? record.question : null,
    fee: record.fee + (("fee" in step && step.fee) || 0),
    steps: [...record.steps, step],
  };
  const afresh = { round: record.round + 1, orderedAt: step.at, askedAt: step.at, sent: NOBODY };
  switch (step.kind) {
    case "ask": {
      const asked = { ...next, askedAt: step.at, replyBy: step.replyBy };
      if (state === "confirmed") return { ...asked, question: step.terms };
      return { ...asked, terms: step.terms, ...(!isStanding(record) && afresh) };
    }
    case "revise":
      return { ...next, terms: step.terms, question: step.question };
    case "confirm":
      return { ...next, terms: asOrdered(record), question: null };
    case "refuse-hours":
      return { ...next, question: null };
    case "drop-out":
      return { ...next, ...afresh, terms: asOrdered(record), replyBy: null };
    case "name":
      return { ...next, sent: { name: step.name, slackUser: step.slackUser } };
    default:
      return next;
  }
}

/** On the agency's order. Silence is not a refusal, so an expired booking stands until it is canceled. */
export function isStanding({ state }: Pick<BookingRecord, "state">): boolean {
  return state === "asked" || state === "confirmed" || state === "expired";
}

export function isUnconfirmed({ state }: Pick<BookingRecord, "state">): boolean {
  return state === "asked" || state === "expired";
}

export function awaitsAnswer(record: Pick<BookingRecord, "state" | "question">): boolean {
  return isUnconfirmed(record) || record.question !== null;
}

/** The agency or the interpreter will not fill it, or did not. */
export function isUnfilled({ state }: Pick<BookingRecord, "state">): boolean {
  return state === "declined" || state === "no-show";
}

/** Its time to reply passed with no answer, whether or not it has been canceled since. */
export function wentUnanswered(record: BookingRecord): boolean {
  return lastOf(record, "expire", "ask", "confirm", "decline")?.kind === "expire";
}

/** The hours that the agency was last asked for. */
export function asOrdered({ question, terms }: BookingRecord): Booking {
  return question ?? terms;
}

export function lastOf<Kind extends Step["kind"]>(
  { steps }: BookingRecord,
  ...kinds: Kind[]
): (TakenStep & { kind: Kind }) | undefined {
  return steps.findLast((step): step is TakenStep & { kind: Kind } => kinds.includes(step.kind as Kind));
}

/** The agency has said no to other hours, and is not asked again unless a manager does it. */
export function hasFixedHours(record: BookingRecord): boolean {
  return lastOf(record, "refuse-hours", "ask")?.kind === "refuse-hours";
}

/** Other hours that were to make up for a lost visit, and were refused, leave it to be considered again. */
export function hasLostVisit(record: BookingRecord): boolean {
  const last = lastOf(record, "lose-visit", "stand", "refuse-hours")?.kind;
  return last === "refuse-hours"
    ? lastOf(record, "lose-visit", "confirm")?.kind === "lose-visit"
    : last === "lose-visit";
}

/** The hours that its agency has said that it cannot fill. Longer hours do not count, since someone else may have them. */
export function refusedHours(record: BookingRecord): Span | null {
  if (isUnfilled(record)) return record.terms.window;
  const asked = hasFixedHours(record) && lastOf(record, "ask")?.terms.window;
  return asked && spansWithin([asked], record.terms.window).length === 0 ? asked : null;
}

/** Whether `wanted` needs a new yes from someone who has agreed to `agreed`. */
export function asksForMore(agreed: Booking, wanted: Booking): boolean {
  return (
    spansOutside(wanted.spans, agreed.spans).length > 0 ||
    (wanted.site !== agreed.site && agreed.site !== null) ||
    (!wanted.named && without(wanted.tags, agreed.tags).length > 0)
  );
}

/** The standing bookings that were ordered in its place once it fell through. */
export function replacementsOf(record: BookingRecord, records: readonly BookingRecord[]): BookingRecord[] {
  const { terms } = record;
  const fellThrough = lastOf(record, "decline", "no-show")?.number ?? Infinity;
  return records.filter(
    (other) =>
      other !== record &&
      isStanding(other) &&
      (other.steps[0]?.number ?? 0) > fellThrough &&
      other.terms.languages.some((language) => terms.languages.includes(language)) &&
      (other.terms.site === terms.site || terms.named) &&
      spansWithin([other.terms.window], terms.window).length > 0,
  );
}
