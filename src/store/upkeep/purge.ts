import type { Instant, IsoDate } from "../../domain/time.ts";
import { type Db, sql } from "../database/sql.ts";
import { withoutWaiting } from "../database/waiting.ts";

/** Forgets the details of visits that ended before `date`. What reports and the forecast count is kept. */
export function purgeVisits(db: Db, date: IsoDate, instant: Instant): void {
  sql(db)`
    INSERT INTO purged_visits
    SELECT date, coalesce(until, date), language, type, count(*) FROM visits
    WHERE active AND coalesce(until, date) < ${date} GROUP BY 1, 2, 3, 4
    ON CONFLICT DO UPDATE SET visits = max(visits, excluded.visits)`.run();
  sql(db)`DELETE FROM visits WHERE coalesce(until, date) < ${date}`.run();
  sql(db)`UPDATE shifts SET told = NULL WHERE date < ${date} AND told IS NOT NULL`.run();
  sql(db)`DELETE FROM slots WHERE date < ${date}`.run();
  sql(db)`
    UPDATE requests SET place = NULL, requester = NULL, room = NULL, needs = '[]'
    WHERE date < ${date} AND (coalesce(place, requester, room) IS NOT NULL OR needs <> '[]')`.run();
  sql(db)`DELETE FROM visit_askers WHERE ticket NOT IN (SELECT ticket FROM visits)`.run();
  sql(db)`DELETE FROM occasions WHERE at < ${instant}`.run();
  sql(db)`DELETE FROM calendar_events WHERE date < ${date}`.run();
  sql(db)`
    UPDATE orders SET lines = (
      SELECT json_group_array(json_set(value, '$.sheet', NULL)) FROM json_each(lines))
    WHERE date < ${date} AND lines LIKE '%"sheet":[%'`.run();
  sql(db)`
    UPDATE proposals SET engine_case = NULL, warnings = '[]' WHERE date < ${date} AND engine_case IS NOT NULL`.run();
  sql(db)`
    UPDATE history SET reference = NULL, location = NULL
    WHERE date < ${date} AND coalesce(reference, location) IS NOT NULL`.run();
  // Notices about a day still to come must be kept, or they would be sent afresh.
  sql(db)`
    DELETE FROM outbox WHERE created_at < ${instant} AND coalesce(
      notice ->> 'date',
      CASE notice ->> 'kind'
        WHEN 'offer' THEN (SELECT date FROM hires WHERE id = notice ->> 'id')
        WHEN 'order' THEN (SELECT date FROM orders WHERE id = notice ->> 'id')
        WHEN 'proposal' THEN (SELECT date FROM proposals WHERE id = notice ->> 'id')
      END,
      '') < ${date}`.run();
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
