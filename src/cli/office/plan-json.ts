// Outside scripts rely on these shapes: add to them, and never rename. Money is in dollars.

import type { ProposalCard } from "../../desk/plan/cards.ts";
import { cautionsOf, surerChoicesOf } from "../../desk/plan/headline.ts";
import type { Comparison, WhatIfAnswer } from "../../desk/whatif/what-if.ts";
import type { Booking } from "../../domain/booking.ts";
import { namedIds } from "../../domain/booking.ts";
import type { FillAssumptions, Plan } from "../../domain/proposal.ts";
import { stamp } from "../../domain/time.ts";
import { allInDollars, dollars } from "./json.ts";

/** How times and tickets are written. */
type Spelling = Pick<ProposalCard, "zone" | "referenceOf">;

export function bookingsJson(bookings: readonly Booking[], { zone, referenceOf }: Spelling): object[] {
  return bookings.map(({ id, agency, languages, site, window, sheet, bill }) => ({
    id,
    agency,
    language: languages[0],
    site,
    from: stamp(window.start, zone),
    to: stamp(window.end, zone),
    visits: (sheet ?? []).map(referenceOf),
    bill: dollars(bill),
  }));
}

export function assumptionsJson({ chances, replaceWithin }: FillAssumptions): object {
  return { chances, replaceWithin: replaceWithin === null ? null : dollars(replaceWithin) };
}

function atRiskJson(atRisk: NonNullable<Plan["atRisk"]>, { zone }: Spelling): object[] {
  return atRisk.map(({ at, ...visit }) => ({ ...visit, time: stamp(at, zone) }));
}

function planJson({ bookings, unattended, atRisk, figures }: Plan, spelling: Spelling): object {
  const { cost, cash, costs, goodDay, badDay, service, scenarios, cover = null, byStaffVideo = 0 } = figures;
  return {
    hires: namedIds(bookings),
    bookings: bookingsJson(bookings, spelling),
    cost: dollars(cost.mean),
    costMargin: dollars(cost.margin),
    cash: dollars(cash.mean),
    cashMargin: dollars(cash.margin),
    costs: allInDollars(costs),
    goodDay: allInDollars(goodDay),
    badDay: allInDollars(badDay),
    planFor: figures.lowestBill ? "lowest-bill" : "penalties",
    service,
    cover,
    byStaffVideo,
    unattended: unattended.map(({ at, ...visit }) => ({ ...visit, time: stamp(at, spelling.zone) })),
    scenarios,
    ...(figures.ifFilled && {
      ifFilled: allInDollars({ cost: figures.ifFilled.cost.mean, cash: figures.ifFilled.cash.mean }),
    }),
    ...(atRisk && { atRisk: atRiskJson(atRisk, spelling) }),
  };
}

export function proposalJson(card: ProposalCard): object {
  const { id, date, state, seed, offer, approved } = card.proposal;
  const warnings = cautionsOf(card);
  const fills = offer.fills && { ...assumptionsJson(offer.fills), reasons: surerChoicesOf(card) };
  const common = { proposal: id, date, state, seed, scope: offer.scope, warnings, ...(fills && { fills }) };
  if (offer.scope !== "day")
    return {
      ...common,
      hires: namedIds(offer.best.bookings),
      bookings: bookingsJson(offer.best.bookings, card),
      fee: dollars(offer.fee),
      saving: allInDollars(offer.saving),
      ...(offer.best.atRisk && { atRisk: atRiskJson(offer.best.atRisk, card) }),
    };
  const { best, leaner, safer, goal, reservations, demandSource, method } = offer;
  return {
    ...common,
    ...planJson(approved?.figures ? { ...approved, figures: approved.figures } : best, card),
    inpatients: reservations,
    leaner: leaner && planJson(leaner, card),
    safer: safer && planJson(safer, card),
    goal: goal && {
      percent: goal.percent,
      met: goal.met,
      obstacles: goal.obstacles,
      ...planJson(goal.plan, card),
    },
    demandSource,
    heuristic: method.fallback,
  };
}

function comparisonJson({ base, changed, unchangedHires, saving }: Comparison, spelling: Spelling): object {
  return {
    base: planJson(base, spelling),
    changed: planJson(changed, spelling),
    unchangedHires: planJson(unchangedHires, spelling),
    saving: allInDollars(saving),
  };
}

export function answerJson(answer: WhatIfAnswer, referenceOf: Spelling["referenceOf"]): object {
  const spelling = { zone: answer.zone, referenceOf };
  const { date, question, notes, sweep } = answer;
  return {
    date,
    question,
    ...comparisonJson(answer, spelling),
    warnings: notes,
    sweep: sweep?.map((step) => ({ factor: step.factor, ...comparisonJson(step, spelling) })),
  };
}
