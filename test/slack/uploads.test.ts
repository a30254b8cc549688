import { expect, test } from "vitest";
import { importContents } from "../../src/desk/records/import.ts";
import { readContents } from "../../src/desk/records/read.ts";
import { BOSS, load, PATIENTS } from "../hospital.ts";
import { startOffice } from "./office.ts";

test("a manager explains a heading and a status once, and later imports know them", async () => {
  const { manager, desk } = await startOffice();
  const bytes = "Badge Ref,date,status\nF1,2027-02-01,Approved\nF2,2027-02-01,Parked\n";
  await manager.type("/interpreters import absences");
  expect(await manager.submit({ File: { name: "leave.csv", bytes } })).toContain('has no "id" column');

  await manager.click(manager.modal(), "Match columns");
  expect(await manager.submit({ 'Column "Badge Ref"': "Id" })).toMatch(/2 added[\s\S]*"Parked" is not known/);
  await manager.click(manager.modal(), "Explain statuses");
  expect(await manager.submit({ 'Status "Parked"': "Skip these rows" })).toContain("1 added, 1 skipped");
  expect(await load(desk, "absences", bytes)).toMatchObject({ added: 1, skipped: 1 });
});

test("turning patient lists on from the form for a roster makes it the form for a patient list", async () => {
  const { manager } = await startOffice({ patients: null });
  await manager.type("/interpreters import roster");
  await manager.click(manager.modal(), "Turn on");
  expect(await manager.submit({ File: { name: "list.csv", bytes: PATIENTS } })).toContain(
    "Patient list, if imported",
  );
});

test("every kind of file has a template, which imports as that kind", async () => {
  const { manager, desk, slack } = await startOffice({ roster: null, patients: null });
  await manager.type("/interpreters import");
  for (const [kind, label, added] of [
    ["settings", "Settings", 0],
    ["roster", "Roster", 2],
    ["rates", "Agency rates", 4],
    ["patients", "Patient list", 2],
    ["absences", "Absences", 2],
    ["agencies", "Agencies", 2],
    ["places", "Places", 2],
    ["history", "History of past requests", 3],
  ] as const) {
    await manager.click(manager.modal(), `${label} template`);
    const { name, bytes } = slack.files.at(-1);
    expect(name).toContain(kind);
    const contents = await readContents(desk, kind, { name, bytes });
    expect(importContents(desk, BOSS, contents), kind).toMatchObject({ added, changed: 0, skipped: 0 });
  }
  const { name, bytes } = slack.files.at(-1);
  expect(await manager.submit({ File: { name, bytes } })).toContain(
    "History of past requests, if imported: no change",
  );
});
