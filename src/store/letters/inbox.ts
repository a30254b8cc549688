import { z } from "zod";
import type { Reply } from "../../domain/letter.ts";
import type { Instant, IsoDate } from "../../domain/time.ts";
import { type Db, Fragment, type Query, sql } from "../database/sql.ts";
import { withIds, withNames } from "../records/names.ts";

/** How far the mailbox has been read. A UID means something only in the `mailbox` that gave it. */
export interface Bookmark {
  mailbox: string;
  uid: number;
}

export function loadBookmark(db: Db): Bookmark | undefined {
  return sql(db)`SELECT mailbox, uid FROM bookmark`.one();
}

export function saveBookmark(db: Db, { mailbox, uid }: Bookmark): void {
  sql(db)`INSERT OR REPLACE INTO bookmark VALUES (1, ${mailbox}, ${uid})`.run();
}

/** False if it has been read before. */
export function noteRead(db: Db, hash: string): boolean {
  return sql(db)`INSERT OR IGNORE INTO mails_read (hash) VALUES (${hash})`.run();
}

export function noteAnswered(db: Db, hash: string, agency: string, date: IsoDate, writtenAt: Instant): void {
  sql(db)`
    UPDATE mails_read SET agency = ${withIds(db, { agency }).agency}, date = ${date}, written_at = ${writtenAt}
    WHERE hash = ${hash}`.run();
}

/** When the agency wrote the newest of its answers about a day. */
export function lastAnsweredAt(db: Db, agency: string, date: IsoDate): Instant | null {
  return (
    sql(db)`
      SELECT max(written_at) FROM mails_read
      WHERE date = ${date} AND agency = ${withIds(db, { agency }).agency}`.column<Instant>()[0] ?? null
  );
}

const REPLIES = new Fragment(
  `id, agency, date, letter, doubt, why, sender AS "from", words, bookings, holds, at, settled_by AS settledBy FROM replies`,
);

function repliesFrom(db: Db, query: Query): Reply[] {
  return withNames(db, query.all<Reply>({ checked: { bookings: z.number().array() }, flags: ["holds"] }));
}

export function addReply(db: Db, reply: Omit<Reply, "id" | "settledBy">): number {
  const { agency, date, letter, doubt, why, from, words, bookings, holds, at } = withIds(db, reply);
  return sql(db)`
    INSERT INTO replies VALUES (NULL, ${agency}, ${date}, ${letter}, ${doubt}, ${why}, ${from}, ${words}, ${bookings},
      ${holds}, ${at}, NULL)`.insert();
}

export function loadReply(db: Db, id: number): Reply | undefined {
  return repliesFrom(db, sql(db)`SELECT ${REPLIES} WHERE id = ${id}`)[0];
}

/** Those about this day's bookings that no manager has finished with. */
export function openReplies(db: Db, date: IsoDate): Reply[] {
  return repliesFrom(
    db,
    sql(db)`
      SELECT ${REPLIES} WHERE settled_by IS NULL AND EXISTS (
        SELECT 1 FROM json_each(replies.bookings) JOIN bookings AS booking ON booking.id = value
        WHERE booking.date = ${date})`,
  );
}

export function settleReply(db: Db, id: number, by: string): void {
  sql(db)`UPDATE replies SET settled_by = ${by} WHERE id = ${id}`.run();
}

/** A letter holds places, needs and run sheets, and a reply holds whatever the agency wrote. */
export function purgeMail(db: Db, date: IsoDate, instant: Instant): void {
  sql(db)`DELETE FROM letters WHERE date < ${date}`.run();
  sql(db)`DELETE FROM replies WHERE at < ${instant} AND coalesce(date, '') < ${date}`.run();
}
