import { randomUUID } from "node:crypto";
import type { Notice } from "../domain/notice.ts";
import type { Instant } from "../domain/time.ts";
import { type Db, sql } from "./sql.ts";

/** Where a message stands with Slack. */
export interface Whereabouts {
  channel: string | null;
  /** Set once it is posted. */
  ts: string | null;
  fileId: string | null;
  /** A post was begun and its end was never seen, so it may be there already. */
  inDoubt: boolean;
  /** Of what was last sent. */
  digest: string | null;
}

export interface QueuedNotice extends Whereabouts {
  id: number;
  subject: string;
  /** Travels with the post, so that it can be found again. */
  token: string;
  recipient: string;
  notice: Notice;
  createdAt: Instant;
  /** Goes up each time the subject changes. */
  revision: number;
  attempts: number;
  failure: string | null;
}

/** A subject gets one notice, however often it is added. The more urgent go first. */
export function queueNotice(
  db: Db,
  subject: string,
  recipient: string,
  notice: Notice,
  urgent: boolean | number,
  now: Instant,
): void {
  sql(db)`
    INSERT INTO outbox (subject, token, recipient, notice, urgent, created_at, due_at)
    SELECT ${subject}, ${randomUUID()}, ${recipient}, ${notice}, ${urgent}, ${now}, 0
    WHERE NOT EXISTS (SELECT 1 FROM outbox WHERE subject = ${subject})`.run();
}

export function isQueued(db: Db, subject: string): boolean {
  return sql(db)`SELECT 1 FROM outbox WHERE subject = ${subject}`.column().length > 0;
}

/** Whether the message about a subject has reached Slack. An edit that is owed does not count against it. */
export function deliveryOf(db: Db, subject: string): "none" | "waiting" | "posted" | "failed" {
  return (
    sql(db)`
    SELECT CASE WHEN ts IS NOT NULL THEN 'posted' WHEN due_at IS NOT NULL THEN 'waiting' ELSE 'failed' END
    FROM outbox WHERE subject = ${subject}`.column<"waiting" | "posted" | "failed">()[0] ?? "none"
  );
}

export function reviseNotice(db: Db, subject: string): void {
  sql(
    db,
  )`UPDATE outbox SET revision = revision + 1, due_at = coalesce(due_at, 0) WHERE subject = ${subject}`.run();
}

/** Takes the next notice that is due. The hold lapses at `until`, in case its sender dies. */
export function claimNotice(db: Db, sender: string, now: Instant, until: Instant): QueuedNotice | undefined {
  // Looking first spares an idle desk the write lock.
  const [id] = sql(db)`
    SELECT id FROM outbox INDEXED BY outbox_due WHERE due_at <= ${now} AND held_until <= ${now}
    ORDER BY urgent DESC, id LIMIT 1`.column<number>();
  if (id === undefined) return undefined;
  const queued = sql(db)`
    UPDATE outbox SET held_by = ${sender}, held_until = ${until}
    WHERE id = ${id} AND due_at <= ${now} AND held_until <= ${now}
    RETURNING id, subject, token, recipient, notice, created_at AS createdAt, revision, attempts, failure, channel, ts,
      file_id AS fileId, in_doubt AS inDoubt, digest`.one<QueuedNotice>({
    json: ["notice"],
    flags: ["inDoubt"],
  });
  return queued ?? claimNotice(db, sender, now, until);
}

/** Saves where the notice stands and renews the hold. False if another sender has taken it over. */
export function saveWhereabouts(db: Db, queued: QueuedNotice, sender: string, until: Instant): boolean {
  return sql(db)`
    UPDATE outbox SET channel = ${queued.channel}, ts = ${queued.ts}, file_id = ${queued.fileId},
      in_doubt = ${queued.inDoubt}, digest = ${queued.digest}, held_until = ${until}
    WHERE id = ${queued.id} AND held_by = ${sender}`.run();
}

/** It stays due if its subject changed while it was on its way. */
export function markSent(db: Db, { id, revision }: QueuedNotice, sender: string): void {
  sql(db)`
    UPDATE outbox SET due_at = iif(revision = ${revision}, NULL, 0), held_until = 0, attempts = 0, failure = NULL
    WHERE id = ${id} AND held_by = ${sender}`.run();
}

/** With no `retryAt`, it is given up. */
export function markFailed(
  db: Db,
  id: number,
  sender: string,
  failure: string,
  retryAt: Instant | null,
): void {
  sql(db)`
    UPDATE outbox SET due_at = ${retryAt}, held_until = 0, attempts = attempts + 1, failure = ${failure}
    WHERE id = ${id} AND held_by = ${sender}`.run();
}

export function knownChannel(db: Db, recipient: string): string | undefined {
  return sql(db)`
    SELECT channel FROM outbox WHERE recipient = ${recipient} AND ts IS NOT NULL
    ORDER BY id DESC LIMIT 1`.column<string>()[0];
}

export interface Backlog {
  waiting: number;
  /** When the oldest notice that has never been posted was written. */
  oldest: Instant | null;
  failure: string | null;
}

export function backlog(db: Db): Backlog {
  return sql(db)`
    SELECT count(*) AS waiting, min(iif(ts IS NULL, created_at, NULL)) AS oldest, max(failure) AS failure
    FROM outbox WHERE due_at IS NOT NULL`.one() as Backlog;
}
