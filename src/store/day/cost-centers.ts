import type { IsoDate } from "../../domain/time.ts";
import { type Db, Fragment, sql } from "../database/sql.ts";

// An encounter's cost center is written on it, since its place will be purged and may get another. An empty one is
// none for good.

const CALL_PLACE = new Fragment(
  "coalesce((SELECT location FROM history AS own WHERE own.id = history.twin), location)",
);

/** Where an encounter was, and whom it is charged to. Its id is its request's, or minus its row in a log. */
export interface ChargedRow {
  id: number;
  place: string | null;
  costCenter: string | null;
}

export function chargedBetween(db: Db, from: IsoDate, to: IsoDate): ChargedRow[] {
  return sql(db)`
    SELECT id, place, cost_center AS costCenter FROM requests WHERE date BETWEEN ${from} AND ${to}
    UNION ALL
    SELECT -id, ${CALL_PLACE}, coalesce((SELECT cost_center FROM history AS own WHERE own.id = history.twin), cost_center)
    FROM history WHERE day BETWEEN ${from} AND ${to}`.all();
}

export function setCostCenter(db: Db, id: number, costCenter: string): void {
  if (id < 0) sql(db)`UPDATE history SET cost_center = ${costCenter} WHERE id = ${-id}`.run();
  else sql(db)`UPDATE requests SET cost_center = ${costCenter} WHERE id = ${id}`.run();
}

/** True once after any place has been given a cost center. A trigger leaves the mark. */
export function takeCostCenterNews(db: Db): boolean {
  const isNew = sql(db)`SELECT 1 FROM marks WHERE name = 'cost-centers'`.one() !== undefined;
  return isNew && sql(db)`DELETE FROM marks WHERE name = 'cost-centers'`.run();
}
