import type { Instant } from "../../domain/time.ts";
import type { Db } from "../database/sql.ts";
import { sql } from "../database/sql.ts";

/** Remembers that something has been said or done. False if it had been already. */
export function noteOccasion(db: Db, name: string, now: Instant): boolean {
  return sql(db)`INSERT OR IGNORE INTO occasions VALUES (${name}, ${now})`.run();
}
