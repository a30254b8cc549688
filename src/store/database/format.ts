import { InputError } from "../../domain/errors.ts";
import { type Db, sql } from "./sql.ts";

/** "DESK", in the file's header. */
export const APPLICATION_ID = 0x4445534b;

/** The file's format version, 0 if it is empty. Refuses a file that this release must not touch. */
export function formatOf(db: Db, newest: number): number {
  const notOurs = new InputError(`${db.name} is not an interpreter-desk database. Name another file.`);
  let header: { format: number; application: number; tables: number } | undefined;
  try {
    header = sql(db)`
      SELECT user_version AS format, application_id AS application, (SELECT count(*) FROM sqlite_schema) AS tables
      FROM pragma_user_version, pragma_application_id`.one();
  } catch (error) {
    throw (error as { code?: string }).code === "SQLITE_NOTADB" ? notOurs : error;
  }
  if (!header || (header.tables > 0 && header.application !== APPLICATION_ID)) throw notOurs;
  if (header.format > newest) {
    throw new InputError(
      `${db.name} was written by a newer release (format ${header.format}; this one reads up to ${newest}). ` +
        "It has not been changed. Upgrade interpreter-desk, or use a backup from before the upgrade.",
    );
  }
  return header.format;
}

export function isIntact(db: Db): boolean {
  return (
    db.pragma("integrity_check", { simple: true }) === "ok" &&
    (db.pragma("foreign_key_check") as []).length === 0
  );
}

/** Nothing has been imported or set, as when a command was run in the wrong folder. */
export function isBlank(db: Db): boolean {
  return (
    sql(db)`
    SELECT 1 FROM settings UNION ALL SELECT 1 FROM interpreters
    UNION ALL SELECT 1 FROM visits UNION ALL SELECT 1 FROM history LIMIT 1`.column().length === 0
  );
}
