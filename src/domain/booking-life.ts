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
  /** `seen` is the last step that the answer knew of. Any hours that were asked for since stay a question. */
  | { kind: "confirm"; fee?: Cents; seen?: number }
  /** `roster` is a named interpreter who has taken those hours off, or has left. */
  | { kind: "decline"; from: "agency" | "interpreter" | "roster" }
  | { kind: "cancel"; fee: Cents }
  | ({ kind: "name" } & Sent)
  /** The confirmed hours stand. */
  | { kind: "refuse-hours" }
  /** Whoever the agency named cannot come, so it is asked for someone else. */
  | { kind: "drop-out" }
  /** A visit of its own has gone, which lets a plan reconsider it until it is left to `stand`, even if a yes comes meanwhile. */
  | { kind: "lose-visit" | "stand" }
  | { kind: "expire" | "no-show" }
  /** Its question has reached the agency's mail server, or has been left to a manager. The time to answer begins. */
  | { kind: "send"; via: "mail" | "manager"; replyBy: Instant | null }
  | { kind: "remind" }
  /** The time to answer stood still while a reply waited for a manager. */
  | { kind: "extend"; replyBy: Instant }
  /** The office takes its question back, at no fee: it got no answer, or is no longer needed `for` another booking's yes. */
  | { kind: "withdraw"; for?: string }
  /** The next agency has been asked in its place. */
  | { kind: "pass-on"; to: string }
  /** The agency said yes when it was no longer needed. */
  | { kind: "spare" };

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
  /** It is off the order, and yet a late yes can bring it back. */
  withdrawn: boolean;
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

/** These are about an open question. */
const ASKING: Step["kind"][] = ["send", "remind", "extend"];

/** Which step may follow which, and the state that it leads to. */
const NEXT: Record<Stage, Partial<Record<Step["kind"], BookingState>>> = {
  asked: {
    ...staying("asked", "ask", "revise", "name", "lose-visit", "stand", ...ASKING),
    withdraw: "cancelled",
    confirm: "confirmed",
    decline: "declined",
    expire: "expired",
    cancel: "cancelled",
  },
  expired: {
    ...staying("expired", "revise", "name", "lose-visit", "stand", "withdraw"),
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
    ...staying("confirmed", ...ASKING),
    "drop-out": "asked",
    decline: "declined",
    cancel: "cancelled",
    "no-show": "no-show",
  },
  declined: { ...staying("declined", "pass-on", "spare"), ask: "asked", confirm: "confirmed" },
  "no-show": { ...staying("no-show", "spare"), ask: "asked", confirm: "confirmed" },
  cancelled: { ...staying("cancelled", "spare"), ask: "asked" },
};

/** A withdrawn booking goes on as a declined one does, under its own state. */
function afterWithdrawal(state: BookingState, kind: Step["kind"]): BookingState | undefined {
  const next = NEXT.declined[kind];
  return next === "declined" ? state : next;
}

function staying(state: BookingState, ...kinds: Step["kind"][]): Partial<Record<Step["kind"], BookingState>> {
  return Object.fromEntries(kinds.map((kind) => [kind, state]));
}

export function stateAfter(record: BookingRecord, kind: Step["kind"]): BookingState | undefined {
  const { state, question, withdrawn } = record;
  return withdrawn ? afterWithdrawal(state, kind) : NEXT[question ? "changing" : state][kind];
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
    withdrawn: false,
    fee: 0,
    round: 1,
    orderedAt: at,
    askedAt: at,
    replyBy,
    steps: [first],
  });
}

function evolve(record: BookingRecord, step: TakenStep): BookingRecord {
  const state = stateAfter(record, step.kind);
  if (!state) throw new Error(`Booking ${record.row} is ${record.state}, so "${step.kind}" cannot follow.`);
  const next: BookingRecord = {
    ...record,
    state,
    question: state === "confirmed" ? record.question : null,
    withdrawn: step.kind === "withdraw" || (record.withdrawn && state === record.state),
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
      return step.seen === undefined
        ? { ...next, terms: asOrdered(record), question: null }
        : { ...next, terms: asOrdered(asItWas(record, step.seen)), question: asOrdered(record) };
    case "send":
    case "extend":
      return { ...next, replyBy: step.replyBy };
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

/** The booking after its steps up to a number. */
export function asItWas({ row, date, steps }: BookingRecord, lastStep: number): BookingRecord {
  return recordOf(
    row,
    date,
    steps.filter(({ number }) => number <= lastStep),
  );
}

type Standing = Pick<BookingRecord, "state"> & Partial<Pick<BookingRecord, "withdrawn">>;

/** On the agency's order. Silence is not a refusal, so an expired booking stands until it is canceled or withdrawn. */
export function isStanding(record: Standing): boolean {
  return record.state === "confirmed" || isUnconfirmed(record);
}

export function isUnconfirmed({ state, withdrawn }: Standing): boolean {
  return state === "asked" || (state === "expired" && !withdrawn);
}

export function awaitsAnswer(record: Standing & Pick<BookingRecord, "question">): boolean {
  return isUnconfirmed(record) || record.question !== null;
}

/** The agency or the interpreter will not fill it, or did not. */
export function isUnfilled({ state, withdrawn = false }: Standing): boolean {
  return state === "declined" || state === "no-show" || (state === "expired" && withdrawn);
}

/** The step that put its latest question to the agency, once one has. */
export function sendingOf(record: BookingRecord): (TakenStep & { kind: "send" }) | undefined {
  const last = lastOf(record, "send", "ask", "drop-out");
  return last?.kind === "send" ? last : undefined;
}

/** Its latest question has gone by mail, so the bot can hear the answer. */
export function wasMailed(record: BookingRecord): boolean {
  return sendingOf(record)?.via === "mail";
}

/** The id of the booking that the next agency was asked for, if this one fell through and has not come back. */
export function passedOnTo(record: BookingRecord): string | undefined {
  const last = lastOf(record, "pass-on", "confirm", "ask");
  return last?.kind === "pass-on" ? last.to : undefined;
}

/** The booking that a manager ordered, from which this one was passed down. */
export function firstAskedFor(record: BookingRecord, records: readonly BookingRecord[]): BookingRecord {
  const earlier = records.find(({ steps }) =>
    steps.some((step) => step.kind === "pass-on" && step.to === record.id),
  );
  return earlier ? firstAskedFor(earlier, records) : record;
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
  if (isUnfilled(record)) return record.steps.at(-1)?.kind === "spare" ? null : record.terms.window;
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

/**
 * The standing bookings that were ordered in its place or given its visits once it fell through, and any that it was
 * withdrawn for.
 */
export function replacementsOf(record: BookingRecord, records: readonly BookingRecord[]): BookingRecord[] {
  const { terms } = record;
  const fall = lastOf(record, "decline", "no-show", "withdraw");
  const first = firstAskedFor(record, records);
  const cameAfter = (other: BookingRecord): boolean =>
    (other.steps[0]?.number ?? 0) > (fall?.number ?? Infinity) &&
    other.terms.languages.some((language) => terms.languages.includes(language)) &&
    (other.terms.site === terms.site || terms.named) &&
    spansWithin([other.terms.window], terms.window).length > 0;
  const hasInherited = (other: BookingRecord): boolean =>
    fall !== undefined &&
    other.steps.some(({ number }) => number < fall.number) &&
    without(asOrdered(other).sheet ?? [], asOrdered(asItWas(other, fall.number)).sheet ?? []).some((ticket) =>
      terms.sheet?.includes(ticket),
    );
  return records.filter(
    (other) =>
      other.id !== record.id &&
      isStanding(other) &&
      (cameAfter(other) ||
        hasInherited(other) ||
        (fall?.kind === "withdraw" && fall.for === other.id) ||
        firstAskedFor(other, records).id === first.id),
  );
}
