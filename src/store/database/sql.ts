import type Database from "better-sqlite3";
import type { ZodType } from "zod";
import { InputError } from "../../domain/errors.ts";
import { forgetAll } from "./memory.ts";
import { writing } from "./waiting.ts";

export type Db = Database.Database;

const statements = new WeakMap<Db, Map<string, Database.Statement>>();

function prepared(db: Db, text: string): Database.Statement {
  const known = statements.get(db)?.get(text);
  if (known) return known;
  const statement = db.prepare(text);
  statements.set(db, (statements.get(db) ?? new Map()).set(text, statement));
  return statement;
}

/** SQLite has no booleans or lists: they are bound as 0 or 1, and as JSON. */
function bindable(value: unknown): unknown {
  if (typeof value === "boolean") return Number(value);
  return typeof value === "object" && value !== null ? JSON.stringify(value) : (value ?? null);
}

/** How to read back the columns that `bindable` changed. */
export interface Shape {
  json?: readonly string[];
  /** JSON that must fit a schema. */
  checked?: Record<string, ZodType>;
  flags?: readonly string[];
}

function unreadable(db: Db, why: string): InputError {
  return new InputError(
    `${db.name} holds a record that cannot be read (${why}). Stop the bot and restore a backup.`,
  );
}

/** The short texts that have lately fitted each schema. The same few are read at every tick, and checking is most of the cost. */
const fitting = new WeakMap<ZodType, Set<string>>();
const REMEMBERED = { texts: 200, characters: 2000 };

function readBack(db: Db, column: string, schema: ZodType, text: string): unknown {
  const known = fitting.get(schema);
  if (known?.has(text)) return JSON.parse(text);
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    throw unreadable(db, `${column} is not JSON`);
  }
  const [issue] = schema.safeParse(value).error?.issues ?? [];
  if (issue) throw unreadable(db, `${[column, ...issue.path].join(".")}: ${issue.message}`);
  if (String(text).length <= REMEMBERED.characters)
    fitting.set(schema, (known && known.size < REMEMBERED.texts ? known : new Set<string>()).add(text));
  return value;
}

export interface Query {
  all<T>(shape?: Shape): T[];
  one<T>(shape?: Shape): T | undefined;
  /** The first column of every row. */
  column<T>(): T[];
  /** Runs a write, and says whether it changed a row. */
  run(): boolean;
  /** Runs an insert, and gives the new row's id. */
  insert(): number;
}

/** A piece of SQL written in this folder. It is the only value that `sql` does not bind. */
export class Fragment {
  constructor(readonly text: string) {}
}

/** A template tag that binds every value, so that users' text can never become SQL. */
export function sql(db: Db): (parts: TemplateStringsArray, ...values: unknown[]) => Query {
  return (parts, ...values) => {
    const text = parts.reduce((head, part, index) => {
      const value = values[index - 1];
      return head + (value instanceof Fragment ? value.text : "?") + part;
    });
    const bound = values.filter((value) => !(value instanceof Fragment)).map(bindable);
    const statement = prepared(db, text);
    const execute = <T>(step: () => T): T => (statement.readonly ? step() : writing(db, step));
    const all = <T>({ json = [], checked = {}, flags = [] }: Shape = {}): T[] => {
      const rows = execute(() => statement.pluck(false).all(bound)) as Record<string, unknown>[];
      for (const row of rows) {
        for (const name of json) row[name] = JSON.parse(row[name] as string);
        for (const name in checked)
          row[name] = readBack(db, name, checked[name] as ZodType, row[name] as string);
        for (const name of flags) row[name] = Boolean(row[name]);
      }
      return rows as T[];
    };
    return {
      all,
      one: <T>(shape?: Shape) => all<T>(shape)[0],
      column: <T>() => execute(() => statement.pluck().all(bound)) as T[],
      run: () => execute(() => statement.run(bound)).changes > 0,
      insert: () => Number(execute(() => statement.run(bound)).lastInsertRowid),
    };
  };
}

/** Runs `work` under the write lock, all or nothing, and says whether it changed any row. */
export function inTransaction<T>(db: Db, work: () => T): { result: T; changed: boolean } {
  const changes = (): unknown => sql(db)`SELECT total_changes()`.column()[0];
  const before = changes();
  try {
    const result = writing(db, () => db.transaction(work).immediate());
    return { result, changed: changes() !== before };
  } catch (error) {
    forgetAll(db);
    throw error;
  }
}

/** Runs `work` within a transaction, and takes back all that it wrote. */
export function undone<T>(db: Db, work: () => T): T {
  db.exec("SAVEPOINT rehearsal");
  try {
    return work();
  } finally {
    if (db.inTransaction) db.exec("ROLLBACK TO rehearsal; RELEASE rehearsal");
    forgetAll(db);
  }
}
