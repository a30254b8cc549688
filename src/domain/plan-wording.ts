import { groupBy } from "./lists.ts";
import {
  type Costs,
  difference,
  type Estimate,
  type ExtraOffer,
  type Figures,
  type Plan,
  type ServiceFigures,
} from "./proposal.ts";
import type { People } from "./records.ts";
import { dollars, languageList, listed, percent } from "./wording.ts";

export const COST_NAMES: Record<keyof Costs, string> = {
  fixed: "Part-timers' fees",
  variable: "Part-timers' extra hours",
  overtime: "Full-timers' overtime",
  phone: "Phone service",
  waiting: "Waiting penalty (not paid)",
};

export function aboutDollars({ mean, margin }: Estimate): string {
  return margin > 0 ? `${dollars(mean)} ±${dollars(Math.max(100, margin)).slice(1)}` : dollars(mean);
}

export function aboutMinutes({ mean, margin }: Estimate): string {
  const step = Math.abs(mean) < 10 ? 0.1 : 1;
  const rounded = (value: number): string => value.toFixed(step < 1 ? 1 : 0);
  return margin > 0 ? `${rounded(mean)} ±${rounded(Math.max(step, margin))} min` : `${rounded(mean)} min`;
}

export function aboutPercent({ mean, margin }: Estimate): string {
  const isSharp = margin === 0 || mean >= 0.995;
  return isSharp ? percent(mean) : `${percent(mean)} ±${Math.max(1, Math.round(100 * margin))}`;
}

/** The parts of the cash cost, named. The phone service is left out where it is not used. */
export function cashParts(costs: Costs): [name: string, amount: string][] {
  const parts = ["fixed", "variable", "overtime", ...(costs.phone > 0 ? (["phone"] as const) : [])] as const;
  return parts.map((part) => [COST_NAMES[part], dollars(costs[part])]);
}

export function serviceLines({ patients, byPhone, waitMinutes, atOnce, served }: ServiceFigures): string[] {
  if (patients === 0) return ["none expected"];
  return [
    `${aboutPercent(atOnce)} start at once`,
    ...(served.mean > 0 ? [`${aboutMinutes(waitMinutes)} average wait`] : []),
    byPhone > 0
      ? `${aboutPercent(served)} are served, counting ${percent(byPhone / patients)} by phone`
      : `${aboutPercent(served)} get an interpreter`,
  ];
}

/** Null when nobody is called in. */
export function describeSaving({ fee, saving, forInpatients }: ExtraOffer): string | null {
  if (forInpatients.length > 0)
    return `Nobody at work is free for an inpatient. The fee is ${dollars(fee)}, plus any hours beyond it.`;
  if (fee + saving.mean <= 0) return null;
  return `Their fee is ${dollars(fee)}. Even after it, they should save ${aboutDollars(saving)} in waiting and extra pay in the hours left.`;
}

export function namesOf(ids: readonly string[], people: People): string[] {
  return ids.map((id) => people.get(id)?.name ?? id);
}

/** "Ana Solís (Spanish)" */
export function nameWithLanguages(id: string, people: People): string {
  return `${namesOf([id], people)} (${languageList(people.get(id)?.languages ?? [])})`;
}

/** The largest group first. Someone with several languages is in one group, named for them all. */
export function byLanguage(ids: readonly string[], people: People): [languages: string, ids: string[]][] {
  const groups = groupBy(ids, (id) => languageList(people.get(id)?.languages ?? []));
  return [...groups].sort(([a, some], [b, others]) => others.length - some.length || a.localeCompare(b));
}

/** "add Ana Solís (Spanish); drop Ger Lee (Hmong)" */
export function describeDifference(
  before: readonly string[],
  after: readonly string[],
  people: People,
  most?: number,
): string {
  const named = (id: string): string => nameWithLanguages(id, people);
  const parts = Object.entries(difference(before, after)).filter(([, ids]) => ids.length > 0);
  return (
    parts.map(([verb, ids]) => `${verb} ${listed(ids.map(named), most)}`).join("; ") || "the same people"
  );
}

const ifAny =
  (kind: keyof Figures["service"], word: (service: ServiceFigures) => string) =>
  (plan: Plan): string =>
    plan.figures.service[kind].patients > 0 ? word(plan.figures.service[kind]) : "–";
const waitOf = ({ served, waitMinutes }: ServiceFigures): string =>
  served.mean > 0 ? aboutMinutes(waitMinutes) : "–";

const COMPARED: Record<string, (plan: Plan) => string> = {
  "Part-timers": ({ hires }) => String(hires.length),
  "Cash cost": ({ figures }) => aboutDollars(figures.cash),
  "Cash on a bad day": ({ figures }) => dollars(figures.badDay.cash),
  "Waiting penalty": ({ figures }) => dollars(figures.costs.waiting),
  "Cash plus penalty": ({ figures }) => aboutDollars(figures.cost),
  "Emergencies at once": ifAny("emergency", ({ atOnce }) => aboutPercent(atOnce)),
  "Emergency wait": ifAny("emergency", waitOf),
  "Emergencies served": ifAny("emergency", ({ served }) => aboutPercent(served)),
  "Outpatient wait": ifAny("outpatient", waitOf),
  "Outpatients served": ifAny("outpatient", ({ served }) => aboutPercent(served)),
};

/** Plans side by side, under a row of their titles. */
export function comparisonTable(plans: Record<string, Plan>): string[][] {
  const rows = Object.entries(COMPARED).map(([name, word]) => [name, ...Object.values(plans).map(word)]);
  return [["Plan", ...Object.keys(plans)], ...rows];
}
