import { isExpected } from "../../domain/hire.ts";
import { type Shift, shiftMinutes } from "../../domain/shift.ts";
import { type IsoDate, spansBefore, spansSince } from "../../domain/time.ts";
import { loadDay } from "../../store/days.ts";
import { hiresOn } from "../../store/hires.ts";
import { jobsBetween } from "../../store/jobs.ts";
import { pendingProposal } from "../../store/proposals.ts";
import { postingsOn } from "../../store/timetables.ts";
import type { Desk } from "../desk.ts";
import type { DayInputs } from "../plan/inputs.ts";

/** Nobody clicks Start for an inpatient, so a sick call in the first hour is taken to mean that they never came. */
const SURELY_CAME_MINUTES = 60;

/** Who is at work on a day, and for which hours. */
export function staffOf(desk: Desk, { date, hires, shifts }: DayInputs, open: boolean): Shift[] {
  const { db } = desk;
  // Before the day, the visits of someone who declined wait for the replacement, so nobody is moved twice.
  const awaitingReplacement = !open && (loadDay(db, date).stale || pendingProposal(db, date) !== undefined);
  const hired = hires.filter((hire) => (awaitingReplacement ? hire.onOrder : isExpected(hire)));
  const staff = shifts.flatMap((shift): Shift | [] => {
    if (shift.type === "full-time") return shift;
    const hire = hired.find(({ interpreter }) => interpreter === shift.id);
    if (!hire?.calledAt) return hire ? shift : [];
    // Someone called in during the day is not in the building until they say so.
    return hire.state === "confirmed" ? { ...shift, spans: spansSince(shift.spans, hire.calledAt) } : [];
  });

  // Whoever has worked today stays in its record, even if they have since been taken off it.
  const worked = whoHasWorked(desk, date);
  const gone = postingsOn(db, date)
    .map(({ shift }) => shift)
    .filter(({ id }) => worked.includes(id) && !staff.some((shift) => shift.id === id))
    .map((shift) => ({ ...shift, spans: spansBefore(shift.spans, desk.now()) }));
  return [...staff, ...gone];
}

export function whoHasWorked({ db, now }: Desk, date: IsoDate): string[] {
  const declined = hiresOn(db, date).filter(({ state }) => state === "declined");
  const withInpatients = postingsOn(db, date).filter(
    ({ shift, attendances }) =>
      shiftMinutes({ spans: spansBefore(attendances, now()) }) > SURELY_CAME_MINUTES &&
      !declined.some(({ interpreter }) => interpreter === shift.id),
  );
  return [
    ...jobsBetween(db, date).flatMap(({ interpreter, startedAt }) => (startedAt === null ? [] : interpreter)),
    ...withInpatients.map(({ shift }) => shift.id),
  ];
}
