import { createHash } from "node:crypto";
import { deskSpan, isWorkingDay, workingDayAfter } from "../../domain/calendar.ts";
import type { Hire } from "../../domain/hire.ts";
import { isForDay } from "../../domain/proposal.ts";
import type { Reservations, Stay } from "../../domain/reservations.ts";
import type { Settings } from "../../domain/settings.ts";
import { type Shift, shiftsOn } from "../../domain/shift.ts";
import { addDays, type Instant, type IsoDate, instantOf, type Span } from "../../domain/time.ts";
import { activeAbsences } from "../../store/absences.ts";
import { hiresOn } from "../../store/hires.ts";
import { readMark } from "../../store/marks.ts";
import { isApproved, proposalsOn } from "../../store/proposals.ts";
import { activeRoster } from "../../store/roster.ts";
import { reservationsOn } from "../../store/timetables.ts";
import { hasList, type ListedVisit, visitsOn } from "../../store/visits.ts";
import type { Desk } from "../desk.ts";

export type TimedVisit = ListedVisit & { at: Instant };

/** All that the store knows about one service day. */
export interface DayInputs {
  date: IsoDate;
  settings: Settings;
  open: Span;
  /** Everyone who could work, hired or not. */
  shifts: Shift[];
  hasList: boolean;
  /** Inpatients with an interpreter for the whole day. */
  inpatients: ListedVisit[];
  appointments: TimedVisit[];
  /** Visits at times when the desk is shut. */
  outOfHours: TimedVisit[];
  hires: Hire[];
  /** Who is on the agency's order; null before the first approval. */
  booked: string[] | null;
}

export function dayInputs(desk: Desk, date: IsoDate): DayInputs {
  const { db, settings } = desk;
  const open = deskSpan(settings, date);
  const [yesterday, tomorrow] = [addDays(date, -1), addDays(date, 1)];
  const during =
    ({ start, end }: Span) =>
    (visit: TimedVisit) =>
      start <= visit.at && visit.at < end;
  const timedOn = (day: IsoDate, visits: ListedVisit[]): TimedVisit[] =>
    visits
      .filter(({ type, cover }) => type === "outpatient" || cover === "visit")
      .map((visit) => ({ ...visit, at: instantOf(day, visit.time ?? settings.opens, settings.timezone) }));

  const visits = visitsOn(db, date);
  const timed = timedOn(date, visits);
  // A night desk's day takes in the small hours of the next date, and leaves its own to the day before.
  const afterMidnight = settings.closes <= settings.opens ? timedOn(tomorrow, visitsOn(db, tomorrow)) : [];
  const lastNight = isWorkingDay(settings, yesterday) ? during(deskSpan(settings, yesterday)) : () => false;
  const hires = hiresOn(db, date);

  return {
    date,
    settings,
    open,
    shifts: isWorkingDay(settings, date)
      ? shiftsOn(settings, date, activeRoster(db), activeAbsences(db, yesterday))
      : [],
    hasList: hasList(db, date),
    inpatients: visits.filter(({ type, cover }) => type === "inpatient" && (cover ?? "day") === "day"),
    appointments: [...timed, ...afterMidnight].filter(during(open)),
    outOfHours: timed.filter((visit) => !during(open)(visit) && !lastNight(visit)),
    hires,
    booked: isApproved(db, date)
      ? hires.filter((hire) => hire.onOrder).map((hire) => hire.interpreter)
      : null,
  };
}

/** Each inpatient with whom to keep: the one named, then those settled for this day, then yesterday's. */
export function staysOf(
  desk: Desk,
  { date, settings, inpatients }: DayInputs,
  proposed: Reservations = {},
): Stay[] {
  const yesterday = workingDayAfter(settings, date, -1);
  const settled = reservationsOn(desk.db, date);
  const yesterdays: Record<string, string | null> = {
    ...Object.fromEntries(
      visitsOn(desk.db, yesterday).map(({ ticket, interpreter }) => [ticket, interpreter]),
    ),
    ...proposalsOn(desk.db, yesterday).findLast(isForDay)?.offer.reservations,
    ...reservationsOn(desk.db, yesterday),
  };
  return inpatients.map(({ ticket, language, interpreter }) => ({
    ticket,
    language,
    wishes: [interpreter, proposed[ticket] ?? null, settled[ticket] ?? null, yesterdays[ticket] ?? null],
  }));
}

export function hiresWho({ hires }: DayInputs, ...states: Hire["state"][]): string[] {
  return hires.filter(({ state }) => states.includes(state)).map(({ interpreter }) => interpreter);
}

/**
 * Changes when a plan made on these inputs would be out of date. It leaves out names and places, which move
 * no figure, and the desk's own records, which nudge the forecast with every request.
 */
export function digestOf(desk: Desk, inputs: DayInputs): string {
  const s = inputs.settings;
  const facts = [
    [inputs.open, s.periodMinutes, s.alpha, s.waitCostPerHour, s.outpatientMinutes, s.emergencyMinutes],
    [s.emergenciesPerHour, readMark(desk.db, "history-revision")],
    s.phonePricePerMinute === null ? null : [s.phonePricePerMinute, s.phoneLanguages, s.maxWaitMinutes],
    inputs.shifts.map(({ name, agency, leavesAt, ...shift }) => shift),
    inputs.hasList,
    inputs.inpatients.map(({ ticket, language, interpreter }) => [ticket, language, interpreter]),
    [...inputs.appointments, ...inputs.outOfHours].map(({ ticket, language, at }) => [ticket, language, at]),
    [hiresWho(inputs, "declined"), hiresWho(inputs, "silent")],
  ];
  return createHash("sha256").update(JSON.stringify(facts)).digest("hex");
}
