import { randomUUID } from "node:crypto";
import {
  closeSync,
  mkdirSync,
  openSync,
  readSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, resolve } from "node:path";
import Database from "better-sqlite3";
import { type Db, sql } from "./sql.ts";

const SQLITE_HEADER = "SQLite format 3\0";

export function backupFolderOf({ name }: Pick<Db, "name">): string {
  return `${resolve(name)}-backups`;
}

/** Whether there is a file at `path` that is neither empty nor a database. */
export function holdsOtherData(path: string): boolean {
  const found = statSync(path, { throwIfNoEntry: false });
  if (!found?.isFile() || found.size === 0) return false;
  const header = Buffer.alloc(SQLITE_HEADER.length);
  const file = openSync(path, "r");
  try {
    readSync(file, header);
  } finally {
    closeSync(file);
  }
  return header.toString("latin1") !== SQLITE_HEADER;
}

/** An empty private file beside `path`. A copy takes its real name only once it is complete. */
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
