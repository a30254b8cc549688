import type { Booking } from "../../domain/booking.ts";
import { without } from "../../domain/lists.ts";
import type { Instant, IsoDate } from "../../domain/time.ts";
import { type Db, Fragment, sql } from "../database/sql.ts";
import { withoutWaiting } from "../database/waiting.ts";
import { markSettled, recordFrom, unsettledDates } from "../day/bills.ts";
import { purgeMail } from "../letters/inbox.ts";

/** Forgets the details of visits that ended before `date`. What reports and the forecast count is kept. */
export function purgeVisits(db: Db, date: IsoDate, instant: Instant): void {
  const unsettled = unsettledDates(db, date);
  sql(db)`
    INSERT INTO purged_visits
    SELECT date, coalesce(until, date), language, type, count(*) FROM visits
    WHERE active AND coalesce(until, date) < ${date} GROUP BY 1, 2, 3, 4
    ON CONFLICT DO UPDATE SET visits = max(visits, excluded.visits)`.run();
  sql(db)`DELETE FROM visits WHERE coalesce(until, date) < ${date}`.run();
  recordFrom(db, date);
  sql(db)`DELETE FROM promises WHERE date < ${date}`.run();
  sql(db)`
    DELETE FROM booking_needs WHERE step_id IN (
      SELECT steps.id FROM booking_steps AS steps JOIN bookings ON bookings.id = booking WHERE date < ${date})`.run();
  sql(db)`DELETE FROM slots WHERE date < ${date}`.run();
  sql(db)`
    UPDATE requests SET place = NULL, requester = NULL, room = NULL, needs = '[]'
    WHERE date < ${date} AND (coalesce(place, requester, room) IS NOT NULL OR needs <> '[]')`.run();
  sql(db)`DELETE FROM visit_askers WHERE ticket NOT IN (SELECT ticket FROM visits)`.run();
  sql(db)`DELETE FROM occasions WHERE at < ${instant}`.run();
  sql(db)`DELETE FROM calendar_events WHERE date < ${date}`.run();
  sql(db)`
    UPDATE orders SET lines = (
      SELECT json_group_array(
        json_set(json_remove(value, '$.address', '$.contact'), '$.sheet', NULL, '$.needs', json('[]'))) FROM json_each(lines))
    WHERE date < ${date} AND (lines LIKE '%"sheet":[%' OR lines LIKE '%"needs":["%'
      OR lines LIKE '%"address":%' OR lines LIKE '%"contact":%')`.run();
  sql(db)`
    UPDATE proposals SET engine_case = NULL, warnings = '[]', remark = NULL
    WHERE date < ${date} AND (coalesce(remark, engine_case) IS NOT NULL OR warnings <> '[]')`.run();
  sql(db)`UPDATE jobs SET remark = NULL WHERE date < ${date} AND remark IS NOT NULL`.run();
  forgetNeeds(db, date);
  purgeMail(db, date, instant);
  sql(db)`
    UPDATE history SET reference = NULL, location = NULL
    WHERE date < ${date} AND coalesce(reference, location) IS NOT NULL`.run();
  // Notices about a day still to come must be kept, or they would be sent afresh.
  sql(db)`
    DELETE FROM outbox WHERE created_at < ${instant} AND coalesce(
      notice ->> 'date',
      CASE notice ->> 'kind'
        WHEN 'offer' THEN (SELECT date FROM bookings WHERE id = notice ->> 'id')
        WHEN 'order' THEN (SELECT date FROM orders WHERE id = notice ->> 'id')
        WHEN 'letter' THEN (SELECT date FROM letters WHERE id = notice ->> 'id')
        WHEN 'proposal' THEN (SELECT date FROM proposals WHERE id = notice ->> 'id')
      END,
      '') < ${date}`.run();
  // Forgetting is no correction. Worked out again from what is left, a bill could come out differently.
  for (const day of without(unsettledDates(db, date), unsettled)) markSettled(db, day);
}

/** An agency's booking lists what its patients asked of their interpreter, such as a woman. */
function forgetNeeds(db: Db, date: IsoDate): void {
  const withoutNeeds = (_: string, value: unknown): unknown =>
    (value as Partial<Booking> | null)?.named === false ? { ...(value as Booking), tags: [] } : value;
  const columns = { shifts: ["shift"], proposals: ["booked", "offer", "approved", "reasons"] };
  for (const [table, names] of Object.entries(columns)) {
    for (const name of names) {
      const [from, column] = [new Fragment(table), new Fragment(name)];
      const rows = sql(db)`
        SELECT rowid AS row, ${column} AS text FROM ${from}
        WHERE date < ${date} AND ${column} LIKE '%"tags":["%'`.all<{ row: number; text: string }>();
      for (const { row, text } of rows)
        sql(
          db,
        )`UPDATE ${from} SET ${column} = ${JSON.stringify(JSON.parse(text), withoutNeeds)} WHERE rowid = ${row}`.run();
    }
  }
}

export function purgeDrafts(db: Db, before: Instant): void {
  sql(db)`DELETE FROM drafts WHERE created_at < ${before}`.run();
}

export function purgedCounts(db: Db): { date: IsoDate; language: string; type: string; visits: number }[] {
  return sql(db)`
    SELECT date, language, type, sum(visits) AS visits FROM purged_visits GROUP BY 1, 2, 3 ORDER BY 1, 2, 3`.all();
}

/**
 * The write-ahead log keeps old pages, and with them what has been purged, until it is emptied. False if a reader
 * still needs them.
 */
export function emptyLog(db: Db): boolean {
  return withoutWaiting(db, () => db.pragma("wal_checkpoint(TRUNCATE)", { simple: true }) === 0);
}
