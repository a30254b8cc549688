import type { Language } from "./records.ts";
import { type Instant, type Span, spansBefore, spansSince, spansWithin } from "./time.ts";

/** A stretch of an interpreter's day with one inpatient. */
export interface Attendance extends Span {
  ticket: string;
  language: Language;
}

/** Time that has been worked stays as it was, and only the rest of the day follows `planned`. */
export function revised(
  attended: readonly Attendance[],
  planned: readonly Attendance[],
  now: Instant,
): Attendance[] {
  const [past, coming] = [spansBefore(attended, now), spansSince(planned, now)];
  const [last, next] = [past.at(-1), coming[0]];
  return last && next && last.ticket === next.ticket && last.end === next.start
    ? [...past.slice(0, -1), { ...last, end: next.end }, ...coming.slice(1)]
    : [...past, ...coming];
}

/** Time off can be recorded after it began, so attendances are cut to the hours that are left. */
export function within(attendances: readonly Attendance[], hours: readonly Span[]): Attendance[] {
  return hours.flatMap((span) => spansWithin(attendances, span));
}
