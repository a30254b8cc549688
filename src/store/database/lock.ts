import { closeSync, existsSync, openSync } from "node:fs";
import Database from "better-sqlite3";
import { InputError } from "../../domain/errors.ts";
import { isBusy } from "./waiting.ts";

// Running bots share a lock, and a restore takes it alone. It is on a file of its own, so it holds however damaged
// the database is; and it is the system's, so it ends with its process.

type Release = () => void;

/** Null while a restore is under way. */
export function lockToServe(database: string): Release | null {
  return lock(database, "BEGIN; SELECT 1 FROM sqlite_schema");
}

/** Null while a bot is running. */
export function lockAlone(database: string): Release | null {
  return lock(database, "PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE");
}

export function isLocked(database: string): boolean {
  if (!existsSync(lockFileOf(database))) return false;
  const release = lockAlone(database);
  release?.();
  return release === null;
}

function lockFileOf(database: string): string {
  return `${database}-lock`;
}

function lock(database: string, statements: string): Release | null {
  if (database === ":memory:") return () => {};
  const file = open(lockFileOf(database));
  try {
    file.exec(statements);
    return () => void file.close();
  } catch (error) {
    file.close();
    if (isBusy(error)) return null;
    throw error;
  }
}

function open(path: string): Database.Database {
  try {
    // Closing any handle on a file drops this process's locks on it, so one that exists is left to SQLite.
    if (!existsSync(path)) closeSync(openSync(path, "a", 0o600));
    return new Database(path, { timeout: 100 });
  } catch {
    throw new InputError(`Cannot open ${path}. Run this as the user who owns the database and its folder.`);
  }
}
