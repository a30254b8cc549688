import type { DayBill } from "../../domain/bill.ts";
import type { Entry } from "../../domain/ledger.ts";
import { groupBy, sum, unique } from "../../domain/lists.ts";
import type { Cents } from "../../domain/records.ts";
import type { CheckedLine } from "../invoices/check.ts";

/** What one agency or vendor is owed. Null is everyone else: the hospital's own people, and a service with no name. */
export interface Payee {
  agency: string | null;
  /** By the contracts, the desk's records, the timesheets and the call logs. */
  expected: Cents;
  /** What its invoices ask. Null if it has sent none. */
  billed: Cents | null;
  disputed: Cents;
  /** What is expected, with each accepted line of an invoice in its place. */
  cash: Cents;
}

/** They add up to the entries' cash. */
export function payeesOf(
  bills: readonly DayBill[],
  entries: readonly Entry[],
  lines: readonly CheckedLine[],
): Payee[] {
  const byAgency = <T extends { agency: string | null }>(items: readonly T[], amountOf: (item: T) => Cents) =>
    new Map(
      [...groupBy(items, ({ agency }) => agency)].map(([agency, own]) => [
        agency,
        Math.round(sum(own.map(amountOf))),
      ]),
    );
  const owed = byAgency(
    [
      ...bills.flatMap(({ bookings }) => bookings).map(({ agency, total }) => ({ agency, cost: total })),
      ...entries.filter(({ kind }) => kind === "call" || kind === "invoice"),
    ].filter(({ agency, cost }) => agency !== null && cost !== 0),
    ({ cost }) => cost,
  );
  const rest = sum(entries.map(({ cost }) => cost)) - sum(owed.values());
  if (rest !== 0) owed.set(null, rest);
  const accepted = byAgency(
    bills.flatMap(({ invoiced = [] }) => invoiced),
    ({ difference }) => difference,
  );
  const billed = byAgency(lines, (line) => line.billed);
  const disputed = byAgency(lines, (line) => (line.decision === "disputed" ? line.billed : 0));
  return unique([...owed.keys(), ...accepted.keys(), ...billed.keys()])
    .map((agency) => ({
      agency,
      expected: (owed.get(agency) ?? 0) - (accepted.get(agency) ?? 0),
      billed: billed.get(agency) ?? null,
      disputed: disputed.get(agency) ?? 0,
      cash: owed.get(agency) ?? 0,
    }))
    .sort((a, b) => Number(a.agency === null) - Number(b.agency === null) || b.cash - a.cash);
}
