import type { Report } from "../../desk/report/report.ts";
import type { Answer, Comparison } from "../../desk/whatif/what-if.ts";
import type { Estimate, Plan, Proposal } from "../../domain/proposal.ts";
import type { Cents } from "../../domain/records.ts";

// Outside scripts rely on these shapes: add to them, and never rename. Money is in dollars.

const dollars = (amount: Cents): number => amount / 100;

function allInDollars(amounts: Record<string, Cents> | Estimate): Record<string, number> {
  return Object.fromEntries(Object.entries(amounts).map(([name, amount]) => [name, dollars(amount)]));
}

function planJson({ hires, figures: { cost, cash, costs, badDay, service, scenarios } }: Plan): object {
  return {
    hires,
    cost: dollars(cost.mean),
    costMargin: dollars(cost.margin),
    cash: dollars(cash.mean),
    cashMargin: dollars(cash.margin),
    costs: allInDollars(costs),
    badDay: allInDollars(badDay),
    service,
    scenarios,
  };
}

export function proposalJson(
  { id, date, state, seed, offer, approved }: Proposal,
  warnings: string[],
): object {
  const common = { proposal: id, date, state, seed, scope: offer.scope, warnings };
  if (offer.scope !== "day")
    return {
      ...common,
      hires: offer.best.hires,
      fee: dollars(offer.fee),
      saving: allInDollars(offer.saving),
    };
  const { best, leaner, safer, goal, reservations, demandSource, method } = offer;
  return {
    ...common,
    ...planJson(approved?.figures ? { hires: approved.hires, figures: approved.figures } : best),
    inpatients: reservations,
    leaner: leaner && planJson(leaner),
    safer: safer && planJson(safer),
    goal: goal && { percent: goal.percent, met: goal.met, obstacles: goal.obstacles, ...planJson(goal.plan) },
    demandSource,
    heuristic: method.fallback,
  };
}

function comparisonJson({ base, changed, unchangedHires, saving }: Comparison): object {
  return {
    base: planJson(base),
    changed: planJson(changed),
    unchangedHires: planJson(unchangedHires),
    saving: allInDollars(saving),
  };
}

export function answerJson(answer: Answer): object {
  const { date, question, notes, sweep } = answer;
  return {
    date,
    question,
    ...comparisonJson(answer),
    warnings: notes,
    sweep: sweep?.map((step) => ({ factor: step.factor, ...comparisonJson(step) })),
  };
}

export function reportJson({ actual, planned, agencies, days, ...report }: Report): object {
  const { days: plannedDays, cash, ...costs } = planned ?? {};
  return {
    ...report,
    actual: allInDollars(actual),
    planned: cash
      ? {
          ...allInDollars(costs),
          days: plannedDays,
          cash: dollars(cash.mean),
          cashMargin: dollars(cash.margin),
        }
      : null,
    agencies: agencies.map(({ agency, bookings, ...bill }) => ({ agency, bookings, ...allInDollars(bill) })),
    days: days.map((day) => ({
      ...day,
      planned: day.planned === null ? null : dollars(day.planned),
      actual: dollars(day.actual),
    })),
  };
}
