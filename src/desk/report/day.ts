import { groupBy, sum } from "../../domain/lists.ts";
import type { Costs, Figures } from "../../domain/proposal.ts";
import type { Cents } from "../../domain/records.ts";
import { type Job, kindOf, type Request } from "../../domain/request.ts";
import { extraPay, type Shift, shiftMinutes } from "../../domain/shift.ts";
import { type Instant, type IsoDate, MINUTE, spansBefore } from "../../domain/time.ts";
import type { Terms } from "../../store/days.ts";
import { jobsBetween } from "../../store/jobs.ts";
import { proposalsOn } from "../../store/proposals.ts";
import { requestsBetween } from "../../store/requests.ts";
import { postingsOn } from "../../store/timetables.ts";
import type { Desk } from "../desk.ts";

/** What became of one request. */
export interface Outcome {
  request: Request;
  /** Until an interpreter started; null if none did. */
  waitMinutes: number | null;
  /** Within one period, which is what the plan counts as no wait. */
  atOnce: boolean;
}

/** One interpreter's day, as it was worked. */
export interface Stint {
  shift: Shift;
  sessions: number;
  minutes: number;
  extraPay: Cents;
}

export interface DayRecord {
  date: IsoDate;
  outcomes: Outcome[];
  stints: Stint[];
  actual: Costs;
  planned: Figures | null;
}

/** One day, from clock minutes, and priced on the terms that held on that day. */
export function dayRecord(desk: Desk, date: IsoDate, terms: Terms | null): DayRecord {
  const { db } = desk;
  const now = desk.now();
  const requests = requestsBetween(db, date);
  const sessions = jobsBetween(db, date).filter(({ startedAt }) => startedAt !== null);
  const sessionsFor = groupBy(sessions, (job) => job.request);
  const sessionsOf = groupBy(sessions, (job) => job.interpreter);
  const kinds = new Map(requests.map((request) => [request.id, kindOf(request)]));
  const lengthOf = ({ state, request, startedAt, endedAt }: Job): number =>
    state === "unfinished"
      ? (terms?.typicalMinutes[kinds.get(request) ?? "outpatient"] ?? 0)
      : ((endedAt ?? now) - (startedAt ?? now)) / MINUTE;

  const outcomes = requests.map((request): Outcome => {
    const start = request.state === "no-show" ? null : sessionsFor.get(request.id)?.[0]?.startedAt;
    const waitMinutes = start ? (start - request.arrivedAt) / MINUTE : null;
    return {
      request,
      waitMinutes,
      atOnce: waitMinutes !== null && waitMinutes < (terms?.periodMinutes ?? 1),
    };
  });
  const stints = postingsOn(db, date).map(({ shift, attendances }): Stint => {
    const own = sessionsOf.get(shift.id) ?? [];
    const inSessions = sum(own.map(lengthOf));
    // A session that was running when they were given an inpatient is not counted twice.
    const withInpatients = Math.min(
      shiftMinutes({ spans: spansBefore(attendances, now) }),
      shiftMinutes(shift) - inSessions,
    );
    const minutes = inSessions + Math.max(0, withInpatients);
    // As in the plan, a full-timer's day with an inpatient is salaried.
    return {
      shift,
      sessions: own.length,
      minutes,
      extraPay: extraPay(shift, shift.type === "full-time" ? inSessions : minutes),
    };
  });

  const payOf = (type: Shift["type"]): Cents =>
    sum(stints.filter(({ shift }) => shift.type === type).map((stint) => stint.extraPay));
  // Closing the day cancels its plan.
  const lastPlan = proposalsOn(db, date).findLast(
    ({ approved, reason }) => approved && (approved.figures || reason === "closed"),
  );
  const charges = terms ? outcomes.map((outcome) => chargesFor(outcome, terms, now)) : [];
  return {
    date,
    outcomes,
    stints,
    actual: {
      fixed: sum(stints.map(({ shift }) => shift.fixedCost)),
      variable: payOf("part-time"),
      overtime: payOf("full-time"),
      phone: sum(charges.map(({ phone }) => phone)),
      waiting: sum(charges.map(({ waiting }) => waiting)),
    },
    planned: lastPlan?.approved?.figures ?? null,
  };
}

/** The model's own rules, in minutes. A call's length is not known, so the usual one is taken. */
function chargesFor(
  { request, waitMinutes }: Outcome,
  terms: Terms,
  now: Instant,
): Pick<Costs, "waiting" | "phone"> {
  const { open, periodMinutes, alpha, phone } = terms;
  const kind = kindOf(request);
  const penalty = (minutes: number): Cents => (terms.waitCostPerHour[kind] * minutes) / 60;
  const soFar = ((request.closedAt ?? now) - request.arrivedAt) / MINUTE;

  if (waitMinutes !== null) return { waiting: penalty(waitMinutes), phone: 0 };
  if (request.state !== "phone") return { waiting: request.closedAt === null ? penalty(soFar) : 0, phone: 0 };
  // The plan knows nothing of the hours when the desk is shut.
  if (request.arrivedAt < open.start || request.arrivedAt >= open.end) return { waiting: 0, phone: 0 };
  if (phone && (phone.languages?.includes(request.language) ?? true)) {
    return { waiting: penalty(soFar), phone: phone.centsPerMinute * terms.typicalMinutes[kind] };
  }
  // Periods are numbered from 1, so an arrival at the opening is one period into the count.
  const arrival = (request.arrivedAt - open.start) / MINUTE + periodMinutes;
  return { waiting: penalty((alpha * (open.end - open.start)) / MINUTE - arrival), phone: 0 };
}
