// Decides what each mail is. Only a verified agency's plain answer changes a booking.

import type { BookingRecord } from "../../domain/booking-life.ts";
import { awaitsAnswer, isStanding, isUnfilled } from "../../domain/booking-life.ts";
import { InputError } from "../../domain/errors.ts";
import { belongsTo, type Doubt, HARMLESS, type Letter } from "../../domain/letter.ts";
import { addressOf, byMail, MANAGERS } from "../../domain/notice.ts";
import type { OwnWords } from "../../domain/parse/quoted.ts";
import { asText } from "../../domain/parse/quoted.ts";
import { answersIn, isOnlyThanks } from "../../domain/parse/reply.ts";
import { fold } from "../../domain/suggest.ts";
import type { Instant, IsoDate } from "../../domain/time.ts";
import { HOUR, wallClock } from "../../domain/time.ts";
import { listed } from "../../domain/wording.ts";
import type { Bookmark } from "../../store/letters/inbox.ts";
import {
  lastAnsweredAt,
  loadBookmark,
  noteAnswered,
  noteRead,
  saveBookmark,
} from "../../store/letters/inbox.ts";
import { letterAmong } from "../../store/letters/letters.ts";
import { mailedAmong, markReturned } from "../../store/notices/outbox.ts";
import { storedAgencies } from "../../store/records/agencies.ts";
import { storedPlaces } from "../../store/records/places.ts";
import { readMark, setMark } from "../../store/upkeep/marks.ts";
import type { Desk } from "../desk.ts";
import { alertManagers, isFirstTime, tell } from "../notices/tell.ts";
import { mailAddressOf } from "../orders/reply-time.ts";
import type { Source } from "./answers.ts";
import { agencyBookings, recordReply } from "./answers.ts";
import type { Arrival } from "./arrival.ts";
import { noteMailboxUp } from "./outage.ts";
import { putToManagers } from "./replies.ts";
import { leaveToManagers } from "./sending.ts";

export type { Bookmark };

/** An agency's own system may say this of a booking, under a number of its own. */
const OUTCOME = /\b(?:confirmed|accepted|assigned|declined|unfilled|unable to fill|cancell?ed)\b/i;

export function bookmarkOf({ db }: Desk): Bookmark | undefined {
  return loadBookmark(db);
}

/** Everything that had arrived by `at` has been read. */
export function noteMailRead(desk: Desk, bookmark: Bookmark, at: Instant): void {
  const { db } = desk;
  const old = loadBookmark(db);
  if (old?.mailbox !== bookmark.mailbox || old.uid !== bookmark.uid) saveBookmark(db, bookmark);
  if (readMark(db, "mail-read") !== at) setMark(db, "mail-read", at);
  noteMailboxUp(desk);
}

/**
 * What a mail causes is saved with the note that it has been read, so a kill can neither lose nor repeat it. `bookmark` is
 * left out for the mail that was there before the bot first looked, of which only answers to its own letters count.
 */
export function receive(desk: Desk, mail: Arrival, bookmark?: Bookmark): void {
  desk.transact(() => {
    const { db } = desk;
    if (bookmark) saveBookmark(db, bookmark);
    if (!noteRead(db, mail.hash)) return;
    const letter = mail.marks.reduce<Letter | undefined>(
      (found, marks) => found ?? letterAmong(db, marks),
      undefined,
    );
    if (mail.body.kind === "bounce") return void receiveBounce(desk, mail, mail.body, letter);
    const source = sourceOf(desk, mail, letter);
    if (source && (bookmark || letter || namesBooking(desk, source, mail)))
      receiveFromAgency(desk, mail, source);
    else if (letter) doubt(desk, mail, { agency: letter.agency, letter }, "stranger");
    else if (bookmark) receiveOther(desk, mail);
  });
}

/** One office may answer for two agencies. Then its letter says which is meant, or else the ids that it gives. */
function sourceOf(desk: Desk, mail: Arrival, letter: Letter | undefined): Source | undefined {
  const { from } = mail;
  const sources = storedAgencies(desk.db)
    .filter((agency) => from !== null && belongsTo(agency, from))
    .map(({ name }) => ({ agency: name, letter }));
  if (letter) return sources.find(({ agency }) => agency === letter.agency);
  return sources.find((source) => namesBooking(desk, source, mail)) ?? sources[0];
}

function namesBooking(desk: Desk, source: Source, { body }: Arrival): boolean {
  const words = "words" in body ? fold(asText(body.words)).split(/[^\w-]+/) : [];
  return agencyBookings(desk, source).some(({ id }) => words.includes(fold(id)));
}

function receiveFromAgency(desk: Desk, mail: Arrival, source: Source): void {
  const { body } = mail;
  if (!("words" in body))
    return void doubt(desk, mail, source, body.kind === "oversized" ? "oversized" : "unreadable");
  const said = answersIn(body.words);
  if (body.kind === "automatic") {
    const mayAnswer = said || namesBooking(desk, source, mail) || OUTCOME.test(asText(body.words));
    return void doubt(desk, mail, source, mayAnswer ? "automatic" : "absence", body.words);
  }
  if (!mail.isVerified) return void doubt(desk, mail, source, "unverified", body.words);
  // While an answer is owed, "OK" may be meant as one.
  const isThanks = isOnlyThanks(body.words) && !agencyBookings(desk, source).some(awaitsAnswer);
  if (!said) return void doubt(desk, mail, source, isThanks ? "thanks" : "unclear", body.words);
  try {
    desk.transact(() => {
      // After a restore, a booking's id may have been given again.
      if (!source.letter && mail.marks[0]?.length)
        throw new InputError("It answers an order that I have no record of.");
      const before = agencyBookings(desk, source);
      const [first] = recordReply(desk, source, said);
      if (first) keepInOrder(desk, mail, source, first.date, before);
    });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    doubt(desk, mail, source, "unclear", body.words, error.message);
  }
}

/** Mail can overtake mail, and an older answer must not undo a newer one. */
function keepInOrder(
  desk: Desk,
  mail: Arrival,
  source: Source,
  date: IsoDate,
  before: BookingRecord[],
): void {
  const { hash, writtenAt } = mail;
  if (writtenAt === null) return;
  const reversed = agencyBookings(desk, source).filter((record) => {
    const old = before.find(({ row }) => row === record.row);
    return (
      old && (old.state === "confirmed" ? isUnfilled(record) : old.state === "declined" && isStanding(record))
    );
  });
  if (reversed.length > 0 && writtenAt < (lastAnsweredAt(desk.db, source.agency, date) ?? 0))
    throw new InputError(
      `It was written before the agency's last answer, and would reverse ${listed(reversed.map(({ id }) => id))}.`,
    );
  noteAnswered(desk.db, hash, source.agency, date, writtenAt);
}

function doubt(desk: Desk, mail: Arrival, source: Source, kind: Doubt, words?: OwnWords, why?: string): void {
  const { agency, letter } = source;
  // Only someone who got the order knows its code. Anyone can forge the rest, and must not stall or flood the desk.
  const isCredible = kind !== "stranger" && (mail.isVerified || letter !== undefined);
  const isOnce = !isCredible || HARMLESS.includes(kind);
  if (isOnce && !isFirstTime(desk, `${kind} mail:${agency}:${letter?.date ?? todayOf(desk)}`)) return;
  putToManagers(desk, source, {
    doubt: kind,
    why: why ?? null,
    from: mail.from ?? "several senders",
    words: words ? asText(words) : null,
    holds: !isOnce,
  });
}

function todayOf({ settings, now }: Desk): IsoDate {
  return wallClock(now(), settings.timezone).date;
}

/** Anyone can send a bounce, but only one that quotes a Message-ID or a code of ours is heeded. It changes no booking. */
function receiveBounce(
  desk: Desk,
  { marks }: Arrival,
  { isFinal, status }: Arrival["body"] & { kind: "bounce" },
  letter: Letter | undefined,
): void {
  if (!isFinal) return;
  const failure = `it came back as undeliverable${status ? ` (${status})` : ""}`;
  // The order has gone again if its address has been corrected since.
  if (letter && letter.address !== mailAddressOf(desk, letter.agency)) return;
  if (letter) return void leaveToManagers(desk, letter, failure);
  const notice = mailedAmong(desk.db, marks.flat());
  if (!notice) return;
  markReturned(desk.db, notice.id, failure);
  alertManagers(
    desk,
    `My mail to ${clinicsAt(desk, notice.recipient) || addressOf(notice.recipient)} did not arrive: ${failure}. Please tell them of their visits another way, and check the address in /interpreters places.`,
    `returned:${notice.recipient}:${todayOf(desk)}`,
  );
}

function clinicsAt({ db }: Desk, recipient: string): string {
  return listed(storedPlaces(db).flatMap(({ place, notify }) => (notify === recipient ? place : [])));
}

/** A clinic's words may name a patient, so the managers hear only that it wrote. */
function receiveOther(desk: Desk, { from, body }: Arrival): void {
  const clinic = from && body.kind !== "automatic" && clinicsAt(desk, byMail(from));
  if (clinic)
    alertManagers(
      desk,
      `${clinic} has written to the desk's mailbox, from ${from}. I do not act on clinics' mail, so please read it there.`,
      `clinic mail:${from}:${Math.floor(desk.now() / HOUR)}`,
    );
  else if (body.kind === "oversized") {
    const text =
      "I skipped a mail that was too large to read. It is not from an agency, and it is still in the desk's mailbox.";
    tell(desk, MANAGERS, { kind: "note", text }, `oversized:${todayOf(desk)}`);
  }
}
