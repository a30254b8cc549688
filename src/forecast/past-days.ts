import type { Encounter } from "../domain/records.ts";
import type { Urgency } from "../domain/request.ts";
import type { Site } from "../domain/sites.ts";
import { addDays, DAY, type IsoDate, type TimeRange, weekdayOf } from "../domain/time.ts";
import { isDeskTime, isOvernight } from "./desk-day.ts";
import { findGaps, type Hole, holeOf } from "./holes.ts";

export type EncounterType = Encounter["type"];

/** An encounter with what the office knows of it besides. */
export interface PastEncounter extends Omit<Encounter, "noShow"> {
  /** A listed visit's booked length. */
  booked: number | null;
  /** Null where nobody was there to see. */
  noShow: boolean | null;
}

export interface ForecastOptions {
  /** Days for which the live desk's requests are the only record. They are never holes, and cover its hours only. */
  recordedDays: readonly IsoDate[];
  deskHours: TimeRange;
  /** Null is a place that was not recorded, or has been purged. */
  siteOf(place: string | null, urgency: Urgency): Site;
}

/** One desk's day that the record covers. A day that runs past midnight goes by the date on which it opens. */
export interface PastDay {
  date: IsoDate;
  /** 0 is Monday. */
  weekday: number;
  /** The encounters within the desk's hours. */
  inHours: PastEncounter[];
  outOfHours: PastEncounter[];
  /** Whether it is one of the `recordedDays`. */
  live: boolean;
}

/** `unlisted` is emergencies and routine requests together. */
type Series = EncounterType | "unlisted";

/** Each series is oldest first, without the holes and the weekdays on which no record is kept. */
export interface PastDays extends Record<Series, PastDay[]> {
  holes: Hole[];
}

/** Two years back from the latest record. Anything older would carry next to no weight. */
const DAYS_KEPT = 730;

type Page = Pick<PastDay, "inHours" | "outOfHours">;
export type Diary = Record<Series, Map<IsoDate, Page>>;

/** Sorts a history into the desk's days. It is the only pass over all of it, so a backtest makes it once. */
export function diaryOf(history: readonly PastEncounter[], desk: TimeRange): Diary {
  const diary: Diary = {
    emergency: new Map(),
    routine: new Map(),
    outpatient: new Map(),
    unlisted: new Map(),
  };
  const enter = (pages: Map<IsoDate, Page>, date: IsoDate, encounter: PastEncounter): void => {
    if (!pages.has(date)) pages.set(date, emptyPage());
    pages.get(date)![isDeskTime(encounter.time, desk) ? "inHours" : "outOfHours"].push(encounter);
  };
  const eves = new Map<IsoDate, IsoDate>();
  for (const encounter of history) {
    let { date } = encounter;
    if (isOvernight(encounter.time, desk)) {
      if (!eves.has(date)) eves.set(date, addDays(date, -1));
      date = eves.get(date)!;
    }
    enter(diary[encounter.type], date, encounter);
    if (encounter.type !== "outpatient") enter(diary.unlisted, date, encounter);
  }
  return diary;
}

/** The days before `date` that a forecast can learn from. */
export function pastDays(diary: Diary, date: IsoDate, options: ForecastOptions): PastDays {
  const calendar = calendarBefore(diary, date, options);
  const gapsIn = (days: PastDay[]) => findGaps(days.map(sizeOf), (day) => days[day]!.live);
  const { holes, closed } = gapsIn(calendar);
  const missing = new Set([...holes.flat(), ...closed]);

  const seriesOf = (type: EncounterType): PastDay[] => {
    const days = calendar.map((day) => ({ ...day, ...(diary[type].get(day.date) ?? emptyPage()) }));
    // A file may hold one type alone. Its silence on the others, if it lasts, is no sign that they are rare.
    const unrecorded = new Set(gapsIn(days).holes.flatMap((run) => (run.length >= 7 ? run : [])));
    return days.filter((_, day) => !missing.has(day) && !unrecorded.has(day));
  };
  return {
    unlisted: calendar.filter((_, day) => !missing.has(day)),
    emergency: seriesOf("emergency"),
    routine: seriesOf("routine"),
    outpatient: seriesOf("outpatient"),
    holes: holes.map((run) => holeOf(run, calendar[0]!.date)),
  };
}

/** Every day from the first unlisted request to the last. */
function calendarBefore(
  diary: Diary,
  date: IsoDate,
  { recordedDays, deskHours }: ForecastOptions,
): PastDay[] {
  // A night that runs into `date` is not over yet.
  const end = isOvernight(0, deskHours) ? addDays(date, -1) : date;
  const live = new Set(recordedDays);
  const known = [...diary.unlisted.keys(), ...live].filter((each) => each < end).sort();
  const last = known.at(-1);
  if (!last) return [];
  const earliest = addDays(last, -DAYS_KEPT);
  const first = known.find((each) => each > earliest)!;

  const calendar: PastDay[] = [];
  for (let at = Date.parse(first); at <= Date.parse(last); at += DAY) {
    const each = new Date(at).toISOString().slice(0, 10);
    const page = diary.unlisted.get(each) ?? emptyPage();
    calendar.push({ date: each, weekday: weekdayOf(each) - 1, live: live.has(each), ...page });
  }
  return calendar;
}

/** The last 52 weeks' worth of recorded days. Shapes change slowly, so they are taken from all of these alike. */
export function lastYearOf(days: readonly PastDay[]): PastDay[] {
  return days.slice(-364);
}

/** A day's encounters at any hour. */
export function sizeOf({ inHours, outOfHours }: PastDay): number {
  return inHours.length + outOfHours.length;
}

function emptyPage(): Page {
  return { inHours: [], outOfHours: [] };
}
