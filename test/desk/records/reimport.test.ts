// What a later file does to what an earlier one stored.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readDropFolder } from "../../../src/desk/records/drop-folder.ts";
import { teach } from "../../../src/desk/records/teach.ts";
import { exportOf, jsonOf } from "../../../src/desk/report/export.ts";
import { BOSS, DAY, load, openDesk, scratchFolder } from "../../hospital.ts";

const rows = (desk, kind) => jsonOf(exportOf(desk, BOSS, kind)) as any[];
const RATES =
  "agency,mode,languages,hourly rate,per minute\nLakes,on-site,Hmong,60,\nWire,phone,spoken,,0.875\n";

test("rates are all replaced, with a warning when an agency goes", async () => {
  const { desk } = await openDesk();
  await load(desk, "rates", RATES);
  expect(await load(desk, "rates", RATES.replace(/^Lakes.*\n/m, ""))).toMatchObject({
    removed: 1,
    warnings: [expect.stringContaining("leaves out Lakes")],
  });
  expect(rows(desk, "rates")).toMatchObject([{ agency: "Wire", "per minute": 0.875, "takes jobs": "no" }]);
});

test("a language that a rate card covers is not one that nobody speaks", async () => {
  const { desk } = await openDesk({ patients: null });
  await load(desk, "rates", RATES);
  const visits = ["Hmong", "Lao", "ASL"].map((language) => `${DAY},9am,OP,${language}`);
  expect((await load(desk, "patients", ["date,time,type,language", ...visits].join("\n"))).warnings).toEqual([
    expect.stringContaining("speaks American Sign Language."),
  ]);
});

test("an unknown site and an unknown reference are warnings", async () => {
  const { desk } = await openDesk({ roster: null, settings: { sites: { Main: ["ED"] } } });
  expect(
    (await load(desk, "roster", "id,name,type,languages,rate,site\nA,Ana,FT,es,40,West")).warnings,
  ).toEqual([expect.stringContaining('does not list "West", so those interpreters start at Main')]);
  const history = `time,language,minutes,type,reference\n${DAY} 09:00,es,20,OP,A1\n${DAY} 09:00,es,20,OP,Z9`;
  expect((await load(desk, "history", history)).warnings).toEqual([
    expect.stringContaining("reference in row 3"),
  ]);
});

test("a cancelled appointment is removed, on whichever date it was stored", async () => {
  const { desk } = await openDesk();
  const file = "reference,date,time,type,language,status\nA4,2027-01-14,09:00,OP,Somali,Rescheduled";
  expect(await load(desk, "patients", file)).toMatchObject({ removed: 1 });
  expect(rows(desk, "patients").map(({ reference }) => reference)).not.toContain("A4");
});

test("leave with times is shortened and cancelled as a whole", async () => {
  const { desk } = await openDesk();
  const leave = (end: string, status: string) =>
    `id,start,end,status\nF1,2027-02-01 13:00,2027-02-${end} 10:00,${status}`;
  await load(desk, "absences", leave("05", "Approved"));
  await load(desk, "absences", leave("02", "Approved"));
  expect(rows(desk, "absences").map(({ hours }) => hours)).toEqual(["13:00-24:00", "00:00-10:00"]);
  await load(desk, "absences", leave("02", "Cancelled"));
  expect(rows(desk, "absences")).toEqual([]);
});

test("the days off in a dated schedule go with it, and leave other time off alone", async () => {
  const { desk } = await openDesk({ roster: null, patients: null });
  const schedule = (second: string) =>
    `id,name,type,languages,rate,2027-01-11,2027-01-18\nA,Ana,FT,es,40,8a-4p,${second}`;
  await load(desk, "roster", schedule("OFF"));
  await load(desk, "absences", "id,date\nA,2027-01-11");
  expect(rows(desk, "absences").map(({ date }) => date)).toEqual(["2027-01-11", "2027-01-18"]);
  expect(await load(desk, "roster", schedule("OFF"))).toMatchObject({ changed: 0 });
  expect(await load(desk, "roster", schedule("8a-4p"))).toMatchObject({ changed: 1 });
  expect(rows(desk, "absences").map(({ date }) => date)).toEqual(["2027-01-11"]);
});

test("a phone log does not remove the record of listed visits unless that is confirmed", async () => {
  const { desk } = await openDesk();
  await load(desk, "history", `time,language,minutes,type,reference\n${DAY} 09:00,es,20,OP,A1`);
  const log = `Call Start,Language,Minutes\n${DAY} 08:00,es,5\n${DAY} 10:00,es,5`;
  await expect(load(desk, "history", log)).rejects.toThrow(/remove 1 stored encounter.*outpatient.*--force/);
  expect(await load(desk, "history", log, { force: true })).toMatchObject({ added: 2, removed: 1 });
});

test("a heading cannot be taught a column that does not exist, or to bring in a patient's number", async () => {
  const { desk } = await openDesk();
  const columnHeadings = { patients: { Tongue: "langage", MRN: "reference" } };
  await expect(load(desk, "settings", { columnHeadings })).rejects.toMatchObject({
    problems: [
      { message: expect.stringContaining('"language"?') },
      { message: expect.stringContaining("could identify a patient") },
    ],
  });
});

test("the drop folder uses the headings and statuses that a manager has taught", async () => {
  const dropFolder = scratchFolder();
  const { desk } = await openDesk({ settings: { dropFolder }, patients: null });
  teach(desk, BOSS, "patients", {
    headings: { "Lang Cd": "language", Stage: "status" },
    statuses: { Parked: "skip" },
  });
  const file = `date,time,type,LANG_CD,stage\n${DAY},9am,OP,Somali,Booked\n${DAY},10am,OP,Spanish,parked`;
  writeFileSync(join(dropFolder, "patients.csv"), file);
  expect(await readDropFolder(desk)).toEqual([expect.stringContaining("Row 3: skipped")]);
  expect(rows(desk, "patients")).toMatchObject([{ language: "som" }]);
});

test("a day without calls is a gap in the history, unless it is one of the office's own holidays", async () => {
  const days = Array.from({ length: 28 }, (_, day) => `2026-10-${String(day + 1).padStart(2, "0")}`);
  const calls = days.filter((day) => day !== "2026-10-21").map((day) => `${day} 09:00,es,5\n`.repeat(30));
  const warningsWith = async (holidays: string[]) => {
    const { desk } = await openDesk({ settings: { holidays } });
    return (await load(desk, "history", `time,language,minutes\n${calls.join("")}`)).warnings;
  };
  expect(await warningsWith([])).toEqual([expect.stringContaining("from 2026-10-21 to 2026-10-21")]);
  expect(await warningsWith(["Founders Day = 10-21"])).toEqual([]);
});
