import type { Db } from "../database/sql.ts";

/** Format 2's upkeep: how long a message has been failing, where backups have gone, and counts that cannot double. */
export function upgradeUpkeep(db: Db): void {
  db.exec(`
  ALTER TABLE outbox ADD failing_since INTEGER;
  UPDATE outbox SET failing_since = created_at WHERE failure IS NOT NULL AND due_at IS NOT NULL AND ts IS NULL;

  -- Each folder that has taken a nightly backup, with the night of its latest.
  CREATE TABLE backup_folders (path TEXT PRIMARY KEY, night INTEGER NOT NULL) STRICT;
  INSERT INTO backup_folders
  SELECT value ->> '$', 0 FROM settings WHERE name = 'backupFolder' AND value <> 'null';

  -- Visits with the same last day are purged together, so a second count of them is a repeat.
  CREATE TABLE purged_visits (
    date TEXT NOT NULL,
    last_day TEXT NOT NULL,
    language TEXT NOT NULL,
    type TEXT NOT NULL,
    visits INTEGER NOT NULL,
    PRIMARY KEY (date, last_day, language, type)
  ) STRICT;
  INSERT INTO purged_visits SELECT date, date, language, type, visits FROM visit_counts;
  DROP TABLE visit_counts;
`);
}
