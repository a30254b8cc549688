import type { Instant } from "../../domain/time.ts";
import { type Db, sql } from "../database/sql.ts";

/** A trigger notes each new ticket, but only the desk has the clock. */
export function timeNewListings(db: Db, now: Instant): void {
  if (sql(db)`SELECT 1 FROM listings WHERE at IS NULL LIMIT 1`.one())
    sql(db)`UPDATE listings SET at = ${now} WHERE at IS NULL`.run();
}

/** When the desk first heard of a visit. Null for one from before format 4. */
export function listedAt(db: Db, ticket: string): Instant | null {
  return sql(db)`SELECT at FROM listings WHERE ticket = ${ticket} AND at > 0`.column<Instant>()[0] ?? null;
}
