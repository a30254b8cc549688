// A closed month's figures stay, and with its adjustments they come to what its records now say.
import { parsePeriod } from "../../../src/desk/report/period.ts";
import { reportOn } from "../../../src/desk/report/report.ts";
import { sum } from "../../../src/domain/lists.ts";
import { cashOf } from "../../../src/domain/proposal.ts";
import { closingOf } from "../../../src/store/day/months.ts";
import type { Check } from "../checks.ts";
import { BOSS } from "../month.ts";

export const closedMonthsStay: Check = (month) => {
  const fixed = new Map<string, string>();
  let lastRead = "";
  return function* () {
    const { desk, today, touched } = month;
    const period = parsePeriod(desk, "last month");
    if (!closingOf(desk.db, period.from.slice(0, 7)) || (lastRead === today && touched.bills.size === 0))
      return;
    lastRead = today;
    const { actual, total, departments, adjustments } = reportOn(desk, BOSS, period);
    const figures = JSON.stringify([actual, total, departments]);
    if (!fixed.has(period.from)) fixed.set(period.from, figures);
    if (fixed.get(period.from) !== figures)
      yield `The closed month was ${fixed.get(period.from)}, and is ${figures}.`;

    const now = reportOn(desk, BOSS, period, { isCurrent: true });
    const sums = [
      cashOf(actual) + sum(adjustments.map(({ amount }) => amount)),
      sum(now.departments.map(({ cost }) => cost)),
      sum(now.payees.map(({ cash }) => cash)),
    ];
    if (sums.some((each) => each !== cashOf(now.actual)))
      yield `The month's ${cashOf(now.actual)} is also ${sums}.`;
    if (sum(now.departments.map(({ encounters }) => encounters)) !== now.total.requests)
      yield "The departments' encounters do not add up.";
    for (const { kind, date, cost } of now.ledger)
      if (kind === "other") yield `${cost} of ${date} leads to no booking and no encounter.`;
  };
};
