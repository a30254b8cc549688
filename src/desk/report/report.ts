import { deskSpan } from "../../domain/calendar.ts";
import { groupBy, sum, unique } from "../../domain/lists.ts";
import { type Costs, cashOf, type Estimate } from "../../domain/proposal.ts";
import type { Cents, Interpreter, Language } from "../../domain/records.ts";
import type { RequestState } from "../../domain/request.ts";
import { wasMissed } from "../../domain/request.ts";
import { shiftMinutes } from "../../domain/shift.ts";
import type { IsoDate } from "../../domain/time.ts";
import { ledger } from "../../store/day/days.ts";
import { datesWithFees } from "../../store/day/hires.ts";
import { datesWithRequests } from "../../store/day/requests.ts";
import { type Actor, requireManager } from "../actor.ts";
import type { Desk } from "../desk.ts";
import type { BookingLine } from "./day.ts";
import { type DayRecord, dayRecord, type Outcome, type Stint } from "./day.ts";
import type { Period } from "./period.ts";

export interface ServiceGiven {
  requests: number;
  served: number;
  byPhone: number;
  unserved: number;
  noShows: number;
  cancelled: number;
  /** Over every patient: in person, remote or unserved. These, and the shares, are null with nothing to count. */
  meanWaitMinutes: number | null;
  longestWaitMinutes: number | null;
  /** The share served in person. It and the rest are shares of those same patients. */
  serviceLevel: number | null;
  remoteShare: number | null;
  atOnce: number | null;
  /** With someone, in person or remotely, within 15 minutes. */
  within15: number | null;
}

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
  /** Summed over the days that had an approved plan. */
  planned: (Costs & { days: number; cash: Estimate }) | null;
  /** It includes a day that is not over. */
  partial: boolean;
  zone: string;
}

export function reportOn(desk: Desk, actor: Actor, { from, to }: Period): Report {
  requireManager(actor);
  const now = desk.now();
  const begun = new Map(
    ledger(desk.db, from, to).flatMap(({ date, terms }) =>
      terms && terms.open.start <= now ? [[date, terms]] : [],
    ),
  );
  // A day that was closed after its order went out can still owe cancellation fees.
  const owing = datesWithFees(desk.db, from, to).filter((date) => deskSpan(desk.settings, date).start <= now);
  const dates = unique([...begun.keys(), ...owing, ...datesWithRequests(desk.db, from, to)]).sort();
  const days = dates.map((date) => dayRecord(desk, date, begun.get(date) ?? null));
  const outcomes = days.flatMap((day) => day.outcomes);
  const bookings = days.flatMap((day) => day.bookings);
  const stints = days.flatMap((day) => day.stints);

  return {
    from,
    to,
    total: serviceOf(outcomes),
    emergencies: serviceOf(outcomes.filter(({ request }) => request.urgency === "emergency")),
    languages: [...groupBy(outcomes, ({ request }) => request.language)]
      .map(([language, own]) => ({ language, ...serviceOf(own) }))
      .sort((a, b) => b.requests - a.requests),
    interpreters: [...groupBy(stints, ({ shift }) => shift.id).values()]
      .map(useOf)
      .sort((a, b) => b.use - a.use),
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
    planned: plannedOf(days),
    zone: desk.settings.timezone,
    partial: dates.some((date) => now < deskSpan(desk.settings, date).end),
  };
}

/** In minutes. Many hospitals' language access plans promise an interpreter within this. */
const PROMPT = 15;

function serviceOf(outcomes: Outcome[]): ServiceGiven {
  const waits = outcomes.flatMap(({ waitMinutes, isAveraged }) => (isAveraged ? (waitMinutes ?? []) : []));
  const those = (is: (outcome: Outcome) => boolean): number => outcomes.filter(is).length;
  const ended = (state: RequestState): number =>
    those(({ request, inPerson }) => request.state === state && !inPerson);
  const patients = those(({ waitMinutes }) => waitMinutes !== null);
  const share = (some: number): number | null => (patients > 0 ? some / patients : null);
  const served = those(({ inPerson }) => inPerson);
  return {
    requests: outcomes.length,
    served,
    byPhone: ended("phone"),
    unserved: ended("unserved"),
    noShows: ended("no-show"),
    cancelled: ended("cancelled") - those(({ request }) => wasMissed(request)),
    meanWaitMinutes: waits.length > 0 ? sum(waits) / waits.length : null,
    longestWaitMinutes: waits.length > 0 ? waits.reduce((a, b) => Math.max(a, b)) : null,
    serviceLevel: share(served),
    remoteShare: share(ended("phone")),
    atOnce: share(those(({ atOnce }) => atOnce)),
    within15: share(
      those(
        ({ request, waitMinutes }) =>
          request.state !== "unserved" && waitMinutes !== null && waitMinutes <= PROMPT,
      ),
    ),
  };
}

function useOf(stints: Stint[]): Report["interpreters"][number] {
  const { id, name, type } = (stints.at(-1) as Stint).shift;
  const minutes = sum(stints.map((stint) => stint.minutes));
  const onShift = sum(stints.map(({ shift }) => shiftMinutes(shift)));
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

function plannedOf(days: DayRecord[]): Report["planned"] {
  const plans = days.flatMap(({ planned }) => planned ?? []);
  if (plans.length === 0) return null;
  const cash = {
    mean: sum(plans.map((plan) => plan.cash.mean)),
    margin: Math.hypot(...plans.map((plan) => plan.cash.margin)),
  };
  return { ...total(plans.map(({ costs }) => costs)), days: plans.length, cash };
}
