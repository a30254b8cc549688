// When an agency is written to, and what each mail says. desk/letters carries them, and reads the answers.

import { randomInt, randomUUID } from "node:crypto";
import { noticeDeadlines } from "../../domain/booking.ts";
import type { BookingRecord } from "../../domain/booking-life.ts";
import { awaitsAnswer, isStanding, lastOf, passedOnTo } from "../../domain/booking-life.ts";
import { isOver } from "../../domain/calendar.ts";
import type { Letter, LetterLine, Remark } from "../../domain/letter.ts";
import { CODE_LENGTH, CODE_LETTERS } from "../../domain/letter.ts";
import { byId, groupBy } from "../../domain/lists.ts";
import { byMail } from "../../domain/notice.ts";
import type { Order, OrderLine } from "../../domain/order.ts";
import type { Instant, IsoDate } from "../../domain/time.ts";
import { MINUTE } from "../../domain/time.ts";
import { earlierOrdersTo, latestOrder, loadOrder } from "../../store/day/orders.ts";
import { addLetter, clearOwed, lettersOn, lettersOwed, oweLetter } from "../../store/letters/letters.ts";
import { storedPlaces } from "../../store/records/places.ts";
import type { DayInputs } from "../day/inputs.ts";
import { dayInputs } from "../day/inputs.ts";
import type { Desk } from "../desk.ts";
import { tell } from "../notices/tell.ts";
import { lineOf, linesSince } from "./lines.ts";
import { answersForThemselves, mailAddressOf } from "./reply-time.ts";

/** An amendment leaves once nothing has changed for this long, and no later than `LONGEST_WAIT` after the first change. */
const QUIET = MINUTE;
const LONGEST_WAIT = 3 * MINUTE;

/** The day's first order leaves at once. A change to it waits a little for others. */
export function mailChanges(desk: Desk, inputs: DayInputs, agency: string, orderId: number): void {
  const { db } = desk;
  const now = desk.now();
  const order = loadOrder(db, orderId) as Order;
  const own = order.lines.filter((line) => line.agency === agency);
  const last = lettersOn(db, inputs.date, agency).at(-1);
  if (!last) return void write(desk, inputs, agency, "order", earlierOrdersTo(db, order, agency), own);
  const changed = inputs.bookings.filter(({ id }) =>
    own.some((line) => line.id === id && line.action !== "keep"),
  );
  const latest = Math.min(
    now + LONGEST_WAIT,
    ...changed.map((record) => mustLeaveBy(record, inputs, last, now)),
  );
  oweLetter(db, inputs.date, agency, now + QUIET, latest);
}

/** What follows from an answer or from silence leaves at once, and so does a cancellation that is about to cost more. */
function mustLeaveBy(record: BookingRecord, { bookings }: DayInputs, last: Letter, now: Instant): Instant {
  const { id, terms } = record;
  const isUrgent =
    remarkOn(record, last.lastStep) !== null ||
    bookings.some((other) => passedOnTo(other) === id) ||
    noticeDeadlines(terms).some((at) => now <= at && at < now + LONGEST_WAIT + QUIET);
  return isUrgent ? now : Infinity;
}

function remarkOn(record: BookingRecord, since: number): Remark | null {
  const step = lastOf(record, "withdraw", "spare", "confirm", "cancel", "ask", "decline", "refuse-hours");
  if (!step || step.number <= since) return null;
  if (step.kind === "refuse-hours") return "no-taken";
  if (step.kind === "spare") return "not-needed";
  if (step.kind === "withdraw") return step.for ? "not-needed" : "unanswered";
  const before = record.steps.findLast(
    ({ kind, number }) => number < step.number && !["pass-on", "spare"].includes(kind),
  );
  return step.kind === "confirm" && before?.kind === "withdraw" ? "yes-taken" : null;
}

/** An agency whose yes came too late is told so at once, if it is written to at all. */
export function mailRefusal(desk: Desk, { date, terms: { agency } }: BookingRecord): void {
  if (agency) oweLetter(desk.db, date, agency, desk.now(), desk.now());
}

/** An order that still waits for an answer is sent again when its address has been put right. */
export function followAddresses(desk: Desk, { date, bookings }: DayInputs): void {
  if (!bookings.some(awaitsAnswer)) return;
  for (const [agency, thread] of groupBy(lettersOn(desk.db, date), (letter) => letter.agency)) {
    const address = mailAddressOf(desk, agency);
    const isAsked = bookings.some((record) => record.terms.agency === agency && awaitsAnswer(record));
    if (isAsked && address && address !== thread.at(-1)?.address)
      oweLetter(desk.db, date, agency, desk.now(), desk.now());
  }
}

/** Writes the amendments whose wait is over. */
export function writeOwedLetters(desk: Desk): void {
  const now = desk.now();
  for (const { date, agency, dueAt } of lettersOwed(desk.db)) {
    // A time too far ahead was set by a clock since corrected.
    if (now < dueAt && dueAt <= now + LONGEST_WAIT) continue;
    clearOwed(desk.db, date, agency);
    if (!isOver(desk.settings, date, now)) writeAgain(desk, date, agency, "order");
  }
}

/** Sets the agency's day beside its last letter. A change that was undone in the meantime is never mentioned. */
export function writeAgain(desk: Desk, date: IsoDate, agency: string, kind: Letter["kind"]): void {
  const thread = lettersOn(desk.db, date, agency);
  const last = thread.at(-1);
  const whole = dayInputs(desk, date);
  const inputs = { ...whole, bookings: whole.bookings.filter(({ terms }) => terms.agency === agency) };
  const told = thread.flatMap(({ lines }) => lines);
  const changes = linesSince(desk, inputs, last?.lines ?? [], (id) =>
    told.findLast((line) => line.id === id),
  );
  const isNew = (record: BookingRecord, ...kinds: ("spare" | "ask")[]): boolean =>
    (lastOf(record, ...kinds)?.number ?? 0) > (last?.lastStep ?? 0);
  const spare = inputs.bookings
    .filter((record) => !isStanding(record) && isNew(record, "spare") && !byId(changes).has(record.id))
    .map((record): OrderLine => ({ ...lineOf(inputs, storedPlaces(desk.db), record), action: "cancel" }));
  const lines = [...spare, ...changes];
  const isAmendment = lines.some(({ action }) => action !== "keep");
  const isOwed =
    kind === "reminder" ||
    inputs.bookings.some(
      (record) =>
        awaitsAnswer(record) && (isNew(record, "ask") || mailAddressOf(desk, agency) !== last?.address),
    );
  if (!isAmendment && !isOwed) return;
  const amendment = last ? last.amendment + Number(isAmendment) : 0;
  write(desk, inputs, agency, isAmendment ? "order" : kind, amendment, lines);
}

function write(
  desk: Desk,
  { date, bookings }: DayInputs,
  agency: string,
  kind: Letter["kind"],
  amendment: number,
  lines: OrderLine[],
): void {
  const { db } = desk;
  const last = lettersOn(db, date, agency).at(-1);
  const records = byId(bookings);
  // With its address gone, the mail's sender hands it to the managers.
  const address = mailAddressOf(desk, agency) ?? last?.address ?? "";
  const id = addLetter(db, {
    date,
    agency,
    kind,
    amendment,
    order: latestOrder(db, date)?.number ?? 0,
    code: `ORD-${Array.from({ length: CODE_LENGTH }, () => CODE_LETTERS[randomInt(CODE_LETTERS.length)]).join("")}`,
    token: randomUUID(),
    address,
    lines: lines.map((line): LetterLine => {
      const record = records.get(line.id) as BookingRecord;
      const asks = awaitsAnswer(record) && !answersForThemselves(desk, line);
      return { ...line, asks, remark: line.action === "keep" ? null : remarkOn(record, last?.lastStep ?? 0) };
    }),
    writtenAt: desk.now(),
  });
  tell(desk, byMail(address), { kind: "letter", id }, `letter:${id}`);
}
