import { randomUUID } from "node:crypto";
import type { Notice } from "../../domain/notice.ts";
import { MANAGERS } from "../../domain/notice.ts";
import { noteOccasion } from "../../store/notices/occasions.ts";
import {
  closeSubject,
  dropUnsent,
  queueNotice,
  replaceNotice,
  reviseNotice,
} from "../../store/notices/outbox.ts";
import { readMark } from "../../store/upkeep/marks.ts";
import type { Desk } from "../desk.ts";

const URGENT: readonly Notice["kind"][] = [
  "job",
  "request",
  "attention",
  "alert",
  "uncovered",
  "letter",
  "reply",
  "clinic",
];

/** False once a bot has started with no mail server. The terminal cannot tell from its own environment. */
export function canMail({ db }: Desk): boolean {
  return readMark(db, "no-mail") === 0;
}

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
    isEmergency ? 2 : URGENT.includes(notice.kind) || (notice.kind === "note" && notice.inTurn === true),
    desk.now(),
  );
}

/** Shrinks the message about a subject to one line for good, so that it cannot go on saying what was once true. */
export function retire({ db }: Desk, subject: string, text: string): void {
  if (dropUnsent(db, subject)) return;
  replaceNotice(db, subject, { kind: "note", text });
  reviseNotice(db, subject);
  closeSubject(db, subject);
}

export function alertManagers(desk: Desk, text: string, subject?: string): void {
  tell(desk, MANAGERS, { kind: "alert", text }, subject);
}

/** True only the first time that it is asked about something that people should hear of once. */
export function isFirstTime(desk: Desk, occasion: string): boolean {
  return noteOccasion(desk.db, occasion, desk.now());
}
