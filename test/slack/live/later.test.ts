// A request for later is a listed visit, which whoever asked can follow, move and cancel.
import { expect, test } from "vitest";
import { recordAnswers } from "../../../src/desk/orders/answers.ts";
import { bookingsOn } from "../../../src/store/day/bookings.ts";
import { visitsOn } from "../../../src/store/records/visits.ts";
import { BOSS, DAY, EVE, load, solver } from "../../hospital.ts";
import { textOf } from "../office.ts";
import { eveOfDay, having, ONE_SOMALI_VISIT, openDay, STAFF } from "./day.ts";

const OFFICE = { roster: STAFF, patients: null, settings: { places: ["Cardiology"] } };

test("it is followed from the asking to the session", async () => {
  const day = await eveOfDay(OFFICE);
  expect(await day.ask("somali cardiology tomorrow 2pm room 4")).toMatch(
    /V1 \(Somali, Cardiology, room 4\) at 14:00 on Tue, Jan 12 is on the list[\s\S]*dial 4400/,
  );
  expect(await day.pushes(day.nurse, day.covered)).toEqual(
    having("is planned with an interpreter in person"),
  );
  await day.to("08:00");
  expect(await day.pushes(day.nurse, () => day.to("13:55"))).toEqual(having("I am asking Hodan Ali"));
  expect(day.job("F2", "V1").text).toContain("Somali, Cardiology, room 4");
  await day.to("14:00");
  await day.work("F2", "V1", "Start");
  expect(day.status("V1")).toContain("with the patient since 14:00");
});

test("next tuesday is understood, and a day without a time or a time gone by opens the form", async () => {
  const day = await openDay(OFFICE);
  await day.ask("somali cardiology next tuesday 14:00");
  expect(visitsOn(day.desk.db, "2027-01-19")).toMatchObject([{ language: "som", time: 14 * 60 }]);
  for (const words of [
    "somali cardiology friday",
    "somali cardiology 7:00",
    "blorvian cardiology friday 9:00",
  ])
    expect(await day.ask(words), words).toMatch(/Nothing has been asked for yet[\s\S]*dial 4400/);
  await day.nurse.submit({ Language: "Spanish" });
  expect(visitsOn(day.desk.db, "2027-01-15")).toMatchObject([{ language: "spa", time: 9 * 60 }]);
});

test("moved after its job has gone out, the interpreter stands down and is sent again at the new time", async () => {
  const day = await openDay(OFFICE);
  await day.ask("somali cardiology 10:00");
  await day.to("09:56");
  await day.nurse.click(day.nurse.message("is due"), "Move");
  const heard = await day.pushes(day.hodan, () => day.nurse.submit({ Time: "14:00" }));
  expect(heard).toContainEqual(expect.stringContaining("You are no longer needed"));
  expect(day.nurse.inbox().at(-1).text).toMatch(/14:00 on .* is planned with an interpreter/);
  await day.to("13:55");
  expect(day.holders("V1")).toEqual(["F2"]);
});

test("cancelled, it leaves the interpreter's schedule and nobody is sent", async () => {
  const day = await openDay(OFFICE);
  await day.ask("somali cardiology 10:00");
  expect(await day.hodan.type("/assignments")).toContain("V1");
  await day.nurse.click(day.nurse.message("Visit V1"), "Cancel visit");
  expect(await day.hodan.type("/assignments")).not.toContain("V1");
  expect(day.nurse.inbox().at(-1).text).toContain("is canceled");
  await day.to("10:00");
  expect(day.request("V1")).toBeUndefined();
});

test("whoever asked hears when it loses its interpreter, or is outside the desk's hours", async () => {
  let beforePlanning = async () => {};
  const plan = (...args: Parameters<typeof solver.plan>) => beforePlanning().then(() => solver.plan(...args));
  const day = await eveOfDay({ ...OFFICE, solver: { ...solver, plan } });
  expect(await day.ask("somali cardiology tomorrow 19:00")).toMatch(
    /outside the desk's hours[\s\S]*dial 4400/,
  );
  await day.ask("somali cardiology tomorrow 10:00");
  await day.covered();
  await day.to("18:00", EVE);
  // A message is worded as it is sent, so a plan that came first would leave nothing to say in between.
  const heard = () => day.slack.notifications(day.nurse.id).length;
  const before = heard();
  beforePlanning = () => day.slack.until(() => heard() > before);
  expect(await day.pushes(day.nurse, () => day.hodan.type("/interpreters off tomorrow"))).toEqual(
    having(/V2.*no interpreter planned yet/, /V2.*has no interpreter in person planned/),
  );
  await day.to("08:00");
  expect(await day.pushes(day.nurse, () => day.to("10:00"))).toEqual(having(/V2.*No interpreter is coming/));
});

test("a visit that has nobody is not announced again each time the day changes", async () => {
  const day = await eveOfDay(OFFICE);
  await day.ask("french cardiology tomorrow 10:00");
  expect(await day.pushes(day.nurse, day.covered)).toEqual(having("has no interpreter in person planned"));
  expect(await day.pushes(day.nurse, () => load(day.desk, "patients", ONE_SOMALI_VISIT))).toEqual([]);
});

test("when an agency declines and no manager decides, the nurse and the managers both hear before the visit", async () => {
  const day = await eveOfDay({
    ...OFFICE,
    settings: { ...OFFICE.settings, inPersonLanguages: ["Hmong"], remotePenalty: { inPerson: 500 } },
  });
  await load(
    day.desk,
    "rates",
    "agency,mode,languages,hourly rate,minimum minutes\nLakes,on-site,Hmong,60,120\nPines,on-site,Hmong,70,120",
  );
  await day.ask("hmong cardiology tomorrow 14:00");
  await day.covered();
  const [{ row: id }] = bookingsOn(day.desk.db, DAY);
  expect(
    await day.pushes(day.nurse, async () => recordAnswers(day.desk, BOSS, [{ row: id, answer: "declined" }])),
  ).toEqual(having("no interpreter planned yet"));
  await day.to("18:45", EVE);
  expect(textOf(day.posted("Reminder"))).toMatch(/Needs a person and has none:\* V1 at 14:00/);
  expect(await day.pushes(day.nurse, () => day.to("08:00"))).toEqual(
    having("has no interpreter in person planned"),
  );
});

test("the hospital's next list does not drop it", async () => {
  const day = await eveOfDay(OFFICE);
  await day.ask("somali cardiology tomorrow 10:00");
  await load(day.desk, "patients", ONE_SOMALI_VISIT);
  expect(
    visitsOn(day.desk.db, DAY)
      .map(({ ticket }) => ticket)
      .sort(),
  ).toEqual(["V1", "V2"]);
});
