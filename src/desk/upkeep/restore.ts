import { mkdirSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { InputError } from "../../domain/errors.ts";
import type { Clock } from "../../domain/time.ts";
import { momentName } from "../../domain/wording.ts";
import { lockAlone } from "../../store/database/lock.ts";
import { type Numbers, skipNumbers } from "../../store/database/numbering.ts";
import { numbersUsedIn, openBackup, replaceDatabase } from "../../store/database/restore.ts";
import { doubtUnsent } from "../../store/notices/outbox.ts";
import { auditSpan } from "../../store/upkeep/audit.ts";
import { readMark, setMark } from "../../store/upkeep/marks.ts";
import { type Actor, audit, requireManager } from "../actor.ts";
import type { Desk } from "../desk.ts";
import { alertManagers } from "../notices/tell.ts";
import { openDesk } from "../open.ts";
import { replacedName } from "./backups.ts";

/** Puts a backup in the database's place. Returns where the replaced database was kept, if there was one. */
export async function restoreBackup(
  database: string,
  actor: Actor,
  path: string,
  now: Clock = Date.now,
): Promise<string | null> {
  requireManager(actor);
  if (resolve(path) === resolve(database))
    throw new InputError("That is the database itself. Name a backup to restore.");
  const backup = openBackup(path);
  let unlock: (() => void) | null = null;
  try {
    mkdirSync(dirname(database), { recursive: true, mode: 0o700 });
    unlock = lockAlone(database);
    if (!unlock)
      throw new InputError("The bot is running on this database. Stop it, restore, and start it again.");
    const used = numbersUsedIn(database);
    return await replaceDatabase(database, backup, replacedName(now()), async (copy) => {
      const desk = openDesk({ database: copy, now });
      try {
        desk.transact(() => resume(desk, actor, used));
      } finally {
        await desk.close();
      }
    });
  } finally {
    unlock?.();
    backup.close();
  }
}

/** Readies a backup for a Slack that has moved on since it was taken. */
function resume(desk: Desk, actor: Actor, used: Numbers): void {
  const { db, settings } = desk;
  const takenAt = Math.max(readMark(db, "heartbeat"), auditSpan(db)?.end ?? 0);
  skipNumbers(db, desk.now() - takenAt, used);
  doubtUnsent(db);
  setMark(db, "heartbeat", 0);
  audit(desk, actor, "restore", "");
  alertManagers(
    desk,
    `The desk was restored from a backup and has no record of anything after ${momentName(takenAt, settings.timezone)}. ` +
      "Proposals, orders, offers and schedules may be sent twice, so compare any new order with what the agency already has. " +
      "Requests, answers and time off from after that time must be entered again, and their old buttons no longer work.",
  );
}
