// An agency's invoice for a past day, and what a manager decides about it.
import { isWrong } from "../../../src/desk/invoices/check.ts";
import { decideAll, decideLines } from "../../../src/desk/invoices/decide.ts";
import { reviewInvoices } from "../../../src/desk/invoices/review.ts";
import { addDays } from "../../../src/domain/time.ts";
import { fixedBill } from "../../../src/store/day/bills.ts";
import { jobsOn } from "../../../src/store/day/jobs.ts";
import { nth } from "../dice.ts";
import { BOSS, type Month } from "../month.ts";
import type { Kind } from "./kind.ts";

type Line = {
  date: string;
  invoice: string;
  id: string;
  cents: number;
  minutes: number | string;
  decision?: string;
};

/** The invoices as the agencies sent them, by number, with what the manager decided. */
const sent = new WeakMap<Month, Map<string, Line[]>>();
const linesOf = (month: Month) => [...(sent.get(month)?.values() ?? [])].flat();

/** What the day's bill must have for a booking that the rate card prices at `price`. */
export function paidFor(month: Month, date: string, id: string, price: number) {
  const accepted = linesOf(month).filter(
    (line) => line.date === date && line.id === id && line.decision === "accepted",
  );
  return accepted.length > 0 ? accepted.reduce((sum, { cents }) => sum + cents, 0) : price;
}

const reviewOf = ({ desk }: Month, date: string) => reviewInvoices(desk, BOSS, { from: date, to: date });

export const invoice: Kind = {
  draw: ({ pick, upTo }) => ({
    back: pick(1, 1, 2, 3),
    which: upTo(3),
    wrong: upTo(6),
    extra: pick(0, 700, -700),
  }),
  async play(month, { back, which, wrong, extra }) {
    const date = addDays(month.today, -back);
    const billed = fixedBill(month.desk.db, date)?.bookings.filter(({ status }) => status === "billed") ?? [];
    const name = nth(billed, which)?.agency;
    const number = `${month.agencies.findIndex((agency) => agency.name === name)}-${date}`;
    const bookings = fixedBill(month.desk.db, date)?.bookings.filter(({ agency }) => agency === name) ?? [];
    // What the rate card gives, which `billsStay` has checked, without what an earlier copy of this invoice added.
    const assumed = jobsOn(month.desk.db, date).filter(
      ({ assumed, state }) => assumed || state === "unfinished",
    );
    const priced = bookings
      // An agency does not bill an overrun that the desk has only assumed.
      .filter(
        ({ id, billedMinutes, bookedMinutes }) =>
          billedMinutes <= bookedMinutes || assumed.every(({ interpreter }) => interpreter !== id),
      )
      .map(({ id, charges, billedMinutes }) => ({
        ...{ id, minutes: billedMinutes || "" },
        cents: charges.reduce(
          (sum, charge) => sum + (charge.name === "accepted invoice" ? 0 : charge.amount),
          0,
        ),
      }))
      .filter(({ cents }) => cents > 700);
    if (priced.length === 0) return;
    const faulty = extra === 0 ? undefined : nth(priced, wrong);
    const before = sent.get(month)?.get(number) ?? [];
    const lines = priced.map((each) => {
      const line = { date, invoice: number, ...each, cents: each.cents + (each === faulty ? extra : 0) };
      const same = before.find(
        (old) => JSON.stringify({ ...old, decision: undefined }) === JSON.stringify(line),
      );
      return same ?? line;
    });
    const rows = lines.map(({ id, minutes, cents }) => [name, number, date, minutes, id, cents / 100].join());
    sent.set(month, (sent.get(month) ?? new Map()).set(number, lines));
    month.touched.bills.add(date);
    await month.import("invoices", ["agency,invoice,date,minutes,booking,amount", ...rows].join("\n"));

    for (const line of reviewOf(month, date).lines.filter((each) => each.invoice === number)) {
      const isFlagged = isWrong(line) || line.verdict === "too-low";
      if (isFlagged !== (line.booking === faulty?.id))
        throw new Error(
          `${line.booking} on ${date} is ${line.verdict}, and ${faulty?.id ?? "none"} was billed wrongly. ${line.reason}`,
        );
    }
    return `${number}, ${lines.length} lines${faulty ? `, ${faulty.id} off by ${extra / 100}` : ""}`;
  },
};

const deciding = (...decisions: ("accepted" | "disputed" | null)[]): Kind => ({
  draw: ({ upTo, pick }) => ({ which: upTo(20), decision: pick(...decisions) }),
  play(month, { which, decision }) {
    const line = nth(linesOf(month).slice(-5), which);
    if (!line) return;
    const stored = reviewOf(month, line.date).lines.find(
      ({ invoice, booking }) => invoice === line.invoice && booking === line.id,
    );
    month.touched.bills.add(line.date);
    decideLines(month.desk, BOSS, [stored!.id], decision);
    line.decision = decision ?? undefined;
    return `${line.id} on ${line.date} ${decision ?? "reopened"}`;
  },
});

export const acceptLine = deciding("accepted");
export const disputeLine = deciding("disputed", "disputed", null);

export const acceptAll: Kind = {
  play(month) {
    const date = linesOf(month).at(-1)?.date;
    if (!date) return;
    month.touched.bills.add(date);
    const { lines } = decideAll(month.desk, BOSS, { days: { from: date, to: date } }, "accepted");
    for (const { invoice, booking } of lines)
      linesOf(month).find((line) => line.invoice === invoice && line.id === booking)!.decision = "accepted";
    return `${lines.length} lines on ${date}`;
  },
};
