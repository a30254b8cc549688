import { existsSync, readdirSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { InputError } from "../../domain/errors.ts";
import { type Instant, MINUTE, wallClock } from "../../domain/time.ts";
import { backUp, backupFolderOf, openBackup, replaceDatabase } from "../../store/backup.ts";
import { readMark, setMark } from "../../store/marks.ts";
import { type Actor, audit, requireManager } from "../actor.ts";
import type { Desk } from "../desk.ts";
import { openDesk } from "../open.ts";

const NIGHTLY = /^nightly-\d{4}-\d\d-\d\d\.db$/;
/** A running bot marks the database more often than this. */
export const HEARTBEAT_LASTS = MINUTE;

export function backupFolder(desk: Desk): string {
  return desk.settings.backupFolder ?? backupFolderOf(desk.db);
}

export async function takeBackup(desk: Desk, actor: Actor, path: string): Promise<void> {
  requireManager(actor);
  if (resolve(path) === resolve(desk.db.name))
    throw new InputError("That is the database itself. Name another file for the backup.");
  await backUp(desk.db, path);
  audit(desk, actor, "backup", "");
}

export function nightlyBackups(desk: Desk): string[] {
  const folder = backupFolder(desk);
  return existsSync(folder)
    ? readdirSync(folder)
        .filter((name) => NIGHTLY.test(name))
        .sort()
    : [];
}

export async function takeNightlyBackup(desk: Desk): Promise<void> {
  const folder = backupFolder(desk);
  await backUp(desk.db, join(folder, `nightly-${wallClock(desk.now(), desk.settings.timezone).date}.db`));
  for (const name of nightlyBackups(desk).slice(0, -desk.settings.keepBackups))
    rmSync(join(folder, name), { force: true });
}

export function isServed(desk: Desk): boolean {
  return Math.abs(desk.now() - readMark(desk.db, "heartbeat")) < HEARTBEAT_LASTS;
}

/** Puts a backup in the database's place. Returns where the replaced database was kept, if there was one. */
export async function restoreBackup(
  database: string,
  actor: Actor,
  path: string,
  now: () => Instant = Date.now,
): Promise<string | null> {
  requireManager(actor);
  if (resolve(path) === resolve(database))
    throw new InputError("That is the database itself. Name a backup to restore.");
  const backup = openBackup(path);
  try {
    if (await isInUse(database, now))
      throw new InputError("The bot is running on this database. Stop it, restore, and start it again.");
    const kept = await replaceDatabase(database, backup, `before-restore-${now()}.db`);
    const desk = openDesk({ database, now });
    desk.transact(() => {
      setMark(desk.db, "heartbeat", 0);
      audit(desk, actor, "restore", "");
    });
    await desk.close();
    return kept;
  } finally {
    backup.close();
  }
}

async function isInUse(database: string, now: () => Instant): Promise<boolean> {
  if (!existsSync(database)) return false;
  let desk: Desk | undefined;
  try {
    desk = openDesk({ database, now });
    return isServed(desk);
  } catch {
    // A database that cannot be opened is just what a restore is for.
    return false;
  } finally {
    await desk?.close();
  }
}
