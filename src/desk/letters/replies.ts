// An agency's reply that a manager has to read.

import { afterOpenTime, openTimeIn } from "../../domain/agency-hours.ts";
import type { BookingRecord } from "../../domain/booking-life.ts";
import { awaitsAnswer, lastOf } from "../../domain/booking-life.ts";
import { isOver } from "../../domain/calendar.ts";
import { InputError } from "../../domain/errors.ts";
import { HARMLESS, holdsUp, type Reply } from "../../domain/letter.ts";
import { MANAGERS } from "../../domain/notice.ts";
import { dayName } from "../../domain/wording.ts";
import { loadBooking } from "../../store/day/bookings.ts";
import { addReply, loadReply, settleReply } from "../../store/letters/inbox.ts";
import { loadLetter } from "../../store/letters/letters.ts";
import { reviseNotice } from "../../store/notices/outbox.ts";
import { agencyCalled } from "../../store/records/agencies.ts";
import type { Actor } from "../actor.ts";
import { audit, requireManager } from "../actor.ts";
import type { Desk } from "../desk.ts";
import { tell } from "../notices/tell.ts";
import type { Answer } from "../orders/answers.ts";
import { recordAnswers } from "../orders/answers.ts";
import { bookingNumbered, takeStep } from "../orders/steps.ts";
import type { Source } from "./answers.ts";
import { agencyBookings, asSeen, stepSeen } from "./answers.ts";

const LONGEST_WORDS = 1500;

export function putToManagers(
  desk: Desk,
  source: Source,
  reply: Pick<Reply, "doubt" | "why" | "from" | "words" | "holds">,
): void {
  const { agency, letter } = source;
  const { words } = reply;
  const bookings = agencyBookings(desk, source).filter(
    ({ date, state, withdrawn }) => date === (letter?.date ?? date) && (state !== "cancelled" || withdrawn),
  );
  const id = addReply(desk.db, {
    ...reply,
    from: reply.from.slice(0, 254),
    words: words && words.length > LONGEST_WORDS ? `${[...words].slice(0, LONGEST_WORDS).join("")}…` : words,
    agency,
    date: letter?.date ?? null,
    letter: letter?.id ?? null,
    bookings: bookings.map(({ row }) => row),
    at: desk.now(),
  });
  tell(
    desk,
    MANAGERS,
    { kind: "reply", id, ...(HARMLESS.includes(reply.doubt) && { quiet: true }) },
    `reply:${id}`,
  );
}

export interface ReplyCard extends Omit<Reply, "bookings"> {
  phone: string | null;
  /** Those whose day is not over. */
  bookings: BookingRecord[];
  zone: string;
}

export function replyCard({ db, settings, now }: Desk, id: number): ReplyCard | null {
  const reply = loadReply(db, id);
  if (!reply) return null;
  return {
    ...reply,
    phone: agencyCalled(db, reply.agency).phone,
    bookings: reply.bookings
      .flatMap((row) => loadBooking(db, row) ?? [])
      .filter(({ date }) => !isOver(settings, date, now())),
    zone: settings.timezone,
  };
}

function replyNumbered(desk: Desk, actor: Actor, id: number): Reply {
  requireManager(actor);
  const reply = loadReply(desk.db, id);
  if (!reply)
    throw new InputError("That mail has been purged. Record its answer with /interpreters bookings.");
  return reply;
}

/** What a manager has read in it. With no row, it is about all that wait. A yes is to the hours that the agency saw. */
export function recordReading(desk: Desk, actor: Actor, id: number, answer: Answer, row?: number): void {
  desk.transact(() => {
    const reply = replyNumbered(desk, actor, id);
    const source = { agency: reply.agency, letter: loadLetter(desk.db, reply.letter ?? 0) };
    const records = reply.bookings
      .map((each) => bookingNumbered(desk, each))
      .filter((record) => (row === undefined ? awaitsAnswer(record) : record.row === row));
    // An old message keeps its buttons, and a slip there must not change a past bill.
    const past = records.find(({ date }) => isOver(desk.settings, date, desk.now()));
    if (past)
      throw new InputError(
        `${dayName(past.date)} is over. To change who came that day, use /interpreters bookings ${past.date}.`,
      );
    recordAnswers(
      desk,
      actor,
      records.map((record) => ({
        row: record.row,
        answer,
        seen: stepSeen(asSeen(desk, source, record) ?? record, record),
      })),
    );
  });
}

/** A manager has finished with it, so whatever is still unanswered gets back the time that it waited. */
export function finishReply(desk: Desk, actor: Actor, id: number): void {
  desk.transact(() => {
    const reply = replyNumbered(desk, actor, id);
    if (reply.settledBy !== null) return;
    settleReply(desk.db, id, actor.id);
    const agency = agencyCalled(desk.db, reply.agency);
    for (const record of reply.bookings.map((row) => bookingNumbered(desk, row))) {
      const { replyBy } = record;
      if (!awaitsAnswer(record) || !holdsUp(reply, record) || replyBy === null) continue;
      const start = Math.max(reply.at, lastOf(record, "send", "extend")?.at ?? 0);
      const left = openTimeIn(agency, desk.settings, { start, end: replyBy });
      takeStep(desk, actor, record, {
        kind: "extend",
        replyBy: afterOpenTime(agency, desk.settings, desk.now(), left),
      });
    }
    audit(desk, actor, "read reply", `from ${reply.agency}`);
    reviseNotice(desk.db, `reply:${id}`);
  });
}
