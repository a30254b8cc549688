import { createHash } from "node:crypto";
import type { Booking } from "../../domain/booking.ts";
import { deskSpan, isWorkingDay } from "../../domain/calendar.ts";
import type { Hire } from "../../domain/hire.ts";
import type { Rate } from "../../domain/rate.ts";
import type { RemoteService } from "../../domain/remote.ts";
import { remoteServices } from "../../domain/remote.ts";
import type { Settings } from "../../domain/settings.ts";
import type { Shift } from "../../domain/shift.ts";
import { Rota } from "../../domain/shift.ts";
import { siteOf } from "../../domain/sites.ts";
import { addDays, type Instant, type IsoDate, instantOf, type Span } from "../../domain/time.ts";
import { hiresOn } from "../../store/day/hires.ts";
import { isApproved } from "../../store/day/proposals.ts";
import { activeAbsences } from "../../store/records/absences.ts";
import { rateCards } from "../../store/records/rates.ts";
import { activeRoster } from "../../store/records/roster.ts";
import { hasList, type ListedVisit, visitsOn } from "../../store/records/visits.ts";
import { readMark } from "../../store/upkeep/marks.ts";
import type { Desk } from "../desk.ts";

export type TimedVisit = ListedVisit & { at: Instant };

/** All that the store knows about one service day. */
export interface DayInputs {
  date: IsoDate;
  settings: Settings;
  open: Span;
  rota: Rota;
  /** Everyone who could work, booked or not. */
  shifts: Shift[];
  onCall: Shift[];
  rates: Rate[];
  remote: RemoteService[];
  hasList: boolean;
  /** Inpatients with an interpreter for the whole day. */
  inpatients: ListedVisit[];
  appointments: TimedVisit[];
  /** Visits at times when the desk is shut. */
  outOfHours: TimedVisit[];
  hires: Hire[];
  /** What is on the agencies' orders; null before the first approval. */
  booked: Booking[] | null;
}

export function dayInputs(desk: Desk, date: IsoDate): DayInputs {
  const { db, settings } = desk;
  const hires = hiresOn(db, date);
  const rota = new Rota(settings, activeRoster(db), activeAbsences(db, addDays(date, -2)));
  const rates = rateCards(db);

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
    hires,
    booked: isApproved(db, date) ? hires.filter((hire) => hire.onOrder).map((hire) => hire.booking) : null,
  };
}

export function dayVisits(
  { db, settings }: Desk,
  date: IsoDate,
): Pick<DayInputs, "inpatients" | "appointments" | "outOfHours"> {
  const open = deskSpan(settings, date);
  const [yesterday, tomorrow] = [addDays(date, -1), addDays(date, 1)];
  const during =
    ({ start, end }: Span) =>
    (visit: TimedVisit) =>
      start <= visit.at && visit.at < end;
  const timedOn = (day: IsoDate, visits: ListedVisit[]): TimedVisit[] =>
    visits
      .filter(({ type, cover }) => type === "outpatient" || cover === "visit")
      .map((visit) => ({
        ...visit,
        inPerson: visit.inPerson || settings.inPersonLanguages.includes(visit.language),
        at: instantOf(day, visit.time ?? settings.opens, settings.timezone),
      }));

  const visits = visitsOn(db, date);
  const timed = timedOn(date, visits);
  // A night desk's day takes in the small hours of the next date, and leaves its own to the day before.
  const afterMidnight = settings.closes <= settings.opens ? timedOn(tomorrow, visitsOn(db, tomorrow)) : [];
  const lastNight = isWorkingDay(settings, yesterday) ? during(deskSpan(settings, yesterday)) : () => false;

  return {
    inpatients: visits.filter(
      ({ type, cover }) =>
        type === "inpatient" && (cover ?? "day") === "day" && settings.inpatientCover === "day",
    ),
    appointments: [...timed, ...afterMidnight].filter(during(open)).sort((a, b) => a.at - b.at),
    outOfHours: timed.filter((visit) => !during(open)(visit) && !lastNight(visit)),
  };
}

export function hiresWho({ hires }: DayInputs, ...states: Hire["state"][]): string[] {
  return hires.filter(({ state }) => states.includes(state)).map(({ interpreter }) => interpreter);
}

/**
 * Changes when a plan made on these inputs would be out of date. It leaves out names and places, which move
 * no figure, and the desk's own records, which nudge the forecast with every request.
 */
export function digestOf(desk: Desk, inputs: DayInputs): string {
  return `${digestOfFacts(inputs)}:${readMark(desk.db, "history-revision")}:${JSON.stringify(inputs.settings.emergenciesPerHour)}`;
}

/** The same, less the volume of unlisted requests. */
export function digestOfFacts(inputs: DayInputs): string {
  const s = inputs.settings;
  const facts = [
    [inputs.open, s.periodMinutes, s.alpha, s.waitCostPerHour, s.outpatientMinutes, s.emergencyMinutes],
    [s.holidays, s.sites, s.emergencyPlaces],
    [inputs.rates, inputs.remote, s.maxWaitMinutes, s.remotePenalty, s.inPersonLanguages],
    [s.walkMinutes, s.driveMinutes, s.noShowMinutes, inputs.onCall.map(({ id, spans }) => [id, spans])],
    inputs.shifts.map(({ name, agency, leavesAt, ...shift }) => shift),
    inputs.hasList,
    inputs.inpatients.map(({ ticket, language, interpreter }) => [ticket, language, interpreter]),
    [...inputs.appointments, ...inputs.outOfHours].map((visit) => [
      [visit.ticket, visit.language, visit.at, siteOf(s, visit.location), visit.minutes],
      [visit.inPerson, visit.needs, visit.interpreterCount, visit.interpreter],
    ]),
    [hiresWho(inputs, "declined"), hiresWho(inputs, "silent")],
  ];
  return createHash("sha256").update(JSON.stringify(facts)).digest("hex");
}
