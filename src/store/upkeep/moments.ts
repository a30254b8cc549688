import type { Instant } from "../../domain/time.ts";
import { type Db, sql } from "../database/sql.ts";

/** When each of these began, or is next due. */
export type TimeMark =
  /** Since when the running bot has had no connection from Slack. */
  | "deaf-since"
  /** Since when it has not been able to read the desk's mailbox. */
  | "mailbox-down-since"
  /** Since when it has been started with a port for the HL7 feed. */
  | "feed-on-since"
  /** The feed's latest message. */
  | "feed-heard"
  /** The managers were told that the feed is silent, and have not been told that it is back. */
  | "feed-silence-told"
  /** The clock jumped ahead, and is not trusted before this. */
  | "clock-believed"
  /** A purge whose old pages are still in the write-ahead log. */
  | "purged";

export function readMoment(db: Db, name: TimeMark): Instant | null {
  return sql(db)`SELECT value FROM marks WHERE name = ${name}`.column<Instant>()[0] ?? null;
}

export function setMoment(db: Db, name: TimeMark, at: Instant | null): void {
  if (at === null) sql(db)`DELETE FROM marks WHERE name = ${name}`.run();
  else sql(db)`INSERT OR REPLACE INTO marks VALUES (${name}, ${at})`.run();
}

/** Undefined for a folder that has never taken a backup. */
export function nightBackedUp(db: Db, folder: string): Instant | undefined {
  return sql(db)`SELECT night FROM backup_folders WHERE path = ${folder}`.column<Instant>()[0];
}

export function latestNightBackedUp(db: Db): Instant {
  return sql(db)`SELECT coalesce(max(night), 0) FROM backup_folders`.column<Instant>()[0] ?? 0;
}

export function markBackedUp(db: Db, folder: string, night: Instant): void {
  sql(db)`INSERT OR REPLACE INTO backup_folders VALUES (${folder}, ${night})`.run();
}
