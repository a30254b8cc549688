import type { Encounter, PatientKind } from "../domain/records.ts";
import type { IsoDate } from "../domain/time.ts";

const LEAST_SESSIONS = 30;
/** Enough to show the tail, and few enough to be saved with every proposal. */
const ENOUGH_SESSIONS = 1000;

/** For each kind of patient with enough of them, the lengths of the latest sessions before `date`, shortest first. */
export function recordedMinutes(
  history: readonly Encounter[],
  date: IsoDate,
): Partial<Record<PatientKind, number[]>> {
  const minutes: Partial<Record<PatientKind, number[]>> = {};
  for (const kind of ["emergency", "outpatient"] as const) {
    const sessions = history.filter((each) => each.type === kind && each.minutes && each.date < date);
    if (sessions.length < LEAST_SESSIONS) continue;
    const since = firstDateNeeded(sessions);
    minutes[kind] = sessions
      .filter((each) => each.date >= since)
      .map((each) => each.minutes!)
      .sort((a, b) => a - b);
  }
  return minutes;
}

/** Whole days are taken, so that the sample does not depend on the order of the history. */
function firstDateNeeded(sessions: readonly Encounter[]): IsoDate {
  const perDate = new Map<IsoDate, number>();
  for (const { date } of sessions) perDate.set(date, (perDate.get(date) ?? 0) + 1);
  const dates = [...perDate.keys()].sort();
  let taken = 0;
  while (dates.length > 1) {
    taken += perDate.get(dates.at(-1)!)!;
    if (taken >= ENOUGH_SESSIONS) break;
    dates.pop();
  }
  return dates.at(-1)!;
}
