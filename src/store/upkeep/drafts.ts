import type { Instant } from "../../domain/time.ts";
import { type Db, sql } from "../database/sql.ts";

/** Work that waits for a click and is too big to ride in the button. */
export type DraftKind = "upload" | "edit";

export function addDraft(db: Db, kind: DraftKind, owner: string, content: object, now: Instant): number {
  return sql(db)`INSERT INTO drafts VALUES (NULL, ${kind}, ${owner}, ${now}, ${content})`.insert();
}

export function loadDraft<T>(db: Db, kind: DraftKind, owner: string, id: number): T | null {
  const [content] = sql(db)`
    SELECT content FROM drafts WHERE id = ${id} AND kind = ${kind} AND owner = ${owner}`.column<string>();
  return content === undefined ? null : JSON.parse(content);
}

export function deleteDraft(db: Db, id: number): void {
  sql(db)`DELETE FROM drafts WHERE id = ${id}`.run();
}
