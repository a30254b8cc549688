import { addDays, DAY, HOUR, type Instant, instantOf, wallClock } from "../../domain/time.ts";
import { storageTrouble } from "../../store/database.ts";
import { readMark, setMark } from "../../store/marks.ts";
import { emptyLog, purgeDrafts, purgeVisits } from "../../store/purge.ts";
import type { Desk } from "../desk.ts";
import { alertManagers } from "../tell.ts";
import { takeNightlyBackup } from "./backups.ts";

/** 03:30: after both clock changes, and before any desk's morning. */
const NIGHTLY_AT = 3 * 60 + 30;

function lastNight({ settings, now }: Desk): Instant {
  const { date, time } = wallClock(now(), settings.timezone);
  return instantOf(time >= NIGHTLY_AT ? date : addDays(date, -1), NIGHTLY_AT, settings.timezone);
}

/** Once a night, or at the first chance after: purges old details, and then takes a backup. */
export async function keepHouse(desk: Desk): Promise<void> {
  const { db, settings } = desk;
  const due = lastNight(desk);
  if (readMark(db, "housekeeping") >= due) return;
  const today = wallClock(desk.now(), settings.timezone).date;
  desk.transact(() => {
    purgeVisits(db, addDays(today, -settings.keepVisitDays), desk.now() - settings.keepVisitDays * DAY);
    purgeDrafts(db, desk.now() - HOUR);
  });
  emptyLog(db);
  try {
    await takeNightlyBackup(desk);
  } catch (error) {
    desk.log.error({ err: error }, "the nightly backup failed");
    const cause = storageTrouble(error) ? "Its disk is full or failing." : "Its folder cannot be written.";
    desk.transact(() =>
      alertManagers(
        desk,
        `Last night's backup failed. ${cause} Please tell whoever runs the desk's server.`,
        `backup:${today}`,
      ),
    );
  }
  setMark(db, "housekeeping", due);
}
