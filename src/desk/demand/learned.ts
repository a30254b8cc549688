import { nextWorkingDay, serviceDay } from "../../domain/calendar.ts";
import { unique } from "../../domain/lists.ts";
import { DAY, type IsoDate } from "../../domain/time.ts";
import { type Forecast, forecast } from "../../forecast/forecast.ts";
import { storedSettings } from "../../store/records/settings.ts";
import { readMark } from "../../store/upkeep/marks.ts";
import type { Desk } from "../desk.ts";
import { pastBefore, pastVersion } from "./past.ts";

const DAYS_REMEMBERED = 32;

interface Version {
  /** A forecast made on another basis is wrong: it has other sites, say, or lacks a history that was imported. */
  basis: string;
  /** One that only lacks a correction, or last night's last session, is as good for a few seconds more. */
  details: string;
}

interface Memory {
  days: Map<IsoDate, Version & { learned: Forecast }>;
  /** The days that `keepLearning` looks after. */
  tended: IsoDate[];
}

const memories = new WeakMap<Desk, Memory>();

function memoryOf(desk: Desk): Memory {
  const memory = memories.get(desk) ?? { days: new Map(), tended: [] };
  memories.set(desk, memory);
  return memory;
}

function versionOf(desk: Desk, date: IsoDate): Version {
  const { timezone, opens, closes, holidays, closedDates, sites, emergencyPlaces } = desk.settings;
  const history = readMark(desk.db, "history-revision");
  return {
    basis: JSON.stringify([history, timezone, opens, closes, holidays, closedDates, sites, emergencyPlaces]),
    details: JSON.stringify([storedSettings(desk.db), pastVersion(desk, date)]),
  };
}

/** Reads every stored day before `date`. */
export function learn(desk: Desk, date: IsoDate): Forecast {
  const { encounters, ...options } = pastBefore(desk, date);
  return forecast(encounters, date, options);
}

/** The same, remembered until its sources change, because every live decision needs it. */
export function learnedFor(desk: Desk, date: IsoDate): Forecast {
  const { days, tended } = memoryOf(desk);
  const version = versionOf(desk, date);
  const known = days.get(date);
  if (known?.basis === version.basis && (known.details === version.details || tended.includes(date)))
    return known.learned;
  return keep(desk, date, version, learn(desk, date));
}

/**
 * Renews the forecasts for today and the next working day, and makes the one after before it is needed. `elsewhere` does
 * what `learn` does, without holding this thread. Whoever calls this once must call it after every change.
 */
export async function keepLearning(
  desk: Desk,
  elsewhere: (date: IsoDate) => Promise<Forecast>,
): Promise<void> {
  const memory = memoryOf(desk);
  const { settings } = desk;
  const next = nextWorkingDay(settings, desk.now());
  const inUse = unique([serviceDay(settings, desk.now()), next]);
  const tomorrow = desk.now() + DAY;
  memory.tended = unique([...inUse, serviceDay(settings, tomorrow), nextWorkingDay(settings, tomorrow)]);
  try {
    for (const date of memory.tended) {
      const version = versionOf(desk, date);
      const known = memory.days.get(date);
      if (known?.basis === version.basis && (known.details === version.details || !inUse.includes(date)))
        continue;
      const learned = await elsewhere(date);
      if (versionOf(desk, date).basis === version.basis) keep(desk, date, version, learned);
    }
  } catch (error) {
    // Slow is better than out of date.
    memory.tended = [];
    throw error;
  }
}

function keep(desk: Desk, date: IsoDate, version: Version, learned: Forecast): Forecast {
  const { days, tended } = memoryOf(desk);
  if (days.size >= DAYS_REMEMBERED)
    for (const day of days.keys()) if (!tended.includes(day)) days.delete(day);
  days.set(date, { ...version, learned });
  return learned;
}
