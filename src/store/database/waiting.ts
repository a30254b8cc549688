import type { Database as Db } from "better-sqlite3";

// SQLite waits for another connection's lock on the calling thread, and the bot has three seconds to answer Slack.

/** In milliseconds. Ample for another bot's transaction. */
const BRIEFLY = 500;

/** The connections that wait briefly, and whether each found the database locked at its last write. */
const foundLocked = new WeakMap<Db, boolean>();

export function isBusy(error: unknown): boolean {
  return String((error as { code?: unknown } | null)?.code).startsWith("SQLITE_BUSY");
}

/** From now on a write waits briefly for a lock. Once one has waited in vain, none waits until the lock has gone. */
export function limitWaiting(db: Db): void {
  noteLock(db, false);
}

export function writing<T>(db: Db, write: () => T): T {
  if (db.inTransaction || !foundLocked.has(db)) return write();
  try {
    const result = write();
    noteLock(db, false);
    return result;
  } catch (error) {
    if (isBusy(error)) noteLock(db, true);
    throw error;
  }
}

export function withoutWaiting<T>(db: Db, work: () => T): T {
  const timeout = db.pragma("busy_timeout", { simple: true });
  db.pragma("busy_timeout = 0");
  try {
    return work();
  } finally {
    db.pragma(`busy_timeout = ${timeout}`);
  }
}

/** Whether another connection holds the write lock at this moment. */
export function isHeld(db: Db): boolean {
  try {
    withoutWaiting(db, () => db.exec("BEGIN IMMEDIATE; ROLLBACK"));
    return false;
  } catch (error) {
    // Any other trouble is for the write itself to meet and report.
    return isBusy(error);
  }
}

function noteLock(db: Db, locked: boolean): void {
  if (foundLocked.get(db) === locked) return;
  foundLocked.set(db, locked);
  db.pragma(`busy_timeout = ${locked ? 0 : BRIEFLY}`);
}
