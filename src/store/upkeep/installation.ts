import { type Db, sql } from "../database/sql.ts";

/** Random, and the same for the life of the database. */
export function installationId(db: Db): string {
  return sql(db)`SELECT id FROM installation`.column<string>()[0] as string;
}
