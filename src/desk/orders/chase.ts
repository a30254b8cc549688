import { openTimeIn } from "../../domain/agency-hours.ts";
import type { BookingRecord } from "../../domain/booking-life.ts";
import { awaitsAnswer, lastOf, wasMailed } from "../../domain/booking-life.ts";
import { deskSpan, isOpen, isOver, serviceDay } from "../../domain/calendar.ts";
import { holdsUp } from "../../domain/letter.ts";
import { groupBy } from "../../domain/lists.ts";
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
import { whoHasWorked } from "../day/at-work.ts";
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
    // A question that is put during the day gets its time to answer first.
    if (isOpen(settings, date, now) && open.some(({ askedAt }) => askedAt <= deskSpan(settings, date).start))
      chase(desk, date, "opening");
    const mailed = open.filter(wasMailed);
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
  const now = desk.now();
  const heardUntil = Math.min(readMark(desk.db, "mail-read"), now);
  const replies = openReplies(desk.db, date);
  const lapsed: BookingRecord[] = [];
  const awaited: BookingRecord[] = [];
  for (const record of mailed) {
    const { replyBy } = record;
    if (replyBy === null) continue;
    const unread = replies.filter((reply) => holdsUp(reply, record));
    if (unread.length > 0) {
      // A reply that nobody reads must not keep a patient without an interpreter for good.
      if (now >= replyBy && unread.some(({ at }) => now >= at + TIME_TO_DECIDE)) chaseLate(desk, record);
    } else if (heardUntil >= replyBy && canLapse(desk, record)) lapsed.push(record);
    else {
      if (now >= replyBy + TIME_TO_READ) chaseLate(desk, record);
      if (heardUntil < replyBy) awaited.push(record);
    }
  }
  withdraw(desk, lapsed);
  remind(desk, date, awaited, heardUntil);
}

/** Confirmed hours stand whatever becomes of a question about others, and someone who has come is not sent away. */
function canLapse(desk: Desk, { id, date, state, terms }: BookingRecord): boolean {
  return state === "asked" && desk.now() < terms.window.end && !whoHasWorked(desk, date).includes(id);
}

function withdraw(desk: Desk, lapsed: readonly BookingRecord[]): void {
  for (const record of lapsed) {
    takeStep(desk, SCHEDULE, record, { kind: "expire" });
    takeStep(desk, SCHEDULE, bookingNumbered(desk, record.row), { kind: "withdraw" });
    desk.changed(`${record.terms.agency} has not answered in time.`);
  }
  for (const { row } of lapsed) askNextAgency(desk, row);
}

/** One reminder lists all that an agency owes. */
function remind(desk: Desk, date: IsoDate, awaited: readonly BookingRecord[], heardUntil: Instant): void {
  for (const [agency, owed] of groupBy(awaited, ({ terms }) => terms.agency as string)) {
    if (!owed.some((record) => isTimeToRemind(desk, record, heardUntil))) continue;
    for (const record of owed) takeStep(desk, SCHEDULE, record, { kind: "remind" });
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
