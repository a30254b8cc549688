import { expect, test } from "vitest";
import { correct } from "../../../src/desk/live/corrections.ts";
import { bytesOf, exportOf } from "../../../src/desk/report/export.ts";
import { VISITS, visit, visits } from "../../clinic.ts";
import { at, BOSS, DAY } from "../../hospital.ts";
import { callLog, directorOf, orderedClinic, workedClinic } from "./office.ts";

const HEADER = "date,start,end,booking,ticket,language,interpreter,outcome";
const sheet = (...rows: string[]) => [HEADER, ...rows.map((row) => `${DAY},${row}`)].join("\n");
const billOf = (office, id: string) => office.rows("bookings").find((row) => row.id === id).bill;

test.each([
  ["its booking", "10:00,12:20,b0112-1,,,,"],
  ["its ticket", "10:05,12:20,,V2,,,"],
  ["its time and language", "10:05,12:20,,,Somali,,"],
  ["the agency's own job number and its language", "10:05,12:20,77-1042,,Somali,,"],
])("a row that names %s replaces the assumed times, and the bill follows", async (_, row) => {
  const office = await workedClinic();
  expect(await office.load("timesheets", sheet(row))).toMatchObject({ added: 1, warnings: [] });
  // From 10:00 to 12:20 is 2½ hours in steps of 15 minutes, at $60.
  expect(office.encounter("V2")).toMatchObject({
    start: `${DAY}T${row.slice(0, 5)}`,
    end: `${DAY}T12:20`,
    "known from": "timesheet",
    cost: 150,
  });
  expect(await office.load("timesheets", sheet(row))).toMatchObject({ added: 0, changed: 0 });
  // A corrected sheet replaces it. The minimum is still owed.
  expect(await office.load("timesheets", sheet(row.replace("12:20", "10:35")))).toMatchObject({ changed: 1 });
  expect(billOf(office, "B0112-1")).toBe(120);
});

test("one row for a booking of several visits gives its hours, and a visit outside them is not known", async () => {
  const office = await workedClinic();
  await office.load("timesheets", sheet("13:00,15:20,B0112-2,,,,"));
  // 2½ × $80 + $25, shared 60 to 30 minutes.
  expect(office.outcomes()).toEqual(
    expect.arrayContaining(["V3 in-person timesheet 150", "V5 in-person timesheet 75"]),
  );
  const { warnings } = await office.load("timesheets", sheet("13:00,13:50,B0112-2,,,,"));
  expect(warnings.join()).toContain("V5 fell outside");
  expect(office.outcomes()).toEqual(
    expect.arrayContaining(["V3 in-person timesheet 185", "V5 unknown timesheet 0"]),
  );
  await office.load("timesheets", sheet("13:00,15:00,B0112-2,,,,"));
  expect(office.encounter("V5")).toMatchObject({ outcome: "in-person", end: `${DAY}T14:30` });
  expect(billOf(office, "B0112-2")).toBe(185);
});

test("an interpreter who came late kept the first patient waiting, and is not paid for the lateness", async () => {
  const office = await workedClinic();
  await office.load("timesheets", sheet("13:40,15:40,B0112-2,,,,", "10:40,12:55,B0112-1,,,,"));
  const times = (ticket) => ["start", "end"].map((key) => office.encounter(ticket)[key]?.slice(11));
  expect([times("V3"), times("V5")]).toEqual([
    ["13:40", "14:00"],
    ["14:00", "14:30"],
  ]);
  // Two hours as ordered, and 2¼ hours at $60.
  expect([billOf(office, "B0112-2"), billOf(office, "B0112-1")]).toEqual([185, 135]);
  await office.load("timesheets", sheet("14:05,15:00,B0112-2,,,,"));
  expect(office.encounter("V3").outcome).toBe("unknown");
});

test("a visit that ran over delays the assumed one after it", async () => {
  const office = await workedClinic();
  await office.load("timesheets", sheet("13:00,14:10,,V3,,,"));
  expect(office.encounter("V5")).toMatchObject({ start: `${DAY}T14:10`, "known from": "assumed" });
});

test("a row for each visit times each, and a patient who did not come is still billed", async () => {
  const office = await workedClinic();
  await office.load("timesheets", sheet("13:10,13:40,B0112-2,,,,", "14:00,14:15,B0112-2,,,,patient no-show"));
  expect([office.encounter("V3").end, office.encounter("V5").outcome]).toEqual([`${DAY}T13:40`, "no-show"]);
  expect(billOf(office, "B0112-2")).toBe(185);
});

test("a staff sheet settles a visit that the desk never saw, and brings its overtime", async () => {
  const office = await orderedClinic({
    settings: { liveDispatch: true },
    patients: visits(visit("A", "15:00", "Spanish,Cardiology,30,,")),
  });
  office.toFebruary();
  expect(office.outcomes()).toEqual(["V1 unknown assumed 0"]);
  const nameless = await office.load("timesheets", sheet("15:10,16:20,,,Spanish,,"));
  expect(nameless.warnings.join()).toContain("the desk sent nobody");
  await office.load("timesheets", sheet('15:10,16:20,,,Spanish,"Ruiz, Ana",'));
  // 20 minutes past 16:00, at $45.
  expect(office.encounter("V1")).toMatchObject({ outcome: "in-person", provider: "Ana Ruiz", cost: 15 });
});

test.each(["before", "after"])("a manager's correction %s the sheet stands", async (when) => {
  const office = await workedClinic();
  office.outcomes();
  const times = {
    outcome: "in-person",
    interpreter: "B0112-1",
    start: at("10:00"),
    end: at("12:10"),
  } as const;
  const file = sheet("10:00,13:00,,V2,,,");
  if (when === "after") await office.load("timesheets", file);
  correct(office.desk, BOSS, office.idOf("V2"), times);
  expect((await office.load("timesheets", file)).warnings.join()).toContain(
    "V2 at 10:00–12:10, and that stands",
  );
  expect(office.encounter("V2")).toMatchObject({ "known from": "desk", cost: 135 });
});

test("a timesheet wins over a call log, in either order", async () => {
  const files = {
    timesheets: sheet("14:00,14:25,,V4,,F1,"),
    history: callLog("14:06,Somali,12,phone,Wirevoice,"),
  };
  for (const order of [Object.keys(files), Object.keys(files).reverse()]) {
    const office = await workedClinic();
    for (const kind of order) await office.load(kind, files[kind]);
    expect(office.outcomes().slice(3)).toEqual([
      "V4 in-person timesheet 0",
      "V5 in-person assumed 61.67",
      "C1 phone vendor 12",
    ]);
  }
});

test("a row that could be either of two interpreters', or that overlaps another, changes nothing", async () => {
  const office = await workedClinic({
    patients: visits(...VISITS, visit("MRN5", "10:00", "Somali,Rehab,60,yes,")),
  });
  const before = office.outcomes();
  expect(office.rows("bookings").filter(({ language }) => language === "som")).toHaveLength(2);
  const { warnings } = await office.load("timesheets", sheet("10:00,10:30,,,Somali,,"));
  expect(warnings.join()).toContain("more than one interpreter's session");
  const clash = await office.load("timesheets", sheet("13:00,14:10,,V3,,F1,", "14:00,14:20,,V4,,F1,"));
  expect(clash.warnings).toEqual([expect.stringMatching(/Rows 2 and 3 .* two patients at once/)]);
  expect(office.outcomes()).toEqual(before);
});

test("a sheet does not confirm a booking", async () => {
  const office = await orderedClinic();
  office.toFebruary();
  const { warnings } = await office.load("timesheets", sheet("10:00,11:00,B0112-1,,,,"));
  expect([warnings.join(), billOf(office, "B0112-1")]).toEqual([expect.stringContaining("not confirmed"), 0]);
});

test("a sheet with ids that name nothing is refused whole, with its rows", async () => {
  const office = await workedClinic();
  const file = `${sheet("10:05,12:20,B0112-1,,,,", "13:00,14:00,B0112-9,,,,", "09:00,09:30,,V77,,,")}
2027-01-13,10:00,11:00,B0112-1,,,,\n2027-03-01,10:00,11:00,,,Somali,,`;
  const error = await office.load("timesheets", file).catch((refusal) => refusal);
  expect(error.problems.map(({ row, message }) => `${row} ${message.split(".")[0]}`)).toEqual([
    "3 There is no booking with that id",
    `4 ${DAY} has no visit or request with that ticket so far`,
    `5 That booking is for ${DAY}, and not for 2027-01-13`,
    "6 That session has not ended yet",
  ]);
  expect(office.cash()).toBe(335);
});

test.each([
  ["10:00,,B0112-1,,,,", "no length"],
  ["10:00,11:00,,,,Ana Ruiz,", "Nothing says which session"],
])("the row %s is refused", async (row, message) => {
  const office = await directorOf();
  const error = await office.load("timesheets", sheet(row)).catch((refusal) => refusal);
  expect(error.problems).toMatchObject([{ row: 2, message: expect.stringContaining(message) }]);
});

test("an agency's own headings are read, and what was learned exports as a sheet that changes nothing", async () => {
  const office = await workedClinic();
  await office.load(
    "timesheets",
    `Open Hands timesheet\n\nDate of Service,Job #,Language,Time In,Time Out,Total Hours,Patient Name
1/12/27,B0112-2,ASL,1:00,3:20,2.5,Pat Doe\n1/12/27,,Somali,10:05 AM,11:00 AM,2,Sam Roe`,
  );
  expect(office.cash()).toBe(335 + 40);
  const exported = await bytesOf(exportOf(office.desk, BOSS, "timesheets"), ".csv");
  expect(office.rows("timesheets")).toHaveLength(2);
  expect(await office.load("timesheets", Buffer.from(exported).toString())).toMatchObject({
    added: 0,
    changed: 0,
    warnings: [],
  });
});
