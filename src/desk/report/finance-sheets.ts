import { languageName } from "../../domain/language.ts";
import { amountOf, entryOf } from "../../domain/ledger.ts";
import { groupBy, sum } from "../../domain/lists.ts";
import { periodName } from "../../domain/period.ts";
import type { Cents } from "../../domain/records.ts";
import type { IsoDate } from "../../domain/time.ts";
import { stamp, wallClock } from "../../domain/time.ts";
import { count } from "../../domain/wording.ts";
import type { Sheet } from "../../files/write-table.ts";
import { actorName, describeChange } from "./adjustment-wording.ts";
import { type Charged, OFFICE } from "./departments.ts";
import type { Report } from "./report.ts";
import { inDollars, sheetOf } from "./sheets.ts";
import { OTHER_PAYEES } from "./tables.ts";

/** The sheets that follow the money: what to post, who is paid, and the lines that both add up from. */
export function financeSheets(report: Report): Sheet[] {
  const { departments, payees, ledger, adjustments, zone } = report;
  const changes = adjustments.flatMap((adjustment) =>
    adjustment.changes.map((change) => ({ ...adjustment, change })),
  );
  return [
    sheetOf("Departments", departments, {
      department: (row) => row.name,
      "cost center": (row) => row.costCenter,
      places: (row) => row.places.join("; ") || null,
      encounters: (row) => row.encounters,
      "cost ($)": (row) => inDollars(row.cost),
    }),
    sheetOf("Journal", journalOf(report), {
      entry: (row) => row.entry,
      status: () => (report.closed ? "closed" : "draft"),
      date: (row) => row.date,
      "cost center": (row) => row.costCenter,
      department: (row) =>
        (row.costCenter && departments.find(({ name }) => name === row.name)?.places.join("; ")) || row.name,
      description: (row) => row.description,
      "debit ($)": ({ amount }) => (amount > 0 ? inDollars(amount) : null),
      "credit ($)": ({ amount }) => (amount < 0 ? inDollars(-amount) : null),
    }),
    sheetOf("Billed", payees, {
      "paid to": (row) => row.agency ?? OTHER_PAYEES,
      "expected ($)": (row) => inDollars(row.expected),
      "billed ($)": (row) => inDollars(row.billed),
      "disputed ($)": (row) => inDollars(row.disputed),
      "cash ($)": (row) => inDollars(row.cash),
    }),
    sheetOf("Ledger", ledger, {
      date: (row) => row.date,
      department: (row) => row.charged.name,
      item: (row) => row.item,
      language: (row) => row.language && languageName(row.language),
      outcome: (row) => row.outcome,
      booking: (row) => row.bookings.join("; ") || null,
      "paid to": (row) => row.agency,
      start: (row) => stamp(row.start, zone),
      end: (row) => stamp(row.end, zone),
      "cost ($)": (row) => inDollars(row.cost),
    }),
    sheetOf("Adjustments", changes, {
      made: (row) => stamp(row.at, zone),
      by: (row) => actorName(row.actor),
      why: (row) => row.why,
      date: (row) => row.date,
      department: (row) => row.change.charged.name,
      item: (row) => entryOf(row.change).item,
      change: (row) => describeChange(row.change, zone),
      "amount ($)": (row) => inDollars(amountOf(row.change)),
    }),
  ];
}

/** A debit, or with a negative amount a credit. */
interface Posting extends Pick<Charged, "name" | "costCenter"> {
  entry: string;
  date: IsoDate;
  description: string;
  amount: Cents;
}

/** Each entry balances: the departments are debited, and the office, which pays the bills, is credited with the whole. */
function journalOf(report: Report): Posting[] {
  const { departments, adjustments, to, zone } = report;
  const period = periodName(report);
  const balanced = (entry: string, date: IsoDate, lines: Omit<Posting, "entry" | "date">[]): Posting[] => {
    const charged = lines.filter(({ amount }) => amount !== 0);
    const amount = -sum(charged.map((line) => line.amount));
    const offset = {
      name: OFFICE,
      costCenter: null,
      description: `Interpreting charged out, ${period}`,
      amount,
    };
    return [...charged, ...(amount === 0 ? [] : [offset])].map((line) => ({ ...line, entry, date }));
  };
  const later = [...groupBy(adjustments, ({ at }) => wallClock(at, zone).date)].flatMap(([date, own]) =>
    balanced(
      `Adjustments of ${date}`,
      date,
      [
        ...groupBy(
          own.flatMap(({ changes }) => changes),
          ({ charged }) => charged.name,
        ),
      ].map(([name, changes]) => ({
        name,
        costCenter: changes[0]?.charged.costCenter ?? null,
        description: `Adjustment to interpreting, ${period}`,
        amount: sum(changes.map(amountOf)),
      })),
    ),
  );
  const first = departments.map(({ name, costCenter, encounters, cost }) => ({
    name,
    costCenter,
    description: `Interpreting, ${period}: ${name === OFFICE ? "costs that no encounter caused" : count(encounters, "encounter")}`,
    amount: cost,
  }));
  return [...balanced(period, to, first), ...later];
}
