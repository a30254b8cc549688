import { canWork, idsOf } from "../../domain/booking.ts";
import type { BookingRecord } from "../../domain/booking-life.ts";
import { firstAskedFor, isStanding, isUnfilled, passedOnTo } from "../../domain/booking-life.ts";
import { deskSpan, runsIntoNextDay } from "../../domain/calendar.ts";
import { without } from "../../domain/lists.ts";
import type { Settings } from "../../domain/settings.ts";
import { isStaff, type Shift, shiftMinutes } from "../../domain/shift.ts";
import { addDays, type IsoDate, spansBefore, spansSince } from "../../domain/time.ts";
import { bookingsOn } from "../../store/day/bookings.ts";
import { loadDay } from "../../store/day/days.ts";
import { jobsOn } from "../../store/day/jobs.ts";
import { latestApproved, pendingProposal } from "../../store/day/proposals.ts";
import { hasPostings, postingsOn } from "../../store/day/timetables.ts";
import type { Desk } from "../desk.ts";
import type { DayInputs } from "./inputs.ts";

/** Nobody clicks Start for an inpatient, so a sick call in the first hour is taken to mean that they never came. */
const SURELY_CAME_MINUTES = 60;

/** It was ordered after the desk had opened. */
export function isCalledIn(settings: Settings, { date, orderedAt }: BookingRecord): boolean {
  return orderedAt > deskSpan(settings, date).start;
}

/** The bookings that have fallen through, or gone unanswered, since a manager last approved a plan with them. */
export function justLost({ db }: Desk, { date, bookings }: DayInputs): BookingRecord[] {
  const lost = bookings.filter(
    (record) => (isUnfilled(record) || record.state === "expired") && !passedOnTo(record),
  );
  const approved = lost.length > 0 ? idsOf(latestApproved(db, date)?.approved?.bookings ?? []) : [];
  return lost.filter((record) => approved.includes(firstAskedFor(record, bookings).id));
}

/** Who is expected at work on a day, and for which hours. */
export function staffOf(desk: Desk, inputs: DayInputs, open: boolean): Shift[] {
  const { db } = desk;
  const { date, settings, bookings, shifts } = inputs;
  // Before the day, the visits of someone who declined wait for the replacement, so nobody is moved twice.
  const awaitingReplacement = !open && (loadDay(db, date).stale || pendingProposal(db, date) !== undefined);
  const held = awaitingReplacement ? justLost(desk, inputs) : [];
  const worked = whoHasWorked(desk, date);
  const booked = bookings
    .filter((record) => isStanding(record) || held.includes(record))
    .filter(({ terms }) => canWork(terms, shifts))
    // Someone called in during the day is not in the building until they say so.
    .filter((record) => !isCalledIn(settings, record) || record.state === "confirmed")
    .map(({ terms }) => terms);
  const staff = [...shifts.filter(isStaff), ...booked];
  // Whoever has worked today stays in its record, even if they have since been taken off it.
  const gone = postingsOn(db, date)
    .map(({ shift }) => shift)
    .filter(({ id }) => worked.includes(id) && !staff.some((shift) => shift.id === id))
    .map((shift) => ({ ...shift, spans: spansBefore(shift.spans, desk.now()) }));
  return [...staff, ...gone];
}

/** The bookings that nobody has confirmed, and whose interpreters have not been seen at work. */
export function unconfirmedOn(desk: Desk, date: IsoDate): string[] {
  const unconfirmed = idsOf(bookingsOn(desk.db, date).filter(({ state }) => state !== "confirmed"));
  return unconfirmed.length > 0 ? without(unconfirmed, whoHasWorked(desk, date)) : [];
}

/** Those of a day's postings whom the desk can count on: not with an inpatient, and not waiting to be confirmed. */
export function readyOn(desk: Desk, date: IsoDate): Shift[] {
  const doubtful = unconfirmedOn(desk, date);
  return postingsOn(desk.db, date).flatMap(({ shift, inpatient }) =>
    inpatient || doubtful.includes(shift.id) ? [] : shift,
  );
}

/** On a desk that never closes: what is left of yesterday's shifts, and the full-timers who come tomorrow. */
export function neighborsOf(
  desk: Desk,
  { date, settings, open, rota }: DayInputs,
  yesterdays?: readonly Shift[],
): { date: IsoDate; shift: Shift }[] {
  const [before, after] = [addDays(date, -1), addDays(date, 1)];
  const fullTimers = (day: IsoDate): Shift[] => rota.shiftsOn(day).filter(isStaff);
  const last = (): readonly Shift[] =>
    yesterdays ?? (hasPostings(desk.db, before) ? readyOn(desk, before) : fullTimers(before));
  return [
    ...(runsIntoNextDay(settings, before)
      ? last().map((shift) => ({
          date: before,
          shift: { ...shift, spans: spansSince(shift.spans, open.start) },
        }))
      : []),
    ...(runsIntoNextDay(settings, date) ? fullTimers(after).map((shift) => ({ date: after, shift })) : []),
  ].filter(({ shift }) => shift.spans.length > 0);
}

export function whoHasWorked({ db, now }: Desk, date: IsoDate): string[] {
  const declined = idsOf(bookingsOn(db, date).filter(isUnfilled));
  const withInpatients = postingsOn(db, date).filter(
    ({ shift, attendances }) =>
      shiftMinutes({ spans: spansBefore(attendances, now()) }) > SURELY_CAME_MINUTES &&
      !declined.includes(shift.id),
  );
  return [
    ...jobsOn(db, date).flatMap((job) =>
      !["started", "done", "no-show", "unfinished"].includes(job.state) || job.date !== date
        ? []
        : job.interpreter,
    ),
    ...withInpatients.map(({ shift }) => shift.id),
  ];
}
