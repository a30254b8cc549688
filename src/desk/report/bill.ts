import type { DayBill } from "../../domain/bill.ts";
import { apportion } from "../../domain/bill.ts";
import { byId, sum } from "../../domain/lists.ts";
import type { Cents } from "../../domain/records.ts";
import { remoteFor } from "../../domain/remote.ts";
import type { Request } from "../../domain/request.ts";
import { WENT } from "../../domain/request.ts";
import type { Settings } from "../../domain/settings.ts";
import type { DayTerms } from "../../domain/terms.ts";
import type { Instant, IsoDate } from "../../domain/time.ts";
import { MINUTE } from "../../domain/time.ts";
import type { Line, Session } from "../../engine/office/rules/bill.ts";
import { billOf } from "../../engine/office/rules/bill.ts";
import type { Request as RuleRequest } from "../../engine/office/rules/request.ts";
import { requestFor } from "../../engine/office/rules/request.ts";
import type * as rules from "../../engine/office/rules/terms.ts";
import { fixedBill } from "../../store/day/bills.ts";
import { bookingsOn } from "../../store/day/bookings.ts";
import { loadDay } from "../../store/day/days.ts";
import { jobsOn } from "../../store/day/jobs.ts";
import { proposalsOn } from "../../store/day/proposals.ts";
import { remoteBy } from "../day/calls.ts";
import { Frame } from "../day/frame.ts";
import { ruleTermsOf } from "../day/terms.ts";
import type { Desk } from "../desk.ts";
import { requestOf } from "../live/moves.ts";
import { bookingLine } from "./booking-line.ts";
import type { Encounter } from "./encounters.ts";
import { encountersOn, termsOn } from "./encounters.ts";
import { paidOn, timeSpent } from "./paid.ts";

/** A closed day's bill as it was fixed, or an open one's so far. */
export function billOn(desk: Desk, date: IsoDate): DayBill {
  return fixedBill(desk.db, date) ?? workOutBill(desk, date);
}

/** A session, with the request that it was for. */
type Item = Session & { id: number };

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
  const { shifts, callOuts, stints } = paidOn(desk, date, hasRun ? terms : null, jobs, frame);
  const paid = new Map(shifts.map((each) => [each.shift.id, each]));

  const encounters = encountersOn(desk, date);
  const requests = byId(encounters.map(({ request }) => request));
  const ruleTerms = ruleTermsOf(terms);
  const ruleOf = (request: Request): RuleRequest => asRuleRequest(request, settings, terms, ruleTerms);
  const work = jobs.map((job): Item => {
    const { start, end } = timeSpent(job, now);
    return {
      id: job.request,
      request: ruleOf(requests.get(job.request) ?? requestOf(desk, job)),
      outcome: job.startedAt === null ? "no-show" : "in-person",
      shift: callOuts.get(job) ?? paid.get(job.interpreter)?.billed ?? null,
      leaves: frame.wholeMinute(job.givenAt),
      start: frame.minute(start),
      end: frame.minute(end),
      first: false,
    };
  });
  const charges = encounters.flatMap((encounter): Item | [] => {
    const { arrivedAt, id } = encounter.request;
    const isInHours = hasRun && terms.open.start <= arrivedAt && arrivedAt < terms.open.end;
    const charge = chargeOf(encounter, ruleOf(encounter.request), terms, isInHours, now);
    return charge ? { ...charge, id } : [];
  });
  const { costs, lines } = billOf(
    [...shifts.map(({ billed }) => billed), ...new Set(callOuts.values())],
    [...work, ...charges],
    sum(records.map(({ fee }) => fee)),
  );

  return {
    stints,
    bookings: records.map((record) => {
      const own = paid.get(record.id);
      const line = lines.find(({ shift }) => shift === own?.billed);
      return bookingLine(record, own?.shift, line);
    }),
    actual: costs,
    shares: sharesOf(costs.phone, charges, lines, work),
    planned: plannedFor(desk, date, terms),
  };
}

/** Each request's part of the cash: its own call, and its interpreter's bill in proportion to the minutes. */
function sharesOf(calls: Cents, charges: Item[], lines: readonly Line[], work: Item[]): DayBill["shares"] {
  const shares: DayBill["shares"] = {};
  const share = (amount: Cents, items: Item[], weightOf: (item: Item) => number): void => {
    const amounts = apportion(amount, items.map(weightOf));
    for (const [index, { id }] of items.entries())
      if (amounts[index]) shares[id] = (shares[id] ?? 0) + amounts[index];
  };
  share(calls, charges, (charge) => billOf([], [charge]).costs.phone);
  for (const line of lines) {
    const own = work.filter(({ shift }) => shift === line.shift);
    share(line.total, own, ({ start, end }) => Math.max(0, end - start));
  }
  return shares;
}

/** Closing the day cancels its plan, and one made during the day is for part of it only. */
function plannedFor({ db }: Desk, date: IsoDate, terms: DayTerms): DayBill["planned"] {
  const lastPlan = proposalsOn(db, date).findLast(
    ({ approved, reason, createdAt }) =>
      approved &&
      ((approved.figures && (terms.callsAreUnserved || createdAt <= terms.open.start)) ||
        reason === "closed"),
  );
  return lastPlan?.approved?.figures ?? null;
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
