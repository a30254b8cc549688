import { randomUUID } from "node:crypto";
import type { Notice } from "../../domain/notice.ts";
import { MANAGERS } from "../../domain/notice.ts";
import { whoIs } from "../../store/day/hires.ts";
import { noteOccasion } from "../../store/notices/occasions.ts";
import { closeSubject, queueNotice, replaceNotice, reviseNotice } from "../../store/notices/outbox.ts";
import type { Desk } from "../desk.ts";

const URGENT: readonly Notice["kind"][] = ["job", "nudge", "request", "attention", "alert"];

/** Queues a message. One that names a subject is sent once, however often it is queued. */
export function tell(
  desk: Desk,
  recipient: string,
  notice: Notice,
  subject: string = randomUUID(),
  isEmergency = false,
): void {
  queueNotice(
    desk.db,
    subject,
    recipient,
    notice,
    isEmergency ? 2 : URGENT.includes(notice.kind),
    desk.now(),
  );
}

/** A new message about a subject, since an edit makes no sound. The last one is brought up to date, and then left. */
export function tellAfresh(desk: Desk, recipient: string, notice: Notice, subject: string): void {
  redraw(desk, subject);
  closeSubject(desk.db, subject);
  tell(desk, recipient, notice, subject);
}

/** Shrinks the message about a subject to one line for good, so that it cannot go on saying what was once true. */
export function withdraw(desk: Desk, subject: string, text: string): void {
  replaceNotice(desk.db, subject, { kind: "note", text });
  redraw(desk, subject);
  closeSubject(desk.db, subject);
}

/** Does nothing for an interpreter who is not in Slack. */
export function tellInterpreter(desk: Desk, interpreter: string, notice: Notice, subject?: string): void {
  const { slackUser } = whoIs(desk.db, interpreter);
  if (slackUser) tell(desk, slackUser, notice, subject);
}

export function alertManagers(desk: Desk, text: string, subject?: string): void {
  tell(desk, MANAGERS, { kind: "alert", text }, subject);
}

/** Brings the message about a subject up to date, if there is one. */
export function redraw(desk: Desk, subject: string): void {
  reviseNotice(desk.db, subject);
}

/** True only the first time that it is asked about something that people should hear of once. */
export function isFirstTime(desk: Desk, occasion: string): boolean {
  return noteOccasion(desk.db, occasion, desk.now());
}
