import { randomUUID } from "node:crypto";
import { addressOf, type Notice } from "../../domain/notice.ts";
import { type Instant, MINUTE } from "../../domain/time.ts";
import { type Db, sql } from "../database/sql.ts";
import { withIds, withNames } from "../records/names.ts";
import { NOTICE } from "./schemas.ts";

/** No notice is put off for longer. */
export const LONGEST_PAUSE = 5 * MINUTE;

/** How a notice travels. Each has a sender of its own. */
export type Via = "slack" | "mail";

/** A month's workbook takes seconds to draw, so it has a lane of its own, and no job waits behind it. */
export type Lane = "quick" | "slow";

export function viaOf(recipient: string): Via {
  return addressOf(recipient) === null ? "slack" : "mail";
}

/** Where a message stands with its channel, which alone knows what these mean. */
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
  failingSince: Instant | null;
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
    INSERT INTO outbox (subject, token, recipient, via, notice, urgent, created_at, due_at)
    SELECT ${subject}, ${randomUUID()}, ${recipient}, ${viaOf(recipient)}, ${withIds(db, notice)}, ${urgent}, ${now}, 0
    WHERE NOT EXISTS (SELECT 1 FROM outbox WHERE subject = ${subject})`.run();
}

export function isQueued(db: Db, subject: string): boolean {
  return sql(db)`SELECT 1 FROM outbox WHERE subject = ${subject}`.column().length > 0;
}

/** Whether the message about a subject has arrived. An edit that is owed does not count against it. */
export function deliveryOf(db: Db, subject: string): "none" | "waiting" | "posted" | "failed" {
  return (
    sql(db)`
    SELECT CASE WHEN ts IS NOT NULL THEN 'posted' WHEN due_at IS NOT NULL THEN 'waiting' ELSE 'failed' END
    FROM outbox WHERE subject = ${subject} AND coalesce(ts, due_at, failure) IS NOT NULL`.column<
      "waiting" | "posted" | "failed"
    >()[0] ?? "none"
  );
}

export function reviseNotice(db: Db, subject: string): void {
  sql(
    db,
  )`UPDATE outbox SET revision = revision + 1, due_at = coalesce(due_at, 0) WHERE subject = ${subject}`.run();
}

export function replaceNotice(db: Db, subject: string, notice: Notice): void {
  sql(db)`UPDATE outbox SET notice = ${withIds(db, notice)} WHERE subject = ${subject}`.run();
}

/** Drops the message about a subject if nobody can have seen it. False if someone may have. */
export function dropUnsent(db: Db, subject: string): boolean {
  return sql(db)`
    DELETE FROM outbox WHERE subject = ${subject} AND ts IS NULL AND NOT in_doubt AND held_until = 0`.run();
}

/** Takes the next notice that is due. The hold lapses at `until`, in case its sender dies. */
export function claimNotice(
  db: Db,
  via: Via,
  sender: string,
  now: Instant,
  until: Instant,
  lane?: Lane,
): QueuedNotice | undefined {
  // Looking first spares an idle desk the write lock. A time too far ahead was set by a clock since corrected.
  const found = sql(db)`
    SELECT id, held_until AS heldUntil FROM outbox INDEXED BY outbox_due
    WHERE via = ${via} AND due_at IS NOT NULL AND due_at NOT BETWEEN ${now + 1} AND ${now + LONGEST_PAUSE}
      AND held_until NOT BETWEEN ${now + 1} AND ${now + LONGEST_PAUSE}
      AND (${!lane} OR (notice ->> 'kind' = 'report-file') = ${lane === "slow"})
    ORDER BY urgent DESC, id LIMIT 1`.one<{ id: number; heldUntil: Instant }>();
  if (!found) return undefined;
  const queued = sql(db)`
    UPDATE outbox SET held_by = ${sender}, held_until = ${until}
    WHERE id = ${found.id} AND held_until = ${found.heldUntil} AND due_at IS NOT NULL
    RETURNING id, subject, token, recipient, notice, created_at AS createdAt, revision, attempts, failure, channel, ts,
      file_id AS fileId, in_doubt AS inDoubt, digest, failing_since AS failingSince`.one<QueuedNotice>({
    checked: { notice: NOTICE },
    flags: ["inDoubt"],
  });
  return queued ? withNames(db, queued) : claimNotice(db, via, sender, now, until, lane);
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
    UPDATE outbox SET due_at = iif(revision = ${revision}, NULL, 0), held_until = 0, attempts = 0, failure = NULL,
      failing_since = NULL
    WHERE id = ${id} AND held_by = ${sender}`.run();
}

export type Setback = Pick<QueuedNotice, "id" | "attempts" | "failure" | "failingSince">;

/** With no `retryAt`, it is given up. */
export function markFailed(db: Db, setback: Setback, sender: string, retryAt: Instant | null): void {
  sql(db)`
    UPDATE outbox SET due_at = ${retryAt}, held_until = 0, attempts = ${setback.attempts},
      failure = ${setback.failure}, failing_since = ${setback.failingSince}
    WHERE id = ${setback.id} AND held_by = ${sender}`.run();
}

/** After a restore: what the backup still owed has probably gone since, so it is looked for first. */
export function doubtUnsent(db: Db): void {
  sql(db)`UPDATE outbox SET in_doubt = ts IS NULL, held_until = 0 WHERE due_at IS NOT NULL`.run();
}

/** Lets a subject be announced again, once what it was about is over. */
export function closeSubject(db: Db, subject: string): void {
  sql(db)`UPDATE outbox SET subject = token WHERE subject = ${subject}`.run();
}

export function knownChannel(db: Db, recipient: string): string | undefined {
  return sql(db)`
    SELECT channel FROM outbox WHERE recipient = ${recipient} AND ts IS NOT NULL
    ORDER BY id DESC LIMIT 1`.column<string>()[0];
}

export interface Backlog {
  waiting: number;
  /** Of the post or edit that has been failing longest. */
  failingSince: Instant | null;
  failure: string | null;
}

export function backlog(db: Db, via: Via): Backlog {
  // Beside min(), SQLite takes a bare column from the same row.
  return sql(db)`
    SELECT count(*) AS waiting, min(failing_since) AS failingSince, failure
    FROM outbox WHERE due_at IS NOT NULL AND via = ${via}`.one() as Backlog;
}

/** The mail that went out under one of these tokens. */
export function mailedAmong(
  db: Db,
  tokens: readonly string[],
): Pick<QueuedNotice, "id" | "recipient"> | undefined {
  return sql(db)`
    SELECT id, recipient FROM outbox WHERE via = 'mail' AND token IN (SELECT value FROM json_each(${tokens}))`.one();
}

/** A message that was taken has come back, so it counts as given up. */
export function markReturned(db: Db, id: number, failure: string): void {
  sql(db)`UPDATE outbox SET ts = NULL, due_at = NULL, failure = ${failure} WHERE id = ${id}`.run();
}
