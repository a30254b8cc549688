import { expect, test } from "vitest";
import { exportOf, jsonOf } from "../../src/desk/report/export.ts";
import { VISITS, visit, visits } from "../clinic.ts";
import { at, BOSS, DAY, EVE } from "../hospital.ts";
import { startClinic } from "./clinic.ts";
import { textOf } from "./office.ts";

test("each agency gets its own lines alone, with the run sheet, the needs and the site", async () => {
  const clinic = await startClinic();
  await clinic.approve();
  expect(clinic.channel("Paste this").map(textOf)).toEqual([
    expect.stringMatching(
      /Lakes: Interpreter order.*\nPlease send:\n- B0112-1, Somali, 10:00–12:00 at Main\n<@/,
    ),
    expect.stringMatching(
      /Open Hands: Interpreter order.*\nPlease send:\n- B0112-2, American Sign Language, 13:00–15:00 at East, must be certified\n {4}13:00 V3, Rehab, 60 min\n<@/,
    ),
  ]);
  expect(
    clinic.slack.files.map(({ name, bytes }) => [name, ...String(bytes).trim().split("\r\n").slice(1)]),
  ).toEqual([
    ["order-2027-01-12-lakes.csv", "2027-01-12,1,book,Lakes,B0112-1,,Somali,10:00-12:00,120,Main,,,0,0,,"],
    [
      "order-2027-01-12-open-hands.csv",
      '2027-01-12,1,book,Open Hands,B0112-2,,American Sign Language,13:00-15:00,185,East,certified,"13:00 V3, Rehab, 60 min",0,0,,',
    ],
  ]);
});

test("an export can be one agency's part, and names the agencies when given another", async () => {
  const clinic = await startClinic();
  await clinic.approve();
  const ids = (agency?: string) =>
    (jsonOf(exportOf(clinic.desk, BOSS, "order", { date: DAY, agency })) as any[]).map(({ id }) => id);
  expect([ids(), ids("open hands")]).toEqual([["B0112-1", "B0112-2"], ["B0112-2"]]);
  expect(() => ids("Wirevoice")).toThrow("Choose from Lakes and Open Hands.");
});

test("an approval inside the notice period is ordered at the short-notice rate, and the proposal says so first", async () => {
  const clinic = await startClinic({ settings: { agencyDeadline: "23:00" } });
  // Lakes wants 12 hours before 10:00. After that its two hours are $180, not $120.
  expect(textOf(await clinic.evening())).toContain("short-notice rates will have added $60");
  await clinic.moveTo(at("22:30", EVE));
  await clinic.manager.click(clinic.posted(/Likely bill.*\n[\s\S]*Approve\nEdit/), "Approve");
  expect(clinic.ordered().map(({ bill }) => bill / 100)).toEqual([180, 185]);
  expect(textOf(clinic.posted(/\*Approved\*.*\n\*Likely/))).toContain(`*Likely bill:* $${180 + 185 + 30}`);
});

test("a proposal whose booking should have started is replaced, and orders nothing in the past", async () => {
  const clinic = await startClinic();
  const old = await clinic.evening();
  await clinic.moveTo(at("11:30"));
  expect(await clinic.manager.click(old, "Approve")).toContain("out of date");
  await clinic.manager.click(clinic.posted(/Likely bill.*\n[\s\S]*Approve\nEdit/), "Approve");
  expect(
    clinic.ordered().map(({ languages, window }) => [languages[0], window.start >= at("11:30")]),
  ).toEqual([["ase", true]]);
});

test("with bookAheadDays, an evening plans each coming day that has a list, and none twice", async () => {
  const wednesday = visit("MRN9", "10:00", "Somali,Oncology,60,yes,", "2027-01-13");
  const clinic = await startClinic({
    settings: { bookAheadDays: 3 },
    patients: visits(...VISITS, wednesday),
  });
  const headlines = () => clinic.channel(/: book /).map((message) => textOf(message).split("\n")[0]);
  await clinic.evening();
  const first = ["Tue, Jan 12: book 2 agency interpreters", "Wed, Jan 13: book 1 agency interpreter"];
  expect(headlines()).toEqual(first);
  await clinic.manager.click(clinic.posted("Wed, Jan 13: book"), "Approve");
  expect(clinic.ordered("2027-01-13").map(({ id }) => id)).toEqual(["B0113-1"]);

  await clinic.moveTo(at("17:00"));
  expect(headlines().filter((line) => line.startsWith("Wed"))).toEqual(first.slice(1));
  await clinic.relist(wednesday, visit("MRN8", "10:00", "Somali,Oncology,60,yes,", "2027-01-14"));
  expect(headlines().at(-1)).toBe("Thu, Jan 14: book 1 agency interpreter");
});

test("the clinics' list is sent once, a visit that joins it is news once, and its visits raise no alarm on the day", async () => {
  const clinic = await startClinic();
  await clinic.covered();
  const list = () => clinic.channel("For the clinics").map(textOf);
  expect(list()).toEqual([expect.stringMatching(/dial 4400\n\*Cardiology\*: 14:00 Somali \(V4\)\n/)]);

  expect(
    await clinic.news(() => clinic.relist(...VISITS, visit("MRN5", "08:30", "Tagalog,Rehab,30,,"))),
  ).toEqual([expect.stringMatching(/Please tell the clinics.*V5.*by phone or video/)]);
  expect(list()).toEqual([expect.stringMatching(/2 visits[\s\S]*\(V4\)\n\*Rehab\*: 08:30 Tagalog \(V5\)/)]);

  const morning = await clinic.news(async () => {
    for (const time of ["08:00", "08:25", "08:30", "08:52"]) await clinic.moveTo(at(time));
  });
  expect(morning.filter((text) => /V5|Tagalog/.test(text))).toEqual([]);
});

test("later closing hours, set after closing, do not reopen the day or amend its order", async () => {
  const clinic = await startClinic();
  await clinic.covered();
  await clinic.moveTo(at("08:00"));
  await clinic.moveTo(at("16:30"));
  const news = await clinic.news(async () => {
    await clinic.manager.forge("settings-form", { group: "hours" });
    await clinic.manager.submit({ "The desk closes": "20:00" });
  });
  expect(news).toEqual([]);
  expect(await clinic.manager.type("/interpreters today")).toContain("the desk is closed");
});
