import { InputError } from "./errors.ts";
import { parseHours } from "./parse/clock.ts";
import { parseDays } from "./parse/days.ts";
import { tidy } from "./parse/text.ts";
import {
  addDays,
  type Instant,
  MINUTES_PER_DAY,
  type TimeRange,
  type Weekday,
  wallClock,
  weekdayOf,
} from "./time.ts";

/** One manager's turn to be notified. Hours that cross midnight belong to the day on which they begin. */
interface Duty {
  manager: string;
  days: Weekday[];
  hours: TimeRange[];
}

/** A member id, then any days, then any hours. */
export function parseDuty(text: string): Duty {
  const [, manager, days = "", hours] = /^([UW][A-Z0-9_]+)\b([^\d]*)(.*)$/.exec(tidy(text)) ?? [];
  if (!manager)
    throw new InputError(
      "Begin with the manager's Slack member id, such as U0123ABCD or U0123ABCD Mon-Fri 07:00-19:00.",
    );
  return {
    manager,
    days: parseDays(days.trim() || "daily"),
    hours: hours ? parseHours(hours) : [{ from: 0, to: MINUTES_PER_DAY }],
  };
}

/** The managers who are on duty. If nobody is, it gives all of them, so that someone always hears. */
export function onDuty(managers: string[], duties: string[], now: Instant, zone: string): string[] {
  const { date, time } = wallClock(now, zone);
  const covers = ({ days, hours }: Duty, daysAgo: number): boolean => {
    const minute = time + daysAgo * MINUTES_PER_DAY;
    return (
      days.includes(weekdayOf(addDays(date, -daysAgo))) &&
      hours.some(({ from, to }) => from <= minute && minute < to)
    );
  };
  const current = duties.map(parseDuty).filter((duty) => covers(duty, 0) || covers(duty, 1));
  const found = managers.filter((manager) => current.some((duty) => duty.manager === manager));
  return found.length > 0 ? found : managers;
}
