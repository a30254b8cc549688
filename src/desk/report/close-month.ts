import { InputError } from "../../domain/errors.ts";
import { byId, groupBy, sum, unique } from "../../domain/lists.ts";
import { MANAGERS } from "../../domain/notice.ts";
import { isMonth, monthOf, type Period, periodName } from "../../domain/period.ts";
import { cashOf } from "../../domain/proposal.ts";
import type { Cents } from "../../domain/records.ts";
import type { IsoDate } from "../../domain/time.ts";
import { addDays, wallClock } from "../../domain/time.ts";
import { count, dayName, exactDollars, listed, shortDayName } from "../../domain/wording.ts";
import { unsettledDates } from "../../store/day/bills.ts";
import { addClosing, closingOf } from "../../store/day/months.ts";
import { type Actor, audit, requireManager } from "../actor.ts";
import { callsOn } from "../day/day-calls.ts";
import type { Desk } from "../desk.ts";
import { checkInvoices, type InvoiceCheck } from "../invoices/check.ts";
import { tell } from "../notices/tell.ts";
import { billOn } from "./bill.ts";
import { bringUpToDate } from "./closing.ts";
import { fixCostCenters } from "./departments.ts";
import { parsePeriod } from "./period.ts";
import { type Report, reportOn } from "./report.ts";
import { disprovedCalls } from "./unlogged-calls.ts";

/** Something that may still change a month's figures, with how to settle it. */
export interface OpenItem {
  kind:
    | "unknown"
    | "undecided"
    | "disputed"
    | "not-billed"
    | "assumed-calls"
    | "unlogged-calls"
    | "no-cost-center";
  count: number;
  /** The money that it is about, where that is known. */
  amount: Cents | null;
  /** The days that have one. */
  dates: IsoDate[];
  text: string;
}

export interface MonthReview {
  report: Report;
  open: OpenItem[];
  /** Why it cannot be closed, unless it can be or has been. */
  obstacle: string | null;
}

/** Last month by default. */
export function parseMonth(desk: Desk, text: string): Period {
  const period = parsePeriod(desk, text || "last month");
  if (!isMonth(period))
    throw new InputError("Only a whole month can be closed. Write one such as 2027-01, or January.");
  return period;
}

export function reviewMonth(desk: Desk, actor: Actor, month: Period): MonthReview {
  requireManager(actor);
  bringUpToDate(desk);
  const invoices = checkInvoices(desk, month);
  const report = reportOn(desk, actor, month, { invoices });
  const present = report.closed ? reportOn(desk, actor, month, { isCurrent: true, invoices }) : report;
  return {
    report,
    open: openItems(desk, present, invoices),
    obstacle: report.closed ? null : obstacleTo(desk, report),
  };
}

function obstacleTo({ db, settings, now }: Desk, report: Report): string | null {
  const { from, to } = report;
  const name = periodName(report);
  if (wallClock(now(), settings.timezone).date <= to)
    return `${name} is not over. It can be closed from ${dayName(addDays(to, 1))}.`;
  const worked = unsettledDates(db, to).find((date) => date >= from);
  if (worked)
    return `A shift or a session of ${dayName(worked)} is still going on. Close ${name} once it has ended.`;
  return report.days.length === 0 ? `Nothing is recorded for ${name}, so there is nothing to close.` : null;
}

function openItems(desk: Desk, report: Report, { lines, notBilled }: InvoiceCheck): OpenItem[] {
  const unknown = report.ledger.filter(({ outcome }) => outcome === "unknown");
  const undecided = lines.filter(({ decision, verdict }) => decision === null && verdict !== "agrees");
  const disputed = lines.filter(({ decision }) => decision === "disputed");
  const costs = new Map(
    report.ledger.flatMap(({ kind, encounter, cost }) => (kind === "call" ? [[encounter, cost]] : [])),
  );
  const accepted = new Set(
    report.days.flatMap(({ date }) => billOn(desk, date).invoiced ?? []).map(({ call }) => call),
  );
  const disproved = byId(disprovedCalls(desk, report));
  const untimed = report.days
    .flatMap(({ date }) => callsOn(desk, date))
    .filter(
      ({ id, call }) => !call.isTimed && call.amount === undefined && !accepted.has(id) && !disproved.has(id),
    );
  // An office that has no cost centers at all goes by its places.
  const uncharged = report.departments.some(({ costCenter }) => costCenter)
    ? report.ledger.filter(({ outcome, charged }) => outcome && charged.place && !charged.costCenter)
    : [];
  const item = <T extends { date: IsoDate }>(
    kind: OpenItem["kind"],
    items: readonly T[],
    amountOf: ((item: T) => Cents) | null,
    text: (money: string, dates: IsoDate[]) => string,
  ): OpenItem => {
    const amount = amountOf && sum(items.map(amountOf));
    const dates = unique(items.map(({ date }) => date)).sort();
    return { kind, count: items.length, amount, dates, text: text(exactDollars(amount ?? 0), dates) };
  };
  const whose = (items: readonly { agency: string | null }[]): string =>
    listed(unique(items.flatMap(({ agency }) => agency ?? [])), 4);
  return [
    item(
      "unknown",
      unknown,
      null,
      (_, dates) =>
        `${count(unknown.length, "encounter has", "encounters have")} no known outcome, on ${listed(dates.map(shortDayName), 6)}.`,
    ),
    item(
      "undecided",
      undecided,
      ({ billed }) => billed,
      (money) =>
        `${count(undecided.length, "invoice line")} for ${money} from ${whose(undecided)} ${undecided.length === 1 ? "is" : "are"} in question, and neither accepted nor disputed.`,
    ),
    item(
      "disputed",
      disputed,
      ({ billed }) => billed,
      (money) =>
        `${count(disputed.length, "invoice line")} for ${money} from ${whose(disputed)} ${disputed.length === 1 ? "is" : "are"} disputed. The month has what our own records expect.`,
    ),
    item(
      "not-billed",
      notBilled,
      ({ expected }) => expected,
      (money) =>
        `${count(notBilled.length, "booking")} with ${whose(notBilled)} ${notBilled.length === 1 ? "is" : "are"} on no invoice. The month has the ${money} that the contracts expect.`,
    ),
    item(
      "assumed-calls",
      untimed,
      ({ id }) => costs.get(id) ?? 0,
      (money) =>
        `${count(untimed.length, "call is", "calls are")} in no vendor's log, so the ${money} that the month has for ${untimed.length === 1 ? "it" : "them"} is assumed.`,
    ),
    item(
      "unlogged-calls",
      [...disproved.values()],
      ({ id }) => costs.get(id) ?? 0,
      (money) =>
        `The vendor's log lacks ${count(disproved.size, "call")} that the desk assumed, for ${money}. The patients may not have come.`,
    ),
    item(
      "no-cost-center",
      uncharged,
      ({ cost }) => cost,
      (money) =>
        `${count(uncharged.length, "encounter")} for ${money} ${uncharged.length === 1 ? "has" : "have"} no cost center, at ${listed(unique(uncharged.flatMap(({ charged }) => charged.place ?? [])), 4)}.`,
    ),
  ].filter((each) => each.count > 0);
}

/**
 * Fixes a month's figures, whatever is still open. False if it was closed already, which changes nothing. `seen` is
 * the cash that the manager was shown.
 */
export function closeMonth(desk: Desk, actor: Actor, month: Period, seen?: Cents): boolean {
  requireManager(actor);
  return desk.transact(() => {
    const { db } = desk;
    const name = periodName(month);
    if (closingOf(db, monthOf(month.from))) return false;
    const { report, open, obstacle } = reviewMonth(desk, actor, month);
    if (obstacle) throw new InputError(obstacle);
    const cash = exactDollars(cashOf(report.actual));
    if (seen !== undefined && seen !== cashOf(report.actual))
      throw new InputError(
        `${name} has changed since you looked, and now comes to ${cash}. Look at it again before you close it.`,
      );

    fixCostCenters(desk, month.from, month.to, true);
    const { ledger, closed, adjustments, ...figures } = report;
    const days = [...groupBy(ledger, ({ date }) => date)].map(
      ([day, own]) => [day, own.map(({ date, charged, ...entry }) => entry)] as const,
    );
    addClosing(db, monthOf(month.from), { at: desk.now(), actor: actor.id }, figures, new Map(days));
    const left = open.map((each) => `${each.count} ${each.kind}`);
    audit(
      desk,
      actor,
      "close month",
      `${monthOf(month.from)} at ${cash}${left.length > 0 ? `, with ${left.join(", ")}` : ""}`,
    );
    tell(desk, MANAGERS, {
      kind: "note",
      text: `${name} is closed at ${cash}, for ${count(report.total.requests, "encounter")}. Any later correction will show in its report as an adjustment.`,
    });
    return true;
  });
}
