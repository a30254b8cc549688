import type { Stint } from "../../domain/bill.ts";
import { lastOf } from "../../domain/booking-life.ts";
import { groupBy } from "../../domain/lists.ts";
import type { Job } from "../../domain/request.ts";
import type { Shift } from "../../domain/shift.ts";
import { shiftMinutes } from "../../domain/shift.ts";
import type { DayTerms } from "../../domain/terms.ts";
import type { Instant, IsoDate, Span } from "../../domain/time.ts";
import { spansBefore } from "../../domain/time.ts";
import type * as rules from "../../engine/office/rules/terms.ts";
import { bookingsOn } from "../../store/day/bookings.ts";
import type { Posting } from "../../store/day/timetables.ts";
import { postingsOn } from "../../store/day/timetables.ts";
import { unconfirmedOn } from "../day/at-work.ts";
import { type Frame, payOf } from "../day/frame.ts";
import type { Desk } from "../desk.ts";

/** Whom a day pays, as the bill needs them. */
export interface Paid {
  /** Each person's hours, and the same in the bill's own terms. */
  shifts: { shift: Shift; billed: rules.Shift }[];
  callOuts: Map<Job, rules.Shift>;
  stints: Stint[];
}

export function timeSpent(job: Job, now: Instant): Span {
  return { start: job.startedAt ?? Math.min(job.dueAt, job.endedAt ?? now), end: job.endedAt ?? now };
}

/** `terms` is null for a day that has not opened. */
export function paidOn(desk: Desk, date: IsoDate, terms: DayTerms | null, jobs: Job[], frame: Frame): Paid {
  const now = desk.now();
  const jobsOf = groupBy(jobs, ({ interpreter }) => interpreter);
  const shifts = whoIsPaid(desk, date, terms, [...jobsOf.keys()]).map(({ shift, attendances }) => {
    const sessions = (jobsOf.get(shift.id) ?? []).filter((job) => !job.callOut && job.startedAt !== null);
    const inSessions = shiftMinutes({ spans: sessions.map((job) => timeSpent(job, now)) });
    // A session that was running when they were given an inpatient is not counted twice.
    const withInpatients = Math.max(
      0,
      Math.min(shiftMinutes({ spans: spansBefore(attendances, now) }), shiftMinutes(shift) - inSessions),
    );
    // As in the plan, a staff interpreter's day with an inpatient is salaried.
    const billed = { ...frame.shift(shift), worked: shift.type === "full-time" ? 0 : withInpatients };
    return { shift, billed, stint: stintOf(shift, sessions.length, inSessions + withInpatients) };
  });
  // Hours on call are not hours at work, so a call-out brings only its own session.
  const calledOut = jobs.flatMap((job) => {
    const spans = [timeSpent(job, now)];
    return job.callOut && job.startedAt !== null
      ? stintOf({ ...job.callOut, spans }, 1, shiftMinutes({ spans }))
      : [];
  });
  return {
    shifts,
    callOuts: callOutsOf(jobs, frame),
    stints: [...shifts.map(({ stint }) => stint), ...calledOut],
  };
}

/** One person's call-outs are billed together, since the minimum of one may cover the next. */
function callOutsOf(jobs: readonly Job[], frame: Frame): Paid["callOuts"] {
  const onCall = groupBy(
    jobs.filter(({ callOut }) => callOut),
    ({ interpreter, callOut }) => JSON.stringify([interpreter, callOut && payOf(callOut)]),
  );
  return new Map(
    [...onCall.values()].flatMap((own) => {
      const shift = frame.shift(own[0]?.callOut as Shift);
      return own.map((job) => [job, shift] as const);
    }),
  );
}

/** Those who were posted and confirmed, anyone who worked, and any booking that was confirmed only afterward. */
function whoIsPaid(
  desk: Desk,
  date: IsoDate,
  terms: DayTerms | null,
  worked: readonly string[],
): Omit<Posting, "inpatient">[] {
  const postings = terms ? postingsOn(desk.db, date) : [];
  const records = bookingsOn(desk.db, date);
  const late = records.filter((record) => terms && (lastOf(record, "confirm")?.at ?? 0) >= terms.open.end);
  // A posting is frozen with its day, so it lacks any other hours that were agreed to afterward.
  const posted = postings.map((posting) => ({
    ...posting,
    shift: late.find(({ id }) => id === posting.shift.id)?.terms ?? posting.shift,
  }));
  const latecomers = records.filter(
    (record) =>
      !posted.some(({ shift }) => shift.id === record.id) &&
      (worked.includes(record.id) || late.includes(record)),
  );
  const unbilled = unconfirmedOn(desk, date);
  return [...posted, ...latecomers.map((record) => ({ shift: record.terms, attendances: [] }))].filter(
    ({ shift }) => !unbilled.includes(shift.id),
  );
}

function stintOf(shift: Shift, sessions: number, minutes: number): Stint {
  const { id, name, type } = shift;
  return { id, name, type, sessions, minutes, shiftMinutes: shiftMinutes(shift) };
}
