import { isOver, serviceDay } from "../../domain/calendar.ts";
import { holidayCalendar } from "../../domain/holidays.ts";
import { unique, without } from "../../domain/lists.ts";
import type { Urgency } from "../../domain/request.ts";
import { openMinutes, type Settings } from "../../domain/settings.ts";
import { type Site, siteOf } from "../../domain/sites.ts";
import { addDays, type IsoDate, wallClock } from "../../domain/time.ts";
import { DAYS_KEPT, type ForecastOptions, isUnlisted, type PastEncounter } from "../../forecast/past-days.ts";
import {
  arrivalsBetween,
  arrivalsVersion,
  importedBetween,
  lastBookedMinutes,
  oldestVisitDate,
  type SeenRequest,
} from "../../store/day/arrivals.ts";
import { datesWithRequests } from "../../store/day/requests.ts";
import { lastHistoryDate } from "../../store/records/history.ts";
import { readMark } from "../../store/upkeep/marks.ts";
import type { Desk } from "../desk.ts";
import { isSlip, isUnseen, matchRows, typeOf } from "./match.ts";

export interface Past extends ForecastOptions {
  encounters: PastEncounter[];
}

/** A day that is still going on would pass for a quiet one, so it counts only once the desk has closed. */
function recordedUntil({ settings, now }: Desk, date: IsoDate): IsoDate {
  const today = serviceDay(settings, now());
  return today < date && !isOver(settings, today, now()) ? today : date;
}

/** With the settings and the history's revision, it changes when `pastBefore` would. It is quick to ask. */
export function pastVersion(desk: Desk, date: IsoDate): unknown {
  const { db } = desk;
  return [
    readMark(db, "corrections"),
    arrivalsVersion(db, recordedUntil(desk, date)),
    oldestVisitDate(db),
    lastBookedMinutes(db, addDays(date, -1)),
  ];
}

/** The imported history and the desk's own records, as one. An encounter that both hold counts once. */
export function pastBefore(desk: Desk, date: IsoDate): Past {
  const { db, settings } = desk;
  const yesterday = addDays(date, -1);
  const imported = importedBetween(db, addDays(lastHistoryDate(db, date) ?? date, -DAYS_KEPT), yesterday);
  const dates = datesWithRequests(db, addDays(date, -DAYS_KEPT), addDays(recordedUntil(desk, date), -1));
  const arrivals = arrivalsOf(desk, dates).filter((arrival) => !isSlip(arrival) && !isUnseen(arrival));

  const overlap = imported.filter((row) => row.date >= (dates[0] ?? date));
  const matches = matchRows(arrivals, overlap, settings.timezone);
  const own = arrivals.map((arrival) => encounterOf(arrival, matches.get(arrival), settings.timezone));
  const holidayOn = holidayCalendar(settings.holidays);
  return {
    encounters: [...without(imported, [...matches.values()]), ...own],
    // A day of listed visits alone may only mean that staff do not ask in Slack, so it can be part of a hole.
    recordedDays: without(datesOfUnlisted(own), datesOfUnlisted(overlap)),
    deskHours: { from: settings.opens, to: settings.opens + openMinutes(settings) },
    // The silence of a desk that was closed says nothing of a holiday.
    holidayOn: (day) => (day < date && settings.closedDates.includes(day) ? null : holidayOn(day)),
    siteOf: (place, urgency) => likelySite(settings, place, urgency),
  };
}

/** An emergency with no place is taken to be at the first of the emergency places. */
export function likelySite(settings: Settings, place: string | null, urgency: Urgency): Site {
  return siteOf(settings, place ?? (urgency === "emergency" ? (settings.emergencyPlaces[0] ?? null) : null));
}

function datesOfUnlisted(encounters: readonly PastEncounter[]): IsoDate[] {
  return unique(encounters.filter(isUnlisted).map(({ date }) => date));
}

/** The desk knows best when, where and how urgent. The imported row fills in what the desk did not see. */
function encounterOf(arrival: SeenRequest, row: PastEncounter | undefined, zone: string): PastEncounter {
  const isSeen = arrival.state === "no-show" || arrival.startedAt !== null;
  // A call log leaves out those who never came, so only a row that names its visit can vouch for one who did.
  const reported = row && (row.noShow || row.reference !== null) ? row.noShow : null;
  const { date, time } = wallClock(arrival.arrivedAt, zone);
  return {
    date,
    time,
    language: arrival.language,
    minutes: arrival.minutes ?? row?.minutes ?? null,
    type: typeOf(arrival),
    location: arrival.place ?? row?.location ?? null,
    reference: arrival.reference,
    booked: arrival.booked,
    noShow: isSeen ? arrival.state === "no-show" : reported,
    mode: row?.mode,
    provider: row?.provider,
    amount: row?.amount,
    atDesk: true,
  };
}

/** A year of requests is slow to read, and a past day whose requests are all closed changes only by a correction or a purge. */
const closedDays = new WeakMap<Desk, { version: string; days: Map<IsoDate, SeenRequest[]> }>();

function arrivalsOf(desk: Desk, dates: IsoDate[]): SeenRequest[] {
  const { db, settings } = desk;
  const today = serviceDay(settings, desk.now());
  const version = `${readMark(db, "corrections")} ${oldestVisitDate(db)}`;
  const known = closedDays.get(desk);
  const closed = known?.version === version ? known.days : new Map<IsoDate, SeenRequest[]>();
  closedDays.set(desk, { version, days: closed });
  return dates.flatMap((date) => {
    const arrivals = closed.get(date) ?? arrivalsBetween(db, date);
    if (date < today && arrivals.every(({ closedAt }) => closedAt !== null)) closed.set(date, arrivals);
    return arrivals;
  });
}
