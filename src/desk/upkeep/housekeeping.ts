import { addDays, DAY, HOUR, type Instant, instantOf, MINUTE, wallClock } from "../../domain/time.ts";
import { storageTrouble } from "../../store/database/database.ts";
import { isBlank } from "../../store/database/format.ts";
import { purgeSubjects } from "../../store/records/feed.ts";
import { auditSpan } from "../../store/upkeep/audit.ts";
import { readMark, setMark } from "../../store/upkeep/marks.ts";
import { nightBackedUp, readMoment, setMoment } from "../../store/upkeep/moments.ts";
import { emptyLog, purgeDrafts, purgeVisits } from "../../store/upkeep/purge.ts";
import type { Desk } from "../desk.ts";
import { alertManagers } from "../notices/tell.ts";
import { warnBeforePurge } from "../report/purge-warning.ts";
import { Cooldown } from "../running/cooldown.ts";
import { backupFolder, deleteOldBackups, takeNightlyBackup } from "./backups.ts";
import { LEAP } from "./clock.ts";

/** 03:30: after both clock changes, and before any desk's morning. */
const NIGHTLY_AT = 3 * 60 + 30;
const BACKUP_RETRY = 15 * MINUTE;

/** Once a night, or at the first chance after: purges old details, and then takes a backup. */
export function housekeeping(desk: Desk): () => Promise<void> {
  const { db } = desk;
  const retry = new Cooldown(desk.now);
  return async () => {
    const night = lastNight(desk);
    if (readMark(db, "housekeeping") !== night) desk.transact(() => purge(desk, night));
    if (readMoment(db, "purged") !== null && emptyLog(db)) setMoment(db, "purged", null);
    if (nightBackedUp(db, backupFolder(desk)) === night || retry.left > 0 || isBlank(db)) return;
    try {
      await takeNightlyBackup(desk, night);
      if (isClockBelieved(desk)) await deleteOldBackups(desk);
    } catch (error) {
      retry.start(BACKUP_RETRY);
      reportBackupFailure(desk, night, error);
    }
  };
}

function lastNight({ settings, now }: Desk): Instant {
  const { date, time } = wallClock(now(), settings.timezone);
  return instantOf(time >= NIGHTLY_AT ? date : addDays(date, -1), NIGHTLY_AT, settings.timezone);
}

function isClockBelieved({ db, now }: Desk): boolean {
  return now() >= (readMoment(db, "clock-believed") ?? 0);
}

function purge(desk: Desk, night: Instant): void {
  const { db, settings } = desk;
  const now = desk.now();
  const previous = readMark(db, "housekeeping") || (auditSpan(db)?.start ?? night);
  setMark(db, "housekeeping", night);
  if (Math.abs(night - previous) > LEAP) {
    setMoment(db, "clock-believed", now + DAY);
    desk.log.warn("the date has jumped by more than a week, so nothing will be deleted for a day");
  }
  if (!isClockBelieved(desk)) return;
  const today = wallClock(now, settings.timezone).date;
  warnBeforePurge(desk);
  purgeVisits(db, addDays(today, -settings.keepVisitDays), now - settings.keepVisitDays * DAY);
  purgeSubjects(db, today);
  purgeDrafts(db, now - HOUR);
  setMoment(db, "purged", now);
}

function reportBackupFailure(desk: Desk, night: Instant, error: unknown): void {
  desk.log.error({ err: error }, "the nightly backup failed");
  const cause = storageTrouble(error)
    ? "Its disk is full or failing."
    : "Its folder is missing or cannot be written.";
  desk.transact(() =>
    alertManagers(
      desk,
      `Last night's backup failed. ${cause} I will keep trying. Please tell whoever runs the desk's server.`,
      `backup:${wallClock(night, desk.settings.timezone).date}`,
    ),
  );
}
