import { existsSync, mkdirSync, renameSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import Database from "better-sqlite3";
import { InputError } from "../../domain/errors.ts";
import { MIGRATIONS } from "../formats/migrations.ts";
import { backUp, backupFolderOf } from "./backup.ts";
import { formatOf, isBlank, isIntact } from "./format.ts";
import { requireSoundNode } from "./node-release.ts";
import { lastNumbers, type Numbers } from "./numbering.ts";
import type { Db } from "./sql.ts";

/** Opens a backup to read, having checked that it is intact and that this release can use it. */
export function openBackup(path: string): Db {
  requireSoundNode();
  if (!existsSync(path)) throw new InputError(`There is no file ${path}. Check the backup's name.`);
  let db: Db | undefined;
  try {
    db = new Database(path, { readonly: true });
    if (formatOf(db, MIGRATIONS.length) > 0 && isIntact(db) && !isBlank(db)) return db;
  } catch (error) {
    if (error instanceof InputError) {
      db?.close();
      throw error;
    }
  }
  db?.close();
  throw new InputError(
    `${path} is damaged, empty or unreadable, so nothing was restored. Try an earlier backup.`,
  );
}

/** Empty if the database is missing or too damaged to say. */
export function numbersUsedIn(path: string): Numbers {
  let db: Db | undefined;
  try {
    db = new Database(path, { fileMustExist: true });
    return lastNumbers(db);
  } catch {
    return new Map();
  } finally {
    db?.close();
  }
}

/**
 * Moves the database at `path` aside, whatever state it is in, and puts a copy of `backup` there. The copy is
 * prepared first, so that a crash cannot leave it in place unprepared.
 */
export async function replaceDatabase(
  path: string,
  backup: Db,
  keepAs: string,
  prepare: (copy: string) => Promise<void>,
): Promise<string | null> {
  const workshop = `${path}-restoring`;
  const incoming = join(workshop, "desk.db");
  const clear = (): void => rmSync(workshop, { recursive: true, force: true });
  clear();
  try {
    await backUp(backup, incoming);
    await prepare(incoming);
    const kept = existsSync(path) ? join(backupFolderOf({ name: path }), keepAs) : null;
    if (kept) mkdirSync(dirname(kept), { recursive: true, mode: 0o700 });
    // The old log must go with the old file, or SQLite would play it into the new one.
    for (const suffix of ["", "-wal", "-shm"].filter((ending) => existsSync(path + ending))) {
      if (kept) renameSync(path + suffix, kept + suffix);
      else rmSync(path + suffix);
    }
    renameSync(incoming, path);
    return kept;
  } finally {
    clear();
  }
}
