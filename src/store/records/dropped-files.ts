import { type Db, sql } from "../database/sql.ts";

export function wasRead(db: Db, digest: string): boolean {
  return sql(db)`SELECT 1 FROM dropped_files WHERE digest = ${digest}`.column().length > 0;
}

export function markRead(db: Db, digest: string): void {
  sql(db)`INSERT OR IGNORE INTO dropped_files VALUES (${digest})`.run();
}
