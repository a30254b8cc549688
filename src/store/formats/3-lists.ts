import type { Db } from "../database/sql.ts";

/** Format 3's rosters and lists: what changes with the date, and telehealth. */
export function upgradeLists(db: Db): void {
  db.exec(`
  ALTER TABLE interpreters ADD rotation TEXT;
  ALTER TABLE interpreters ADD dates TEXT;
  ALTER TABLE interpreters ADD first_day TEXT;
  ALTER TABLE interpreters ADD last_day TEXT;
  ALTER TABLE interpreters ADD tags_until TEXT NOT NULL DEFAULT '[]';
  UPDATE interpreters SET imported = json_set(imported, '$.rotation', NULL, '$.dates', NULL,
    '$.firstDay', NULL, '$.lastDay', NULL, '$.tagsUntil', json('[]'));

  ALTER TABLE visits ADD telehealth INTEGER NOT NULL DEFAULT 0;
  UPDATE visits SET imported = json_set(imported, '$.telehealth', json('false'));
  ALTER TABLE requests ADD telehealth INTEGER NOT NULL DEFAULT 0;
`);
}
