import { openTimeIn } from "../../domain/agency-hours.ts";
import type { BookingRecord } from "../../domain/booking-life.ts";
import { awaitsAnswer, lastOf, sendingOf } from "../../domain/booking-life.ts";
import { isOpen, isOver, serviceDay } from "../../domain/calendar.ts";
import { holdsUp } from "../../domain/letter.ts";
import { unique } from "../../domain/lists.ts";
import { MANAGERS } from "../../domain/notice.ts";
import type { Instant, IsoDate } from "../../domain/time.ts";
import { MINUTE } from "../../domain/time.ts";
import { dayName } from "../../domain/wording.ts";
import { bookingsOn, datesWithBookings } from "../../store/day/bookings.ts";
import { openReplies } from "../../store/letters/inbox.ts";
import { deliveryOf } from "../../store/notices/outbox.ts";
import { toldAbout } from "../../store/notices/promises.ts";
import { agencyCalled } from "../../store/records/agencies.ts";
import { slackUserOf } from "../../store/records/links.ts";
import { readMark } from "../../store/upkeep/marks.ts";
import { SCHEDULE } from "../actor.ts";
import { isCalledIn, whoHasWorked } from "../day/at-work.ts";
import { TIME_TO_DECIDE } from "../day/cover.ts";
import type { DayInputs } from "../day/inputs.ts";
import type { Desk } from "../desk.ts";
import { isFirstTime, retire, tell } from "../notices/tell.ts";
import { writeAgain } from "./letters.ts";
import { askNextAgency } from "./next-agency.ts";
import { askFor, bookingNumbered, takeStep } from "./steps.ts";

/** How long after its time a mailed booking may wait for the mailbox to be read, before a manager is asked instead. */
const TIME_TO_READ = 2 * MINUTE;

export function offerSubject({ row }: Pick<BookingRecord, "row">): string {
  return `offer:${row}`;
}

/** Someone who was linked to Slack after they were booked gets their full time to reply. */
export function renewOffers(desk: Desk, { date, bookings }: DayInputs): void {
  for (const record of bookings) {
    const { id, state, terms, askedAt } = record;
    const user = state === "asked" && terms.named && slackUserOf(desk.db, id);
    if (
      user &&
      toldAbout(desk.db, offerSubject(record))?.recipient !== user &&
      desk.now() >= askedAt + MINUTE
    )
      askFor(desk, SCHEDULE, date, terms);
  }
}

/** Follows up every question that has no answer: by itself where it can hear the answer, and otherwise through the managers. */
export function chaseUnconfirmed(desk: Desk): void {
  const { db, settings } = desk;
  const now = desk.now();
  for (const date of datesWithBookings(db, serviceDay(settings, now))) {
    const open = bookingsOn(db, date).filter(awaitsAnswer);
    if (isOpen(settings, date, now) && open.some((record) => !isCalledIn(settings, record)))
      chase(desk, date, "opening");
    const mailed = open.filter((record) => sendingOf(record)?.via === "mail");
    if (mailed.length > 0 && !isOver(settings, date, now)) followMail(desk, date, mailed);
    for (const record of open.filter((each) => !mailed.includes(each))) {
      const { state, replyBy } = record;
      if (replyBy === null || now < replyBy || state === "expired") continue;
      if (state === "asked" && deliveryOf(db, offerSubject(record)) === "posted") {
        takeStep(desk, SCHEDULE, record, { kind: "expire" });
        desk.changed("The time to reply has passed.");
      } else chaseLate(desk, record);
    }
  }
}

/** Silence counts only up to the last time that the mailbox was read, and not while a reply waits for a manager. */
function followMail(desk: Desk, date: IsoDate, mailed: BookingRecord[]): void {
  const { db } = desk;
  const heardUntil = Math.min(readMark(db, "mail-read"), desk.now());
  const replies = openReplies(db, date);
  const timed = mailed.filter(({ replyBy }) => replyBy !== null);
  const silent = timed.filter((record) => !replies.some((reply) => holdsUp(reply, record)));
  // A reply that nobody reads must not keep a patient without an interpreter for good.
  for (const record of timed.filter(({ replyBy }) => desk.now() >= (replyBy as Instant)))
    if (replies.some((reply) => holdsUp(reply, record) && desk.now() >= reply.at + TIME_TO_DECIDE))
      chaseLate(desk, record);
  const late = silent.filter(({ replyBy }) => heardUntil >= (replyBy as Instant));
  // Confirmed hours stand whatever becomes of a question about others, and someone who has come is not sent away.
  const lapsed = late.filter(
    ({ id, state, terms }) =>
      state === "asked" && desk.now() < terms.window.end && !whoHasWorked(desk, date).includes(id),
  );
  for (const record of lapsed) {
    takeStep(desk, SCHEDULE, record, { kind: "expire" });
    takeStep(desk, SCHEDULE, bookingNumbered(desk, record.row), { kind: "withdraw" });
    desk.changed(`${record.terms.agency} has not answered in time.`);
  }
  for (const { row } of lapsed) askNextAgency(desk, row);
  for (const record of silent.filter((each) => !lapsed.includes(each)))
    if (desk.now() >= (record.replyBy as Instant) + TIME_TO_READ) chaseLate(desk, record);

  const due = silent.filter((record) => !late.includes(record) && isTimeToRemind(desk, record, heardUntil));
  for (const agency of unique(due.map(({ terms }) => terms.agency as string))) {
    // One reminder lists all that the agency owes.
    for (const record of silent.filter((each) => each.terms.agency === agency && !late.includes(each)))
      takeStep(desk, SCHEDULE, record, { kind: "remind" });
    writeAgain(desk, date, agency, "reminder");
  }
}

/** Once, when half of the time to answer has gone. */
function isTimeToRemind({ db, settings }: Desk, record: BookingRecord, heardUntil: Instant): boolean {
  const sending = lastOf(record, "send", "remind");
  if (sending?.kind !== "send") return false;
  const agency = agencyCalled(db, record.terms.agency as string);
  const openUntil = (end: Instant): number => openTimeIn(agency, settings, { start: sending.at, end });
  return heardUntil > sending.at && 2 * openUntil(heardUntil) >= openUntil(record.replyBy as Instant);
}

function chaseLate(desk: Desk, { date, replyBy }: BookingRecord): void {
  chase(desk, date, String(Math.floor((replyBy as Instant) / MINUTE)));
}

/** Once for each occasion. The day's earlier reminder gives way, so that only one is kept current. */
function chase(desk: Desk, date: IsoDate, occasion: string): void {
  if (isOver(desk.settings, date, desk.now()) || !isFirstTime(desk, `chased:${date}:${occasion}`)) return;
  retire(
    desk,
    `chase:${date}`,
    `My reminder about the bookings for ${dayName(date)} has moved further down.`,
  );
  tell(desk, MANAGERS, { kind: "chase", date }, `chase:${date}`);
}
