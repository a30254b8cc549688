import { mkdirSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { planOnRequest } from "../../../src/desk/plan/propose.ts";
import { importContents } from "../../../src/desk/records/import.ts";
import { readContents } from "../../../src/desk/records/read.ts";
import { reportTimeOff } from "../../../src/desk/records/time-off.ts";
import { enterVisit, patientList } from "../../../src/desk/records/visits.ts";
import { bytesOf, exportOf, jsonOf } from "../../../src/desk/report/export.ts";
import { rosterEntries } from "../../../src/store/records/roster.ts";
import { hasList, visitsOn } from "../../../src/store/records/visits.ts";
import {
  BOSS,
  DAY,
  load,
  openDesk,
  PATIENTS,
  PATIENTS_HEADER,
  ROSTER,
  scratchFolder,
  staff,
} from "../../hospital.ts";

const NO_CHANGE = { added: 0, changed: 0, removed: 0 };
const ABSENCES = "id,date,until,hours\nF1,2027-02-01,2027-02-03,\nP1,2027-02-04,,12:00-16:00\n";
const HISTORY =
  "time,language,minutes\n2027-01-04 09:00,Somali,40\n2027-01-04 09:00,Somali,40\n2027-01-05 10:00,Spanish,20\n2027-01-06 11:00,Hmong,30\n";
const rows = (desk, kind, options = {}) => jsonOf(exportOf(desk, BOSS, kind, options)) as any[];
const tickets = (desk, date = DAY) => visitsOn(desk.db, date).map(({ ticket }) => ticket);

test.each([
  ["roster", ROSTER],
  ["patients", PATIENTS],
  ["absences", ABSENCES],
  ["history", HISTORY],
] as const)("%s imported twice, or exported and imported again, changes nothing", async (kind, file) => {
  const { desk } = await openDesk();
  await load(desk, kind, file);
  expect(await load(desk, kind, file)).toMatchObject(NO_CHANGE);
  expect(rows(desk, kind)).toHaveLength(file.trim().split("\n").length - 1);
  for (const extension of [".csv", ".tsv", ".xlsx"]) {
    const bytes = await bytesOf(exportOf(desk, BOSS, kind), extension);
    expect(
      importContents(desk, BOSS, await readContents(desk, kind, { name: extension, bytes })),
    ).toMatchObject(NO_CHANGE);
  }
});

test("settings replace only the keys that they hold, and export as they import", async () => {
  const { desk } = await openDesk();
  expect(await load(desk, "settings", { opens: "7am" })).toMatchObject({ added: 1, changed: 0 });
  const settings = desk.settings;
  expect(settings).toMatchObject({ opens: 420, timezone: "America/Chicago" });
  await load(desk, "settings", jsonOf(exportOf(desk, BOSS, "settings")) as object);
  expect(desk.settings).toEqual(settings);
});

test("a misspelled language in the settings is a warning", async () => {
  const { desk } = await openDesk();
  const { warnings } = await load(desk, "settings", { inPersonLanguages: ["Spanis", "ASL"] });
  expect(warnings).toEqual([expect.stringMatching(/^In inPersonLanguages, "Spanis" .*Did you mean Spanish/)]);
});

test("a file with bad rows stores nothing, and every bad row is named", async () => {
  const { desk } = await openDesk();
  const before = desk.db.serialize();
  const file = ROSTER.replace("Ana Ruiz", "Ana Renamed")
    .replace(",30,120,", ",cheap,120,")
    .replace("Omar Noor,part-time", "Omar Noor,sometimes");
  await expect(load(desk, "roster", file)).rejects.toMatchObject({
    problems: [
      { row: 4, column: "fixed cost" },
      { row: 8, column: "type" },
    ],
  });
  await expect(load(desk, "absences", `${ABSENCES}ZZ,${DAY},,\n`)).rejects.toMatchObject({
    problems: [{ row: 4, column: "id" }],
  });
  await expect(load(desk, "settings", { opens: "07:00", planat: "18:00" })).rejects.toMatchObject({
    problems: [{ message: expect.stringContaining('"planAt"?') }],
  });
  await load(desk, "roster", file.replace("cheap", "1").replace("sometimes", "agency"), { dryRun: true });
  expect(desk.db.serialize().equals(before)).toBe(true);
});

test("those left off the roster become inactive, and can come back", async () => {
  const { desk } = await openDesk();
  expect(await load(desk, "roster", ROSTER.replace(/^P5.*\n/m, ""))).toMatchObject({
    ...NO_CHANGE,
    removed: 1,
  });
  expect(rosterEntries(desk.db).at(-1)).toMatchObject({ record: { name: "Omar Noor" }, active: false });
  expect(await load(desk, "roster", ROSTER)).toMatchObject({ ...NO_CHANGE, added: 1 });
});

test("emptying the roster or a day needs confirming", async () => {
  const { desk } = await openDesk();
  const cancelled = PATIENTS.replace("cover", "status").replaceAll(",,,\n", ",,,Cancelled\n");
  await expect(load(desk, "roster", ROSTER.split("\n")[0])).rejects.toThrow(
    /7 of the 7 interpreters.*--force/,
  );
  await expect(load(desk, "patients", cancelled)).rejects.toThrow("7 of the 7 visits on Tue, Jan 12");
  expect(await load(desk, "patients", cancelled, { force: true })).toMatchObject({ removed: 7, skipped: 7 });
});

describe("a patient list", () => {
  test("keeps a moved appointment as one visit, with its ticket", async () => {
    const { desk } = await openDesk();
    const moved = await load(
      desk,
      "patients",
      `${PATIENTS_HEADER}\nA4,2027-01-13,10:00,outpatient,Somali,Radiology,,,\n`,
    );
    expect(moved).toMatchObject({ ...NO_CHANGE, changed: 1 });
    expect([tickets(desk).length, tickets(desk, "2027-01-13")]).toEqual([6, ["V4"]]);
  });

  test("with no references tells its rows apart, twins too", async () => {
    const file = `date,time,type,language\n${`${DAY},09:00,outpatient,Hmong\n`.repeat(2)}`;
    const { desk } = await openDesk({ patients: file });
    expect(await load(desk, "patients", file)).toMatchObject(NO_CHANGE);
    expect(tickets(desk)).toEqual(["V1", "V2"]);
  });

  test("leaves an inpatient in place until their own row changes", async () => {
    const stay = (date: string, until: string) =>
      `${PATIENTS_HEADER}\nS1,${date},,inpatient,Somali,Ward 3,${until},,\n`;
    const { desk } = await openDesk({ patients: stay(DAY, "2027-01-15") });
    await load(desk, "patients", `${PATIENTS_HEADER}\nA1,2027-01-13,09:00,outpatient,Hmong,,,,\n`);
    expect(tickets(desk, "2027-01-13")).toEqual(["V1", "V2"]);
    await load(desk, "patients", stay("2027-01-14", "2027-01-14"));
    expect([tickets(desk, "2027-01-14"), tickets(desk, "2027-01-15")]).toEqual([["V1"], []]);
  });
});

test("what was entered at the desk survives an import", async () => {
  const { desk } = await openDesk();
  enterVisit(desk, BOSS, { date: DAY, time: "15:00", type: "outpatient", language: "Somali" });
  reportTimeOff(desk, staff("F1"), { date: "2027-02-01", until: null, hours: [{ from: 480, to: 600 }] });
  await load(desk, "patients", PATIENTS.replace(/^A7.*\n/m, ""));
  await load(desk, "absences", "id,date,hours\nF1,2027-02-01,14:00-16:00\n");
  expect(tickets(desk)).toEqual(["V1", "V2", "V3", "V4", "V5", "V6", "V8"]);
  expect(rows(desk, "absences").map(({ hours }) => hours)).toEqual(["08:00-10:00", "14:00-16:00"]);
});

test("a history replaces the span that it covers, and no more", async () => {
  const { desk } = await openDesk();
  await load(desk, "history", HISTORY);
  expect(
    await load(desk, "history", "time,language,minutes\n2027-01-05 08:00,Lao,5\n2027-01-05 12:00,Lao,5\n"),
  ).toMatchObject({ added: 2, removed: 1 });
  expect(rows(desk, "history").map(({ language }) => language)).toEqual(["som", "som", "lao", "lao", "hmn"]);
});

test("an inpatient's day of admission is not a day that a later list replaces", async () => {
  const { desk } = await openDesk();
  const NEXT = "2027-01-13";
  const list = `reference,date,time,type,language,until
S1,${DAY},,inpatient,Somali,2027-01-20
S2,${DAY},,inpatient,English,2027-01-20
S3,${DAY},,inpatient,Spanish,
A9,${NEXT},09:00,outpatient,Spanish,
`;
  const { removed, warnings } = await load(desk, "patients", list);
  expect(removed).toBe(0);
  expect(warnings).toContainEqual(expect.stringContaining("row 4 has no last day"));
  expect([DAY, NEXT].map((date) => visitsOn(desk.db, date).length)).toEqual([7 + 2, 1 + 1]);
});

test("inpatients and outpatients in separate files never remove each other unseen", async () => {
  const { desk } = await openDesk({ patients: PATIENTS.split("\n").slice(0, 3).join("\n") });
  const census = (...dates: string[]) =>
    [
      "reference,date,type,language,until",
      ...dates.map((date) => `S${date},${date},IP,Somali,2027-01-15`),
    ].join("\n");
  await expect(load(desk, "patients", census(DAY))).rejects.toThrow(
    /remove 2 of the 2 visits.*only inpatients/,
  );
  expect(await load(desk, "patients", census("2027-01-09", DAY))).toMatchObject({ added: 2, removed: 0 });
  expect((await load(desk, "patients", PATIENTS)).warnings).toEqual([
    expect.stringContaining("and so ends, 1 stay"),
  ]);
});

test("a day has its list once one has come, even an empty one, and not for a planned admission", async () => {
  const { desk } = await openDesk({ patients: `${PATIENTS}S1,2027-01-13,,inpatient,Somali,,,,\n` });
  await load(desk, "patients", "date,time,type,language\n2027-01-14,09:00,outpatient,English\n");
  expect([DAY, "2027-01-13", "2027-01-14"].map((date) => hasList(desk.db, date))).toEqual([
    true,
    false,
    true,
  ]);
});

test("a night desk's list runs past midnight, as its day does", async () => {
  const { desk } = await openDesk({ settings: { opens: "19:00", closes: "07:00" }, patients: null });
  const visits = [`${DAY},02:00`, `${DAY},20:00`, "2027-01-13,03:00"].map(
    (when) => `${when},outpatient,Somali`,
  );
  await load(desk, "patients", ["date,time,type,language", ...visits].join("\n"));
  expect(patientList(desk, BOSS, DAY).map(({ time }) => time)).toEqual([20 * 60, 3 * 60]);
});

test("the drop folder's files are read before a plan, once each, and a bad one is reported", async () => {
  const dropFolder = join(scratchFolder(), "drop");
  mkdirSync(dropFolder);
  const drop = (name: string, text: string, savedAt: string) => {
    writeFileSync(join(dropFolder, name), text);
    utimesSync(join(dropFolder, name), new Date(savedAt), new Date(savedAt));
  };
  const { desk } = await openDesk({
    settings: { dropFolder, maxWaitMinutes: null },
    roster: null,
    patients: null,
  });
  drop("Patients 12 Jan.csv", PATIENTS, "2027-01-11T15:00Z");
  drop("roster.csv", ROSTER, "2027-01-11T16:00Z");
  drop("absences.csv", "id,date\nP1,someday\n", "2027-01-11T17:00Z");
  drop("~$roster.xlsx", "a lock", "2027-01-11T17:00Z");

  const first = await planOnRequest(desk, BOSS, DAY);
  expect(first.offer.best.bookings.map(({ id }) => id)).toEqual(["P1", "P2"]);
  expect(first.warnings).toEqual([
    expect.stringMatching(/absences file of 11:00 on Mon, Jan 11.*row 2, column "date"/),
  ]);

  await load(desk, "roster", ROSTER.replace(/^P1.*\n/m, ""));
  drop("absences.csv", `id,date\nP2,${DAY}\n`, "2027-01-11T17:30Z");
  expect(await planOnRequest(desk, BOSS, DAY)).toMatchObject({
    warnings: [],
    offer: { best: { bookings: [{ id: "P3" }, { id: "P4" }] } },
  });
});

test("the audit trail says who did what, and cannot be changed", async () => {
  const { desk } = await openDesk({ patients: null });
  reportTimeOff(desk, staff("F1"), { date: DAY, until: null, hours: null });
  expect(rows(desk, "audit")).toEqual(
    expect.arrayContaining([
      {
        at: "2027-01-11T18:00:00.000Z",
        actor: BOSS.id,
        action: "import roster",
        detail: "7 added, 0 changed, 0 removed",
      },
      {
        at: "2027-01-11T18:00:00.000Z",
        actor: "UF1",
        action: "time off",
        detail: "Ana Ruiz is off Tue, Jan 12.",
      },
    ]),
  );
  for (const change of ["DELETE FROM audit", "UPDATE audit SET actor = 'nobody'"])
    expect(() => desk.db.exec(change)).toThrow("append-only");
});
