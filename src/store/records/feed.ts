import { createHash } from "node:crypto";
import type { Visit } from "../../domain/records.ts";
import type { Instant, IsoDate } from "../../domain/time.ts";
import { type Db, sql } from "../database/sql.ts";

/** What is remembered of an appointment or a stay, whether or not it needs an interpreter. */
export interface Subject {
  /** When its latest message was sent. */
  sentAt: Instant;
  /** Of the messages that were sent at that moment. Any earlier one is known by its time. */
  digests: string[];
  /** It was canceled, or the patient has gone. */
  ended: boolean;
  keepUntil: IsoDate;
}

type Key = { type: Visit["type"]; reference: string };

const COUNTED = ["messages", "refused", "no-language", "unknown-language"] as const;
export type Counted = (typeof COUNTED)[number];

/** Most subjects are of patients who need no interpreter, and their ids are none of the desk's business. */
function idOf({ type, reference }: Key): string {
  return createHash("sha256").update(`${type} ${reference}`).digest("base64url").slice(0, 20);
}

export function loadSubject(db: Db, key: Key): Subject | undefined {
  const row = sql(db)`
    SELECT sent_at AS sentAt, digests, ended, keep_until AS keepUntil FROM feed_subjects
    WHERE id = ${idOf(key)}`.one<Omit<Subject, "digests"> & { digests: string }>({ flags: ["ended"] });
  return row && { ...row, digests: row.digests.split(" ") };
}

export function saveSubject(db: Db, key: Key, { sentAt, digests, ended, keepUntil }: Subject): void {
  sql(db)`
    INSERT OR REPLACE INTO feed_subjects VALUES (${idOf(key)}, ${sentAt}, ${digests.join(" ")}, ${ended}, ${keepUntil})`.run();
}

export function countOne(db: Db, date: IsoDate, what: Counted): void {
  sql(
    db,
  )`INSERT INTO feed_counts VALUES (${date}, ${what}, 1) ON CONFLICT DO UPDATE SET count = count + 1`.run();
}

export function countsOn(db: Db, date: IsoDate): Record<Counted, number> {
  const countOf = (what: Counted): number =>
    sql(db)`SELECT count FROM feed_counts WHERE date = ${date} AND what = ${what}`.column<number>()[0] ?? 0;
  return Object.fromEntries(COUNTED.map((what) => [what, countOf(what)])) as Record<Counted, number>;
}

export function purgeSubjects(db: Db, today: IsoDate): void {
  sql(db)`DELETE FROM feed_subjects WHERE keep_until < ${today}`.run();
}
