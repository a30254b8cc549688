import type { Costs, Outlook, Service } from "../../common/outlook.ts";
import { estimate, mean, percentile, ratio } from "../../common/statistics.ts";
import type { Kind } from "./case.ts";
import { cashOf, costOfPlacements, type Session, totalOf } from "./cost.ts";
import type { Arrival, Interpreter, Model, Placement } from "./model.ts";

interface Counts {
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
  /** Only where they were asked for. */
  sessions?: Session[];
}

function noCounts(): Counts {
  return { patients: 0, served: 0, byPhone: 0, atOnce: 0, waited: 0 };
}

export function tallyOf(
  model: Model,
  staff: readonly Interpreter[],
  visits: readonly Arrival[],
  placements: readonly Placement[],
): Tally {
  const costs = costOfPlacements(model, staff, visits, placements);
  const tally = { costs, outpatient: noCounts(), emergency: noCounts() };
  for (const { kind } of visits) tally[kind].patients++;
  for (const { visit, person, start } of placements) {
    const counts = tally[visit.kind];
    counts.served++;
    counts.waited += start - visit.arrival;
    if (!person) counts.byPhone++;
    else if (start === visit.arrival) counts.atOnce++;
  }
  return tally;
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
  return {
    hires,
    scenarios: tallies.length,
    cost: estimate(totals),
    costs: {
      fixed: tallies[0]?.costs.fixed ?? 0,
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
  };
}
