import type { Encounter } from "../domain/records.ts";
import { addDays, DAY, type IsoDate, type TimeRange, weekdayOf } from "../domain/time.ts";
import { isDeskTime, isOvernight } from "./desk-day.ts";
import { findGaps, type Hole, holeOf } from "./holes.ts";

export interface ForecastOptions {
  /** Days on which the live desk took requests. They are never holes, and cover the desk's hours only. */
  recordedDays: readonly IsoDate[];
  deskHours: TimeRange;
}

/** One desk's day that the record covers. A day that runs past midnight goes by the date on which it opens. */
export interface PastDay {
  date: IsoDate;
  /** 0 is Monday. */
  weekday: number;
  /** The emergencies within the desk's hours. */
  inHours: Encounter[];
  outOfHours: Encounter[];
  /** Whether it is one of the `recordedDays`. */
  live: boolean;
}

export interface PastDays {
  /** Oldest first, without the holes and the weekdays on which no record is kept. */
  days: PastDay[];
  holes: Hole[];
}

/** Two years back from the latest record. Anything older would carry next to no weight. */
const DAYS_KEPT = 730;

export type Diary = Map<IsoDate, Omit<PastDay, "live">>;

/** Sorts a history's emergencies into the desk's days. It is the only pass over all of it, so a backtest makes it once. */
export function diaryOf(history: readonly Encounter[], desk: TimeRange): Diary {
  const diary: Diary = new Map();
  const eves = new Map<IsoDate, IsoDate>();
  for (const encounter of history) {
    if (encounter.type !== "emergency") continue;
    let { date } = encounter;
    if (isOvernight(encounter.time, desk)) {
      if (!eves.has(date)) eves.set(date, addDays(date, -1));
      date = eves.get(date)!;
    }
    let day = diary.get(date);
    if (!day) {
      day = emptyDay(date);
      diary.set(date, day);
    }
    (isDeskTime(encounter.time, desk) ? day.inHours : day.outOfHours).push(encounter);
  }
  return diary;
}

/** The days before `date` that a forecast can learn from. */
export function pastDays(
  diary: Diary,
  date: IsoDate,
  { recordedDays, deskHours }: ForecastOptions,
): PastDays {
  // A night that runs into `date` is not over yet.
  const end = isOvernight(0, deskHours) ? addDays(date, -1) : date;
  const live = new Set(recordedDays);
  const known = [...diary.keys(), ...live].filter((each) => each < end).sort();
  const last = known.at(-1);
  if (!last) return { days: [], holes: [] };
  const earliest = addDays(last, -DAYS_KEPT);
  const first = known.find((each) => each > earliest)!;

  const calendar: PastDay[] = [];
  for (let at = Date.parse(first); at <= Date.parse(last); at += DAY) {
    const each = new Date(at).toISOString().slice(0, 10);
    const { weekday, inHours, outOfHours } = diary.get(each) ?? emptyDay(each);
    calendar.push({ date: each, weekday, inHours, outOfHours, live: live.has(each) });
  }
  const counts = calendar.map((day) => day.inHours.length + day.outOfHours.length);
  const { holes, closed } = findGaps(counts, (day) => calendar[day]!.live);
  const missing = new Set([...holes.flat(), ...closed]);
  return {
    days: calendar.filter((_, day) => !missing.has(day)),
    holes: holes.map((run) => holeOf(run, first)),
  };
}

/** The last 52 weeks' worth of recorded days. Shapes change slowly, so they are taken from all of these alike. */
export function lastYearOf(days: readonly PastDay[]): PastDay[] {
  return days.slice(-364);
}

function emptyDay(date: IsoDate): Omit<PastDay, "live"> {
  return { date, weekday: weekdayOf(date) - 1, inHours: [], outOfHours: [] };
}
