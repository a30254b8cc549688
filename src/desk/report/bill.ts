import type { DayBill } from "../../domain/bill.ts";
import { apportion } from "../../domain/bill.ts";
import { byId, sum } from "../../domain/lists.ts";
import { asFilled } from "../../domain/proposal.ts";
import type { Cents } from "../../domain/records.ts";
import { remoteFor } from "../../domain/remote.ts";
import type { Request } from "../../domain/request.ts";
import { outcomeOfWork, WENT } from "../../domain/request.ts";
import type { Settings } from "../../domain/settings.ts";
import type { DayTerms } from "../../domain/terms.ts";
import type { Instant, IsoDate } from "../../domain/time.ts";
import { MINUTE } from "../../domain/time.ts";
import type { Line, Session } from "../../engine/office/rules/bill.ts";
import { billOf } from "../../engine/office/rules/bill.ts";
import { payFor } from "../../engine/office/rules/pay.ts";
import type { Request as RuleRequest } from "../../engine/office/rules/request.ts";
import { requestFor } from "../../engine/office/rules/request.ts";
import type * as rules from "../../engine/office/rules/terms.ts";
import { fixedBill } from "../../store/day/bills.ts";
import { sheetHoursOn } from "../../store/day/booking-hours.ts";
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
import { type PricedCall, withInvoices } from "./invoiced.ts";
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
      outcome: job.startedAt === null ? "no-show" : outcomeOfWork([job]),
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
  const { costs, lines: byTaps } = billOf(
    [...shifts.map(({ billed }) => billed), ...new Set(callOuts.values())],
    [...work, ...charges],
    sum(records.map(({ fee }) => fee)),
  );
  const hours = sheetHoursOn(db, date);
  const lines = byTaps.map((line) => {
    const sheet = hours.get(line.shift.id);
    return sheet ? bySheet(line, frame.minute(sheet.start), frame.minute(sheet.end)) : line;
  });
  costs.variable += sum(lines.map(({ total }) => total)) - sum(byTaps.map(({ total }) => total));

  const byContract = new Map(charges.map((charge) => [charge.id, billOf([], [charge]).costs.phone]));
  const expected = encounters.flatMap(({ request }): PricedCall | [] => {
    const [call, price] = [request.ending?.call, byContract.get(request.id) ?? 0];
    if (call?.amount !== undefined) costs.phone += call.amount - price;
    return call ? { request, cost: call.amount ?? price } : [];
  });
  const { bookings, calls, invoiced } = withInvoices(
    desk,
    date,
    records.map((record) => {
      const own = paid.get(record.id);
      const line = lines.find(({ shift }) => shift === own?.billed);
      return bookingLine(record, own?.shift, line);
    }),
    expected,
  );
  for (const { part, difference } of invoiced) costs[part] += difference;

  const booked = byId(bookings);
  const totals = lines.map(({ shift, total }) => ({
    shift,
    total: (paid.get(shift.id)?.billed === shift ? booked.get(shift.id)?.total : undefined) ?? total,
  }));
  const unmatched = sum(
    invoiced.map(({ line, part, difference }) => (line && part === "phone" ? difference : 0)),
  );
  return {
    stints,
    bookings,
    actual: costs,
    ...sharesOf(costs.phone - unmatched, calls, totals, work),
    planned: plannedFor(desk, date, terms),
    ...(invoiced.length > 0 && { invoiced }),
  };
}

/** A booking by the clock is paid for as long as its interpreter stayed, and at least as ordered. Lateness is not paid. */
function bySheet(line: Line, start: number, end: number): Line {
  const { pay, booked } = line.shift;
  if (!booked || pay.by !== "clock") return line;
  const late = Math.max(0, Math.floor(start) - booked.from);
  const counted = Math.max(
    booked.to - booked.from,
    Math.max(line.counted, Math.floor(end) - booked.from) - late,
  );
  return { ...line, counted, total: line.total + payFor(pay, counted) - payFor(pay, line.counted) };
}

/** Each encounter's part of the cash: its own call, and its interpreter's bill in proportion to the minutes. */
function sharesOf(
  forCalls: Cents,
  calls: readonly PricedCall[],
  lines: readonly Pick<Line, "shift" | "total">[],
  work: readonly Item[],
): Pick<DayBill, "shares" | "callShares"> {
  const shares: DayBill["shares"] = {};
  const share = (amount: Cents, parts: { id: number; weight: number }[]): void => {
    const amounts = apportion(
      amount,
      parts.map(({ weight }) => weight),
    );
    for (const [index, { id }] of parts.entries())
      if (amounts[index]) shares[id] = (shares[id] ?? 0) + amounts[index];
  };
  share(
    forCalls,
    calls.map(({ request, cost }) => ({ id: request.id, weight: cost })),
  );
  const ofCalls = { ...shares };
  for (const line of lines)
    share(
      line.total,
      work.flatMap(({ id, shift, start, end }) =>
        shift === line.shift ? { id, weight: Math.max(0, end - start) } : [],
      ),
    );
  const mixed = calls.flatMap(({ request: { id } }) =>
    shares[id] === ofCalls[id] ? [] : [[id, ofCalls[id] ?? 0]],
  );
  return { shares, ...(mixed.length > 0 && { callShares: Object.fromEntries(mixed) }) };
}

/** Closing the day cancels its plan, and one made during the day is for part of it only. */
function plannedFor({ db }: Desk, date: IsoDate, terms: DayTerms): DayBill["planned"] {
  const lastPlan = proposalsOn(db, date).findLast(
    ({ approved, reason, createdAt }) =>
      approved &&
      ((approved.figures && (terms.callsAreUnserved || createdAt <= terms.open.start)) ||
        reason === "closed"),
  );
  const figures = lastPlan?.approved?.figures;
  return figures ? asFilled(figures) : null;
}

/** A patient's wait and call. Outside the desk's hours only the call counts, since the penalties measure a plan. */
function chargeOf(
  { request, outcome, waitMinutes, jobs }: Encounter,
  rule: RuleRequest,
  { callsAreUnserved }: DayTerms,
  isInHours: boolean,
  now: Instant,
): Session | null {
  const call = request.ending?.call;
  const isMeasured = isInHours && (waitMinutes !== null || !request.ending);
  if (!isMeasured && (!call || rule.perMinute === null)) return null;
  const until = call && request.ending ? request.ending.at : now;
  const start = rule.time + (waitMinutes ?? (until - request.arrivedAt) / MINUTE);
  // With no longest wait, the rules send nobody to a phone, and a plan prices whoever they give up on as unserved.
  const wasGivenUp = rule.limit === Infinity && !call?.isTimed && request.ending?.reason !== "incomplete";
  const isUnserved =
    outcome === "none" || (call && rule.perMinute === null && (callsAreUnserved || wasGivenUp));
  return {
    request: isMeasured
      ? rule
      : { ...rule, penalties: { ...rule.penalties, waitCost: 0, remotePenalty: 0, videoPenalty: 0 } },
    outcome: isUnserved ? "unserved" : call || outcome === "unknown" ? "remote" : outcomeOfWork(jobs),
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
