import type { Db } from "../database/sql.ts";

/** Format 4: invoices and their lines. */
export function upgradeInvoices(db: Db): void {
  db.exec(`
    -- Buttons carry the ids of both, so none is ever given to another.
    CREATE TABLE invoices (
      id INTEGER PRIMARY KEY AUTOINCREMENT, agency INTEGER NOT NULL REFERENCES agencies,
      number TEXT NOT NULL COLLATE NOCASE, imported_at INTEGER NOT NULL, UNIQUE (agency, number)
    ) STRICT;
    CREATE TABLE invoice_lines (
      id INTEGER PRIMARY KEY AUTOINCREMENT, invoice INTEGER NOT NULL REFERENCES invoices, row INTEGER NOT NULL,
      day TEXT NOT NULL, date TEXT NOT NULL, time INTEGER, minutes REAL, language TEXT, mode TEXT, booking TEXT,
      item TEXT NOT NULL, amount INTEGER NOT NULL, wrong_total TEXT, decision TEXT, acceptance TEXT
    ) STRICT;
    CREATE INDEX invoice_lines_by_day ON invoice_lines (day);
    CREATE INDEX invoice_lines_by_invoice ON invoice_lines (invoice);
  `);
}
