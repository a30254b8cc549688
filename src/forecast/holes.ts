import { FEDERAL_HOLIDAYS, holidayCalendar } from "../domain/holidays.ts";
import { sum } from "../domain/lists.ts";
import type { HistoryRow } from "../domain/records.ts";
import { addDays, daysBetween, type IsoDate } from "../domain/time.ts";
import { mean } from "./arithmetic.ts";

export interface Hole {
  from: IsoDate;
  to: IsoDate;
}

/** Silence where this many encounters were due is not chance: under Poisson its odds are 3 in 10 million. */
const TOO_QUIET = 15;
const NEIGHBORING_WEEKS = 4;
/** Days between two silences belong to the hole if they have less than this part of the usual volume. */
const STRAY_SHARE = 1 / 3;
const LEAST_CLOSED_WEEKS = 3;

/** Stretches within a history for which the record is missing. Weekends that it never covers are not holes. */
export function findHoles(
  history: readonly HistoryRow[],
  holidays: readonly string[] = FEDERAL_HOLIDAYS,
): Hole[] {
  const perDate = new Map<IsoDate, number>();
  for (const { date } of history) perDate.set(date, (perDate.get(date) ?? 0) + 1);
  const dates = [...perDate.keys()].sort();
  const [first, last] = [dates[0], dates.at(-1)];
  if (!first || !last) return [];
  const counts = Array.from(
    { length: daysBetween(first, last) + 1 },
    (_, day) => perDate.get(addDays(first, day)) ?? 0,
  );
  const holidayOn = holidayCalendar(holidays);
  const isHoliday = (day: number): boolean => holidayOn(addDays(first, day)) !== null;
  return findGaps(counts, () => false, isHoliday).holes.map((run) => holeOf(run, first));
}

export function holeOf(run: number[], first: IsoDate): Hole {
  return { from: addDays(first, run[0]!), to: addDays(first, run.at(-1)!) };
}

/**
 * The days, as places in a series of daily counts, that say nothing of demand: `holes` are runs of days,
 * and `closed` are the weekdays on which, week after week, no record is kept.
 */
export function findGaps(
  counts: readonly number[],
  isRecorded: (day: number) => boolean,
  isHoliday: (day: number) => boolean,
): { holes: number[][]; closed: Set<number> } {
  const days = counts.map((_, day) => day);
  const isSilent = (day: number): boolean => counts[day] === 0 && !isRecorded(day);
  const silences = runsOf(days, isSilent).filter((run) => dueIn(run, counts) >= TOO_QUIET);
  const suspect = joinAcrossStrays(silences, counts, isRecorded);

  // Weeks lost in a long hole would make every weekday look closed.
  const lost = new Set(suspect.filter((run) => run.length >= 7).flat());
  const kept = days.filter((day) => !lost.has(day));
  const usual = mean(kept.map((day) => counts[day]!));
  const closed = new Set<number>();
  for (let weekday = 0; weekday < 7; weekday++) {
    const series = kept.filter((day) => day % 7 === weekday);
    for (const run of runsOf(series, isSilent)) {
      // A weekday that has ever been recorded is held to its own volume, so a quiet Sunday stays quiet.
      const others = series.filter((day) => day < run[0]! || day > run.at(-1)!);
      const due = run.length * (others.length > 0 ? mean(others.map((day) => counts[day]!)) : usual);
      if (due < TOO_QUIET || run.length < Math.min(LEAST_CLOSED_WEEKS, series.length)) continue;
      for (const day of run) closed.add(day);
    }
  }
  // A holiday may well be silent, and that is its effect, unless the silence lasts a week.
  const holes = suspect
    .flatMap((run) => (run.length >= 7 ? [run] : runsOf(run, (day) => !isHoliday(day))))
    .filter((run) => dueIn(run, counts, closed) >= TOO_QUIET);
  return { holes, closed };
}

/** A misdated row or two inside a hole does not make it several. */
function joinAcrossStrays(
  runs: number[][],
  counts: readonly number[],
  isRecorded: (day: number) => boolean,
): number[][] {
  const joined: number[][] = [];
  for (const run of runs) {
    const before = joined.at(-1) ?? [];
    const length = before.length > 0 ? run[0]! - before.at(-1)! - 1 : 0;
    const between = Array.from({ length }, (_, step) => run[0]! - length + step);
    const whole = [...before, ...between, ...run];
    const isStray =
      length > 0 &&
      length < before.length + run.length &&
      !between.some(isRecorded) &&
      sum(between.map((day) => counts[day]!)) / length < (STRAY_SHARE * dueIn(whole, counts)) / whole.length;
    if (isStray) joined.splice(-1, 1, whole);
    else joined.push(run);
  }
  return joined;
}

function runsOf(days: number[], belongs: (day: number) => boolean): number[][] {
  const runs: number[][] = [];
  days.forEach((day, index) => {
    if (!belongs(day)) return;
    if (index > 0 && belongs(days[index - 1]!)) runs.at(-1)!.push(day);
    else runs.push([day]);
  });
  return runs;
}

/** The encounters that a run of days should have had, going by the same weekdays on either side of it. */
function dueIn(run: number[], counts: readonly number[], closed?: Set<number>): number {
  const around: number[][] = Array.from({ length: 7 }, () => []);
  for (let step = 1; step <= 7 * NEIGHBORING_WEEKS; step++) {
    for (const day of [run[0]! - step, run.at(-1)! + step]) {
      if (day >= 0 && day < counts.length) around[day % 7]!.push(counts[day]!);
    }
  }
  const usual = around.map(mean);
  return sum(run.map((day) => (closed?.has(day) ? 0 : usual[day % 7]!)));
}
