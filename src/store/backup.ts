import { randomUUID } from "node:crypto";
import { existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import Database from "better-sqlite3";
import { InputError } from "../domain/errors.ts";
import { formatOf, isIntact } from "./format.ts";
import { MIGRATIONS } from "./migrations.ts";
import { type Db, sql } from "./sql.ts";

export function backupFolderOf({ name }: Pick<Db, "name">): string {
  return `${resolve(name)}-backups`;
}

/** An empty private file beside `path`. A copy takes its real name only once it is whole. */
function scratchBeside(path: string): string {
  mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
  const scratch = `${path}.${randomUUID()}.part`;
  writeFileSync(scratch, "", { mode: 0o600 });
  return scratch;
}

/** Copies the database in one blocking step. */
export function snapshot(db: Db, path: string): void {
  const scratch = scratchBeside(path);
  try {
    sql(db)`VACUUM INTO ${scratch}`.run();
    renameSync(scratch, path);
  } finally {
    rmSync(scratch, { force: true });
  }
}

/** Copies the database a few pages at a time, so that the bot keeps answering. */
export async function backUp(db: Db, path: string): Promise<void> {
  const scratch = scratchBeside(path);
  try {
    await db.backup(scratch);
    // Out of WAL mode the copy is one file, which reading it does not add to.
    const copy = new Database(scratch);
    copy.pragma("journal_mode = DELETE");
    copy.close();
    renameSync(scratch, path);
  } finally {
    rmSync(scratch, { force: true });
  }
}

/** Opens a backup to read, having checked that it is whole and that this release can use it. */
export function openBackup(path: string): Db {
  if (!existsSync(path)) throw new InputError(`There is no file ${path}. Check the backup's name.`);
  const db = new Database(path, { readonly: true });
  try {
    if (formatOf(db, MIGRATIONS.length) > 0 && isIntact(db)) return db;
  } catch (error) {
    if (error instanceof InputError) {
      db.close();
      throw error;
    }
  }
  db.close();
  throw new InputError(`${path} is damaged or empty, so nothing was restored. Try an earlier backup.`);
}

/** Moves the database at `path` aside, whatever state it is in, and puts a copy of `backup` there. */
export async function replaceDatabase(path: string, backup: Db, keepAs: string): Promise<string | null> {
  const incoming = `${path}.restored`;
  await backUp(backup, incoming);
  const kept = existsSync(path) ? `${backupFolderOf({ name: path })}/${keepAs}` : null;
  if (kept) mkdirSync(dirname(kept), { recursive: true, mode: 0o700 });
  // The old log must go with the old file, or SQLite would play it into the new one.
  for (const suffix of ["", "-wal", "-shm"].filter((ending) => existsSync(path + ending))) {
    if (kept) renameSync(path + suffix, kept + suffix);
    else rmSync(path + suffix);
  }
  renameSync(incoming, path);
  return kept;
}
