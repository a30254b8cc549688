import type { BookingRecord } from "../../domain/booking-life.ts";
import { awaitsAnswer } from "../../domain/booking-life.ts";
import { isOpen, isOver, serviceDay } from "../../domain/calendar.ts";
import { MANAGERS } from "../../domain/notice.ts";
import type { IsoDate } from "../../domain/time.ts";
import { MINUTE } from "../../domain/time.ts";
import { dayName } from "../../domain/wording.ts";
import { bookingsOn, datesWithBookings } from "../../store/day/bookings.ts";
import { deliveryOf } from "../../store/notices/outbox.ts";
import { toldAbout } from "../../store/notices/promises.ts";
import { slackUserOf } from "../../store/records/links.ts";
import { SCHEDULE } from "../actor.ts";
import { isCalledIn } from "../day/at-work.ts";
import type { DayInputs } from "../day/inputs.ts";
import type { Desk } from "../desk.ts";
import { isFirstTime, retire, tell } from "../notices/tell.ts";
import { askFor, takeStep } from "./steps.ts";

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

/** Lets the offers expire that arrived and got no answer, and has the managers chase every other booking. */
export function chaseUnconfirmed(desk: Desk): void {
  const { db, settings } = desk;
  const now = desk.now();
  const today = serviceDay(settings, now);
  for (const date of datesWithBookings(db, today)) {
    for (const record of bookingsOn(db, date).filter(awaitsAnswer)) {
      const { state, replyBy } = record;
      if (isOpen(settings, date, now) && !isCalledIn(settings, record)) chase(desk, date, "opening");
      if (replyBy === null || now < replyBy || state === "expired") continue;
      if (state === "asked" && deliveryOf(db, offerSubject(record)) === "posted") {
        takeStep(desk, SCHEDULE, record, { kind: "expire" });
        desk.changed("The time to reply has passed.");
      } else chase(desk, date, String(Math.floor(replyBy / MINUTE)));
    }
  }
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
