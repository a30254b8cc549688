import type { Db } from "../database/sql.ts";

/**
 * Earlier formats took any appointment as a sign that its day had a list. A day that a file filled, or that was
 * planned on that understanding, keeps it, so that the upgrade outdates no plan.
 */
export function upgradeVisits(db: Db): void {
  db.exec(`
  INSERT OR IGNORE INTO lists
  SELECT date FROM visits WHERE type = 'outpatient'
    AND (date = imported ->> 'date' OR date IN (SELECT date FROM days WHERE planned_inputs IS NOT NULL));
`);
}
