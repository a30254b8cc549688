// Small days for the rules and the planner, in minutes from an 08:00 opening and in cents.
import type {
  Booking,
  Contract,
  ExpectedVisit,
  OfficeDay,
  PartTimer,
} from "../../src/engine/office/booking/day.ts";
import { billOf } from "../../src/engine/office/rules/bill.ts";
import { Floor } from "../../src/engine/office/rules/floor.ts";
import { play, scriptOf } from "../../src/engine/office/rules/play.ts";
import { requestFor } from "../../src/engine/office/rules/request.ts";
import type { Tariff } from "../../src/engine/office/rules/tariff.ts";
import type { Shift, Terms } from "../../src/engine/office/rules/terms.ts";
import { smallCase } from "./cases.ts";

/** A minute's wait costs $0.75, or $1.50 in an emergency. */
export const TERMS: Terms = {
  length: 480,
  walk: 5,
  drive: 20,
  notice: 5,
  longTrips: [20],
  noShowMinutes: 15,
  waitCost: { emergency: 150, routine: 75 },
  maxWait: { emergency: 10, routine: 20 },
  remotePenalty: { emergency: 4000, routine: 2000, inPerson: 25_000 },
  unservedUntil: 940,
  atOnce: 10,
};

export function hours(...ranges: [number, number][]) {
  return ranges.map(([from, to]) => ({ from, to, leavesAt: ranges.at(-1)![1] }));
}

/** Paid $60 an hour for time past their hours. */
export function staffer(id: string, changes: Partial<Shift> = {}): Shift {
  const pay = { by: "clock", fixed: 0, includedMinutes: 480, hourly: 6000, increment: 0 } as const;
  return {
    id,
    languages: ["spa"],
    tags: [],
    site: 0,
    hours: hours([0, 480]),
    pay,
    booked: null,
    sheet: null,
    ...changes,
  };
}

/** Paid `fixed` for up to 80 minutes with patients, and $21 an hour after that. */
export function partTimer(id: string, fixed: number, changes: Partial<PartTimer> = {}): PartTimer {
  const pay = { by: "load", fixed, includedMinutes: 80, hourly: 2100, increment: 0 } as const;
  return { ...staffer(id), pay, agency: null, anySite: true, ...changes };
}

/** Half an hour long, with a phone at $1 a minute. */
export function visit(id: string, time: number, changes: Partial<ExpectedVisit> = {}): ExpectedVisit {
  return {
    ...{
      id,
      time,
      language: "spa",
      site: 0,
      urgency: "routine",
      listed: true,
      inPerson: false,
      needs: [],
      count: 1,
    },
    ...{
      theirs: null,
      preferred: null,
      usual: 30,
      spread: 0,
      remote: { perMinute: 100 },
      minutes: changes.usual ?? 30,
    },
    ...changes,
  } as ExpectedVisit;
}

export const emergency = (id: string, time: number, changes = {}) =>
  visit(id, time, { urgency: "emergency", listed: false, ...changes });

/** $48 an hour, for at least two hours. */
export function contract({
  agency = "Lakes",
  language = "spa",
  mostAtOnce = null,
  takesJobs = true,
  ...prices
}: Partial<Omit<Contract, "tariff"> & Tariff> = {}): Contract {
  const tariff = {
    ...{ hourly: 4800, unit: 60, minimumMinutes: 120, increment: 15, fees: [], premiums: [] },
    ...{ split: false, shortNotice: null, cancellation: [], minimumCharge: null },
    ...prices,
  };
  return { agency, language, mostAtOnce, takesJobs, tariff };
}

/** Terms for `contract`, with notice by the clock. */
export const offHours = (hourly: number, ...ranges: [number, number][]) => ({
  premiums: [{ name: "off-hours", hourly, fee: 0, hours: ranges.map(([from, to]) => ({ from, to })) }],
});
export const shortNotice = (hourly: number, minutes: number) => ({
  shortNotice: { name: "short notice", hourly, fee: 0, notice: { minutes, counted: null }, stacks: false },
});
export const cancelTerms = (share: number, minutes: number) => ({
  cancellation: [{ notice: { minutes, counted: null }, share, fee: 0, minutes: 0 }],
});

/** Nothing is left to chance, unless `changes` adds it. */
export function officeDay(changes: Partial<OfficeDay> = {}): OfficeDay {
  return {
    ...{ terms: TERMS, sites: 2, staff: [], partTimers: [], contracts: [], visits: [], streams: [] },
    ...{
      lengths: { emergency: [30], routine: [30], outpatient: [30] },
      overBooked: [1],
      noShowShare: 0,
      demandSpread: 0,
    },
    ...{
      orderedAt: -900,
      bookable: { from: 0, to: 480, quarter: 0, latest: 480 },
      underWay: {},
      amending: false,
    },
    ...{ booked: [], kept: [], settled: [], numbering: { prefix: "B", next: 1 } },
    ...changes,
  };
}

export const officeCase = (changes: Partial<OfficeDay>) => ({
  ...smallCase({ interpreters: [] }),
  office: officeDay(changes),
});

export const windowsOf = (bookings: readonly Booking[]) => bookings.map(({ from, to }) => `${from}-${to}`);

/** Plays patients, each for its usual length unless `real` gives another. Null is a no-show. */
export function played(
  shifts: Shift[],
  patients: ExpectedVisit[],
  real: Record<string, number | null> = {},
  terms = TERMS,
) {
  const happenings = patients.map((patient) => ({
    request: requestFor(terms, patient),
    minutes: patient.id in real ? real[patient.id]! : patient.usual,
  }));
  const sessions = play(new Floor(terms, shifts), scriptOf(terms, happenings));
  const told = sessions.map(({ request, shift, outcome, leaves, start, end }) =>
    shift
      ? `${request.id}: ${shift.id} leaves ${leaves}, ${start}-${end}`
      : `${request.id}: ${outcome} at ${start}`,
  );
  return { sessions, told, ...billOf(shifts, sessions) };
}
