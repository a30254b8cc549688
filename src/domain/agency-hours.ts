// An agency's time to answer runs only while its office is open.

import type { Agency } from "./agency.ts";
import { deskSpan, isWorkingDay } from "./calendar.ts";
import { sum } from "./lists.ts";
import { weekdayHours } from "./schedule.ts";
import type { Settings } from "./settings.ts";
import type { Instant, IsoDate, Span } from "./time.ts";
import { addDays, instantOf, wallClock } from "./time.ts";

/** Far beyond any time to answer. It keeps an office that is never open from being waited for. */
const DAYS_AHEAD = 366;

function openOn({ hours }: Pick<Agency, "hours">, settings: Settings, date: IsoDate): Span[] {
  if (hours === null) return isWorkingDay(settings, date) ? [deskSpan(settings, date)] : [];
  const at = (time: number): Instant => instantOf(date, time, settings.timezone);
  return weekdayHours(hours, date)
    .map(({ from, to }) => ({ start: at(from), end: at(to) }))
    .sort((a, b) => a.start - b.start);
}

function* openFrom(agency: Pick<Agency, "hours">, settings: Settings, since: Instant): Generator<Span> {
  const today = wallClock(since, settings.timezone).date;
  let reached = since;
  // Yesterday's hours may run past midnight.
  for (let day = -1; day < DAYS_AHEAD; day++) {
    for (const { start, end } of openOn(agency, settings, addDays(today, day))) {
      if (end <= reached) continue;
      yield { start: Math.max(start, reached), end };
      reached = end;
    }
  }
}

/** When its office will have been open for `length` milliseconds. */
export function afterOpenTime(
  agency: Pick<Agency, "hours">,
  settings: Settings,
  since: Instant,
  length: number,
): Instant {
  let left = length;
  for (const { start, end } of length > 0 ? openFrom(agency, settings, since) : []) {
    if (start + left <= end) return start + left;
    left -= end - start;
  }
  return since + length;
}

/** The milliseconds of a span in which its office is open. */
export function openTimeIn(agency: Pick<Agency, "hours">, settings: Settings, span: Span): number {
  const lengths: number[] = [];
  for (const { start, end } of openFrom(agency, settings, span.start)) {
    if (start >= span.end) break;
    lengths.push(Math.min(end, span.end) - start);
  }
  return sum(lengths);
}
