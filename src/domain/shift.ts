import { deskSpan } from "./calendar.ts";
import { groupBy, sum } from "./lists.ts";
import type { Absence, Cents, Interpreter } from "./records.ts";
import { openMinutes, type Settings } from "./settings.ts";
import {
  addDays,
  type Instant,
  type IsoDate,
  instantOf,
  MINUTE,
  type Span,
  type TimeRange,
  weekdayOf,
} from "./time.ts";

/** What an interpreter costs on one day. */
export interface Pay {
  fixedCost: Cents;
  includedMinutes: number;
  hourlyRate: Cents;
}

/** An interpreter on one service day. */
export interface Shift extends Pay, Pick<Interpreter, "id" | "name" | "type" | "languages" | "agency"> {
  /** Their hours, less their absences, while the desk is open. Never empty. */
  spans: Span[];
  /** When their own hours end, which may be after the desk closes. */
  leavesAt: Instant;
}

export function shiftsOn(
  settings: Settings,
  date: IsoDate,
  roster: Interpreter[],
  absences: Absence[],
): Shift[] {
  const open = deskSpan(settings, date);
  const absencesOf = groupBy(absences, (absence) => absence.id);
  // Hours may cross midnight, so the days on either side can reach into this one.
  const nearDays = [-1, 0, 1].map((offset) => addDays(date, offset));
  const instants = new Map<string, Instant>();
  const at = (day: IsoDate, time: number): Instant => {
    const instant = instants.get(day + time) ?? instantOf(day, time, settings.timezone);
    instants.set(day + time, instant);
    return instant;
  };
  const spansOn = (day: IsoDate, hours: TimeRange[]): Span[] =>
    hours.map(({ from, to }) => ({ start: at(day, from), end: at(day, to) }));

  return roster.flatMap(({ id, name, type, languages, agency, days, hours, ...pay }) => {
    const awayOn = (day: IsoDate): Absence[] =>
      (absencesOf.get(id) ?? []).filter(
        (absence) => absence.date <= day && day <= (absence.until ?? absence.date),
      );
    const offOn = (day: IsoDate): boolean => awayOn(day).some((absence) => absence.hours === null);
    if (offOn(date)) return [];

    const worksOn = (day: IsoDate): boolean => (days?.includes(weekdayOf(day)) ?? true) && !offOn(day);
    const rostered = hours
      ? nearDays.filter(worksOn).flatMap((day) => spansOn(day, hours))
      : worksOn(date)
        ? [open]
        : [];
    const away = nearDays.flatMap((day) =>
      awayOn(day).flatMap((absence) => spansOn(day, absence.hours ?? [])),
    );
    const own = away
      .reduce(cut, joined(rostered))
      .filter((span) => span.start < open.end && span.end > open.start);
    if (own.length === 0) return [];

    const usualMinutes = hours ? sum(hours.map(({ from, to }) => to - from)) : openMinutes(settings);
    return {
      id,
      name,
      type,
      languages,
      agency,
      spans: own.map(({ start, end }) => ({
        start: Math.max(start, open.start),
        end: Math.min(end, open.end),
      })),
      leavesAt: Math.max(...own.map((span) => span.end)),
      fixedCost: type === "part-time" ? (pay.fixedCost ?? 0) : 0,
      includedMinutes: pay.includedMinutes ?? usualMinutes,
      hourlyRate: pay.hourlyRate,
    };
  });
}

function joined(spans: Span[]): Span[] {
  const result: Span[] = [];
  for (const span of spans.toSorted((a, b) => a.start - b.start)) {
    const last = result.at(-1);
    if (last && span.start <= last.end) last.end = Math.max(last.end, span.end);
    else result.push({ ...span });
  }
  return result;
}

function cut(spans: Span[], gap: Span): Span[] {
  return spans
    .flatMap(({ start, end }) => [
      { start, end: Math.min(end, gap.start) },
      { start: Math.max(start, gap.end), end },
    ])
    .filter(({ start, end }) => start < end);
}

export function shiftMinutes({ spans }: Pick<Shift, "spans">): number {
  return sum(spans.map(({ start, end }) => end - start)) / MINUTE;
}

/** The first moment from `from` on at which they are on shift, or null when their day is over. */
export function nextOnShift({ spans }: Shift, from: Instant): Instant | null {
  const span = spans.find(({ end }) => end > from);
  return span ? Math.max(span.start, from) : null;
}

export function isOnShift(shift: Shift, now: Instant): boolean {
  return nextOnShift(shift, now) === now;
}

/** Overtime for a full-timer, and variable pay for a part-timer. */
export function extraPay({ includedMinutes, hourlyRate }: Pay, minutesWorked: number): Cents {
  return (Math.max(0, minutesWorked - includedMinutes) * hourlyRate) / 60;
}
