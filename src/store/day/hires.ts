import type { Booking } from "../../domain/booking.ts";
import type { Hire } from "../../domain/hire.ts";
import type { Instant, IsoDate } from "../../domain/time.ts";
import type { Db } from "../database/sql.ts";
import { Fragment, sql } from "../database/sql.ts";
import { slackUserOf } from "../records/links.ts";
import { nameOf } from "../records/roster.ts";

const FIELDS = new Fragment(`id, date, interpreter, state, on_order AS onOrder, reply_by AS replyBy,
  called_at AS calledAt, round, booking, sent_name AS sentName, slack_user AS slackUser, fee`);
const SHAPE = { json: ["booking"], flags: ["onOrder"] };

export function hiresOn(db: Db, date: IsoDate): Hire[] {
  return sql(db)`SELECT ${FIELDS} FROM hires WHERE date = ${date} ORDER BY id`.all(SHAPE);
}

export function loadHire(db: Db, id: number): Hire | undefined {
  return sql(db)`SELECT ${FIELDS} FROM hires WHERE id = ${id}`.one(SHAPE);
}

export function overdueHires(db: Db, now: Instant): Hire[] {
  return sql(db)`SELECT ${FIELDS} FROM hires WHERE state = 'asked' AND reply_by <= ${now}`.all(SHAPE);
}

export function askHire(db: Db, date: IsoDate, booking: Booking, calledAt: Instant | null): void {
  sql(db)`
    INSERT INTO hires VALUES (NULL, ${date}, ${booking.id}, 'asked', 1, NULL, ${calledAt}, 1, ${booking}, NULL, NULL, 0)
    ON CONFLICT (date, interpreter) DO UPDATE SET state = 'asked', on_order = 1, reply_by = NULL,
      called_at = excluded.called_at, round = round + 1, booking = excluded.booking`.run();
}

export function updateHire(db: Db, hire: Hire): void {
  sql(db)`
    UPDATE hires SET state = ${hire.state}, on_order = ${hire.onOrder}, reply_by = ${hire.replyBy},
      booking = ${hire.booking}, sent_name = ${hire.sentName}, slack_user = ${hire.slackUser}, fee = ${hire.fee}
    WHERE id = ${hire.id}`.run();
}

/** Who stands behind a roster id or a booking's id. */
export function whoIs(db: Db, id: string): { name: string; slackUser: string | undefined } {
  const hire = sql(
    db,
  )`SELECT ${FIELDS} FROM hires WHERE interpreter = ${id} ORDER BY date DESC LIMIT 1`.one<Hire>(SHAPE);
  if (!hire || hire.booking.named) return { name: nameOf(db, id), slackUser: slackUserOf(db, id) };
  return { name: hire.sentName ?? hire.booking.name, slackUser: hire.slackUser ?? undefined };
}

/** The bookings that an agency has filled with this Slack user, from a date on. */
export function hiresFilledBy(db: Db, slackUser: string, from: IsoDate): Hire[] {
  return sql(db)`
    SELECT ${FIELDS} FROM hires WHERE slack_user = ${slackUser} AND on_order AND date >= ${from}
    ORDER BY booking ->> '$.window.start'`.all(SHAPE);
}

export function datesWithFees(db: Db, from: IsoDate, to: IsoDate): IsoDate[] {
  return sql(db)`SELECT DISTINCT date FROM hires WHERE date BETWEEN ${from} AND ${to} AND fee > 0`.column();
}
