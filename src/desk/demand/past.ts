import { isOver, serviceDay } from "../../domain/calendar.ts";
import { groupBy } from "../../domain/lists.ts";
import type { Encounter } from "../../domain/records.ts";
import { openMinutes } from "../../domain/settings.ts";
import { addDays, type IsoDate, MINUTE, type TimeRange, wallClock } from "../../domain/time.ts";
import { historyBetween, lastHistoryDate } from "../../store/history.ts";
import { readMark } from "../../store/marks.ts";
import { type Arrival, arrivalsOn, datesWithRequests, requestTally } from "../../store/requests.ts";
import type { Desk } from "../desk.ts";

/** Older days weigh next to nothing in the forecast, so they are not loaded. */
const DAYS_LOADED = 2 * 365;
/** A request withdrawn this soon was a slip, not a patient. */
const SLIP = 5 * MINUTE;

export interface Past {
  encounters: Encounter[];
  /** Days on which staff asked the desk for an interpreter. */
  recordedDays: IsoDate[];
  deskHours: TimeRange;
}

/** A day that is still going on would pass for a quiet one, so it counts only once the desk has closed. */
function recordedUntil({ settings, now }: Desk, date: IsoDate): IsoDate {
  const today = serviceDay(settings, now());
  return today < date && !isOver(settings, today, now()) ? today : date;
}

/** Changes whenever `pastBefore` would. */
export function pastVersion(desk: Desk, date: IsoDate): unknown {
  return [readMark(desk.db, "history-revision"), requestTally(desk.db, recordedUntil(desk, date))];
}

/** The imported history and the desk's own records, as one. */
export function pastBefore(desk: Desk, date: IsoDate): Past {
  const { db, settings } = desk;
  const yesterday = addDays(date, -1);
  const imported = historyBetween(db, addDays(lastHistoryDate(db, date) ?? date, -DAYS_LOADED), yesterday);
  const dates = datesWithRequests(db, addDays(date, -DAYS_LOADED), addDays(recordedUntil(desk, date), -1));
  const recorded = recordedOn(desk, dates);

  // A hospital's report and the desk may both hold one day. The fuller record stands for it.
  const days = groupBy<Encounter, IsoDate>(imported, (encounter) => encounter.date);
  const emergencies = (day: Encounter[]): number => day.filter(({ type }) => type === "emergency").length;
  const recordedDays: IsoDate[] = [];
  for (const [day, encounters] of groupBy(recorded, (encounter) => encounter.date)) {
    if (emergencies(encounters) < emergencies(days.get(day) ?? [])) continue;
    days.set(day, encounters);
    // A day of listed visits alone may only mean that staff do not ask in Slack, so it can be part of a hole.
    if (emergencies(encounters) > 0) recordedDays.push(day);
  }
  return {
    encounters: [...days.keys()].sort().flatMap((day) => days.get(day) ?? []),
    recordedDays,
    deskHours: { from: settings.opens, to: settings.opens + openMinutes(settings) },
  };
}

/** A past day whose requests are all closed never changes. A year of them is slow to read, so each is read once. */
const closedDays = new WeakMap<Desk, Map<string, Encounter[]>>();

function recordedOn(desk: Desk, dates: IsoDate[]): Encounter[] {
  const { db, settings } = desk;
  const today = serviceDay(settings, desk.now());
  const closed = closedDays.get(desk) ?? new Map<string, Encounter[]>();
  closedDays.set(desk, closed);
  return dates.flatMap((date) => {
    const key = `${date} ${settings.timezone}`;
    const known = closed.get(key);
    if (known) return known;
    const arrivals = arrivalsOn(db, date);
    const encounters = arrivals.filter(isReal).map(({ arrivedAt, language, minutes, listed }): Encounter => {
      const { date, time } = wallClock(arrivedAt, settings.timezone);
      // Whatever was not on the list arrived unannounced, which is what the plan means by an emergency.
      return {
        date,
        time,
        language,
        minutes,
        type: listed ? "outpatient" : "emergency",
        location: null,
        reference: null,
        noShow: false,
      };
    });
    if (date < today && arrivals.every(({ closedAt }) => closedAt !== null)) closed.set(key, encounters);
    return encounters;
  });
}

/** A listed visit tells the forecast only its length, so one that nobody finished tells it nothing. */
function isReal({ listed, minutes, state, arrivedAt, closedAt }: Arrival): boolean {
  if (listed) return minutes !== null;
  return state !== "cancelled" || (closedAt ?? arrivedAt) - arrivedAt >= SLIP;
}
