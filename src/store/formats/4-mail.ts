import type { Db } from "../database/sql.ts";

/** Format 4: mail that is sent and read. */
export function upgradeMail(db: Db): void {
  db.exec(`
    CREATE TABLE letters (
      id INTEGER PRIMARY KEY AUTOINCREMENT,
      date TEXT NOT NULL,
      agency TEXT NOT NULL,
      kind TEXT NOT NULL,
      amendment INTEGER NOT NULL,
      order_number INTEGER NOT NULL,
      code TEXT NOT NULL UNIQUE,
      token TEXT NOT NULL UNIQUE,
      address TEXT NOT NULL,
      lines TEXT NOT NULL,
      last_step INTEGER NOT NULL,
      written_at INTEGER NOT NULL,
      state TEXT NOT NULL DEFAULT 'waiting',
      sent_at INTEGER,
      failure TEXT
    ) STRICT;
    CREATE INDEX letters_by_day ON letters (date, agency);

    -- An amendment waits here for other changes to join it.
    CREATE TABLE letters_owed (
      date TEXT NOT NULL,
      agency TEXT NOT NULL,
      due_at INTEGER NOT NULL,
      latest INTEGER NOT NULL,
      PRIMARY KEY (date, agency)
    ) STRICT;

    CREATE TABLE replies (
      id INTEGER PRIMARY KEY AUTOINCREMENT,
      agency TEXT NOT NULL,
      date TEXT,
      letter INTEGER,
      doubt TEXT NOT NULL,
      why TEXT,
      sender TEXT NOT NULL,
      words TEXT,
      bookings TEXT NOT NULL,
      holds INTEGER NOT NULL,
      at INTEGER NOT NULL,
      settled_by TEXT
    ) STRICT;

    -- Every mail that has been read, by a hash, so that none counts twice. An answer keeps its agency and its Date.
    CREATE TABLE mails_read (hash TEXT PRIMARY KEY, agency TEXT, date TEXT, written_at INTEGER) STRICT, WITHOUT ROWID;
    CREATE INDEX answers_read ON mails_read (date) WHERE date IS NOT NULL;

    CREATE TABLE agency_members (agency TEXT NOT NULL, name TEXT NOT NULL, slack_user TEXT NOT NULL) STRICT;

    -- How far the mailbox has been read.
    CREATE TABLE bookmark (one INTEGER PRIMARY KEY CHECK (one = 1), mailbox TEXT NOT NULL, uid INTEGER NOT NULL) STRICT;
  `);
}
