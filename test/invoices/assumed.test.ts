// What the desk only assumed is no record to check an invoice by.
import { expect, test } from "vitest";
import { reviewInvoices } from "../../src/desk/invoices/review.ts";
import { answerSample, orderSample } from "../../src/desk/invoices/sample.ts";
import { billOn } from "../../src/desk/report/bill.ts";
import { CLINIC, visit, visits } from "../clinic.ts";
import { at, BOSS, DAY, load, openDesk } from "../hospital.ts";
import { HEADER, JANUARY } from "./office.ts";

/** The signer's run sheet, 13:00 to 15:00, has a visit that is assumed to end at 15:30. The Arabic visit is on the phone. */
async function assumedDay() {
  const patients = visits(
    visit("A1", "13:00", "ASL,Oncology,150,yes,"),
    visit("A2", "09:00", "Arabic,Oncology,20,,"),
  );
  const { desk, clock } = await openDesk({ ...CLINIC, patients });
  const sheet = desk.db.prepare("SELECT ticket FROM visits WHERE reference = 'A1'").pluck().all() as string[];
  const ids = orderSample(desk, BOSS, DAY, [
    { agency: "Open Hands", language: "ASL", from: 13 * 60, minutes: 120, sheet },
  ]);
  answerSample(desk, BOSS, DAY, ids, "confirm");
  clock.time = at("12:00", "2027-02-01");
  async function check(agency: string, cells: string) {
    await load(desk, "invoices", `${HEADER}\n${agency},1,${DAY},${cells}`);
    return reviewInvoices(desk, BOSS, JANUARY).lines.find((line) => line.agency === agency);
  }
  return { desk, check };
}

test("an overrun is padding until a timesheet shows it, and then its own times match", async () => {
  const { desk, check } = await assumedDay();
  // 2.5 × $80 + $25.
  const line = await check("Open Hands", "13:00,150,ASL,,,225");
  expect([billOn(desk, DAY).bookings[0].billedMinutes, line]).toMatchObject([
    150,
    { verdict: "longer", expected: 18500 },
  ]);
  await load(desk, "timesheets", `date,start,end,booking\n${DAY},13:20,15:30,B0112-1`);
  expect(await check("Open Hands", "13:20,130,ASL,,,225")).toMatchObject({ verdict: "agrees", doubt: null });
});

test("a call that nobody timed is doubtful if it is far longer than its visit", async () => {
  const { check } = await assumedDay();
  expect(await check("Wirevoice", "09:00,35,Arabic,phone,,35")).toMatchObject({
    verdict: "agrees",
    doubt: null,
  });
  expect((await check("Wirevoice", "09:00,600,Arabic,phone,,600"))?.doubt).toContain("Nobody timed");
});
