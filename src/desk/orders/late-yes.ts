// A yes to a booking that had fallen through must neither bring a second interpreter nor leave a patient with none.

import { withVisits } from "../../domain/booking.ts";
import type { BookingRecord } from "../../domain/booking-life.ts";
import { firstAskedFor, isUnconfirmed, replacementsOf } from "../../domain/booking-life.ts";
import { without } from "../../domain/lists.ts";
import { spansWithin } from "../../domain/time.ts";
import type { Actor } from "../actor.ts";
import { coverOn } from "../day/cover.ts";
import type { DayInputs, TimedVisit } from "../day/inputs.ts";
import { needsPerson } from "../day/stranded.ts";
import type { Desk } from "../desk.ts";
import { fits } from "./refit.ts";
import { isAskedByMail } from "./reply-time.ts";
import { bookingNumbered, takeStep } from "./steps.ts";

/** The coming visits that it was for: those on its run sheet, or else those in its hours that need a person. */
export function visitsFor(desk: Desk, inputs: DayInputs, { terms }: BookingRecord): TimedVisit[] {
  return inputs.appointments.filter(
    (visit) =>
      visit.at > desk.now() &&
      fits(inputs, terms, visit) &&
      (terms.sheet ? terms.sheet.includes(visit.ticket) : needsPerson(inputs, visit)),
  );
}

/** Those of its visits that nobody who has confirmed is going to. */
export function visitsLeftOut(desk: Desk, inputs: DayInputs, record: BookingRecord): TimedVisit[] {
  const covered = coverOn(desk, inputs.date).filter(
    ({ isConfirmed, interpreter }) => isConfirmed && interpreter !== record.id,
  );
  return visitsFor(desk, inputs, record).filter(
    ({ ticket, interpreterCount }) =>
      covered.filter((slot) => slot.ticket === ticket).length < interpreterCount,
  );
}

/** The confirmed bookings that have taken its place. There are none while one of its patients has nobody. */
export function takenOverBy(desk: Desk, inputs: DayInputs, record: BookingRecord): BookingRecord[] {
  const confirmed = replacementsOf(record, inputs.bookings).filter((other) => !isUnconfirmed(other));
  return confirmed.length > 0 && visitsLeftOut(desk, inputs, record).length === 0 ? confirmed : [];
}

/**
 * Once `record` is confirmed again, its replacement is withdrawn before that can say yes too. Where a manager carries
 * both answers, the next proposal does it instead. `inputs` is from before the yes.
 */
export function makeRoomFor(desk: Desk, actor: Actor, inputs: DayInputs, record: BookingRecord): void {
  const own = record.terms.sheet;
  const isPassedDown = (other: BookingRecord): boolean =>
    firstAskedFor(other, inputs.bookings).id === firstAskedFor(record, inputs.bookings).id;
  const replacements = replacementsOf(record, inputs.bookings).sort(
    (a, b) => Number(isPassedDown(b)) - Number(isPassedDown(a)),
  );
  const withdrawn: BookingRecord[] = [];
  for (const other of replacements.filter(isUnconfirmed)) {
    if (!isPassedDown(other) && ![record, other].some(({ terms }) => isAskedByMail(desk, terms))) continue;
    const rest = own && other.terms.sheet ? without(other.terms.sheet, own) : [];
    // One interpreter makes up for one at a time.
    const isSecond = withdrawn.some(
      ({ terms }) => spansWithin([terms.window], other.terms.window).length > 0,
    );
    if (rest.length > 0) keepVisits(desk, actor, other, rest);
    else if (!isSecond) {
      takeStep(desk, actor, other, { kind: "withdraw", for: record.id });
      withdrawn.push(other);
    }
  }
  for (const other of replacements) takeBackFromQuestion(desk, actor, other, own ?? []);
  const elsewhere = replacements.flatMap((other) => (isUnconfirmed(other) ? [] : (other.terms.sheet ?? [])));
  const back = bookingNumbered(desk, record.row);
  if (back.terms.sheet) keepVisits(desk, actor, back, without(back.terms.sheet, elsewhere));
}

/** Visits that wait for a yes to longer hours go back, and a plan may then give up those hours. */
function takeBackFromQuestion(desk: Desk, actor: Actor, record: BookingRecord, tickets: string[]): void {
  const { terms, question } = record;
  const waiting = without(tickets, terms.sheet ?? []);
  if (!question?.sheet?.some((ticket) => waiting.includes(ticket))) return;
  const rest = withVisits(question, (sheet) => without(sheet, waiting));
  takeStep(desk, actor, record, { kind: "revise", terms, question: rest, fee: 0 });
  takeStep(desk, actor, record, { kind: "lose-visit" });
}

function keepVisits(desk: Desk, actor: Actor, record: BookingRecord, tickets: string[]): void {
  const { terms, question } = record;
  if (tickets.length !== terms.sheet?.length)
    takeStep(desk, actor, record, {
      kind: "revise",
      terms: withVisits(terms, () => tickets),
      question,
      fee: 0,
    });
}
