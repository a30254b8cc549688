import { z } from "zod";
import type { Instant } from "../../domain/time.ts";
import { type Db, sql } from "../database/sql.ts";
import { PLAN, TEXTS } from "../day/schemas.ts";

const count = z.number();

/** Work that waits for a click and is too big to ride in the button. */
const DRAFTS = {
  upload: z.looseObject({
    contents: z.union([
      z.looseObject({ kind: z.literal("settings"), settings: z.looseObject({}) }),
      z.looseObject({ kind: z.string(), table: z.looseObject({ records: z.looseObject({}).array() }) }),
    ]),
    shown: z.looseObject({ added: count, changed: count, removed: count, warnings: TEXTS }),
  }),
  edit: z.looseObject({ proposal: count, choice: z.enum(["edited", "goal"]), plan: PLAN, fees: count }),
};

export type DraftKind = keyof typeof DRAFTS;

export function addDraft(db: Db, kind: DraftKind, owner: string, content: object, now: Instant): number {
  return sql(db)`INSERT INTO drafts VALUES (NULL, ${kind}, ${owner}, ${now}, ${content})`.insert();
}

export function loadDraft<T>(db: Db, kind: DraftKind, owner: string, id: number): T | null {
  const query = sql(db)`SELECT content FROM drafts WHERE id = ${id} AND kind = ${kind} AND owner = ${owner}`;
  return query.one<{ content: T }>({ checked: { content: DRAFTS[kind] } })?.content ?? null;
}

export function deleteDraft(db: Db, id: number): void {
  sql(db)`DELETE FROM drafts WHERE id = ${id}`.run();
}
