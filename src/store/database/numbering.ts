import type { Instant } from "../../domain/time.ts";
import { type Mark, readMark, setMark } from "../upkeep/marks.ts";
import { type Db, sql } from "./sql.ts";

const TICKETS: readonly Mark[] = ["visit-tickets", "request-tickets"];
/** Together, far more than an office uses: one import's worth, and one for each ten seconds. */
const LEAST_GAP = 10_000;
const TIME_PER_NUMBER = 10_000;

/** The last number given out, by table or by kind of ticket. */
export type Numbers = ReadonlyMap<string, number>;

export function lastNumbers(db: Db): Numbers {
  const tables = sql(db)`
    SELECT name, coalesce(seq, 0) AS last FROM sqlite_schema LEFT JOIN sqlite_sequence USING (name)
    WHERE type = 'table' AND sql LIKE '%AUTOINCREMENT%'`.all<{ name: string; last: number }>();
  return new Map([
    ...tables.map(({ name, last }) => [name, last] as const),
    ...TICKETS.map((name) => [name, readMark(db, name)] as const),
  ]);
}

/**
 * Moves a restored database's counters past all that was given out after its backup, since Slack still has buttons
 * with those numbers. The database that gave them may be lost, so the gap goes by the backup's age too.
 */
export function skipNumbers(db: Db, age: Instant, known: Numbers): void {
  const gap = LEAST_GAP + Math.ceil(Math.max(0, age) / TIME_PER_NUMBER);
  for (const [name, last] of lastNumbers(db)) {
    const next = Math.max(last + gap, known.get(name) ?? 0);
    const ticket = TICKETS.find((mark) => mark === name);
    if (ticket) setMark(db, ticket, next);
    else {
      sql(db)`DELETE FROM sqlite_sequence WHERE name = ${name}`.run();
      sql(db)`INSERT INTO sqlite_sequence VALUES (${name}, CAST(${next} AS INTEGER))`.run();
    }
  }
}
