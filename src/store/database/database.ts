import { closeSync, existsSync, mkdirSync, openSync } from "node:fs";
import { dirname } from "node:path";
import Database from "better-sqlite3";
import { InputError } from "../../domain/errors.ts";
import type { Migration } from "../formats/migrations.ts";
import { MIGRATIONS } from "../formats/migrations.ts";
import { backupFolderOf, snapshot } from "./backup.ts";
import { APPLICATION_ID, formatOf } from "./format.ts";
import { startRemembering } from "./memory.ts";
import { requireSoundNode } from "./node-release.ts";
import type { Db } from "./sql.ts";
import { isBusy } from "./waiting.ts";

/** Opens the office's database, making or upgrading it as needed. */
export function openDatabase(path: string, migrations: readonly Migration[] = MIGRATIONS): Db {
  requireSoundNode();
  const db = connect(path);
  try {
    // Read first: a file from a newer release must be refused before anything is written to it.
    const format = formatOf(db, migrations.length);
    db.pragma("journal_mode = WAL");
    db.pragma("synchronous = FULL");
    db.pragma("foreign_keys = ON");
    // Purged visits are overwritten, not left in free pages.
    db.pragma("secure_delete = ON");
    if (format > 0 && format < migrations.length) {
      snapshot(db, `${backupFolderOf(db)}/before-format-${format + 1}.db`);
    }
    if (format < migrations.length) migrate(db, migrations);
    return startRemembering(db);
  } catch (error) {
    db.close();
    throw error;
  }
}

/** A connection that cannot write, and that sees nothing saved after this moment. It holds up no writer. */
export function openSnapshot(path: string): Db {
  return startRemembering(new Database(path, { readonly: true }).exec("BEGIN; SELECT 1 FROM sqlite_schema"));
}

/** Below this, reading all of it takes less time than starting a thread. */
const LARGE_BYTES = 4 * 2 ** 20;

/** One that is in memory never is, since no other connection could open it. */
export function isLarge(db: Db): boolean {
  const pragma = (name: string): number => Number(db.pragma(name, { simple: true }));
  return !db.memory && pragma("page_count") * pragma("page_size") > LARGE_BYTES;
}

function connect(path: string): Db {
  try {
    if (path !== ":memory:" && !existsSync(path)) {
      mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
      // SQLite gives its -wal and -shm files the mode of this one.
      closeSync(openSync(path, "a", 0o600));
    }
    return new Database(path);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === "ENOSPC") throw error;
    throw new InputError(
      `Cannot open the database ${path} (${message}). Name a writable file with --db or DESK_DB.`,
    );
  }
}

function migrate(db: Db, migrations: readonly Migration[]): void {
  db.transaction(() => {
    // Read again under the lock: another process may have got here first.
    for (const step of migrations.slice(formatOf(db, migrations.length))) {
      if (typeof step === "string") db.exec(step);
      else step(db);
    }
    db.pragma(`application_id = ${APPLICATION_ID}`);
    db.pragma(`user_version = ${migrations.length}`);
  }).immediate();
}

/** What to tell a person when the disk or the database fails, or null for any other error. */
export function storageTrouble(error: unknown): string | null {
  const code = String((error as { code?: unknown } | null)?.code);
  if (code === "SQLITE_FULL" || code === "ENOSPC") {
    return "The disk is full, so nothing was saved. Free some space on the desk's machine and try again.";
  }
  if (code.startsWith("SQLITE_IOERR")) {
    return "The database could not be written, so nothing was saved. Check that its disk is not full, and try again.";
  }
  if (isBusy(error)) return "Another program has locked the database. Try again in a moment.";
  if (code.startsWith("SQLITE_READONLY"))
    return "The database is read-only. Run this as the user who owns it.";
  if (code.startsWith("SQLITE_CORRUPT")) return "The database is damaged. Stop the bot and restore a backup.";
  return null;
}
