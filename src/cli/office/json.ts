import type { ProposalCard } from "../../desk/plan/cards.ts";
import { cautionsOf } from "../../desk/plan/headline.ts";
import type { Replay } from "../../desk/replay/replay.ts";
import { summaryOf } from "../../desk/replay/summary.ts";
import type { Report } from "../../desk/report/report.ts";
import type { Comparison, WhatIfAnswer } from "../../desk/whatif/what-if.ts";
import type { Booking } from "../../domain/booking.ts";
import { namedIds } from "../../domain/booking.ts";
import { arithmeticOf, type Charge } from "../../domain/charge.ts";
import type { Estimate, Plan } from "../../domain/proposal.ts";
import { cashOf, totalOf } from "../../domain/proposal.ts";
import type { Cents } from "../../domain/records.ts";
import type { Instant } from "../../domain/time.ts";
import { stamp } from "../../domain/time.ts";

// Outside scripts rely on these shapes: add to them, and never rename. Money is in dollars.

const dollars = (amount: Cents): number => amount / 100;

function allInDollars(amounts: Record<string, Cents> | Estimate): Record<string, number> {
  return Object.fromEntries(Object.entries(amounts).map(([name, amount]) => [name, dollars(amount)]));
}

/** How times and tickets are written. */
type Spelling = Pick<ProposalCard, "zone" | "referenceOf">;

function bookingsJson(bookings: readonly Booking[], { zone, referenceOf }: Spelling): object[] {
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

function planJson({ bookings, unattended, figures }: Plan, spelling: Spelling): object {
  const { cost, cash, costs, goodDay, badDay, service, scenarios } = figures;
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
    service,
    unattended: unattended.map(({ at, ...visit }) => ({ ...visit, time: stamp(at, spelling.zone) })),
    scenarios,
  };
}

export function proposalJson(card: ProposalCard): object {
  const { id, date, state, seed, offer, approved } = card.proposal;
  const warnings = cautionsOf(card);
  const common = { proposal: id, date, state, seed, scope: offer.scope, warnings };
  if (offer.scope !== "day")
    return {
      ...common,
      hires: namedIds(offer.best.bookings),
      bookings: bookingsJson(offer.best.bookings, card),
      fee: dollars(offer.fee),
      saving: allInDollars(offer.saving),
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

export function reportJson({
  actual,
  assumedCash,
  planned,
  agencies,
  bookings,
  days,
  zone,
  ...report
}: Report): object {
  const { days: plannedDays, cash, ...costs } = planned ?? {};
  return {
    ...report,
    actual: allInDollars(actual),
    assumedCash: dollars(assumedCash),
    planned: cash
      ? {
          ...allInDollars(costs),
          days: plannedDays,
          cash: dollars(cash.mean),
          cashMargin: dollars(cash.margin),
        }
      : null,
    agencies: agencies.map(({ agency, bookings: made, ...bill }) => ({
      agency,
      bookings: made,
      ...allInDollars(bill),
    })),
    bookings: bookings.map(
      ({ window, hourlyRate, otherFees, cancellationFee, ordered, total, charges, ...line }) => ({
        ...line,
        from: stamp(window.start, zone),
        to: stamp(window.end, zone),
        ...allInDollars({ hourlyRate, otherFees, cancellationFee, ordered, bill: total }),
        charges: charges.map(chargeJson),
      }),
    ),
    days: days.map((day) => ({
      ...day,
      planned: day.planned === null ? null : dollars(day.planned),
      actual: dollars(day.actual),
    })),
  };
}

/** A price may hold a fraction of a cent, so it is not rounded as amounts are. */
function chargeJson(charge: Charge): object {
  const { price, amount } = charge;
  return {
    ...charge,
    price: Number((price / 100).toFixed(6)),
    amount: dollars(amount),
    arithmetic: arithmeticOf(charge),
  };
}

export function replayJson(replay: Replay): object {
  const { from, to, policy, seed, days, skipped, warnings, zone } = replay;
  const at = (instant: Instant | null): string | null => stamp(instant, zone);
  const cents = ({ mean, margin }: Estimate): object =>
    allInDollars({ mean: Math.round(mean), margin: Math.round(margin) });
  return {
    from,
    to,
    policy,
    seed,
    policies: summaryOf(replay).policies.map((each) => ({
      ...each,
      cash: cents(each.cash),
      cost: cents(each.cost),
      difference: cents(each.difference),
    })),
    skipped,
    warnings,
    days: (days[policy] ?? []).map(({ date, promised, actual, bookings, sessions }) => ({
      date,
      promised: allInDollars({ cost: promised.cost.mean, cash: promised.cash.mean }),
      actual: {
        ...allInDollars({ cost: totalOf(actual), cash: cashOf(actual) }),
        costs: allInDollars(actual),
      },
      // A replay's run sheets already hold references.
      bookings: bookingsJson(bookings, { zone, referenceOf: String }),
      sessions: sessions.map((session) => ({
        ...session,
        time: at(session.time),
        leaves: at(session.leaves),
        start: at(session.start),
        end: at(session.end),
        others: session.others.map(({ interpreter, leaves }) => ({ interpreter, leaves: at(leaves) })),
      })),
    })),
  };
}
