import type { BookingLine, DayBill, Stint } from "../../domain/bill.ts";
import { apportion } from "../../domain/bill.ts";
import type { BookingRecord } from "../../domain/booking-life.ts";
import { isStanding, isUnfilled, lastOf } from "../../domain/booking-life.ts";
import { byId, groupBy, sum } from "../../domain/lists.ts";
import type { Cents } from "../../domain/records.ts";
import { remoteFor } from "../../domain/remote.ts";
import type { Job, Request } from "../../domain/request.ts";
import { WENT } from "../../domain/request.ts";
import type { Settings } from "../../domain/settings.ts";
import type { Shift } from "../../domain/shift.ts";
import { shiftMinutes } from "../../domain/shift.ts";
import type { DayTerms } from "../../domain/terms.ts";
import type { Instant, IsoDate, Span } from "../../domain/time.ts";
import { MINUTE, spansBefore } from "../../domain/time.ts";
import type { Line, Session } from "../../engine/office/rules/bill.ts";
import { billOf } from "../../engine/office/rules/bill.ts";
import { flatCharge } from "../../engine/office/rules/charge.ts";
import { billedMinutes, chargesFor } from "../../engine/office/rules/pay.ts";
import type { Request as RuleRequest } from "../../engine/office/rules/request.ts";
import { requestFor } from "../../engine/office/rules/request.ts";
import type * as rules from "../../engine/office/rules/terms.ts";
import { fixedBill } from "../../store/day/bills.ts";
import { bookingsOn } from "../../store/day/bookings.ts";
import { loadDay } from "../../store/day/days.ts";
import { jobsOn } from "../../store/day/jobs.ts";
import { proposalsOn } from "../../store/day/proposals.ts";
import type { Posting } from "../../store/day/timetables.ts";
import { postingsOn } from "../../store/day/timetables.ts";
import { unconfirmedOn } from "../day/at-work.ts";
import { remoteBy } from "../day/calls.ts";
import { Frame, payOf } from "../day/frame.ts";
import { ruleTermsOf } from "../day/terms.ts";
import type { Desk } from "../desk.ts";
import { requestOf } from "../live/moves.ts";
import type { Encounter } from "./encounters.ts";
import { encountersOn, termsOn } from "./encounters.ts";

/** A closed day's bill as it was fixed, or an open one's so far. */
export function billOn(desk: Desk, date: IsoDate): DayBill {
  return fixedBill(desk.db, date) ?? workOutBill(desk, date);
}

/** One day, from its own records alone, put through the same bill as a plan's days. */
export function workOutBill(desk: Desk, date: IsoDate): DayBill {
  const { db, settings } = desk;
  const now = desk.now();
  const stored = loadDay(db, date).terms;
  const hasRun = stored !== null && stored.open.start <= now;
  const terms = termsOn(desk, date);
  const frame = new Frame({ open: terms.open, settings });
  const records = bookingsOn(db, date);
  const jobs = jobsOn(db, date).filter((job) => job.date === date && WENT.includes(job.state));
  const spanOf = (job: Job): Span => ({
    start: job.startedAt ?? Math.min(job.dueAt, job.endedAt ?? now),
    end: job.endedAt ?? now,
  });
  const jobsOf = groupBy(jobs, ({ interpreter }) => interpreter);

  const stints = whoIsPaid(desk, date, hasRun ? terms : null, [...jobsOf.keys()]).map(
    ({ shift, attendances }) => {
      const sessions = (jobsOf.get(shift.id) ?? []).filter((job) => !job.callOut && job.startedAt !== null);
      const inSessions = shiftMinutes({ spans: sessions.map(spanOf) });
      // A session that was running when they were given an inpatient is not counted twice.
      const withInpatients = Math.max(
        0,
        Math.min(shiftMinutes({ spans: spansBefore(attendances, now) }), shiftMinutes(shift) - inSessions),
      );
      // As in the plan, a staff interpreter's day with an inpatient is salaried.
      const billed = { ...frame.shift(shift), worked: shift.type === "full-time" ? 0 : withInpatients };
      return { shift, billed, stint: stintOf(shift, sessions.length, inSessions + withInpatients) };
    },
  );
  const billedAs = new Map(stints.map(({ shift, billed }) => [shift.id, billed]));
  // One person's call-outs are billed together, since the minimum of one may cover the next.
  const onCall = groupBy(
    jobs.filter(({ callOut }) => callOut),
    ({ interpreter, callOut }) => JSON.stringify([interpreter, callOut && payOf(callOut)]),
  );
  const callOuts = new Map(
    [...onCall.values()].flatMap((own) => {
      const shift = frame.shift(own[0]?.callOut as Shift);
      return own.map((job) => [job, shift] as const);
    }),
  );
  // Hours on call are not hours at work, so a call-out brings only its own session.
  const calledOut = jobs.flatMap((job) => {
    const spans = [spanOf(job)];
    return job.callOut && job.startedAt !== null
      ? stintOf({ ...job.callOut, spans }, 1, shiftMinutes({ spans }))
      : [];
  });

  const encounters = encountersOn(desk, date);
  const requests = byId(encounters.map(({ request }) => request));
  const ruleTerms = ruleTermsOf(terms);
  const work = jobs.map((job): Session => {
    const { start, end } = spanOf(job);
    return {
      request: asRuleRequest(requests.get(job.request) ?? requestOf(desk, job), settings, terms, ruleTerms),
      outcome: job.startedAt === null ? "no-show" : "in-person",
      shift: callOuts.get(job) ?? billedAs.get(job.interpreter) ?? null,
      leaves: frame.wholeMinute(job.givenAt),
      start: frame.minute(start),
      end: frame.minute(end),
      first: false,
    };
  });
  const charges = encounters.flatMap((encounter) => {
    const { arrivedAt, id } = encounter.request;
    const isInHours = hasRun && terms.open.start <= arrivedAt && arrivedAt < terms.open.end;
    const charge = chargeOf(
      encounter,
      asRuleRequest(encounter.request, settings, terms, ruleTerms),
      terms,
      isInHours,
      now,
    );
    return charge ? { id, charge } : [];
  });
  const { costs, lines } = billOf(
    [...stints.map(({ billed }) => billed), ...new Set(callOuts.values())],
    [...work, ...charges.map(({ charge }) => charge)],
    sum(records.map(({ fee }) => fee)),
  );

  const shares: DayBill["shares"] = {};
  const share = (amount: Cents, parts: readonly { id: number; weight: number }[]): void => {
    const amounts = apportion(
      amount,
      parts.map(({ weight }) => weight),
    );
    for (const [index, { id }] of parts.entries())
      if (amounts[index]) shares[id] = (shares[id] ?? 0) + amounts[index];
  };
  share(
    costs.phone,
    charges.map(({ id, charge }) => ({ id, weight: billOf([], [charge]).costs.phone })),
  );
  for (const { shift, total } of lines) {
    const own = work.flatMap(({ shift: worker, start, end }, index) =>
      worker === shift ? { id: (jobs[index] as Job).request, weight: Math.max(0, end - start) } : [],
    );
    share(total, own);
  }

  // Closing the day cancels its plan, and one made during the day is for part of it only.
  const lastPlan = proposalsOn(db, date).findLast(
    ({ approved, reason, createdAt }) =>
      approved &&
      ((approved.figures && (terms.callsAreUnserved || createdAt <= terms.open.start)) ||
        reason === "closed"),
  );
  return {
    stints: [...stints.map(({ stint }) => stint), ...calledOut],
    bookings: records.map((record) => {
      const stint = stints.find(({ shift }) => shift.id === record.id);
      return bookingLine(
        record,
        stint?.shift,
        lines.find(({ shift }) => shift === stint?.billed),
      );
    }),
    actual: costs,
    shares,
    planned: lastPlan?.approved?.figures ?? null,
  };
}

/** Those who were posted and confirmed, anyone who worked, and any booking that was confirmed only afterward. */
function whoIsPaid(
  desk: Desk,
  date: IsoDate,
  terms: DayTerms | null,
  worked: readonly string[],
): Omit<Posting, "inpatient">[] {
  const postings = terms ? postingsOn(desk.db, date) : [];
  const posted = postings.map(({ shift }) => shift.id);
  const latecomers = bookingsOn(desk.db, date).filter(
    (record) =>
      !posted.includes(record.id) &&
      (worked.includes(record.id) || (terms && (lastOf(record, "confirm")?.at ?? 0) >= terms.open.end)),
  );
  const unbilled = unconfirmedOn(desk, date);
  return [...postings, ...latecomers.map((record) => ({ shift: record.terms, attendances: [] }))].filter(
    ({ shift }) => !unbilled.includes(shift.id),
  );
}

function stintOf(shift: Shift, sessions: number, minutes: number): Stint {
  const { id, name, type } = shift;
  return { id, name, type, sessions, minutes, shiftMinutes: shiftMinutes(shift) };
}

/** A patient's wait and call. Outside the desk's hours only the call counts, since the penalties measure a plan. */
function chargeOf(
  { request, outcome, waitMinutes }: Encounter,
  rule: RuleRequest,
  { callsAreUnserved }: DayTerms,
  isInHours: boolean,
  now: Instant,
): Session | null {
  const call = request.ending?.call;
  const isMeasured = isInHours && (waitMinutes !== null || !request.ending);
  if (!isMeasured && (!call || rule.perMinute === null)) return null;
  const start = rule.time + (waitMinutes ?? (now - request.arrivedAt) / MINUTE);
  // With no longest wait, the rules send nobody to a phone, and a plan prices whoever they give up on as unserved.
  const wasGivenUp = rule.limit === Infinity && !call?.isTimed && request.ending?.reason !== "incomplete";
  const isUnserved =
    outcome === "none" || (call && rule.perMinute === null && (callsAreUnserved || wasGivenUp));
  return {
    request: isMeasured ? rule : { ...rule, waitCost: 0, remotePenalty: 0 },
    outcome: isUnserved ? "unserved" : call || outcome === "unknown" ? "remote" : "in-person",
    shift: null,
    leaves: start,
    start,
    end: start + (call?.minutes ?? 0),
    first: true,
  };
}

/** Only what the bill reads of a request matters here. */
function asRuleRequest(
  request: Request,
  settings: Settings,
  { open, remote }: DayTerms,
  terms: rules.Terms,
): RuleRequest {
  const { ticket: id, language, urgency, listed, inPerson, needs, interpreterCount: count, ending } = request;
  const service = ending?.call ? ending.call.service : remoteFor(remote, language);
  return requestFor(terms, {
    id,
    language,
    urgency,
    listed,
    inPerson,
    telehealth: request.telehealth,
    needs,
    count,
    site: 0,
    theirs: null,
    preferred: null,
    usual: 0,
    spread: 0,
    time: new Frame({ open, settings }).minute(request.arrivedAt),
    remote: service && remoteBy({ open, settings }, service),
  });
}

function bookingLine(record: BookingRecord, worked: Shift | undefined, line: Line | undefined): BookingLine {
  const { date, terms, sent, state, fee } = record;
  const shift = worked ?? terms;
  const { id, agency, languages, site, hourlyRate, fixedCost, includedMinutes } = shift;
  const window = shift.window ?? terms.window;
  return {
    date,
    id,
    name: sent.name ?? terms.name,
    agency,
    languages,
    site,
    window,
    status: line
      ? "billed"
      : isUnfilled(record)
        ? "declined"
        : isStanding(record)
          ? "unconfirmed"
          : "cancelled",
    state,
    bookedMinutes: (window.end - window.start) / MINUTE,
    workedMinutes: Math.round(line?.worked ?? 0),
    billedMinutes: line ? Math.round(billedMinutes(payOf(shift), line.counted)) : 0,
    hourlyRate,
    otherFees: line ? Math.round(fixedCost - (hourlyRate * includedMinutes) / 60) : 0,
    cancellationFee: fee,
    ordered: (line?.ordered ?? 0) + fee,
    total: (line?.total ?? 0) + fee,
    charges: [
      ...(line ? chargesFor(payOf(shift), line.counted) : []),
      ...(fee > 0 ? [flatCharge("cancellation fee", fee)] : []),
    ],
  };
}
