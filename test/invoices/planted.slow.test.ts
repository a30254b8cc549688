import { expect, test } from "vitest";
import { removeInvoice } from "../../src/desk/invoices/decide.ts";
import { reviewInvoices } from "../../src/desk/invoices/review.ts";
import { at, BOSS, load, openDesk } from "../hospital.ts";
import { diceFor } from "../month/dice.ts";
import { ALL_FAULTS, invoicesOf, RATES, workMonth, writeLines } from "./written.ts";

const SEEDS = Number(process.env.SEEDS ?? 5);

test("every planted fault is found with the right amount, and no right line is flagged", async () => {
  const settings = { opens: "07:00", closes: "19:00", emergenciesPerHour: {} };
  const { desk, clock } = await openDesk({
    database: ":memory:",
    time: at("12:00", "2027-01-02"),
    settings,
    rates: RATES,
    patients: null,
  });
  const month = await workMonth(desk, clock, diceFor(1), {
    monday: "2027-01-25",
    days: 7,
    bookings: 20,
    calls: 20,
  });
  const planted = new Set<string | undefined>();

  for (let seed = 1; seed <= SEEDS; seed++) {
    const dice = diceFor(100 + seed);
    const written = writeLines(month, dice, 4);
    const { files, truth } = invoicesOf(written, dice);
    for (const file of files)
      expect((await load(desk, "invoices", file)).warnings.join()).not.toContain("add up to");

    const { lines, notBilled, invoices } = reviewInvoices(desk, BOSS, {
      from: "2027-01-01",
      to: "2027-02-28",
    });
    const said = (key: string, { verdict, expected }) => `seed ${seed}, ${key}: ${verdict} ${expected}`;
    expect(lines.map((line) => said(`${line.invoice} ${line.row}`, line))).toEqual(
      [...truth].map(([key, line]) => said(key, line)),
    );
    expect(lines.filter(({ verdict, doubt }) => verdict === "agrees" && doubt)).toEqual([]);
    expect(notBilled.map(({ id }) => id).sort()).toEqual(written.leftOut.sort());

    for (const { fault } of truth.values()) planted.add(fault);
    if (written.leftOut.length > 0) planted.add("left out");
    for (const { id } of invoices) removeInvoice(desk, BOSS, id);
  }
  expect([...planted]).toEqual(expect.arrayContaining(ALL_FAULTS));
});
