import type { MonthReview } from "../../desk/report/close-month.ts";
import type { Report } from "../../desk/report/report.ts";
import { arithmeticOf, type Charge } from "../../domain/charge.ts";
import { amountOf, entryOf } from "../../domain/ledger.ts";
import { sum } from "../../domain/lists.ts";
import type { Estimate } from "../../domain/proposal.ts";
import { cashOf } from "../../domain/proposal.ts";
import type { Cents } from "../../domain/records.ts";
import { stamp } from "../../domain/time.ts";

// Outside scripts rely on these shapes: add to them, and never rename. Money is in dollars.

export const dollars = (amount: Cents): number => amount / 100;

export function allInDollars(amounts: Record<string, Cents> | Estimate): Record<string, number> {
  return Object.fromEntries(Object.entries(amounts).map(([name, amount]) => [name, dollars(amount)]));
}

export function reportJson({
  actual,
  assumedCash,
  planned,
  agencies,
  bookings,
  days,
  zone,
  departments,
  payees,
  ledger,
  closed,
  adjustments,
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
    expected: dollars(sum(payees.map(({ expected }) => expected))),
    billed: dollars(sum(payees.map(({ billed }) => billed ?? 0))),
    cash: dollars(cashOf(actual)),
    agencies: agencies.map(({ fixed, variable, total, overbilled, ...record }) => ({
      ...record,
      ...allInDollars({ fixed, variable, total, overbilled }),
    })),
    departments: departments.map((department) => ({ ...department, cost: dollars(department.cost) })),
    payees: payees.map(({ agency, billed, ...amounts }) => ({
      agency,
      ...allInDollars(amounts),
      billed: billed === null ? null : dollars(billed),
    })),
    closed: closed && { at: stamp(closed.at, zone), by: closed.actor },
    adjustments: adjustments.map(({ date, at, actor, why, amount, changes }) => ({
      date,
      at: stamp(at, zone),
      by: actor,
      why,
      amount: dollars(amount),
      changes: changes.map((change) => ({
        item: entryOf(change).item,
        department: change.charged.name,
        was: change.was?.outcome ?? null,
        now: change.now?.outcome ?? null,
        amount: dollars(amountOf(change)),
      })),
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

export function monthJson({ report, open, obstacle }: MonthReview): object {
  return {
    ...reportJson(report),
    obstacle,
    open: open.map((item) => ({ ...item, amount: item.amount === null ? null : dollars(item.amount) })),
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
