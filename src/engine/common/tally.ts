import type { Costs, Kind, Outlook, Service } from "./outlook.ts";
import { estimate, mean, percentile, ratio } from "./statistics.ts";

export interface Counts {
  patients: number;
  /** In person or by phone. */
  served: number;
  byPhone: number;
  atOnce: number;
  waited: number;
}

/** What one day came to. */
export interface Tally extends Record<Kind, Counts> {
  costs: Costs;
  /** Only on a real office's day. `score` is what the search makes least. */
  office?: Record<"score" | "needPerson" | "withoutPerson" | "byStaffVideo", number>;
}

export function cashOf({ fixed, variable, overtime, phone = 0 }: Costs): number {
  return fixed + variable + overtime + phone;
}

export function totalOf(costs: Costs): number {
  return cashOf(costs) + costs.waiting + (costs.remotePenalty ?? 0);
}

function serviceOf(days: readonly Counts[]): Service {
  const column = (name: keyof Counts): number[] => days.map((counts) => counts[name]);
  return {
    patients: mean(column("patients")),
    unserved: mean(days.map(({ patients, served }) => patients - served)),
    byPhone: mean(column("byPhone")),
    wait: ratio(column("waited"), column("served"), 0),
    servedShare: ratio(column("served"), column("patients"), 1),
    atOnceShare: ratio(column("atOnce"), column("patients"), 1),
  };
}

export function dailyCosts(tallies: readonly Tally[]): number[] {
  return tallies.map(({ costs }) => totalOf(costs));
}

export function dailyCash(tallies: readonly Tally[]): number[] {
  return tallies.map(({ costs }) => cashOf(costs));
}

export function meanCost(tallies: readonly Tally[]): number {
  return mean(dailyCosts(tallies));
}

export function outlookOf(hires: string[], tallies: readonly Tally[]): Outlook {
  const totals = dailyCosts(tallies);
  const cash = dailyCash(tallies);
  const term = (name: keyof Costs): number => mean(tallies.map(({ costs }) => costs[name] ?? 0));
  // Unless a booking may be refused, this is the same on every day, and must come out exact.
  const fixed = tallies[0]?.costs.fixed ?? 0;
  const office = tallies.flatMap((tally) => tally.office ?? []);
  return {
    hires,
    scenarios: tallies.length,
    cost: estimate(totals),
    costs: {
      fixed: fixed + mean(tallies.map(({ costs }) => costs.fixed - fixed)),
      variable: term("variable"),
      overtime: term("overtime"),
      waiting: term("waiting"),
      ...(tallies[0]?.costs.phone !== undefined && { phone: term("phone") }),
      ...(tallies[0]?.costs.remotePenalty !== undefined && { remotePenalty: term("remotePenalty") }),
    },
    cash: estimate(cash),
    goodDay: { cash: percentile(cash, 0.1) },
    badDay: { cost: percentile(totals, 0.9), cash: percentile(cash, 0.9) },
    service: {
      outpatient: serviceOf(tallies.map(({ outpatient }) => outpatient)),
      emergency: serviceOf(tallies.map(({ emergency }) => emergency)),
    },
    ...(office.length > 0 && {
      cover: {
        needPerson: mean(office.map(({ needPerson }) => needPerson)),
        withoutPerson: estimate(office.map(({ withoutPerson }) => withoutPerson)),
      },
      byStaffVideo: mean(office.map(({ byStaffVideo }) => byStaffVideo)),
    }),
  };
}
