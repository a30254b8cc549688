import { existsSync } from "node:fs";
import { mkdtemp, rmdir } from "node:fs/promises";
import { join } from "node:path";
import { wallClock } from "../../domain/time.ts";
import { nightBackedUp } from "../../store/upkeep/moments.ts";
import type { Desk } from "../desk.ts";
import { backupFolder, nightlyBackups, nightlyName } from "./backups.ts";
import { type Check, check } from "./check.ts";
import { healthOf, STALE_BACKUP } from "./health.ts";

const NAME = "backups";

/** Looks at the folder itself, which may have changed since the bot last wrote there. */
export async function backupCheck(desk: Desk): Promise<Check> {
  const folder = backupFolder(desk);
  const dateAt = (instant: number): string => wallClock(instant, desk.settings.timezone).date;
  const isNew = !existsSync(folder) && nightBackedUp(desk.db, folder) === undefined;
  let dates: string[] = [];
  try {
    if (!isNew) {
      dates = await nightlyBackups(desk);
      await rmdir(await mkdtemp(join(folder, ".doctor-")));
    }
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const fix = "Mount or create it and let the bot's user write there, or change backupFolder.";
    return check(NAME, `${folder} cannot be used (${code}). ${fix}`, "");
  }

  const latest = dates.findLast((date) => date <= dateAt(desk.now()));
  const found = latest ? `The latest is ${nightlyName(latest)}.` : `There is none yet in ${folder}.`;
  if (latest ? latest < dateAt(desk.now() - STALE_BACKUP) : healthOf(desk).backups.stale)
    return check(
      NAME,
      `${found} At least two nightly backups were missed. Start the bot, or check its log for the reason.`,
      "",
    );
  return check(NAME, !latest && `${found} The running bot takes one each night.`, found, "warning");
}
