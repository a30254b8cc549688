import { expect, test } from "vitest";
import { reportOn } from "../../src/desk/report/report.ts";
import { at, BOSS, DAY, load, PATIENTS_HEADER, ROSTER } from "../hospital.ts";
import { openDay } from "./live/day.ts";
import { startOffice, textOf } from "./office.ts";

/** The desk has opened, with one inpatient. */
async function ward(language: string, keep: string, options = {}) {
  const patients = `${PATIENTS_HEADER}\nS1,${DAY},,inpatient,${language},,,${keep},\n`;
  const office = await startOffice({ patients, ...options });
  await office.covered();
  await office.moveTo(at("08:00"));
  return Object.assign(office, { report: () => reportOn(office.desk, BOSS, { from: DAY, to: DAY }) });
}
/** Bea has the inpatient, and Carlos is hired for emergencies. */
const partTimersOnly = () => ward("Spanish", "P1", { roster: ROSTER.replace(/^F1.*\n/m, "") });
/** Hodan has the inpatient, and Somali emergencies are too rare to hire Omar for. */
const oneSpeaker = (options = {}) =>
  ward("Somali", "", { settings: { emergenciesPerHour: { Somali: 0.001 } }, ...options });

test.each([
  ["a sick call", (office) => office.manager.type("/interpreters off Bea today")],
  [
    "a late no",
    (office) => office.as("P1").click(office.as("P1").message("You are booked"), "I can no longer come"),
  ],
])("after %s, the hours are billed to whoever worked them", async (_, leave) => {
  const office = await partTimersOnly();
  await office.moveTo(at("13:00"));
  expect(office.report().interpreters[0]).toMatchObject({ name: "Bea Soto", minutes: 5 * 60 });
  await leave(office);
  expect(await office.manager.type("/interpreters today")).toContain(
    "*With inpatients*\nSpanish: Carlos Gil\n",
  );
  await office.moveTo(at("16:00"));

  expect(office.channel("cancel Bea")).toEqual([]);
  const { interpreters, agencies } = office.report();
  expect(interpreters).toMatchObject([
    { name: "Bea Soto", minutes: 5 * 60 },
    { name: "Carlos Gil", minutes: 3 * 60 },
    { minutes: 0 },
  ]);
  // Fees of $30 and $35 cover two hours each. Bea worked three more and Carlos one, at $30.
  expect(agencies).toMatchObject([{ fixed: 65_00, variable: 4 * 30_00 }]);
});

test("when their interpreter leaves early, the managers are warned and someone takes over on time", async () => {
  const office = await partTimersOnly();
  await office.as("P1").type("/interpreters off today 12:00-16:00");
  expect(office.channel("covers inpatient V1 for 08:00–12:00 only")).toHaveLength(1);
  await office.moveTo(at("12:00"));
  expect(textOf(office.as("P2").message("has changed"))).toContain("12:00–16:00 · Spanish · V1");
  expect(office.as("P1").inbox("has changed")).toHaveLength(1);
});

test("with nobody at work to take over, a part-timer is proposed whatever the saving", async () => {
  const office = await oneSpeaker();
  await office.manager.type("/interpreters off Hodan today");
  await office.manager.click(office.posted("Omar Noor (for an inpatient)"), "Approve");
  await office.as("P5").click(office.as("P5").message("Can you interpret"), "Accept");
  expect(await office.as("P5").type("/assignments")).toContain("With an inpatient");
});

test("each loss of cover brings one alert", async () => {
  const office = await oneSpeaker({ roster: ROSTER.replace(/^P5.*\n/m, "") });
  await office.manager.type("/interpreters off Hodan today");
  await office.moveTo(at("09:00"));
  await office.manager.click(office.manager.reply(), "Cancel it");
  await office.moveTo(at("12:00"));
  await office.manager.type("/interpreters off Hodan today");
  await office.moveTo(at("13:00"));
  await office.manager.type("/interpreters off Ana today");
  expect(office.channel("Nobody is free for 1 Somali inpatient")).toHaveLength(2);
});

test("a discharge at noon leaves the morning in the interpreter's day", async () => {
  const office = await oneSpeaker();
  await office.moveTo(at("12:00"));
  await load(office.desk, "patients", `${PATIENTS_HEADER}\nA1,${DAY},15:00,outpatient,Spanish,,,,\n`, {
    force: true,
  });
  expect(await office.as("F2").type("/assignments")).toContain("08:00–12:00 · Somali · V1");
});

test("with cover on request, nobody is held for an inpatient, not even one just admitted", async () => {
  const day = await openDay({
    patients: `${PATIENTS_HEADER}\nS1,${DAY},,inpatient,Somali,Ward 3,2027-01-13,F2,\n`,
    settings: { inpatientCover: "on-request", emergenciesPerHour: { Somali: 0.001 } },
  });
  expect(await day.ask("somali ward 3 stat")).toContain("I am asking Hodan Ali");
  await day.work("F2", "R1", "Start");
  expect(await day.pushes(day.manager, () => day.work("F2", "R1", "Patient admitted"))).toEqual([]);
  await day.work("F2", "R1", "Done");
  await day.to("17:00");
  await day.manager.click(day.posted("Wed, Jan 13: book no"), "Approve");
  await day.to("08:00", "2027-01-13");
  expect(await day.manager.type("/interpreters patients")).toMatch(/V1[\s\S]*V2/);
  expect(await day.hodan.type("/assignments")).not.toContain("With an inpatient");
  expect(await day.ask("somali ward 3")).toContain("I am asking Hodan Ali");
});
