import { unique } from "../../domain/lists.ts";
import { monthAround, monthOf, periodName } from "../../domain/period.ts";
import type { IsoDate } from "../../domain/time.ts";
import { addDays, daysBetween, wallClock } from "../../domain/time.ts";
import { dayName } from "../../domain/wording.ts";
import { recordedFrom } from "../../store/day/bills.ts";
import { closingOf } from "../../store/day/months.ts";
import { datesWithRequests } from "../../store/day/requests.ts";
import type { Desk } from "../desk.ts";
import { alertManagers, isFirstTime } from "../notices/tell.ts";

/** The managers hear when this many days are left: in good time, and once more. */
const NOTICE_DAYS = [14, 3];

export interface MonthAtRisk {
  month: string;
  /** Until the purge takes its first day. It is zero or less once that has happened. */
  daysLeft: number;
  warning: string;
}

/** The months that are over and not closed, and that the purge is about to reach or is working through. */
export function monthsAtRisk({ db, settings, now }: Desk): MonthAtRisk[] {
  const today = wallClock(now(), settings.timezone).date;
  const kept = settings.keepVisitDays;
  const reach = addDays(today, (NOTICE_DAYS[0] as number) - kept - 1);
  const dates = datesWithRequests(db, recordedFrom(db), reach);
  return unique(dates.map(monthOf)).flatMap((month) => {
    const period = monthAround(`${month}-01`);
    if (period.to >= today || closingOf(db, month)) return [];
    const purgedOn = addDays(datesWithRequests(db, period.from, period.to)[0] as IsoDate, kept + 1);
    const daysLeft = daysBetween(today, purgedOn);
    const name = periodName(period);
    const when = daysLeft > 0 ? `On ${dayName(purgedOn)} the purge begins` : "The purge has begun";
    return {
      month,
      daysLeft,
      warning: `${name} has not been closed. ${when} to delete its places and references, and an encounter with no cost center then belongs to no department. Close it with /interpreters close ${month}, and save its log with /interpreters log ${month}. To keep details longer, raise keepVisitDays.`,
    };
  });
}

/** Housekeeping calls it each night, before the purge. */
export function warnBeforePurge(desk: Desk): void {
  for (const { month, daysLeft, warning } of monthsAtRisk(desk)) {
    const stage = NOTICE_DAYS.findLast((days) => daysLeft <= days);
    if (isFirstTime(desk, `purge-warning:${month}:${stage}`)) alertManagers(desk, warning);
  }
}
