// A real office, set up from Slack alone.
import { expect, test } from "vitest";
import { setupSteps } from "../../src/desk/upkeep/setup.ts";
import { CLINIC_ROSTER, RATES, VISITS, visits } from "../clinic.ts";
import { load, ZONE } from "../hospital.ts";
import { startClinic } from "./clinic.ts";
import { startOffice, textOf } from "./office.ts";

async function change({ manager }, group: string, answers: object) {
  await manager.type("/interpreters settings");
  await manager.click(manager.modal() ?? manager.reply(), "Change", { near: group });
  return manager.submit(answers);
}

test("sites, travel, penalties and days ahead are set from their forms", async () => {
  const office = await startOffice();
  await change(office, "Sites and travel", {
    sites: "Main = ED; Ward 4\nEast = Rehab",
    walkMinutes: "5",
    driveMinutes: "25",
    noShowMinutes: "10",
    inPersonLanguages: "ASL\nSomali",
    inpatientCover: "One is sent when staff ask",
  });
  expect(office.manager.modal().errors ?? {}).toEqual({});
  await change(office, "The evening plan", {
    "remotePenalty.inPerson": "$250",
    "remotePenalty.routine": "0",
    bookAheadDays: "2",
  });
  expect(office.desk.settings).toMatchObject({
    sites: { Main: ["ED", "Ward 4"], East: ["Rehab"] },
    walkMinutes: 5,
    driveMinutes: 25,
    noShowMinutes: 10,
    inPersonLanguages: ["ase", "som"],
    inpatientCover: "on-request",
    remotePenalty: { inPerson: 250, emergency: null, routine: 0 },
    bookAheadDays: 2,
  });
  for (const group of ["Sites and travel", "The evening plan"])
    expect(await change(office, group, {})).toContain("Nothing has changed");

  await change(office, "The evening plan", { "remotePenalty.inPerson": "" });
  expect(office.desk.settings.remotePenalty.inPerson).toBeNull();
});

test.each([
  ["sites", "Main = ED\nEast = ED"],
  ["sites", "ED, Ward 4"],
  ["walkMinutes", "-5"],
])("a slip in %s goes back beside its field: %s", async (field, typed) => {
  const office = await startOffice();
  await change(office, "Sites and travel", { [field]: typed });
  expect(Object.keys(office.manager.modal().errors ?? {})).toEqual([field]);
});

test("both longest waits left empty mean that patients wait, and one alone is a slip", async () => {
  const office = await startOffice();
  const waits = (emergency: string, routine: string) =>
    change(office, "During the day", {
      "maxWaitMinutes.emergency": emergency,
      "maxWaitMinutes.routine": routine,
    });
  await waits("", "");
  expect(office.desk.settings.maxWaitMinutes).toBeNull();
  expect(await change(office, "During the day", {})).toContain("Nothing has changed");
  await waits("10", "");
  expect(Object.keys(office.manager.modal().errors ?? {})).toEqual(["maxWaitMinutes.routine"]);
  await waits("10", "30");
  expect(office.desk.settings.maxWaitMinutes).toEqual({ emergency: 10, routine: 30 });
});

test("the checklist outlasts a first approval until lengths, pay and the remote service are the office's own", async () => {
  const office = await startOffice({
    roster: CLINIC_ROSTER,
    async prepare(desk) {
      await load(desk, "settings", { timezone: ZONE, emergenciesPerHour: { Spanish: 0.01 } });
      await load(desk, "roster", CLINIC_ROSTER.replaceAll("clock", "load"));
    },
  });
  const { manager } = office;
  const toDo = async () => textOf(await manager.home()).match(/(?<=:white_large_square: )\w+ \w+ \w+/g);
  await office.covered();
  expect(await toDo()).toEqual([
    "Give visit lengths",
    "Import your agencies",
    "Import the patient",
    "Say how staff",
  ]);

  await manager.click(await manager.home(), "Import rates");
  await manager.submit({ File: { name: "rates.csv", bytes: RATES } });
  await manager.click(manager.modal(), "Import");
  await load(office.desk, "patients", visits(...VISITS));
  expect(await toDo()).toEqual(["Say how staff"]);

  await manager.click(await manager.home(), "Set phone service");
  await manager.submit({ phoneService: "dial 4400" });
  expect(textOf(await manager.home())).not.toContain("Set up the office");
});

test("an office that pays as its roster says can tick that step off", async () => {
  const { manager, desk } = await startOffice();
  const isDone = () => setupSteps(desk).find(({ name }) => name === "pay")?.done;
  expect(isDone()).toBe(false);
  await manager.click(await manager.home(), "The roster's terms are right");
  expect(isDone()).toBe(true);
});

test.each([
  ["a rate with no price", RATES.replace(",60,", ",,"), /row 2, column "hourly rate"/],
  ["two rows that price the same thing", `${RATES}Lakes,on-site,Somali,70,,,,,,,,,,\n`, /row 5.*Somali/],
])("%s is refused, with its row", async (_, bytes, message) => {
  const { manager } = await startClinic();
  await manager.type("/interpreters import rates");
  expect(await manager.submit({ File: { name: "rates.csv", bytes } })).toMatch(message);
});
