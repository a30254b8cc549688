import { deskSpan, nextWorkingDay, planTime, workingDayAfter } from "../../domain/calendar.ts";
import { DAY, type Instant, type IsoDate, MINUTE } from "../../domain/time.ts";
import { isBlank } from "../../store/database/format.ts";
import { loadDay } from "../../store/day/days.ts";
import { proposalsOn } from "../../store/day/proposals.ts";
import { backlog, type Via } from "../../store/notices/outbox.ts";
import { readMark } from "../../store/upkeep/marks.ts";
import { latestNightBackedUp } from "../../store/upkeep/moments.ts";
import type { Desk } from "../desk.ts";
import { mailboxDownSince } from "../letters/outage.ts";
import { LATE, nextEvening } from "../plan/evening.ts";
import { feedPulse } from "../records/feed-pulse.ts";
import { deafSince } from "./presence.ts";

const STUCK = 15 * MINUTE;
/** Two nights in a row have gone without one. */
export const STALE_BACKUP = 2 * DAY;

interface Queue {
  waiting: number;
  stuck: boolean;
  failure: string | null;
}

export interface Health {
  ok: boolean;
  /** `none` is before the bot's first evening. */
  lastEvening: { date: IsoDate; state: "done" | "running" | "missed" | "failed" | "none" };
  nextEvening: { date: IsoDate; at: string };
  outbox: Queue;
  /** `unread` is a mailbox that could not be read for as long as makes a queue stuck. */
  mail: Queue & { unread: boolean };
  /** Whether commands and clicks can reach the bot. */
  slack: { connected: boolean };
  backups: { stale: boolean };
  /** Only while the HL7 feed is on. */
  feed?: { lastHeard: string | null; silent: boolean };
}

export function healthOf(desk: Desk): Health {
  const isLong = (since: Instant | null): boolean => since !== null && desk.now() - since > STUCK;
  const queueFor = (via: Via): Queue => {
    const { waiting, failingSince, failure } = backlog(desk.db, via);
    return { waiting, stuck: isLong(failingSince), failure };
  };
  const outbox = queueFor("slack");
  const mail = { ...queueFor("mail"), unread: isLong(mailboxDownSince(desk)) };
  const connected = deafSince(desk) === null;
  const stale = areBackupsStale(desk);
  const pulse = feedPulse(desk);
  const feed = pulse?.isOn
    ? {
        lastHeard: pulse.lastHeard === null ? null : new Date(pulse.lastHeard).toISOString(),
        silent: pulse.isSilent,
      }
    : undefined;
  const last = lastEvening(desk);
  const next = nextEvening(desk);
  return {
    ok:
      connected &&
      !outbox.stuck &&
      !mail.stuck &&
      !mail.unread &&
      !stale &&
      !feed?.silent &&
      last.state !== "missed" &&
      last.state !== "failed",
    lastEvening: last,
    nextEvening: { date: next.date, at: new Date(next.at).toISOString() },
    outbox,
    mail,
    slack: { connected },
    backups: { stale },
    ...(feed && { feed }),
  };
}

/** By the bot's own record, since looking in a folder on a dead network disk could hang. */
function areBackupsStale({ db, now }: Desk): boolean {
  const since = latestNightBackedUp(db) || readMark(db, "first-served") || now();
  return now() - since > STALE_BACKUP && !isBlank(db);
}

function lastEvening({ db, settings, now }: Desk): Health["lastEvening"] {
  const coming = nextWorkingDay(settings, now());
  const date = planTime(settings, coming) <= now() ? coming : workingDayAfter(settings, coming, -1);
  const { evening } = loadDay(db, date);
  // A failed evening is made up for by any later plan for its day.
  if (evening === "done" || (evening === "failed" && proposalsOn(db, date).length > 0))
    return { date, state: "done" };
  if (evening === "failed") return { date, state: "failed" };
  if ((readMark(db, "first-served") || Infinity) >= deskSpan(settings, date).start)
    return { date, state: "none" };
  const since = Math.max(planTime(settings, date), readMark(db, "first-served"));
  return { date, state: now() < since + LATE ? "running" : "missed" };
}
