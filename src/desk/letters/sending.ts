// What becomes of a letter: it is sent, or it waits, or it is left to the managers.

import type { BookingRecord } from "../../domain/booking-life.ts";
import { asOrdered, awaitsAnswer, lastOf, stateAfter, wasMailed } from "../../domain/booking-life.ts";
import { agencyDeadline, isOver, serviceDay } from "../../domain/calendar.ts";
import type { Letter } from "../../domain/letter.ts";
import { isTakenBack, linesWithPast } from "../../domain/letter.ts";
import { without } from "../../domain/lists.ts";
import { addressOf, MANAGERS } from "../../domain/notice.ts";
import type { Instant } from "../../domain/time.ts";
import { MINUTE } from "../../domain/time.ts";
import { bookingsOn } from "../../store/day/bookings.ts";
import { lettersOn, loadLetter, saveFate, waitingLetters } from "../../store/letters/letters.ts";
import { reviseNotice } from "../../store/notices/outbox.ts";
import { agencyCalled, storedAgencies } from "../../store/records/agencies.ts";
import { storedPlaces } from "../../store/records/places.ts";
import { setMark } from "../../store/upkeep/marks.ts";
import { audit, SCHEDULE } from "../actor.ts";
import type { Desk } from "../desk.ts";
import { canMail, tell } from "../notices/tell.ts";
import type { OrderFile } from "../orders/paperwork.ts";
import { orderFile, orderTexts } from "../orders/paperwork.ts";
import { mailAddressOf, replyTime, replyTimeByMail } from "../orders/reply-time.ts";
import { takeStep } from "../orders/steps.ts";

/** A mail server that fails for less than this is nobody's concern, unless the order is needed within `HASTE`. */
const PATIENCE = MINUTE;
const HASTE = 15 * MINUTE;

/** A starting bot says whether it has a mail server, so that the terminal's changes are routed as its own are. */
export function noteMailServer(desk: Desk, isSet: boolean): void {
  if (canMail(desk) === isSet) return;
  desk.transact(() => {
    setMark(desk.db, "no-mail", Number(!isSet));
    if (addresseesOf(desk).length > 0) desk.changed("The mail settings have changed.");
  });
}

/** The agencies and clinics that have an email address. */
export function addresseesOf({ db }: Desk): string[] {
  return [
    ...storedAgencies(db).flatMap(({ name, orderEmail }) => (orderEmail ? name : [])),
    ...storedPlaces(db).flatMap(({ place, notify }) => (addressOf(notify ?? "") ? place : [])),
  ];
}

/** A letter as it would leave now. */
export interface LetterCard extends Letter {
  account: string | null;
  /** When the first of its answers is due. */
  replyBy: Instant | null;
  /** The tokens of the letters before it in its thread. */
  thread: string[];
  file: OrderFile;
  zone: string;
}

/** The letter, after any in its thread that have yet to leave: an amendment must not overtake its order. */
export function lettersToSend(desk: Desk, id: number): Letter[] {
  const letter = loadLetter(desk.db, id);
  if (!letter || isOver(desk.settings, letter.date, desk.now())) return [];
  const thread = lettersOn(desk.db, letter.date, letter.agency);
  const waiting = thread.filter((each) => each.id <= id && each.state === "waiting");
  const needless = waiting.filter((each) => isTakenBack(each, thread));
  for (const each of needless) dropLetter(desk, each);
  return without(waiting, needless);
}

/** Its cancellation still goes, since a manager may have pasted the order, or a failed try may have delivered it. */
function dropLetter(desk: Desk, letter: Letter): void {
  desk.transact(() => {
    saveFate(desk.db, { ...letter, state: "dropped" });
    reviseNotice(desk.db, unmailedSubject(letter));
  });
}

export function letterCard(desk: Desk, letter: Letter): LetterCard {
  const { id, date, agency, order, lines, amendment } = letter;
  const times = askedIn(desk, letter).map(
    (record) => (wasMailed(record) ? record.replyBy : replyTimeByMail(desk, asOrdered(record))) ?? Infinity,
  );
  const replyBy = Math.min(...times);
  const thread = lettersOn(desk.db, date, agency);
  return {
    ...letter,
    lines: linesWithPast(letter, thread),
    account: agencyCalled(desk.db, agency).account,
    replyBy: replyBy > desk.now() && replyBy < Infinity ? replyBy : null,
    thread: thread.flatMap((each) => (each.id < id && each.state === "sent" ? each.token : [])),
    file: orderFile(desk, { date, number: order, lines }, agency, amendment),
    zone: desk.settings.timezone,
  };
}

/** The bookings whose open question is the one that this letter puts. */
function askedIn({ db }: Desk, { date, lines, lastStep }: Letter): BookingRecord[] {
  return bookingsOn(db, date).filter(
    (record) =>
      lines.some(({ id, asks }) => asks && id === record.id) &&
      awaitsAnswer(record) &&
      stateAfter(record, "send") &&
      (lastOf(record, "ask", "drop-out")?.number ?? 0) <= lastStep,
  );
}

/** Why it cannot go by mail at all, if it cannot. */
export function whyNotByMail(desk: Desk, { agency }: Letter): string | null {
  if (!canMail(desk)) return "the bot has no mail server";
  return mailAddressOf(desk, agency) === null ? "it no longer has an order email" : null;
}

/** The mail server has taken it, so the time to answer begins. */
export function letterSent(desk: Desk, letter: Letter): void {
  desk.transact(() => {
    const { id, agency, date, kind, code } = letter;
    saveFate(desk.db, { ...letter, state: "sent", sentAt: desk.now() });
    const isNewAddress =
      lettersOn(desk.db, date, agency).findLast((each) => each.id < id)?.address !== letter.address;
    for (const record of askedIn(desk, letter).filter((each) => isNewAddress || !wasMailed(each)))
      takeStep(desk, SCHEDULE, record, {
        kind: "send",
        via: "mail",
        replyBy: replyTimeByMail(desk, asOrdered(record)),
      });
    audit(desk, SCHEDULE, `mail ${kind}`, `${code} to ${agency} for ${date}`);
    reviseNotice(desk.db, unmailedSubject(letter));
  });
}

/** The server has failed, so every letter waits. The managers get each one's text in time to send it themselves. */
export function lettersDelayed(desk: Desk, failure: string): void {
  const { db, settings } = desk;
  const now = desk.now();
  const isPressing = ({ kind, date, lines, writtenAt }: Letter): boolean => {
    const starts = lines.flatMap(({ action, spans }) => (action === "keep" ? [] : (spans[0]?.start ?? [])));
    const neededBy = Math.min(agencyDeadline(settings, date), ...starts);
    return (
      kind === "order" &&
      !isOver(settings, date, now) &&
      now >= Math.min(writtenAt + PATIENCE, neededBy - HASTE)
    );
  };
  desk.transact(() => {
    for (const letter of waitingLetters(db, serviceDay(settings, now)).filter(isPressing)) {
      if (letter.failure !== failure) saveFate(db, { ...letter, failure });
      tell(desk, MANAGERS, { kind: "unmailed", id: letter.id }, unmailedSubject(letter));
    }
  });
}

/** Mail will not carry it, so the managers must. Silence no longer loses the agency its bookings. */
export function leaveToManagers(desk: Desk, letter: Letter, failure: string): void {
  if (letter.state === "by-hand" || isOver(desk.settings, letter.date, desk.now())) return;
  desk.transact(() => {
    saveFate(desk.db, { ...letter, state: "by-hand", failure });
    for (const record of askedIn(desk, letter))
      takeStep(desk, SCHEDULE, record, {
        kind: "send",
        via: "manager",
        replyBy: replyTime(desk, letter.date, asOrdered(record)),
      });
    // A reminder that comes back says nothing new if its order has too.
    const isKnown = lettersOn(desk.db, letter.date, letter.agency).some(
      ({ id, state, amendment }) => id < letter.id && state === "by-hand" && amendment === letter.amendment,
    );
    if (letter.kind === "order" || !isKnown)
      tell(desk, MANAGERS, { kind: "unmailed", id: letter.id }, `${unmailedSubject(letter)}:for good`);
    reviseNotice(desk.db, unmailedSubject(letter));
  });
}

function unmailedSubject({ id }: Letter): string {
  return `unmailed:${id}`;
}

/** A letter that mail has not carried, for the managers to send. */
export interface UnmailedCard extends Letter {
  phone: string | null;
  text: string[];
  zone: string;
}

export function unmailedCard(desk: Desk, id: number): UnmailedCard | null {
  const letter = loadLetter(desk.db, id);
  if (!letter) return null;
  const { date, agency, amendment, code } = letter;
  const lines = linesWithPast(letter, lettersOn(desk.db, date, agency));
  return {
    ...letter,
    phone: agencyCalled(desk.db, agency).phone,
    text: [...orderTexts(desk, date, lines, amendment > 0).flat(), `Order code: ${code}`],
    zone: desk.settings.timezone,
  };
}
