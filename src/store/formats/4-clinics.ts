import type { Db } from "../database/sql.ts";

/** Format 4: what clinics ask for and are told. */
export function upgradeClinics(db: Db): void {
  db.exec(`
    CREATE TABLE clinic_news (date TEXT PRIMARY KEY, due_at INTEGER NOT NULL) STRICT;

    ALTER TABLE visit_askers ADD series TEXT;
    ALTER TABLE visit_askers ADD wants_same INTEGER NOT NULL DEFAULT 0;
    ALTER TABLE visit_askers ADD wish_job INTEGER;
    CREATE INDEX askers_by_series ON visit_askers (series) WHERE series IS NOT NULL;
  `);
}
