import type { BookingLine, DayBill, Stint } from "../../domain/bill.ts";
import { deskSpan } from "../../domain/calendar.ts";
import { groupBy, sum, unique } from "../../domain/lists.ts";
import { type Costs, cashOf, type Estimate } from "../../domain/proposal.ts";
import type { Cents, Interpreter, Language } from "../../domain/records.ts";
import type { IsoDate } from "../../domain/time.ts";
import { bookingsOn, datesWithBookings } from "../../store/day/bookings.ts";
import { ledger } from "../../store/day/days.ts";
import { datesWithRequests } from "../../store/day/requests.ts";
import { type Actor, requireManager } from "../actor.ts";
import type { Desk } from "../desk.ts";
import { billOn } from "./bill.ts";
import { bringUpToDate } from "./closing.ts";
import { encountersOn, termsOn } from "./encounters.ts";
import { sharesOn } from "./logs.ts";
import type { Period } from "./period.ts";
import type { ServiceGiven } from "./service.ts";
import { serviceOf } from "./service.ts";

/** Money is in cents. */
export interface Report extends Period {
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
  agencies: { agency: string | null; bookings: number; fixed: Cents; variable: Cents; total: Cents }[];
  bookings: BookingLine[];
  days: { date: IsoDate; requests: number; planned: Cents | null; actual: Cents }[];
  actual: Costs;
  /** The part of the cash that rests on an assumed outcome or length. */
  assumedCash: Cents;
  /** Summed over the days that had an approved plan. */
  planned: (Costs & { days: number; cash: Estimate }) | null;
  /** It includes a day that is not over. */
  partial: boolean;
  zone: string;
}

export function reportOn(desk: Desk, actor: Actor, { from, to }: Period): Report {
  requireManager(actor);
  bringUpToDate(desk);
  const { db, settings } = desk;
  const now = desk.now();
  const begun = ledger(db, from, to).flatMap(({ date, terms }) =>
    terms && terms.open.start <= now ? date : [],
  );
  // A day that was closed after its order went out can still owe cancellation fees.
  const owing = datesWithBookings(db, from, to).filter(
    (date) =>
      deskSpan(settings, date).start <= now &&
      !begun.includes(date) &&
      bookingsOn(db, date).some(({ fee }) => fee > 0),
  );
  const dates = unique([...begun, ...owing, ...datesWithRequests(db, from, to)]).sort();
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
      outcomes,
      assumedCash: sum(outcomes.filter(({ isEstimated }) => isEstimated).map(sharesOn(desk, date, bill))),
    };
  });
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
    agencies: [
      ...groupBy(
        bookings.filter((line) => line.total > 0 || line.status === "billed"),
        ({ agency }) => agency,
      ),
    ].map(([agency, own]) => {
      const [fixed, bill] = [sum(own.map(({ ordered }) => ordered)), sum(own.map((line) => line.total))];
      return {
        agency,
        bookings: own.filter(({ status }) => status === "billed").length,
        fixed,
        variable: bill - fixed,
        total: bill,
      };
    }),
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
