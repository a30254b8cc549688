// What is mistyped in a form or a settings file is refused where it was typed, and nothing is saved.

import { utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { alertAbout, readDropFolder } from "../../../src/desk/records/drop-folder.ts";
import { enterInterpreter, interpreterForm } from "../../../src/desk/records/roster.ts";
import { readSettingsForm } from "../../../src/desk/records/setting-fields.ts";
import { changeSettings } from "../../../src/desk/records/settings.ts";
import { enterVisit } from "../../../src/desk/records/visits.ts";
import { InputError } from "../../../src/domain/errors.ts";
import { GROUPS } from "../../../src/slack/views/setting-groups.ts";
import { activeRoster } from "../../../src/store/records/roster.ts";
import { saveSetting } from "../../../src/store/records/settings.ts";
import { visitsOn } from "../../../src/store/records/visits.ts";
import { BOSS, DAY, load, openDesk, scratchFolder } from "../../hospital.ts";

function problemsOf(work: () => unknown) {
  try {
    work();
    return [];
  } catch (error) {
    if (error instanceof InputError) return error.problems;
    throw error;
  }
}

describe("the roster form", () => {
  const settings = { sites: { Main: ["ED"], Riverside: ["Rehab"] } };
  const change = (desk, fields) =>
    problemsOf(() => enterInterpreter(desk, BOSS, { ...interpreterForm(desk, BOSS, "F1"), ...fields }, "F1"));

  test.each([
    ["site", "Rivrside", '"Riverside"?'],
    ["languages", "Somali; Spansh", '"Spanish"?'],
    ["languages", "Chinese", "Mandarin"],
    ["hours", "08:00-5:00", "08:00-5:00"],
    ["hours", "Mon 08:00-16:00; Wed 13:00 to 5", "13:00-5"],
    ["on call", "Sat 2:00-17:00", "2:00-17:00"],
  ])("refuses the %s %s", async (column, typed, hint) => {
    const { desk } = await openDesk({ settings });
    const before = activeRoster(desk.db);
    expect(change(desk, { [column]: typed })).toEqual([{ column, message: expect.stringContaining(hint) }]);
    expect(activeRoster(desk.db)).toEqual(before);
  });

  test.each([
    { site: "riverside", languages: "Spanish; Tagalog" },
    { hours: "8-5pm" },
    { hours: "08:00-12:00, 13:00-17:00", "on call": "Mon-Fri 19:00-7:00" },
  ])("accepts %j", async (fields) => {
    expect(change((await openDesk({ settings })).desk, fields)).toEqual([]);
  });

  test("lets through what a file gave before", async () => {
    const roster = "id,name,type,languages,rate,site\nF1,Ana,FT,Blorvian,40,West";
    expect(change((await openDesk({ settings, roster })).desk, { name: "Ana Ruiz" })).toEqual([]);
  });
});

describe("the visit form", () => {
  const VISIT = { date: DAY, time: "09:00", type: "outpatient", language: "Somali" };

  test.each([
    ["language", "Spansh", {}],
    ["location", "Rehba", { places: ["Rehab"] }],
    ["time", "2:30", { opens: "07:00", closes: "07:00" }],
    ["time", "8", { opens: "19:00", closes: "07:00" }],
  ])("refuses the %s %s", async (column, typed, settings) => {
    const { desk } = await openDesk({ settings, patients: null });
    expect(problemsOf(() => enterVisit(desk, BOSS, { ...VISIT, [column]: typed }))).toMatchObject([
      { column },
    ]);
  });

  test("does not put an afternoon in the night", async () => {
    const { desk } = await openDesk({ patients: null });
    for (const time of ["5:00", "2", "05:30", "12"]) enterVisit(desk, BOSS, { ...VISIT, time });
    expect(visitsOn(desk.db, DAY).map(({ time }) => time / 60)).toEqual([5.5, 12, 14, 17]);
  });
});

describe("the desk's hours", () => {
  test.each([
    [{ closes: "5:00" }, "closes"],
    [{ closes: "7" }, "closes"],
    [{ opens: "8", closes: "5" }, "closes"],
    [{ opens: "06:00", closes: "7" }, "closes"],
    [{ opens: "7", closes: "07:00" }, "opens"],
    [{ opens: "1" }, "opens"],
    [{ planAt: "5:00" }, "planAt"],
    [{ managersOnDuty: ["U0123ABCD Mon-Fri 08:00-5:00"] }, "managersOnDuty"],
  ])("%j is refused", async (file, setting) => {
    const { desk } = await openDesk();
    await expect(load(desk, "settings", file)).rejects.toMatchObject({ problems: [{ setting }] });
    expect(problemsOf(() => changeSettings(desk, BOSS, file))).toMatchObject([{ setting }]);
  });

  test.each([
    [{ opens: "19:00", closes: "07:00" }, 19, 7, 0],
    [{ opens: "7pm", closes: "7am" }, 19, 7, 0],
    [{ opens: "7", closes: "5pm" }, 7, 17, 0],
    [{ closes: "24:00" }, 8, 0, 0],
    [{ closes: "05:00" }, 8, 5, 1],
    [{ opens: "14:00", closes: "11:00" }, 14, 11, 1],
  ])("%j is taken as written", async (file, opens, closes, warnings) => {
    const { desk } = await openDesk();
    expect((await load(desk, "settings", file)).warnings).toHaveLength(warnings);
    expect(desk.settings).toMatchObject({ opens: opens * 60, closes: closes * 60 });
  });

  test("that are stored already do not block another change", async () => {
    const { desk } = await openDesk();
    saveSetting(desk.db, "closes", "5:00");
    saveSetting(desk.db, "managersOnDuty", ["U0123ABCD 08:00-5:00"]);
    changeSettings(desk, BOSS, { walkMinutes: 3 });
    expect(desk.settings).toMatchObject({ closes: 300, walkMinutes: 3 });
  });
});

test("no settings form answers in the terms of a file", async () => {
  const { desk } = await openDesk();
  const long = "x".repeat(400);
  const many = Array.from({ length: 600 }, (_, line) => `Place ${line}`).join("\n");
  const typed = [
    null,
    "-1",
    "0",
    "1.5",
    "9999999",
    "soon",
    long,
    many,
    `${long} = a`,
    `a = ${long}`,
    "= a",
    "a = 999",
  ];
  const messages = Object.values(GROUPS).flatMap(({ fields }) =>
    [...fields.map(({ id }) => [id]), fields.map(({ id }) => id)].flatMap((ids) =>
      typed.flatMap((text) => {
        const form = Object.fromEntries(ids.map((id) => [id, text]));
        return problemsOf(() => changeSettings(desk, BOSS, readSettingsForm(desk.settings, fields, form)));
      }),
    ),
  );
  expect(messages.length).toBeGreaterThan(100);
  const jargon = /JSON|quotes|as text|[{[]|expected|invalid|null/i;
  expect(messages.filter(({ message }) => jargon.test(message))).toEqual([]);
});

test("a remark on the drop folder's files mentions the managers once, and each refused file does", async () => {
  const dropFolder = scratchFolder();
  const { desk } = await openDesk({ settings: { dropFolder }, patients: null });
  let hour = 10;
  const drop = async (...languages: string[]) => {
    const path = join(dropFolder, "patients.csv");
    const rows = languages.map((language) => `${DAY},9am,OP,${language}`);
    writeFileSync(path, ["date,time,type,language", ...rows].join("\n"));
    const savedAt = new Date(`2027-01-11T${hour++}:00Z`);
    utimesSync(path, savedAt, savedAt);
    alertAbout(desk, await readDropFolder(desk));
  };
  const sent = () =>
    desk.db
      .prepare("SELECT notice ->> 'kind' FROM outbox WHERE notice LIKE '%drop folder%' ORDER BY id")
      .pluck()
      .all();

  await drop("Somali", "English");
  await drop("Somali", "English");
  expect(sent()).toEqual(["alert"]);
  await drop("English", "Somali", "English", "English");
  expect(sent()).toEqual(["alert", "note"]);
  await drop("Somali\n2027-02-30,9am,OP,Somali");
  await drop("Somali\n2027-02-30,9am,OP,Somali");
  expect(sent()).toEqual(["alert", "note", "alert", "alert"]);
});
