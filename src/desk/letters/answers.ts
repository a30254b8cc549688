// Turns the lines of an agency's reply into steps of its bookings. Whatever is in doubt throws, and goes to a manager.

import type { BookingRecord } from "../../domain/booking-life.ts";
import {
  asItWas,
  asksForMore,
  asOrdered,
  awaitsAnswer,
  hasFixedHours,
  isStanding,
  isUnfilled,
} from "../../domain/booking-life.ts";
import { isOver, serviceDay } from "../../domain/calendar.ts";
import { attempt, InputError } from "../../domain/errors.ts";
import type { Letter } from "../../domain/letter.ts";
import { unique } from "../../domain/lists.ts";
import type { Said } from "../../domain/parse/reply.ts";
import { fold } from "../../domain/suggest.ts";
import { spansOutside } from "../../domain/time.ts";
import { dayName } from "../../domain/wording.ts";
import { bookingsOn, datesWithBookings } from "../../store/day/bookings.ts";
import { lettersOn } from "../../store/letters/letters.ts";
import { slackUserNamed } from "../../store/letters/people.ts";
import type { Actor } from "../actor.ts";
import { dayInputs } from "../day/inputs.ts";
import type { Desk } from "../desk.ts";
import { recordAnswers, recordSent } from "../orders/answers.ts";
import { takenOverBy, visitsFor, visitsLeftOut } from "../orders/late-yes.ts";
import { mailRefusal } from "../orders/letters.ts";
import { bookingNumbered, takeStep } from "../orders/steps.ts";

/** Whose reply it is, and the letter that it answers if that is known. */
export interface Source {
  agency: string;
  letter: Letter | undefined;
}

/** An agency has a manager's rights over its own bookings, and `agencyBookings` gives it no others. */
function actorFor({ agency }: Source): Actor {
  return { id: `agency:${agency}`, manager: true };
}

/** The agency's bookings on the day of its letter, and then on every day that is not over. */
export function agencyBookings({ db, settings, now }: Desk, { agency, letter }: Source): BookingRecord[] {
  const coming = datesWithBookings(db, serviceDay(settings, now())).filter(
    (date) => !isOver(settings, date, now()),
  );
  return unique([...(letter ? [letter.date] : []), ...coming])
    .flatMap((date) => bookingsOn(db, date))
    .filter(({ terms }) => terms.agency === agency);
}

/** All of the reply is recorded, or none of it. Gives the bookings that it was about. */
export function recordReply(desk: Desk, source: Source, said: readonly Said[]): BookingRecord[] {
  return desk.transact(() => {
    const own = agencyBookings(desk, source);
    const meant = new Map<BookingRecord, Said>();
    // "All yes" with "B0112-3 no" is all but that one.
    for (const line of said.toSorted((a, b) => Number(isAll(a)) - Number(isAll(b)))) {
      for (const record of isAll(line) ? allMeant(source, own, line) : [oneMeant(source, own, line)]) {
        const earlier = meant.get(record);
        if (earlier && earlier.answer !== line.answer && isAll(earlier) === isAll(line))
          throw new InputError(`It says both yes and no to ${record.id}.`);
        if (!earlier || line.name) meant.set(record, line);
      }
    }
    // A yes goes first, so that no other agency is asked for hours that it covers.
    const lines = [...meant].sort(([, a], [, b]) => b.answer.localeCompare(a.answer));
    for (const [{ row }, line] of lines) recordLine(desk, source, bookingNumbered(desk, row), line);
    return [...meant.keys()];
  });
}

function isAll({ which }: Said): boolean {
  return fold(which) === "all";
}

/** Those in its letter that have had no answer. If all have been refused, it is a change of mind about them all. */
function allMeant({ letter }: Source, own: BookingRecord[], { answer }: Said): BookingRecord[] {
  const isOpen = (record: BookingRecord): boolean => awaitsAnswer(record) || record.withdrawn;
  const dates = letter ? [letter.date] : unique(own.filter(isOpen).map(({ date }) => date));
  if (dates.length !== 1) throw new InputError("It does not say which order it answers.");
  const shown = own.filter(
    ({ id, date }) =>
      date === dates[0] &&
      (letter?.lines.some(
        (line) => line.id === id && (line.action !== "cancel" || line.remark === "unanswered"),
      ) ??
        true),
  );
  const isConfirmed = (record: BookingRecord): boolean => record.state === "confirmed" && !record.question;
  if (answer === "no" && shown.some(isConfirmed))
    throw new InputError("It does not say whether the bookings that were confirmed are meant too.");
  if (shown.length > 0 && shown.every(isUnfilled)) return shown;
  // A yes may have crossed the cancellation in the mail, and then the agency has to hear that again.
  const meant = shown.filter((record) => isOpen(record) || (letter && record.state === "cancelled"));
  if (meant.length === 0 && shown.some(isUnfilled))
    throw new InputError("It does not say whether the bookings that were declined are meant too.");
  return meant;
}

function oneMeant({ agency, letter }: Source, own: BookingRecord[], { which }: Said): BookingRecord {
  const found = own.filter(({ id }) => fold(id) === fold(which));
  // Someone on the roster has the same id on every day.
  const [record, ...others] = found[0]?.date === letter?.date ? found.slice(0, 1) : found;
  if (!record) throw new InputError(`It names something that is not an open booking of ${agency}.`);
  if (others.length > 0) throw new InputError(`It does not say for which day ${record.id} is meant.`);
  return record;
}

/** The booking as its agency knew it when it wrote. */
export function asSeen({ db }: Desk, { letter }: Source, record: BookingRecord): BookingRecord | undefined {
  const letters = (letter?.date === record.date ? lettersOn(db, letter.date, letter.agency) : []).filter(
    ({ lines }) => lines.some(({ id }) => id === record.id),
  );
  const shown = letters.findLast(({ id }) => id <= (letter?.id ?? 0)) ?? letters[0];
  if (shown) return asItWas(record, shown.lastStep);
  return record.steps.filter(({ kind }) => kind === "ask" || kind === "drop-out").length === 1
    ? record
    : undefined;
}

/** For an answer that knew less than has been asked since: the last step that it knew of. */
export function stepSeen(seen: BookingRecord, record: BookingRecord): number | undefined {
  return asksForMore(asOrdered(seen), asOrdered(record)) ? seen.steps.at(-1)?.number : undefined;
}

function recordLine(desk: Desk, source: Source, record: BookingRecord, { answer, name }: Said): void {
  const { id, date, state, question } = record;
  const isRepeat = answer === "yes" ? state === "confirmed" && !question : !isStanding(record);
  if (isRepeat && !name) return;
  if (desk.now() >= asOrdered(record).window.end) throw new InputError(`${id} on ${dayName(date)} is over.`);
  const seen = isRepeat ? record : asSeen(desk, source, record);
  if (!seen) throw new InputError(`${id} has been amended, and it does not say which hours it answers.`);
  if (seen.round !== record.round)
    throw new InputError(`It answers an earlier order for ${id}, whose interpreter dropped out.`);
  if (answer === "no") return void recordNo(desk, source, record, seen);
  if (isSpare(desk, record)) {
    takeStep(desk, actorFor(source), record, { kind: "spare" });
    return void mailRefusal(desk, record);
  }
  recordAnswers(desk, actorFor(source), [
    { row: record.row, answer: "confirmed", seen: stepSeen(seen, record) },
  ]);
  if (name) recordName(desk, source, record, name);
}

/** Someone else has confirmed in its place, or its patients are no longer coming. */
function isSpare(desk: Desk, record: BookingRecord): boolean {
  if (isStanding(record)) return false;
  const inputs = dayInputs(desk, record.date);
  if (record.state === "cancelled" && !record.withdrawn) {
    if (visitsLeftOut(desk, inputs, record).length === 0) return true;
    throw new InputError(`${record.id} was canceled, but a visit in its hours has nobody confirmed.`);
  }
  const isEmpty = record.terms.sheet !== null && visitsFor(desk, inputs, record).length === 0;
  return isEmpty || takenOverBy(desk, inputs, record).length > 0;
}

/** A refusal is about the hours that it saw, and so also about any that take those in. */
function recordNo(desk: Desk, source: Source, record: BookingRecord, seen: BookingRecord): void {
  const { id, row, state, terms, question } = record;
  const decline = (): void => recordAnswers(desk, actorFor(source), [{ row, answer: "declined" }]);
  const refused = asOrdered(seen);
  const isAboutNewHours = state === "confirmed" && asksForMore(terms, refused);
  if (isAboutNewHours && hasFixedHours(record)) return;
  if (seen.question && !isAboutNewHours)
    throw new InputError(`It does not say whether all of ${id} is meant, or only its new hours.`);
  if (spansOutside(refused.spans, asOrdered(record).spans).length > 0)
    throw new InputError(`It refuses hours of ${id} that have been amended since.`);
  decline();
  // That has refused only the new hours, which the agency had not seen.
  if (question && !isAboutNewHours) decline();
}

/** Someone who can be found in Slack gets their jobs directly. */
function recordName(desk: Desk, source: Source, record: BookingRecord, name: string): void {
  const { row, id, terms, sent } = record;
  if (terms.named && fold(name) !== fold(terms.name))
    throw new InputError(`${id} was ordered by name, and it names someone else.`);
  if (terms.named || fold(sent.name ?? "") === fold(name)) return;
  const save = (slackUser: string | null): true => {
    recordSent(desk, actorFor(source), row, { name, slackUser });
    return true;
  };
  // That is refused if they have another booking at the same time.
  if (!attempt(() => save(slackUserNamed(desk.db, source.agency, name)))) save(null);
}
