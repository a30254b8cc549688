import { InputError } from "../../domain/errors.ts";
import { MANAGERS } from "../../domain/notice.ts";
import { type Instant, MINUTE } from "../../domain/time.ts";
import { timeName } from "../../domain/wording.ts";
import { lockToServe } from "../../store/database/lock.ts";
import { isQueued } from "../../store/notices/outbox.ts";
import { readMark, setMark } from "../../store/upkeep/marks.ts";
import { readMoment, setMoment } from "../../store/upkeep/moments.ts";
import type { Desk } from "../desk.ts";
import { alertManagers, tell } from "../notices/tell.ts";

export { isLocked as isBotRunningOn } from "../../store/database/lock.ts";

/** A running bot marks the database more often than this. */
const HEARTBEAT_LASTS = MINUTE;
const DEAF_BEFORE_ALERT = 2 * MINUTE;

/** Keeps a restore away until the function that it returns is called. */
export function beginServing({ db, log }: Desk): () => void {
  const unlock = lockToServe(db.name);
  if (!unlock) throw new InputError("A restore is in progress. Start the bot when it has finished.");
  return () => {
    try {
      setMark(db, "heartbeat", 0);
      setMoment(db, "deaf-since", null);
    } catch (error) {
      // The heartbeat lapses by itself, so this is no reason to stop badly.
      log.warn({ err: error }, "the stop could not be recorded");
    } finally {
      unlock();
    }
  };
}

export function beat({ db, now }: Desk): void {
  if (readMark(db, "first-served") === 0) setMark(db, "first-served", now());
  if (Math.abs(now() - readMark(db, "heartbeat")) > HEARTBEAT_LASTS / 2) setMark(db, "heartbeat", now());
}

export function isServed({ db, now }: Desk): boolean {
  return Math.abs(now() - readMark(db, "heartbeat")) < HEARTBEAT_LASTS;
}

export function deafSince({ db }: Desk): Instant | null {
  return readMoment(db, "deaf-since");
}

/** Records whether commands and clicks can reach the bot. It can often still post when they cannot. */
export function noteHearing(desk: Desk, canHear: boolean): void {
  const { db, settings } = desk;
  const since = deafSince(desk);
  if (since === null && canHear) return;
  desk.transact(() => {
    const subject = `deaf:${since}`;
    if (canHear) {
      setMoment(db, "deaf-since", null);
      const text =
        "Commands and buttons are working again. Please repeat anything you typed or clicked during the outage.";
      if (isQueued(db, subject)) tell(desk, MANAGERS, { kind: "note", text });
    } else if (since === null || since > desk.now()) setMoment(db, "deaf-since", desk.now());
    else if (desk.now() - since >= DEAF_BEFORE_ALERT)
      alertManagers(
        desk,
        `Commands and buttons have not reached me since ${timeName(since, settings.timezone)}, so nobody can ask for an interpreter in Slack. Take requests by phone, and tell whoever runs the desk's server.`,
        subject,
      );
  });
}
