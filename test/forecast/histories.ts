import type { Encounter } from "../../src/domain/records.ts";
import { addDays, weekdayOf } from "../../src/domain/time.ts";

/** A Monday. Days in these tests are counted from it. */
const START = "2026-01-05";
export const DESK = { recordedDays: [], deskHours: { from: 8 * 60, to: 16 * 60 } };

export const day = (index: number): string => addDays(START, index);
export const atDesk = (hour: number): boolean => hour >= 8 && hour < 16;

/** Emergencies at half past the hour, as many as `count` says. */
export function historyOf(
  days: number,
  count: (at: { day: number; weekday: number; hour: number }) => number | boolean,
  language = "spa",
): Encounter[] {
  const history: Encounter[] = [];
  for (let index = 0; index < days; index++) {
    const date = day(index);
    const weekday = weekdayOf(date);
    for (let hour = 0; hour < 24; hour++) {
      for (let left = Number(count({ day: index, weekday, hour })); left > 0; left--) {
        history.push({ date, time: hour * 60 + 30, language, minutes: null, type: "emergency" });
      }
    }
  }
  return history;
}
