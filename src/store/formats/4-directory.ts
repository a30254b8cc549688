import type { Db } from "../database/sql.ts";

/** Format 4: the details of agencies and places. */
export function upgradeDirectory(db: Db): void {
  db.exec(`
    CREATE TABLE agency_details (
      agency INTEGER PRIMARY KEY REFERENCES agencies, order_email TEXT, answers_from TEXT NOT NULL, phone TEXT,
      hours TEXT, answer_minutes INTEGER, rank INTEGER, fill_percent REAL, account TEXT
    ) STRICT;
    -- By the place's name as it is compared. The settings say which places there are, and at which site.
    CREATE TABLE place_details (
      place TEXT PRIMARY KEY, address TEXT, contact TEXT, notify TEXT, cost_center TEXT
    ) STRICT, WITHOUT ROWID;
  `);
}
