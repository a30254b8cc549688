import { randomUUID } from "node:crypto";
import { MANAGERS, type Notice } from "../domain/notice.ts";
import { slackUserOf } from "../store/links.ts";
import { queueNotice, reviseNotice } from "../store/outbox.ts";
import type { Desk } from "./desk.ts";

const URGENT: readonly Notice["kind"][] = ["job", "request", "alert"];

/** Queues a message. One that names a subject is sent once, however often it is queued. */
export function tell(desk: Desk, recipient: string, notice: Notice, subject: string = randomUUID()): void {
  queueNotice(desk.db, subject, recipient, notice, URGENT.includes(notice.kind), desk.now());
}

/** Does nothing for an interpreter who is not in Slack. */
export function tellInterpreter(desk: Desk, interpreter: string, notice: Notice, subject?: string): void {
  const user = slackUserOf(desk.db, interpreter);
  if (user) tell(desk, user, notice, subject);
}

export function alertManagers(desk: Desk, text: string, subject?: string): void {
  tell(desk, MANAGERS, { kind: "alert", text }, subject);
}

/** Brings the message about a subject up to date, if there is one. */
export function redraw(desk: Desk, subject: string): void {
  reviseNotice(desk.db, subject);
}
