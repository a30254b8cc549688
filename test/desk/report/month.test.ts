import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { decideLines } from "../../../src/desk/invoices/decide.ts";
import { settleOutcomes } from "../../../src/desk/live/served.ts";
import { takeStep } from "../../../src/desk/orders/steps.ts";
import { accessLog } from "../../../src/desk/report/access-log.ts";
import { closeMonth, parseMonth, reviewMonth } from "../../../src/desk/report/close-month.ts";
import { parsePeriod } from "../../../src/desk/report/period.ts";
import { monthsAtRisk, warnBeforePurge } from "../../../src/desk/report/purge-warning.ts";
import { dropDisprovedCalls } from "../../../src/desk/report/unlogged-calls.ts";
import { reportWorkbook } from "../../../src/desk/report/workbook.ts";
import { sum } from "../../../src/domain/lists.ts";
import { cashOf } from "../../../src/domain/proposal.ts";
import { bookingsOn } from "../../../src/store/day/bookings.ts";
import { invoiceLinesBetween } from "../../../src/store/records/invoices.ts";
import { openTerminal } from "../../cli/terminal.ts";
import { RATES } from "../../clinic.ts";
import { at, BOSS, DAY, EVE } from "../../hospital.ts";
import { callLog, JANUARY, LOG_HEADER, orderedClinic, PLACES, sheetsOf, workedClinic } from "./office.ts";

const departmentsOf = ({ departments }) =>
  departments.map(({ name, encounters, cost }) => [name, encounters, cost]);
const invoice = (agency: string, ...lines: string[]) =>
  [
    "agency,invoice,date,time,minutes,language,mode,booking,amount",
    ...lines.map((line) => `${agency},1,${DAY},${line}`),
  ].join("\n");
const decide = ({ desk }, decision) =>
  decideLines(
    desk,
    BOSS,
    invoiceLinesBetween(desk.db).map(({ id }) => id),
    decision,
  );

describe("departments", () => {
  test("go by cost center or else by place, and share a booking by minutes", async () => {
    const office = await orderedClinic();
    await office.load("places", PLACES);
    office.answer("all", "yes");
    office.toFebruary();
    expect(departmentsOf(office.report())).toEqual([
      ["Rehab", 2, 18_500],
      ["6100", 3, 12_000 + 3000],
    ]);
    // $185 for 60 and 30 minutes.
    expect(["V3", "V5"].map((ticket) => office.encounter(ticket).cost)).toEqual([123.33, 61.67]);
  });

  test("leave a booking that served nobody to the office, and add up with fractions of a cent", async () => {
    const office = await orderedClinic({ rates: RATES.replace("spoken,,1", "spoken,,0.695") });
    office.answer("all", "yes");
    office.clock.time = at("07:00");
    office.desk.transact(() => {
      takeStep(office.desk, BOSS, bookingsOn(office.desk.db, DAY)[1], { kind: "cancel", fee: 18_500 });
      office.desk.changed("");
    });
    office.toFebruary();
    const calls = [4, 5, 6, 7, 8].map((day) => `2027-01-0${day} 10:00,French,1,phone,Wirevoice,`);
    await office.load("history", [LOG_HEADER, ...calls].join("\n"));
    const report = office.report();
    expect(departmentsOf(report).slice(-2)).toEqual([
      ["Rehab", 2, 0],
      ["Interpreter office", 0, 18_500],
    ]);
    const sums = [report.departments, report.ledger].map((parts) => sum(parts.map(({ cost }) => cost)));
    sums.push(sum(report.payees.map(({ cash }) => cash)), sum(report.days.map(({ actual }) => actual)));
    expect(sums).toEqual(Array(4).fill(cashOf(report.actual)));
  });

  test("keep the cost center that an encounter had, or first got, through a change and the purge", async () => {
    const office = await workedClinic();
    await office.load("history", `${LOG_HEADER},location\n${DAY} 17:00,French,5,phone,Wirevoice,,oncology`);
    await office.load("places", PLACES);
    await office.load("places", "place,cost center\nCardiology,7000\nOncology,7000\nRehab,0042\n");
    office.purge();
    const centers = office.rows("encounters").map((row) => row["cost center"]);
    expect(centers).toEqual(["6100", "6100", "0042", "6100", "0042", "6100"]);
  });
});

describe("an agency's record", () => {
  const recordOf = (office, name: string) => office.report().agencies.find(({ agency }) => agency === name);
  const step = ({ desk }, index: number, taken) =>
    desk.transact(() => {
      takeStep(desk, BOSS, bookingsOn(desk.db, DAY)[index], taken);
      desk.changed("");
    });

  test("has its answers, and a no-show is not filled", async () => {
    const office = await orderedClinic();
    office.clock.time = at("12:40", EVE);
    office.answer("all", "yes");
    office.toFebruary();
    office.answer("B0112-2", "no");
    expect(recordOf(office, "Lakes")).toMatchObject({
      asked: 1,
      filled: 1,
      medianAnswerMinutes: 40,
      noShows: 0,
    });
    expect(recordOf(office, "Open Hands")).toMatchObject({ asked: 1, filled: 0, noShows: 1, total: 0 });
  });

  test("counts silence against it, and not a cancellation before its time was up", async () => {
    const office = await orderedClinic();
    step(office, 0, { kind: "expire" });
    step(office, 0, { kind: "withdraw" });
    step(office, 1, { kind: "cancel", fee: 0 });
    office.toFebruary();
    expect(office.report().agencies).toMatchObject([
      { agency: "Lakes", asked: 1, filled: 0, unanswered: 1, medianAnswerMinutes: null },
    ]);
  });
});

describe("an invoice", () => {
  test("is shown beside what was expected, and changes the cash only once it is accepted", async () => {
    const office = await workedClinic();
    await office.load("invoices", invoice("Lakes", "10:00,120,Somali,on-site,B0112-1,140"));
    const lakes = () => office.report().payees.find(({ agency }) => agency === "Lakes");
    expect(lakes()).toMatchObject({ expected: 12_000, billed: 14_000, cash: 12_000 });
    expect(office.report().agencies[0]).toMatchObject({ agency: "Lakes", overbilled: 2000 });
    decide(office, "accepted");
    expect(lakes()).toMatchObject({ expected: 12_000, billed: 14_000, cash: 14_000 });
    expect([office.cash(), office.encounter("V2").cost, office.report().assumedCash]).toEqual([
      355, 140, 21_500,
    ]);
    decide(office, "disputed");
    expect(lakes()).toMatchObject({ disputed: 14_000, cash: 12_000 });
  });

  test("for a call that the desk never saw is paid once, even if its log comes afterward", async () => {
    const office = await workedClinic();
    await office.load("invoices", invoice("Wirevoice", "16:30,20,French,phone,,22"));
    decide(office, "accepted");
    expect([office.cash(), departmentsOf(office.report()).at(-1)]).toEqual([
      357,
      ["Interpreter office", 0, 2200],
    ]);
    await office.load("history", callLog("16:31,French,20,phone,Wirevoice,"));
    expect([office.cash(), office.encounter("C1").cost]).toEqual([357, 22]);
  });
});

describe("closing a month", () => {
  test("shows what is open", async () => {
    const office = await workedClinic({ settings: { liveDispatch: true } });
    await office.load("places", PLACES);
    await office.load("invoices", invoice("Lakes", "10:00,120,Somali,on-site,B0112-1,140"));
    const { open, obstacle } = reviewMonth(office.desk, BOSS, JANUARY);
    expect([obstacle, ...open.map(({ kind, count, amount }) => [kind, count, amount])]).toEqual([
      null,
      ["unknown", 2, null],
      ["undecided", 1, 14_000],
      ["not-billed", 1, 18_500],
      ["assumed-calls", 1, 3000],
      ["no-cost-center", 2, 18_500],
    ]);
  });

  test("takes out an assumed call only where its vendor's log covers the day, and a later log brings it back", async () => {
    const office = await workedClinic();
    const drop = () => dropDisprovedCalls(office.desk, BOSS, JANUARY);
    await office.load("history", `${LOG_HEADER}\n2027-01-11 09:00,French,5,phone,Wirevoice,`);
    await office.load("history", callLog("09:00,French,5,phone,Polyglot,5"));
    expect(drop()).toBe(0);
    await office.load("history", `${LOG_HEADER}\n2027-01-13 09:00,French,5,phone,Wirevoice,`);
    expect(reviewMonth(office.desk, BOSS, JANUARY).open.at(-1)).toMatchObject({
      kind: "unlogged-calls",
      amount: 3000,
    });
    expect([drop(), office.encounter("V4").outcome, office.cash()]).toEqual([1, "unknown", 335 + 15 - 30]);
    await office.load("history", callLog("14:06,Somali,12,phone,Wirevoice,"));
    expect(office.encounter("V4")).toMatchObject({ outcome: "phone", cost: 12 });
  });

  test("is refused for a month that is not over, an empty one, a day, stale figures, and a nurse", async () => {
    const office = await orderedClinic();
    const { desk, clock } = office;
    office.answer("all", "yes");
    clock.time = at("23:00", "2027-01-31");
    expect(() => closeMonth(desk, BOSS, JANUARY)).toThrow("can be closed from Mon, Feb 1");
    office.toFebruary();
    expect(() => closeMonth(desk, BOSS, parseMonth(desk, "December"))).toThrow("nothing to close");
    expect(() => parseMonth(desk, DAY)).toThrow("whole month");
    expect(() => closeMonth(desk, BOSS, JANUARY, 30_000)).toThrow("now comes to $335.00");
    expect(() => closeMonth(desk, { id: "UNURSE", manager: false }, JANUARY)).toThrow("Only a manager");
    expect(office.report().closed).toBeNull();
  });

  test("fixes its figures against a second closing, new rates, a rename, cost centers and the purge", async () => {
    const office = await workedClinic();
    await office.load("places", PLACES);
    const open = office.report();
    expect(closeMonth(office.desk, BOSS, JANUARY)).toBe(true);
    const closed = { at: office.clock.time, actor: BOSS.id };
    expect(office.report()).toEqual({ ...open, closed });

    office.clock.time += 60_000;
    expect(closeMonth(office.desk, { id: "UOTHER", manager: true }, JANUARY)).toBe(false);
    await office.load("rates", RATES.replace("Somali,60", "Somali,70").replace("spoken,,1", "spoken,,2"));
    await office.load("places", "place,cost center\nCardiology,7000\nRehab,0042\n");
    expect(office.report()).toEqual({ ...open, closed });
    expect(office.encounter("V3")["cost center"]).toBeNull();

    await office.load("rates", RATES.replace("Lakes", "Lakes Language"));
    office.purge();
    const { agencies, departments, actual, adjustments } = office.report();
    expect([departments, actual, adjustments]).toEqual([open.departments, open.actual, []]);
    expect(agencies[0]).toEqual({ ...open.agencies[0], agency: "Lakes Language" });
  });

  test("shows each later change as an adjustment, with who made it and why, and posts it apart", async () => {
    const office = await workedClinic();
    await office.load("places", PLACES);
    closeMonth(office.desk, BOSS, JANUARY);
    office.clock.time = at("09:00", "2027-02-03");
    const deputy = { id: "UDEPUTY", manager: true };
    settleOutcomes(office.desk, deputy, DAY, [{ ticket: "V4", outcome: "companion" }]);
    settleOutcomes(office.desk, deputy, DAY, [{ ticket: "V1", outcome: "no-show" }]);
    await office.load("timesheets", `date,start,end,booking\n${DAY},13:00,15:20,B0112-2`);
    await office.load("history", `${LOG_HEADER}\n2027-01-03 02:10,Somali,15,phone,Wirevoice,`);

    const report = office.report();
    expect([cashOf(report.actual), report.total.outcomes.companion, report.days.length]).toEqual([
      33_500, 0, 1,
    ]);
    expect(report.adjustments).toMatchObject([
      { actor: "UDEPUTY", amount: -3000, why: expect.stringContaining("V4 companion") },
      {
        actor: "UDEPUTY",
        amount: 0,
        changes: [{ was: { outcome: "in-person" }, now: { outcome: "no-show" } }],
      },
      { actor: BOSS.id, amount: 4000, why: expect.stringContaining("timesheet") },
      { date: "2027-01-03", amount: 1500, changes: [{ was: null }] },
    ]);
    expect(office.cash()).toBe(335 - 30 + 40 + 15);

    const journal = sheetsOf(await reportWorkbook(report)).rows("Journal");
    expect(journal.map((row) => [row.date, row.department, row["debit ($)"] ?? -row["credit ($)"]])).toEqual([
      ["2027-01-31", "Rehab", 185],
      ["2027-01-31", "Cardiology; Oncology", 150],
      ["2027-01-31", "Interpreter office", -335],
      ["2027-02-03", "Cardiology; Oncology", -30],
      ["2027-02-03", "Rehab", 40],
      ["2027-02-03", "No place on record", 15],
      ["2027-02-03", "Interpreter office", -25],
    ]);
  });
});

test("each adjustment names the invoice that caused it, and a change of mind is undone whole", async () => {
  const office = await workedClinic();
  closeMonth(office.desk, BOSS, JANUARY);
  await office.load("invoices", invoice("Lakes", "10:00,120,Somali,on-site,B0112-1,140"));
  await office.load("invoices", invoice("Wirevoice", "16:30,20,French,phone,,22").replace(DAY, "2027-01-13"));
  decide(office, "accepted");
  expect(office.report().adjustments.map(({ why }) => why)).toEqual([
    "An invoice was accepted: 1 from Lakes",
    "An invoice was accepted: 1 from Wirevoice",
  ]);
  const before = office.encounter("V3");
  for (const outcome of ["no-show", "in-person"] as const)
    settleOutcomes(office.desk, BOSS, DAY, [{ ticket: "V3", outcome }]);
  expect(office.encounter("V3")).toEqual({ ...before, "known from": "desk" });
});

test("the log puts a patient who had nobody down to the agency, and gives no wait", async () => {
  const office = await workedClinic();
  office.answer("B0112-2", "no");
  expect(accessLog(office.desk, BOSS, JANUARY).entries.find(({ ticket }) => ticket === "V3")).toMatchObject({
    outcome: "none",
    waitMinutes: null,
    reason: "Open Hands sent nobody",
  });
});

test("a workbook keeps a cost center's zeros, and runs nobody's formula", async () => {
  const office = await workedClinic();
  await office.load("places", "place,cost center\nCardiology,=1+1\nRehab,0042\n");
  const { Sheets, rows } = sheetsOf(await reportWorkbook(office.report()));
  expect(rows("Journal").map((row) => row["cost center"])).toEqual(["0042", undefined, "=1+1", undefined]);
  expect(Object.values(Sheets).flatMap((sheet) => Object.values(sheet).filter((cell) => cell?.f))).toEqual(
    [],
  );
});

test("managers are warned 14 and 3 days before the purge reaches a month, unless it is closed", async () => {
  const { desk, clock, outcomes } = await workedClinic({ settings: { keepVisitDays: 60 } });
  outcomes();
  const warnings = (date: string) => {
    clock.time = at("03:30", date);
    desk.transact(() => warnBeforePurge(desk));
    return desk.db
      .prepare("SELECT notice ->> 'text' FROM outbox WHERE notice LIKE '%not been closed%'")
      .pluck()
      .all();
  };
  // January 12 is more than 60 days old on March 14.
  const days = ["02-27", "02-28", "03-01", "03-10", "03-11", "03-13"];
  expect(days.map((day) => warnings(`2027-${day}`).length)).toEqual([0, 1, 1, 1, 2, 2]);
  expect(warnings("2027-03-13")[0]).toContain("On Sun, Mar 14 the purge begins");
  closeMonth(desk, BOSS, JANUARY);
  expect(monthsAtRisk(desk)).toEqual([]);
});

test("a period can be a quarter, a year, or one thing to another", async () => {
  const { desk } = await workedClinic();
  const read = (text: string) => Object.values(parsePeriod(desk, text)).join(" ");
  expect(
    ["Q4 2026", "last quarter", "2026", "1/4/2027 to 1/9/2027", "November through January"].map(read),
  ).toEqual([
    "2026-10-01 2026-12-31",
    "2026-10-01 2026-12-31",
    "2026-01-01 2026-12-31",
    "2027-01-04 2027-01-09",
    "2026-11-01 2027-01-31",
  ]);
  expect(() => read("2027-01-09 to 2027-01-04")).toThrow("before it begins");
});

test("the terminal closes a month, and writes its page and its log", async () => {
  const terminal = openTerminal({ time: at("12:00", "2027-02-01") });
  const office = await workedClinic({ database: terminal.database });
  await office.load("places", "place,cost center\nRehab,<b>R&D</b>\n");
  expect(await terminal.json("close")).toMatchObject({ cash: 335, closed: null, obstacle: null });
  expect(await terminal.desk("close", "february", "--yes")).toMatchObject({ code: 2 });
  expect((await terminal.json("close", "January", "2027", "--yes")).closed).toMatchObject({
    at: "2027-02-01T12:00",
  });
  expect((await terminal.desk("close", "--yes")).out).toContain("already closed");

  const page = join(terminal.folder, "month.html");
  const { departments } = await terminal.json("report", "last", "month", "--out", page);
  expect(departments[0]).toMatchObject({ name: "<b>R&D</b>", encounters: 2, cost: 185 });
  const html = readFileSync(page, "utf8");
  expect([html.match(/<svg/g)?.length, html.includes("<b>")]).toEqual([3, false]);

  const referencesOf = async (...flags: string[]) =>
    (await terminal.json("log", "--from", DAY, ...flags)).encounters.map(({ reference }) => reference);
  expect([(await referencesOf())[0], (await referencesOf("--no-references"))[0]]).toEqual([
    "MRN1",
    undefined,
  ]);
});
