import type { Hire } from "../domain/hire.ts";
import type { Instant, IsoDate } from "../domain/time.ts";
import { type Db, Fragment, sql } from "./sql.ts";

const FIELDS = new Fragment(
  "id, date, interpreter, state, on_order AS onOrder, reply_by AS replyBy, called_at AS calledAt, round",
);
const SHAPE = { flags: ["onOrder"] };

export function hiresOn(db: Db, date: IsoDate): Hire[] {
  return sql(db)`SELECT ${FIELDS} FROM hires WHERE date = ${date} ORDER BY id`.all(SHAPE);
}

export function loadHire(db: Db, id: number): Hire | undefined {
  return sql(db)`SELECT ${FIELDS} FROM hires WHERE id = ${id}`.one(SHAPE);
}

export function overdueHires(db: Db, now: Instant): Hire[] {
  return sql(db)`SELECT ${FIELDS} FROM hires WHERE state = 'asked' AND reply_by <= ${now}`.all(SHAPE);
}

export function askHire(db: Db, date: IsoDate, interpreter: string, calledAt: Instant | null): void {
  sql(db)`
    INSERT INTO hires VALUES (NULL, ${date}, ${interpreter}, 'asked', 1, NULL, ${calledAt}, 1)
    ON CONFLICT (date, interpreter) DO UPDATE
    SET state = 'asked', on_order = 1, reply_by = NULL, called_at = excluded.called_at, round = round + 1`.run();
}

export function updateHire(db: Db, { id, state, onOrder, replyBy }: Hire): void {
  sql(
    db,
  )`UPDATE hires SET state = ${state}, on_order = ${onOrder}, reply_by = ${replyBy} WHERE id = ${id}`.run();
}
