import type { Db } from "../database/sql.ts";

/** Format 4: what the hospital's HL7 feed has said. No message is kept. */
export function upgradeFeed(db: Db): void {
  db.exec(`
    -- The visit as the feed last gave it.
    ALTER TABLE visits ADD fed TEXT;

    -- Each appointment and stay that the feed has lately spoken of, by a digest of its id.
    CREATE TABLE feed_subjects (
      id TEXT PRIMARY KEY,
      sent_at INTEGER NOT NULL,
      digests TEXT NOT NULL,
      ended INTEGER NOT NULL,
      keep_until TEXT NOT NULL
    ) STRICT, WITHOUT ROWID;

    CREATE TABLE feed_counts (
      date TEXT NOT NULL,
      what TEXT NOT NULL,
      count INTEGER NOT NULL,
      PRIMARY KEY (date, what)
    ) STRICT, WITHOUT ROWID;
  `);
}
