import type { Db } from "../database/sql.ts";

/** Format 2's records: rate cards, and the columns of an office with sites, windows and short visits. */
export function upgradeRecords(db: Db): void {
  db.exec(`
  ALTER TABLE interpreters ADD hours_by_day TEXT;
  ALTER TABLE interpreters ADD paid_by TEXT NOT NULL DEFAULT 'load';
  ALTER TABLE interpreters ADD increment_minutes INTEGER;
  ALTER TABLE interpreters ADD site TEXT;
  ALTER TABLE interpreters ADD tags TEXT NOT NULL DEFAULT '[]';
  ALTER TABLE interpreters ADD on_call TEXT;
  ALTER TABLE interpreters ADD call_out_minutes INTEGER;
  UPDATE interpreters SET imported = json_set(imported, '$.hoursByDay', NULL, '$.paidBy', 'load',
    '$.incrementMinutes', NULL, '$.site', NULL, '$.tags', json('[]'), '$.onCall', NULL, '$.callOutMinutes', NULL);

  ALTER TABLE visits ADD minutes INTEGER;
  ALTER TABLE visits ADD in_person INTEGER NOT NULL DEFAULT 0;
  ALTER TABLE visits ADD needs TEXT NOT NULL DEFAULT '[]';
  ALTER TABLE visits ADD interpreter_count INTEGER NOT NULL DEFAULT 1;
  UPDATE visits SET imported = json_set(imported, '$.minutes', NULL, '$.inPerson', json('false'),
    '$.needs', json('[]'), '$.interpreterCount', 1);

  ALTER TABLE absences ADD from_schedule INTEGER NOT NULL DEFAULT 0;

  ALTER TABLE history ADD location TEXT;
  ALTER TABLE history ADD reference TEXT;
  ALTER TABLE history ADD no_show INTEGER NOT NULL DEFAULT 0;

  CREATE TABLE rates (id INTEGER PRIMARY KEY, rate TEXT NOT NULL) STRICT;

  -- An office that planned on format 1's default lengths keeps them.
  INSERT OR IGNORE INTO settings
  SELECT 'outpatientMinutes', '{"mean":144,"sd":105}' FROM proposals
  UNION SELECT 'emergencyMinutes', '{"min":120,"max":240}' FROM proposals;
`);
}
