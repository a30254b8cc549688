import type { BookingLine, DayBill, Stint } from "../../domain/bill.ts";
import { deskSpan } from "../../domain/calendar.ts";
import type { Adjustment, Entry, EntryChange } from "../../domain/ledger.ts";
import { amountOf, entryOf } from "../../domain/ledger.ts";
import { groupBy, sum, unique } from "../../domain/lists.ts";
import { isMonth, monthOf, type Period } from "../../domain/period.ts";
import { type Costs, cashOf, type Estimate } from "../../domain/proposal.ts";
import type { Cents, Interpreter, Language } from "../../domain/records.ts";
import type { IsoDate } from "../../domain/time.ts";
import { closedDates, fixedBill } from "../../store/day/bills.ts";
import { bookingsOn, datesWithBookings } from "../../store/day/bookings.ts";
import { storedDays } from "../../store/day/days.ts";
import type { Closing } from "../../store/day/months.ts";
import { adjustmentsBetween, closedEntries, closingOf, fixedFigures } from "../../store/day/months.ts";
import { type Actor, requireManager } from "../actor.ts";
import type { Desk } from "../desk.ts";
import { checkInvoices, type InvoiceCheck } from "../invoices/check.ts";
import { type AgencyRecord, agenciesOf } from "./agencies.ts";
import { billOn } from "./bill.ts";
import { bringUpToDate } from "./closing.ts";
import { type Charged, chargedIn, type Department, departmentsOf } from "./departments.ts";
import { datesWithEncounters, type Encounter, encountersOn, termsOn } from "./encounters.ts";
import { ledgerOn } from "./ledger.ts";
import { sharesOn } from "./logs.ts";
import { type Payee, payeesOf } from "./payees.ts";
import type { ServiceGiven } from "./service.ts";
import { serviceOf } from "./service.ts";

export interface Report extends ReportFigures {
  /** Every encounter and every other cost. It adds up to the cash. */
  ledger: (Entry & { date: IsoDate; charged: Charged })[];
  /** If the figures are those of a month as it was closed. */
  closed: Closing | null;
  /** What has changed since then. The figures leave it out. */
  adjustments: (Omit<Adjustment, "changes"> & {
    amount: Cents;
    changes: (EntryChange & { charged: Charged })[];
  })[];
}

/** What closing a month fixes. Money is in cents. */
export interface ReportFigures extends Period {
  total: ServiceGiven;
  emergencies: ServiceGiven;
  languages: (ServiceGiven & { language: Language })[];
  interpreters: (Pick<Interpreter, "id" | "name" | "type"> & {
    days: number;
    sessions: number;
    minutes: number;
    shiftMinutes: number;
    use: number;
  })[];
  agencies: AgencyRecord[];
  departments: Department[];
  payees: Payee[];
  bookings: BookingLine[];
  days: { date: IsoDate; requests: number; planned: Cents | null; actual: Cents }[];
  actual: Costs;
  /** The part of the cash that rests on an assumed outcome or length. */
  assumedCash: Cents;
  /** Summed over the days that had an approved plan. */
  planned: (Costs & { days: number; cash: Estimate }) | null;
  /** Every one of its days was run for that goal, so the penalties mean nothing to a manager. */
  isForLowestBill?: boolean;
  /** It includes a day that is not over. */
  partial: boolean;
  zone: string;
}

interface ReportOptions {
  isCurrent?: boolean;
  /** For a caller that has checked the period's invoices already. */
  invoices?: InvoiceCheck;
}

/** A closed month's report is the one that was fixed, unless the current figures are asked for. */
export function reportOn(
  desk: Desk,
  actor: Actor,
  { from, to }: Period,
  { isCurrent = false, invoices }: ReportOptions = {},
): Report {
  requireManager(actor);
  bringUpToDate(desk);
  const { db } = desk;
  const closed = !isCurrent && isMonth({ from, to }) && closingOf(db, monthOf(from));
  if (!closed) return { ...currentReport(desk, { from, to }, invoices), closed: null, adjustments: [] };
  const figures = fixedFigures(db, monthOf(from)) as ReportFigures;
  const chargedFor = chargedIn(desk, figures);
  return {
    ...figures,
    ledger: figures.days.flatMap(({ date }) =>
      closedEntries(db, date).map((entry) => ({ ...entry, date, charged: chargedFor(entry.encounter) })),
    ),
    closed,
    adjustments: adjustmentsBetween(db, from, to).map(({ changes, ...adjustment }) => ({
      ...adjustment,
      amount: sum(changes.map(amountOf)),
      changes: changes.map((change) => ({ ...change, charged: chargedFor(entryOf(change).encounter) })),
    })),
  };
}

function datesReported(desk: Desk, { from, to }: Period): IsoDate[] {
  const { db, settings } = desk;
  const now = desk.now();
  const begun = storedDays(db, from, to).flatMap(({ date, terms }) =>
    terms && terms.open.start <= now ? date : [],
  );
  const dates = new Set([...begun, ...datesWithEncounters(desk, { from, to })]);
  // A day that was closed after its order went out can still owe cancellation fees, and any day can be on an invoice.
  const owing = datesWithBookings(db, from, to).filter(
    (date) =>
      deskSpan(settings, date).start <= now &&
      !dates.has(date) &&
      bookingsOn(db, date).some(({ fee }) => fee > 0),
  );
  const invoiced = closedDates(db, from, to).filter(
    (date) => !dates.has(date) && fixedBill(db, date)?.invoiced,
  );
  return unique([...dates, ...owing, ...invoiced]).sort();
}

/** An accepted invoice leaves nothing to assume about what was paid. */
function isCostAssumed({ isEstimated, request, jobs }: Encounter, { invoiced = [] }: DayBill): boolean {
  return (
    isEstimated &&
    !invoiced.some(
      ({ call, booking }) => call === request.id || jobs.some(({ interpreter }) => interpreter === booking),
    )
  );
}

function currentReport(
  desk: Desk,
  period: Period,
  invoices?: InvoiceCheck,
): ReportFigures & Pick<Report, "ledger"> {
  const { db } = desk;
  const { from, to } = period;
  const now = desk.now();
  const dates = datesReported(desk, period);
  const chargedFor = chargedIn(desk, period);
  const days = dates.map((date) => {
    const bill = billOn(desk, date);
    const { callsAreUnserved } = termsOn(desk, date);
    const outcomes = encountersOn(desk, date).map((each) => ({
      ...each,
      isAveraged: each.jobs.length > 0 || !callsAreUnserved,
    }));
    return {
      date,
      ...bill,
      // A price by the minute can hold a fraction of a cent, and the days have to add up to the whole.
      actual: { ...bill.actual, phone: Math.round(bill.actual.phone) },
      outcomes,
      assumedCash: sum(outcomes.filter((each) => isCostAssumed(each, bill)).map(sharesOn(desk, date, bill))),
      entries: ledgerOn(desk, date, bill, outcomes),
    };
  });
  const ledger = days.flatMap(({ date, entries }) =>
    entries.map((entry) => ({ ...entry, date, charged: chargedFor(entry.encounter) })),
  );
  const { lines } = invoices ?? checkInvoices(desk, period);
  const records = datesWithBookings(db, from, to).flatMap((date) => bookingsOn(db, date));
  const outcomes = days.flatMap((day) => day.outcomes);
  const bookings = days.flatMap((day) => day.bookings);
  const stints = days.flatMap(({ date, stints: own }) => own.map((stint) => ({ date, ...stint })));

  return {
    from,
    to,
    total: serviceOf(outcomes),
    emergencies: serviceOf(outcomes.filter(({ request }) => request.urgency === "emergency")),
    languages: [...groupBy(outcomes, ({ request }) => request.language)]
      .map(([language, own]) => ({ language, ...serviceOf(own) }))
      .sort((a, b) => b.requests - a.requests),
    interpreters: [...groupBy(stints, ({ id }) => id).values()].map(useOf).sort((a, b) => b.use - a.use),
    agencies: agenciesOf(bookings, records, lines),
    departments: departmentsOf(ledger),
    payees: payeesOf(days, ledger, lines),
    ledger,
    bookings,
    days: days.map(({ date, outcomes: own, planned, actual }) => ({
      date,
      requests: own.length,
      planned: planned?.cash.mean ?? null,
      actual: Math.round(cashOf(actual)),
    })),
    actual: total(days.map(({ actual }) => actual)),
    assumedCash: sum(days.map(({ assumedCash }) => assumedCash)),
    planned: plannedOf(days),
    isForLowestBill: (dates.length > 0 ? dates : [from]).every(
      (date) => termsOn(desk, date).planFor === "lowest-bill",
    ),
    zone: desk.settings.timezone,
    partial: dates.some((date) => now < deskSpan(desk.settings, date).end),
  };
}

function useOf(stints: (Stint & { date: IsoDate })[]): Report["interpreters"][number] {
  const { id, name, type } = stints.at(-1) as Stint;
  const minutes = sum(stints.map((stint) => stint.minutes));
  const onShift = sum(stints.map((stint) => stint.shiftMinutes));
  return {
    id,
    name,
    type,
    days: unique(stints.map(({ date }) => date)).length,
    sessions: sum(stints.map(({ sessions }) => sessions)),
    minutes,
    shiftMinutes: onShift,
    use: onShift > 0 ? minutes / onShift : 0,
  };
}

function total(costs: Costs[]): Costs {
  const of = (part: keyof Costs): Cents => Math.round(sum(costs.map((day) => day[part])));
  return {
    fixed: of("fixed"),
    variable: of("variable"),
    overtime: of("overtime"),
    phone: of("phone"),
    waiting: of("waiting"),
    remotePenalty: of("remotePenalty"),
  };
}

function plannedOf(days: DayBill[]): Report["planned"] {
  const plans = days.flatMap(({ planned }) => planned ?? []);
  if (plans.length === 0) return null;
  const cash = {
    mean: sum(plans.map((plan) => plan.cash.mean)),
    margin: Math.hypot(...plans.map((plan) => plan.cash.margin)),
  };
  return { ...total(plans.map(({ costs }) => costs)), days: plans.length, cash };
}
