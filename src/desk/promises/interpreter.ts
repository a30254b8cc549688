import type { BookingRecord } from "../../domain/booking-life.ts";
import { asOrdered, awaitsAnswer, isStanding, isUnfilled, lastOf } from "../../domain/booking-life.ts";
import { isOver } from "../../domain/calendar.ts";
import { MANAGERS } from "../../domain/notice.ts";
import type { Job, Request } from "../../domain/request.ts";
import { HELD } from "../../domain/request.ts";
import { dayName } from "../../domain/wording.ts";
import { fixedBill } from "../../store/day/bills.ts";
import { whoIs } from "../../store/day/bookings.ts";
import { connectionAmong } from "../day/video.ts";
import type { Desk } from "../desk.ts";
import { LATEST_START } from "../live/timing.ts";
import type { Word } from "../notices/word.ts";
import { offerSubject } from "../orders/chase.ts";

/** For someone who is not in Slack, a manager passes the job on and clicks for them. */
export function wordAboutJob(desk: Desk, job: Job, { ticket, urgency }: Request): Word {
  const { id, date, state, remark, assumed } = job;
  const isHeld = HELD.includes(state);
  const isLongPast = (): boolean =>
    desk.now() >= job.dueAt + LATEST_START && Boolean(fixedBill(desk.db, date));
  const how = connectionAmong(desk, [job])?.how;
  const isNewLink = (told: string): boolean => Boolean(how) && !told.endsWith(`\n${how}`);
  return {
    subject: `job:${id}`,
    recipient: whoIs(desk.db, job.interpreter).slackUser ?? MANAGERS,
    date,
    gist: `${remark ?? ""}${how ? `\n${how}` : ""}`,
    // Nobody was told of a run sheet's visit, or of a session that a manager recorded afterward.
    news: (told) =>
      (told === undefined ? isHeld && !assumed : (remark !== null || isNewLink(told)) && !isLongPast())
        ? { kind: "job", id }
        : null,
    outdated: `My newer message about ${ticket} has the latest.`,
    isEmergency: urgency === "emergency",
  };
}

/** A named interpreter is asked, and is told of a cancellation. Someone whom an agency sends is told only of that. */
export function wordAboutBooking(desk: Desk, record: BookingRecord): Word | null {
  const { row, id, date, state, round, question, terms } = record;
  const { slackUser } = whoIs(desk.db, id);
  if (!slackUser) return null;
  const asked = terms.named && awaitsAnswer(record) && [round, asOrdered(record).spans, question !== null];
  // Their own answer is no news to them, but a manager's may be.
  const isOff =
    state === "cancelled" ||
    (isUnfilled(record) &&
      record.steps.at(-1)?.by !== slackUser &&
      lastOf(record, "decline")?.from !== "roster");
  return {
    subject: offerSubject(record),
    recipient: slackUser,
    date,
    gist: JSON.stringify(asked || (isOff ? "off" : isStanding(record) ? "booked" : "declined")),
    news(told) {
      const isBack = state === "confirmed" && told === '"off"';
      return (asked || isOff || isBack) && !isOver(desk.settings, date, desk.now())
        ? { kind: "offer", id: row }
        : null;
    },
    outdated: `My newer message about ${dayName(date)} has the latest.`,
  };
}
