import { groupBy } from "../domain/lists.ts";
import type { Encounter } from "../domain/records.ts";
import { openMinutes } from "../domain/settings.ts";
import {
  addDays,
  DAY,
  type Instant,
  type IsoDate,
  MINUTE,
  type TimeRange,
  wallClock,
} from "../domain/time.ts";
import { historyBetween, lastHistoryDate } from "../store/history.ts";
import { readMark } from "../store/marks.ts";
import { type Arrival, arrivalsBetween, requestTally } from "../store/requests.ts";
import type { Desk } from "./desk.ts";

/** Older days weigh next to nothing in the forecast, so they are not loaded. */
const DAYS_LOADED = 2 * 365;
/** A request withdrawn this soon was a slip, not a patient. */
const SLIP = 5 * MINUTE;

export interface Past {
  encounters: Encounter[];
  /** Days on which the desk took requests. */
  recordedDays: IsoDate[];
  deskHours: TimeRange;
}

/** Changes whenever `pastBefore` would. */
export function pastVersion(desk: Desk, date: IsoDate): unknown {
  return [readMark(desk.db, "history-revision"), requestTally(desk.db, date)];
}

/** The imported history and the desk's own records, as one. */
export function pastBefore(desk: Desk, date: IsoDate): Past {
  const { db, settings } = desk;
  const yesterday = addDays(date, -1);
  const imported = historyBetween(db, addDays(lastHistoryDate(db, date) ?? date, -DAYS_LOADED), yesterday);
  const clock = fastWallClock(settings.timezone);
  const recorded = arrivalsBetween(db, addDays(date, -DAYS_LOADED), yesterday)
    .filter(isReal)
    .map(({ arrivedAt, language, minutes, listed }): Encounter => {
      // Whatever was not on the list arrived unannounced, which is what the plan means by an emergency.
      return { ...clock(arrivedAt), language, minutes, type: listed ? "outpatient" : "emergency" };
    });

  // A hospital's report and the desk may both hold one day. The fuller record stands for it.
  const days = groupBy<Encounter, IsoDate>(imported, (encounter) => encounter.date);
  const emergencies = (day: Encounter[]): number => day.filter(({ type }) => type === "emergency").length;
  const recordedDays: IsoDate[] = [];
  for (const [day, encounters] of groupBy(recorded, (encounter) => encounter.date)) {
    if (emergencies(encounters) < emergencies(days.get(day) ?? [])) continue;
    days.set(day, encounters);
    recordedDays.push(day);
  }
  return {
    encounters: [...days.keys()].sort().flatMap((day) => days.get(day) ?? []),
    recordedDays,
    deskHours: { from: settings.opens, to: settings.opens + openMinutes(settings) },
  };
}

/** A listed visit tells the forecast only its length, so one that nobody finished tells it nothing. */
function isReal({ listed, minutes, state, arrivedAt, closedAt }: Arrival): boolean {
  if (listed) return minutes !== null;
  return state !== "cancelled" || (closedAt ?? arrivedAt) - arrivedAt >= SLIP;
}

/** Asking the zone is slow, so it is asked once a day, except on a day when the clocks change. */
function fastWallClock(zone: string): (instant: Instant) => ReturnType<typeof wallClock> {
  const offsets = new Map<number, number>();
  const offsetOn = (day: number): number => {
    if (!offsets.has(day)) {
      const { date, time } = wallClock(day * DAY, zone);
      offsets.set(day, Date.parse(date) + time * MINUTE - day * DAY);
    }
    return offsets.get(day) ?? 0;
  };
  return (instant) => {
    const day = Math.floor(instant / DAY);
    if (offsetOn(day) !== offsetOn(day + 1)) return wallClock(instant, zone);
    const local = instant + offsetOn(day);
    return { date: new Date(local).toISOString().slice(0, 10), time: Math.floor((local % DAY) / MINUTE) };
  };
}
