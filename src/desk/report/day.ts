import type { Hire } from "../../domain/hire.ts";
import { byId, groupBy, sum } from "../../domain/lists.ts";
import type { Costs, Figures } from "../../domain/proposal.ts";
import type { Cents, Language } from "../../domain/records.ts";
import { remoteFor } from "../../domain/remote.ts";
import type { Job, Request } from "../../domain/request.ts";
import { WENT } from "../../domain/request.ts";
import type { Shift } from "../../domain/shift.ts";
import { shiftMinutes } from "../../domain/shift.ts";
import type { DayTerms } from "../../domain/terms.ts";
import type { IsoDate, Span } from "../../domain/time.ts";
import { MINUTE, spansBefore } from "../../domain/time.ts";
import type { Line, Session } from "../../engine/office/rules/bill.ts";
import { billOf } from "../../engine/office/rules/bill.ts";
import { billedMinutes } from "../../engine/office/rules/pay.ts";
import type { Request as RuleRequest } from "../../engine/office/rules/request.ts";
import { requestFor } from "../../engine/office/rules/request.ts";
import type * as rules from "../../engine/office/rules/terms.ts";
import { hiresOn } from "../../store/day/hires.ts";
import { jobsOn } from "../../store/day/jobs.ts";
import { proposalsOn } from "../../store/day/proposals.ts";
import { loadRequest, requestsBetween } from "../../store/day/requests.ts";
import { postingsOn } from "../../store/day/timetables.ts";
import { unconfirmedOn } from "../day/at-work.ts";
import { Frame, payOf } from "../day/frame.ts";
import { dayInputs } from "../day/inputs.ts";
import { ruleTermsOf, termsOf } from "../day/terms.ts";
import { callLengths } from "../demand/calls.ts";
import { typeOf } from "../demand/match.ts";
import type { Desk } from "../desk.ts";

/** What became of one request. */
export interface Outcome {
  request: Request;
  /** Until they were with someone, in person or remotely, or were given up. Null for anyone who never waited to the end. */
  waitMinutes: number | null;
  /** Format 1 averaged only the waits that ended in person, and its past figures stand. */
  isAveraged: boolean;
  inPerson: boolean;
  atOnce: boolean;
}

/** One interpreter's day, as it was worked. */
export interface Stint {
  date: IsoDate;
  shift: Shift;
  sessions: number;
  minutes: number;
}

/** One booking, as an invoice should show it. */
export interface BookingLine {
  date: IsoDate;
  id: string;
  name: string;
  agency: string | null;
  languages: Language[];
  site: string | null;
  window: Span;
  /** Only a confirmed booking, or one that was worked, is billed. */
  status: "billed" | "cancelled" | "unconfirmed" | "declined";
  bookedMinutes: number;
  workedMinutes: number;
  billedMinutes: number;
  hourlyRate: Cents;
  /** The trip fee, or whatever else of the fixed part is not hours at the rate. */
  otherFees: Cents;
  cancellationFee: Cents;
  /** As ordered, and in the end. Each includes the cancellation fee. */
  ordered: Cents;
  total: Cents;
}

export interface DayRecord {
  date: IsoDate;
  outcomes: Outcome[];
  stints: Stint[];
  bookings: BookingLine[];
  actual: Costs;
  planned: Figures | null;
}

/** One day, from its taps and corrections, put through the same bill as a plan's days on the terms that then held. */
export function dayRecord(desk: Desk, date: IsoDate, stored: DayTerms | null): DayRecord {
  const { db, settings } = desk;
  const now = desk.now();
  const terms = stored ?? termsOf(desk, dayInputs(desk, date));
  const frame = new Frame({ open: terms.open, settings });
  const jobs = jobsOn(db, date).filter(({ state }) => WENT.includes(state));
  const own = jobs.filter((job) => job.date === date);
  const hires = hiresOn(db, date);
  // For a session or a call whose length nobody has recorded.
  const likelyMinutes = (request: Request): number =>
    request.minutes ?? terms.typicalMinutes[typeOf(request)];
  const spanOf = (job: Job, request: Request): Span => {
    const start = job.startedAt ?? Math.min(job.dueAt, job.endedAt ?? now);
    return {
      start,
      end: job.state === "unfinished" ? start + likelyMinutes(request) * MINUTE : (job.endedAt ?? now),
    };
  };
  const requests = byId(requestsBetween(db, date));
  const requestOf = (job: Job): Request =>
    requests.get(job.request) ?? (loadRequest(db, job.request) as Request);
  const ruleTerms = ruleTermsOf(terms);
  const ruleRequestOf = (request: Request): RuleRequest => asRuleRequest(request, frame, terms, ruleTerms);

  // Format 1 billed everyone on the order, and its past bills stand.
  const unbilled = terms.callsAreUnserved ? [] : unconfirmedOn(desk, date);
  const postings = stored ? postingsOn(db, date) : [];
  const latecomers = hires.filter(
    ({ interpreter }) =>
      own.some((job) => job.interpreter === interpreter) &&
      !postings.some(({ shift }) => shift.id === interpreter),
  );
  const atWork = [
    ...postings,
    ...latecomers.map(({ booking }) => ({ shift: booking, attendances: [] })),
  ].filter(({ shift }) => !unbilled.includes(shift.id));
  const jobsOf = groupBy(own, ({ interpreter }) => interpreter);
  const stints = atWork.map(({ shift, attendances }) => {
    const sessions = (jobsOf.get(shift.id) ?? []).filter((job) => !job.callOut && job.startedAt !== null);
    const inSessions = shiftMinutes({ spans: sessions.map((job) => spanOf(job, requestOf(job))) });
    // A session that was running when they were given an inpatient is not counted twice.
    const withInpatients = Math.max(
      0,
      Math.min(shiftMinutes({ spans: spansBefore(attendances, now) }), shiftMinutes(shift) - inSessions),
    );
    // As in the plan, a staff interpreter's day with an inpatient is salaried.
    const billed = { ...frame.shift(shift), worked: shift.type === "full-time" ? 0 : withInpatients };
    return { date, shift, sessions: sessions.length, minutes: inSessions + withInpatients, billed };
  });
  const billedAs = new Map(stints.map(({ shift, billed }) => [shift.id, billed]));
  const callOuts = new Map(
    own.flatMap((job) => (job.callOut ? [[job, frame.shift(job.callOut)] as const] : [])),
  );

  // Hours on call are not hours at work, so a call-out brings only its own session.
  const calledOut = own.flatMap((job) =>
    job.callOut && job.startedAt !== null
      ? {
          date,
          shift: { ...job.callOut, spans: [spanOf(job, requestOf(job))] },
          sessions: 1,
          minutes: shiftMinutes({ spans: [spanOf(job, requestOf(job))] }),
        }
      : [],
  );

  const work = own.map((job): Session => {
    const request = requestOf(job);
    const { start, end } = spanOf(job, request);
    return {
      request: ruleRequestOf(request),
      outcome: job.startedAt === null ? "no-show" : "in-person",
      shift: callOuts.get(job) ?? billedAs.get(job.interpreter) ?? null,
      leaves: frame.wholeMinute(job.givenAt),
      start: frame.minute(start),
      end: frame.minute(end),
      first: false,
    };
  });
  const jobsFor = groupBy(jobs, ({ request }) => request);
  const outcomes = [...requests.values()].map((request) =>
    outcomeOf(request, jobsFor.get(request.id) ?? [], terms),
  );
  const calls = callLengths(desk, date);
  const charges = outcomes.flatMap(({ request, waitMinutes, inPerson }): Session | [] => {
    const rule = ruleRequestOf(request);
    const isInHours =
      stored !== null && terms.open.start <= request.arrivedAt && request.arrivedAt < terms.open.end;
    // Outside the desk's hours only a call with a price counts, since the other charges measure a plan.
    const isPaidCall = request.state === "phone" && rule.perMinute !== null && !terms.callsAreUnserved;
    if (!(isInHours || isPaidCall) || (waitMinutes === null && request.closedAt !== null)) return [];
    const isRemote = request.state === "phone" && !(terms.callsAreUnserved && rule.perMinute === null);
    const start = rule.time + (waitMinutes ?? (now - request.arrivedAt) / MINUTE);
    const length = request.remoteMinutes ?? calls.get(request.id) ?? likelyMinutes(request);
    const outcome = inPerson || request.closedAt === null ? "in-person" : isRemote ? "remote" : "unserved";
    const charged = isInHours ? rule : { ...rule, waitCost: 0, remotePenalty: 0 };
    return { request: charged, outcome, shift: null, leaves: start, start, end: start + length, first: true };
  });
  const fees = sum(hires.map(({ fee }) => fee));
  const { costs, lines } = billOf(
    [...stints.map(({ billed }) => billed), ...callOuts.values()],
    [...work, ...charges],
    fees,
  );

  // Closing the day cancels its plan, and one made during the day is for part of it only.
  const lastPlan = proposalsOn(db, date).findLast(
    ({ approved, reason, createdAt }) =>
      approved &&
      ((approved.figures && (terms.callsAreUnserved || createdAt <= terms.open.start)) ||
        reason === "closed"),
  );
  return {
    date,
    outcomes,
    stints: [...stints, ...calledOut],
    bookings: hires.map((hire) => {
      const stint = stints.find(({ shift }) => shift.id === hire.interpreter);
      return bookingLine(
        hire,
        stint?.shift,
        lines.find(({ shift }) => shift === stint?.billed),
      );
    }),
    actual: costs,
    planned: lastPlan?.approved?.figures ?? null,
  };
}

function outcomeOf(
  request: Request,
  jobs: readonly Job[],
  { atOnceMinutes, callsAreUnserved }: DayTerms,
): Outcome {
  const { state, arrivedAt, closedAt } = request;
  const starts = jobs.flatMap((job) => (job.state === "no-show" ? [] : (job.startedAt ?? [])));
  const inPerson = starts.length > 0;
  const until = inPerson ? Math.min(...starts) : state === "phone" || state === "unserved" ? closedAt : null;
  const waitMinutes = until === null ? null : Math.max(0, until - arrivedAt) / MINUTE;
  return {
    request,
    waitMinutes,
    isAveraged: inPerson || !callsAreUnserved,
    inPerson,
    atOnce: inPerson && (waitMinutes ?? 0) <= atOnceMinutes,
  };
}

/** Only what the bill reads of a request matters here. */
function asRuleRequest(
  request: Request,
  frame: Frame,
  { remote }: DayTerms,
  terms: rules.Terms,
): RuleRequest {
  const { ticket: id, language, urgency, listed, inPerson, needs, interpreterCount: count } = request;
  const service = remoteFor(remote, language);
  return requestFor(terms, {
    id,
    language,
    urgency,
    listed,
    inPerson,
    needs,
    count,
    site: 0,
    theirs: null,
    preferred: null,
    usual: 0,
    spread: 0,
    time: frame.minute(request.arrivedAt),
    remote: service && { perMinute: service.perMinute },
  });
}

function bookingLine(
  { date, booking, sentName, state, onOrder, fee }: Hire,
  worked: Shift | undefined,
  line: Line | undefined,
): BookingLine {
  const shift = worked ?? booking;
  const { id, agency, languages, site, hourlyRate, fixedCost, includedMinutes } = shift;
  const window = shift.window ?? booking.window;
  return {
    date,
    id,
    name: sentName ?? booking.name,
    agency,
    languages,
    site,
    window,
    status: line ? "billed" : state === "declined" ? "declined" : onOrder ? "unconfirmed" : "cancelled",
    bookedMinutes: (window.end - window.start) / MINUTE,
    workedMinutes: Math.round(line?.worked ?? 0),
    billedMinutes: line ? Math.round(billedMinutes(payOf(shift), line.counted)) : 0,
    hourlyRate,
    otherFees: line ? Math.round(fixedCost - (hourlyRate * includedMinutes) / 60) : 0,
    cancellationFee: fee,
    ordered: (line?.ordered ?? 0) + fee,
    total: (line?.total ?? 0) + fee,
  };
}
