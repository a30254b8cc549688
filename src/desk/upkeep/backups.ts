import { existsSync } from "node:fs";
import { readdir, rm, stat } from "node:fs/promises";
import { join, resolve } from "node:path";
import { InputError } from "../../domain/errors.ts";
import { unique } from "../../domain/lists.ts";
import { DAY, type Instant, type IsoDate, wallClock } from "../../domain/time.ts";
import { backUp, backupFolderOf, holdsOtherData } from "../../store/database/backup.ts";
import { isBlank } from "../../store/database/format.ts";
import { isLocked } from "../../store/database/lock.ts";
import { markBackedUp, nightBackedUp } from "../../store/upkeep/moments.ts";
import { type Actor, audit, requireManager } from "../actor.ts";
import type { Desk } from "../desk.ts";

const NIGHTLY = /^nightly-(\d{4}-\d\d-\d\d)\.db$/;
const REPLACED = /^before-restore-(\d+)\.db/;
const HALF_WRITTEN = /^(nightly|before-format)-.*\.part/;

export const nightlyName = (date: IsoDate): string => `nightly-${date}.db`;
export const replacedName = (at: Instant): string => `before-restore-${at}.db`;

export function backupFolder(desk: Desk): string {
  return desk.settings.backupFolder ?? backupFolderOf(desk.db);
}

export async function takeBackup(desk: Desk, actor: Actor, path: string): Promise<void> {
  requireManager(actor);
  if (isBlank(desk.db))
    throw new InputError(
      `${resolve(desk.db.name)} has no records, so nothing was backed up. Run this in the bot's folder, or name its database with --db.`,
    );
  requireReplaceable(desk, path);
  await backUp(desk.db, path);
  audit(desk, actor, "backup", "");
}

/** A backup may replace an earlier one, but a slip in its name must not destroy anything else. */
function requireReplaceable({ db }: Desk, path: string): void {
  const refuse = (reason: string): never => {
    throw new InputError(`${reason} Name another file for the backup.`);
  };
  if (["", "-wal", "-shm", "-lock"].some((ending) => resolve(path) === resolve(db.name) + ending))
    refuse("That is the database itself.");
  if (isLocked(path)) refuse(`A bot is running on ${path}, so it was not replaced.`);
  if (holdsOtherData(path)) refuse(`${path} is not an earlier backup, so it was not replaced.`);
}

/** The dates of the nightly backups, oldest first. */
export async function nightlyBackups(desk: Desk): Promise<IsoDate[]> {
  return (await readdir(backupFolder(desk))).flatMap((name) => NIGHTLY.exec(name)?.[1] ?? []).sort();
}

export async function takeNightlyBackup(desk: Desk, night: Instant): Promise<void> {
  const { db, settings } = desk;
  const folder = backupFolder(desk);
  // A folder that has gone is a disk that is not mounted. Made again, it would be on the database's own disk.
  if (settings.backupFolder !== null && nightBackedUp(db, folder) !== undefined) await stat(folder);
  const path = join(folder, nightlyName(wallClock(night, settings.timezone).date));
  // One that is there already may be from before a restore, and hold more than this database does.
  if (!existsSync(path)) await backUp(db, path);
  markBackedUp(db, folder, night);
}

export async function deleteOldBackups(desk: Desk): Promise<void> {
  const { keepBackups, timezone } = desk.settings;
  const today = wallClock(desk.now(), timezone).date;
  const dates = await nightlyBackups(desk);
  // One from the future was named by a wrong clock, and must not outlast the real ones.
  const inTurn = [...dates.filter((date) => date > today), ...dates.filter((date) => date <= today)];
  for (const date of inTurn.slice(0, -keepBackups))
    await rm(join(backupFolder(desk), nightlyName(date)), { force: true });

  // What a restore set aside and what a crash left half-written hold visits too.
  for (const folder of unique([backupFolder(desk), backupFolderOf(desk.db)]).filter(existsSync)) {
    for (const name of await readdir(folder)) {
      const isOld = desk.now() - Number(REPLACED.exec(name)?.[1]) > keepBackups * DAY;
      if (isOld || (HALF_WRITTEN.test(name) && !name.includes(today)))
        await rm(join(folder, name), { force: true });
    }
  }
}
