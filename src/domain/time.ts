import { DateTime, Info } from "luxon";

/** A date in the hospital's zone, `YYYY-MM-DD`. Such dates sort as text. */
export type IsoDate = string;
/** Minutes after midnight on the hospital's wall clock. */
export type ClockTime = number;
/** Milliseconds since 1970, UTC. */
export type Instant = number;
/** 1 is Monday and 7 is Sunday. */
export type Weekday = number;
export type Clock = () => Instant;

/** `to` is after `from`, so hours that cross midnight end past 1,440. */
export interface TimeRange {
  from: ClockTime;
  to: ClockTime;
}

/** From `start` up to, but not including, `end`. */
export interface Span {
  start: Instant;
  end: Instant;
}

export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;
export const MINUTES_PER_DAY = 1440;
export const NOON = MINUTES_PER_DAY / 2;

const dates = new Map<number, IsoDate>();

/** The date in UTC. Writing one out is slow, and the same few are asked for at every tick. */
function dateAt(instant: Instant): IsoDate {
  const day = Math.floor(instant / DAY);
  if (!dates.has(day)) dates.set(day, new Date(instant).toISOString().slice(0, 10));
  return dates.get(day) as IsoDate;
}

export function addDays(date: IsoDate, days: number): IsoDate {
  return dateAt(Date.parse(date) + days * DAY);
}

export function daysBetween(from: IsoDate, to: IsoDate): number {
  return Math.round((Date.parse(to) - Date.parse(from)) / DAY);
}

export function weekdayOf(date: IsoDate): Weekday {
  return new Date(date).getUTCDay() || 7;
}

const midnightOffsets = new Map<string, number>();
const nearClockChanges = new Map<string, Instant>();

/** The zone's offset in milliseconds, unless it changes within a day or two. Asking a zone is slow, so this remembers. */
function steadyOffset(instant: Instant, zone: string): number | undefined {
  const [before, after] = [-1, 2].map((days) => {
    const midnight = (Math.floor(instant / DAY) + days) * DAY;
    const key = `${zone} ${midnight}`;
    if (!midnightOffsets.has(key))
      midnightOffsets.set(key, Info.normalizeZone(zone).offset(midnight) * MINUTE);
    return midnightOffsets.get(key);
  });
  return before === after ? before : undefined;
}

/** A time that the spring change skips lands an hour later; one that the fall change repeats is taken the first time. */
export function instantOf(date: IsoDate, time: ClockTime, zone: string): Instant {
  const asIfUtc = Date.parse(date) + time * MINUTE;
  const offset = steadyOffset(asIfUtc, zone);
  if (offset !== undefined) return asIfUtc - offset;
  const key = `${zone} ${asIfUtc}`;
  if (!nearClockChanges.has(key)) {
    const wall = DateTime.fromISO(new Date(asIfUtc).toISOString().slice(0, 16), { zone });
    nearClockChanges.set(key, Math.min(...wall.getPossibleOffsets().map((reading) => reading.toMillis())));
  }
  return nearClockChanges.get(key) as Instant;
}

export function wallClock(instant: Instant, zone: string): { date: IsoDate; time: ClockTime } {
  const offset = steadyOffset(instant, zone) ?? Info.normalizeZone(zone).offset(instant) * MINUTE;
  const wall = new Date(instant + offset);
  return { date: dateAt(instant + offset), time: wall.getUTCHours() * 60 + wall.getUTCMinutes() };
}

/** `HH:mm` */
export function formatClockTime(time: ClockTime): string {
  const minutes = ((time % MINUTES_PER_DAY) + MINUTES_PER_DAY) % MINUTES_PER_DAY;
  return [Math.floor(minutes / 60), minutes % 60].map((part) => String(part).padStart(2, "0")).join(":");
}

/** "2026-10-26T09:05", on the hospital's clock. */
export function stamp(instant: Instant | null, zone: string): string | null {
  if (instant === null) return null;
  const { date, time } = wallClock(instant, zone);
  return `${date}T${formatClockTime(time)}`;
}

export function spansBefore<T extends Span>(spans: readonly T[], instant: Instant): T[] {
  return spans
    .filter(({ start }) => start < instant)
    .map((span) => ({ ...span, end: Math.min(span.end, instant) }));
}

export function spansSince<T extends Span>(spans: readonly T[], instant: Instant): T[] {
  return spans
    .filter(({ end }) => end > instant)
    .map((span) => ({ ...span, start: Math.max(span.start, instant) }));
}

/** Overlapping and touching spans as one, in order. */
export function joinSpans(spans: readonly Span[]): Span[] {
  const result: Span[] = [];
  for (const { start, end } of spans.toSorted((a, b) => a.start - b.start)) {
    const last = result.at(-1);
    if (last && start <= last.end) last.end = Math.max(last.end, end);
    else result.push({ start, end });
  }
  return result;
}

export function spansWithin<T extends Span>(spans: readonly T[], { start, end }: Span): T[] {
  return spansSince(spansBefore(spans, end), start).filter((span) => span.start < span.end);
}

export function spansOutside(spans: readonly Span[], gaps: readonly Span[]): Span[] {
  return gaps.reduce<Span[]>(
    (left, gap) =>
      left.flatMap((span) => [...spansBefore([span], gap.start), ...spansSince([span], gap.end)]),
    [...spans],
  );
}

/** From the first start to the last end. */
export function extentOf(spans: readonly Span[]): Span {
  return { start: spans[0]?.start ?? 0, end: spans.at(-1)?.end ?? 0 };
}

export function rangesOutside(ranges: readonly TimeRange[], gaps: readonly TimeRange[]): TimeRange[] {
  const asSpan = ({ from, to }: TimeRange): Span => ({ start: from, end: to });
  return spansOutside(ranges.map(asSpan), gaps.map(asSpan)).map(({ start, end }) => ({
    from: start,
    to: end,
  }));
}
