import type { Db } from "../database/sql.ts";

/** Format 4: call logs, timesheets, cost centers and closed months. */
export function upgradeMonth(db: Db): void {
  db.exec(`
    ALTER TABLE history ADD mode TEXT;
    ALTER TABLE history ADD provider TEXT;
    ALTER TABLE history ADD amount INTEGER;
    -- It came in a vendor's log. Its twin is the row of the hospital's own record for the same encounter.
    ALTER TABLE history ADD is_logged INTEGER NOT NULL DEFAULT 0;
    ALTER TABLE history ADD twin INTEGER;
    -- A call's service day, and the prices that held for it.
    ALTER TABLE history ADD day TEXT;
    ALTER TABLE history ADD service TEXT;
    ALTER TABLE history ADD cost_center TEXT;
    -- The time zone that it was read in, once the office has another.
    ALTER TABLE history ADD zone TEXT;
    CREATE INDEX history_by_twin ON history (twin) WHERE twin IS NOT NULL;
    CREATE INDEX history_by_day ON history (day) WHERE day IS NOT NULL;

    -- Each encounter once.
    CREATE VIEW known_history AS
      SELECT own.id, own.date, own.time, own.language, coalesce(log.minutes, own.minutes) AS minutes, own.type,
        coalesce(own.location, log.location) AS location, own.reference, own.no_show,
        coalesce(log.mode, own.mode) AS mode, coalesce(log.provider, own.provider) AS provider,
        coalesce(log.amount, own.amount) AS amount
      FROM history AS own LEFT JOIN history AS log ON log.twin = own.id WHERE own.twin IS NULL;

    ALTER TABLE requests ADD cost_center TEXT;
    CREATE TRIGGER note_cost_center AFTER INSERT ON place_details WHEN NEW.cost_center IS NOT NULL BEGIN
      INSERT INTO marks SELECT 'cost-centers', 1 WHERE 'cost-centers' NOT IN (SELECT name FROM marks); END;

    -- When the desk first heard of each visit. Of those that it already had, that is not known.
    CREATE TABLE listings (ticket TEXT PRIMARY KEY, at INTEGER) STRICT, WITHOUT ROWID;
    CREATE INDEX listings_untimed ON listings (at) WHERE at IS NULL;
    INSERT INTO listings SELECT DISTINCT ticket, 0 FROM visits;
    CREATE TRIGGER note_listing AFTER INSERT ON visits BEGIN
      INSERT INTO listings SELECT NEW.ticket, NULL WHERE NOT EXISTS (SELECT 1 FROM listings WHERE ticket = NEW.ticket); END;

    -- The hours that a timesheet gives for a booking as a whole.
    CREATE TABLE booking_hours (
      booking INTEGER PRIMARY KEY REFERENCES bookings, started_at INTEGER NOT NULL, ended_at INTEGER NOT NULL
    ) STRICT;

    CREATE TABLE closed_months (
      month TEXT PRIMARY KEY, at INTEGER NOT NULL, actor TEXT NOT NULL, report TEXT NOT NULL
    ) STRICT;
    CREATE TABLE adjustments (
      id INTEGER PRIMARY KEY, date TEXT NOT NULL, at INTEGER NOT NULL, actor TEXT NOT NULL, why TEXT NOT NULL,
      changes TEXT NOT NULL
    ) STRICT;
    CREATE INDEX adjustments_by_date ON adjustments (date);
    CREATE TABLE closed_ledger (date TEXT PRIMARY KEY, entries TEXT NOT NULL) STRICT;
  `);
  for (const table of ["closed_months", "closed_ledger", "adjustments"]) {
    for (const change of ["UPDATE", "DELETE"])
      db.exec(`CREATE TRIGGER ${table}_no_${change.toLowerCase()} BEFORE ${change} ON ${table}
        BEGIN SELECT raise(ABORT, '${table} is append-only'); END`);
  }
}
