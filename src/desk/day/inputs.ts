import type { Booking } from "../../domain/booking.ts";
import { idsOf } from "../../domain/booking.ts";
import type { BookingRecord } from "../../domain/booking-life.ts";
import { asOrdered, isStanding, isUnfilled } from "../../domain/booking-life.ts";
import { deskSpan, isWorkingDay } from "../../domain/calendar.ts";
import { type Rate, ratesOn } from "../../domain/rate.ts";
import type { RemoteService } from "../../domain/remote.ts";
import { remoteServices } from "../../domain/remote.ts";
import type { Settings } from "../../domain/settings.ts";
import type { OnCall, Rostered } from "../../domain/shift.ts";
import { Rota } from "../../domain/shift.ts";
import {
  addDays,
  formatClockTime,
  type Instant,
  type IsoDate,
  instantOf,
  type Span,
} from "../../domain/time.ts";
import { remembered } from "../../store/database/memory.ts";
import type { Db } from "../../store/database/sql.ts";
import { bookingsOn } from "../../store/day/bookings.ts";
import { isApproved } from "../../store/day/proposals.ts";
import { activeAbsences } from "../../store/records/absences.ts";
import { storedRates } from "../../store/records/rates.ts";
import { activeRoster } from "../../store/records/roster.ts";
import { dischargesOn, hasList, type ListedVisit, visitsOn } from "../../store/records/visits.ts";
import type { Desk } from "../desk.ts";

/** `wall` is the same moment on the hospital's clock, which a change of time zone leaves alone. */
export type TimedVisit = ListedVisit & { at: Instant; wall: string };

/** All that the store knows about one service day. */
export interface DayInputs {
  date: IsoDate;
  settings: Settings;
  open: Span;
  rota: Rota;
  /** Everyone who could work, booked or not. */
  shifts: Rostered[];
  onCall: OnCall[];
  rates: Rate[];
  remote: RemoteService[];
  hasList: boolean;
  /** Inpatients with an interpreter for the whole day. */
  inpatients: ListedVisit[];
  appointments: TimedVisit[];
  /** Visits at times when the desk is shut. */
  outOfHours: TimedVisit[];
  /** Every booking that has been asked for, whatever has become of it. */
  bookings: BookingRecord[];
  /** What is on the agencies' orders; null before the first approval. */
  booked: Booking[] | null;
}

export function dayInputs(desk: Desk, date: IsoDate): DayInputs {
  const { db, settings } = desk;
  const bookings = bookingsOn(db, date);
  const rota = new Rota(settings, activeRoster(db), activeAbsences(db, addDays(date, -2)));
  const rates = ratesOn(storedRates(db), date);

  return {
    date,
    settings,
    open: deskSpan(settings, date),
    rota,
    shifts: rota.shiftsOn(date),
    onCall: rota.onCallAround(date),
    rates,
    remote: remoteServices(settings, rates),
    hasList: hasList(db, date),
    ...dayVisits(desk, date),
    bookings,
    booked: bookings.length > 0 || isApproved(db, date) ? bookings.filter(isStanding).map(asOrdered) : null,
  };
}

function timedOn(db: Db, { inPersonLanguages, opens, timezone }: Settings, date: IsoDate): TimedVisit[] {
  return remembered(db, `timed visits ${date} ${opens} ${timezone} ${inPersonLanguages}`, ["visits"], () =>
    visitsOn(db, date)
      .filter(({ type, cover }) => type === "outpatient" || cover === "visit")
      .map((visit) => ({
        ...visit,
        inPerson: !visit.telehealth && (visit.inPerson || inPersonLanguages.includes(visit.language)),
        at: instantOf(date, visit.time ?? opens, timezone),
        wall: `${date} ${formatClockTime(visit.time ?? opens)}`,
      })),
  );
}

export function dayVisits(
  { db, settings, now }: Desk,
  date: IsoDate,
): Pick<DayInputs, "inpatients" | "appointments" | "outOfHours"> {
  const open = deskSpan(settings, date);
  const [yesterday, tomorrow] = [addDays(date, -1), addDays(date, 1)];
  const during =
    ({ start, end }: Span) =>
    (visit: TimedVisit) =>
      start <= visit.at && visit.at < end;
  const visits = visitsOn(db, date);
  const discharges = visits.some(({ type }) => type === "inpatient") ? dischargesOn(db, date) : undefined;
  const leftAt = ({ row }: ListedVisit): Instant => discharges?.get(row) ?? Infinity;
  // A discharge frees the interpreter at once. Looked back on, the day still had that inpatient.
  const hasLeft = (visit: ListedVisit): boolean =>
    leftAt(visit) <= (now() < open.end ? open.end : open.start);
  const timed = timedOn(db, settings, date).filter((visit) => visit.at < leftAt(visit));
  // A night desk's day takes in the small hours of the next date, and leaves its own to the day before.
  const afterMidnight = settings.closes <= settings.opens ? timedOn(db, settings, tomorrow) : [];
  const lastNight = isWorkingDay(settings, yesterday) ? during(deskSpan(settings, yesterday)) : () => false;

  return {
    inpatients: visits.filter(
      (visit) =>
        visit.type === "inpatient" &&
        (visit.cover ?? "day") === "day" &&
        settings.inpatientCover === "day" &&
        !hasLeft(visit),
    ),
    appointments: [...timed, ...afterMidnight].filter(during(open)).sort((a, b) => a.at - b.at),
    outOfHours: timed.filter((visit) => !during(open)(visit) && !lastNight(visit)),
  };
}

/** The day's visits that have a time, in the desk's hours or not. */
export function allVisits({
  appointments,
  outOfHours,
}: Pick<DayInputs, "appointments" | "outOfHours">): TimedVisit[] {
  return outOfHours.length === 0
    ? appointments
    : [...appointments, ...outOfHours].sort((a, b) => a.at - b.at);
}

/** Those who have said that they cannot come. */
export function unfilledIn({ bookings }: DayInputs): string[] {
  return idsOf(bookings.filter(isUnfilled));
}
