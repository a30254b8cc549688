import type { Database as Db, Statement } from "better-sqlite3";

// Each look at the floor reads the same few lists several times, and a large hospital's day has thousands of rows.

const WATCHED = [
  "agencies",
  "agency_details",
  "sites",
  "settings",
  "marks",
  "rates",
  "interpreters",
  "visits",
  "shifts",
  "slots",
  "requests",
  "endings",
  "jobs",
  "bookings",
  "booking_steps",
  "booking_needs",
] as const;
export type Table = (typeof WATCHED)[number];

/** For a list that has agencies' or sites' names. */
export const NAMES = ["agencies", "sites"] as const;

/** Ample for the days in hand. The one that has gone longest unread makes room. */
const MOST_LISTS = 48;

interface Memory {
  /** How many rows this connection has written, by table. */
  writes: Map<string, number>;
  /** It changes when another connection saves anything. */
  others: Statement;
  lists: Map<string, { version: string; rows: readonly unknown[] }>;
}

const memories = new WeakMap<Db, Memory>();

/** From now on `remembered` keeps what it reads. SQLite itself reports each write, so no writer has to. */
export function startRemembering(db: Db): Db {
  const writes = new Map<string, number>();
  db.function("note_write", (table: string) => void writes.set(table, (writes.get(table) ?? 0) + 1));
  const present = db.prepare("SELECT name FROM sqlite_schema").pluck().all();
  for (const table of db.readonly ? [] : WATCHED.filter((each) => present.includes(each)))
    for (const act of ["INSERT", "UPDATE", "DELETE"])
      db.prepare(
        `CREATE TEMP TRIGGER ${table}_${act} AFTER ${act} ON main.${table} BEGIN SELECT note_write('${table}'); END`,
      ).run();
  memories.set(db, { writes, others: db.prepare("PRAGMA data_version").pluck(), lists: new Map() });
  return db;
}

/** What `read` gave, until one of `tables` changes. The list is the caller's own, and its rows are shared and frozen. */
export function remembered<Row>(db: Db, key: string, tables: readonly Table[], read: () => Row[]): Row[] {
  const memory = memories.get(db);
  if (!memory) return read();
  const { writes, others, lists } = memory;
  const version = [others.get(), ...tables.map((table) => writes.get(table))].join();
  const known = lists.get(key);
  const list =
    known?.version === version ? known : { version, rows: read().map((row) => Object.freeze(row)) };
  lists.delete(key);
  lists.set(key, list);
  if (lists.size > MOST_LISTS) lists.delete(lists.keys().next().value as string);
  return [...list.rows] as Row[];
}

/** After a change is undone, what was read during it is no longer true. */
export function forgetAll(db: Db): void {
  memories.get(db)?.lists.clear();
}
