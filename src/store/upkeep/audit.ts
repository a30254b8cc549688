import type { Instant, Span } from "../../domain/time.ts";
import { type Db, sql } from "../database/sql.ts";

export interface AuditEntry {
  at: Instant;
  actor: string;
  action: string;
  detail: string;
}

export function addAudit(db: Db, { at, actor, action, detail }: AuditEntry): void {
  sql(db)`INSERT INTO audit VALUES (NULL, ${at}, ${actor}, ${action}, ${detail})`.run();
}

export function auditTrail(db: Db): AuditEntry[] {
  return sql(db)`SELECT at, actor, action, detail FROM audit ORDER BY id`.all();
}

/** The times of the first row and the last. */
export function auditSpan(db: Db): Span | undefined {
  return sql(db)`
    SELECT at AS start, (SELECT at FROM audit ORDER BY id DESC LIMIT 1) AS end FROM audit ORDER BY id LIMIT 1`.one();
}

export function latestAudit(db: Db): AuditEntry | undefined {
  return sql(db)`SELECT at, actor, action, detail FROM audit ORDER BY id DESC LIMIT 1`.one();
}
