import { DateTime } from "luxon";
import { deskSpan, namedDay, parseDay, serviceDay } from "../../domain/calendar.ts";
import { InputError } from "../../domain/errors.ts";
import { groupBy, sum, unique } from "../../domain/lists.ts";
import { type Costs, cashOf, type Estimate } from "../../domain/proposal.ts";
import type { Cents, Interpreter, Language } from "../../domain/records.ts";
import { shiftMinutes } from "../../domain/shift.ts";
import { fold } from "../../domain/suggest.ts";
import { addDays, type IsoDate } from "../../domain/time.ts";
import { ledger } from "../../store/days.ts";
import { datesWithRequests } from "../../store/requests.ts";
import { type Actor, requireManager } from "../actor.ts";
import type { Desk } from "../desk.ts";
import { type DayRecord, dayRecord, type Outcome, type Stint } from "./day.ts";

export interface Period {
  from: IsoDate;
  to: IsoDate;
}

export interface Service {
  requests: number;
  served: number;
  byPhone: number;
  noShows: number;
  cancelled: number;
  /** Among those served. These, and the shares, are null with nothing to count. */
  meanWaitMinutes: number | null;
  longestWaitMinutes: number | null;
  /** Shares of the patients who were served or sent to the phone. */
  serviceLevel: number | null;
  atOnce: number | null;
}

/** Money is in cents. */
export interface Report extends Period {
  total: Service;
  emergencies: Service;
  languages: (Service & { language: Language })[];
  interpreters: (Pick<Interpreter, "id" | "name" | "type"> & {
    days: number;
    sessions: number;
    minutes: number;
    shiftMinutes: number;
    use: number;
  })[];
  agencies: { agency: string | null; bookings: number; fixed: Cents; variable: Cents; total: Cents }[];
  days: { date: IsoDate; requests: number; planned: Cents | null; actual: Cents }[];
  actual: Costs;
  /** Summed over the days that had an approved plan. */
  planned: (Costs & { days: number; cash: Estimate }) | null;
  /** It includes a day that is not over. */
  partial: boolean;
}

/** A day, a month such as 2027-01 or January, `month` for this one, or `last month`. Today by default. */
export function parsePeriod(desk: Desk, text: string): Period {
  const today = DateTime.fromISO(serviceDay(desk.settings, desk.now()), { zone: "utc" });
  const word = fold(text) || "today";
  const read = (format: string): DateTime =>
    DateTime.fromFormat(word, format, { zone: "utc", locale: "en-US" });
  const named = [read("LLLL"), read("LLL")].find(({ isValid }) => isValid)?.month;
  const month =
    word === "month" || word === "this month"
      ? today
      : word === "last month"
        ? today.minus({ months: 1 })
        : named
          ? today.minus({ months: (today.month - named + 12) % 12 })
          : [read("yyyy-LL"), read("LLLL yyyy"), read("LLL yyyy")].find(({ isValid }) => isValid);
  if (month)
    return {
      from: month.startOf("month").toISODate() as IsoDate,
      to: month.endOf("month").toISODate() as IsoDate,
    };
  if (/^\d{4}-\d\d$/.test(word)) throw new InputError(`"${word}" is not a month. Write one such as 2027-01.`);
  const day = parseDay(word, desk.settings, desk.now());
  // In a report, a weekday is the last one and not the next.
  const isWeekday = word !== "tomorrow" && namedDay(word, desk.settings, desk.now()) !== null;
  const date = isWeekday && day > (today.toISODate() as IsoDate) ? addDays(day, -7) : day;
  return { from: date, to: date };
}

export function reportOn(desk: Desk, actor: Actor, { from, to }: Period): Report {
  requireManager(actor);
  const now = desk.now();
  const begun = new Map(
    ledger(desk.db, from, to).flatMap(({ date, terms }) =>
      terms && terms.open.start <= now ? [[date, terms]] : [],
    ),
  );
  const dates = unique([...begun.keys(), ...datesWithRequests(desk.db, from, to)]).sort();
  const days = dates.map((date) => dayRecord(desk, date, begun.get(date) ?? null));
  const outcomes = days.flatMap((day) => day.outcomes);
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
        stints.filter(({ shift }) => shift.type === "part-time"),
        ({ shift }) => shift.agency,
      ),
    ].map(([agency, own]) => {
      const fixed = sum(own.map(({ shift }) => shift.fixedCost));
      const variable = Math.round(sum(own.map(({ extraPay }) => extraPay)));
      return { agency, bookings: own.length, fixed, variable, total: fixed + variable };
    }),
    days: days.map(({ date, outcomes: own, planned, actual }) => ({
      date,
      requests: own.length,
      planned: planned?.cash.mean ?? null,
      actual: Math.round(cashOf(actual)),
    })),
    actual: total(days.map(({ actual }) => actual)),
    planned: plannedOf(days),
    partial: dates.some((date) => now < deskSpan(desk.settings, date).end),
  };
}

function serviceOf(outcomes: Outcome[]): Service {
  const waits = outcomes.flatMap(({ waitMinutes }) => waitMinutes ?? []);
  const ended = (state: string): number =>
    outcomes.filter(({ request, waitMinutes }) => request.state === state && waitMinutes === null).length;
  const patients = waits.length + ended("phone");
  return {
    requests: outcomes.length,
    served: waits.length,
    byPhone: ended("phone"),
    noShows: ended("no-show"),
    cancelled: ended("cancelled"),
    meanWaitMinutes: waits.length > 0 ? sum(waits) / waits.length : null,
    longestWaitMinutes: waits.length > 0 ? waits.reduce((a, b) => Math.max(a, b)) : null,
    serviceLevel: patients > 0 ? waits.length / patients : null,
    atOnce: patients > 0 ? outcomes.filter(({ atOnce }) => atOnce).length / patients : null,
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
    days: stints.length,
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
