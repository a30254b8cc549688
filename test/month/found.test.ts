// The faults that random months have found, each as the shortest story that shows it.
import { expect, test } from "vitest";
import { reassign } from "../../src/desk/live/jobs.ts";
import { openDesk as openStore } from "../../src/desk/open.ts";
import { recordAnswers, recordSent } from "../../src/desk/orders/answers.ts";
import { cancelBooking } from "../../src/desk/orders/cancel.ts";
import { approve } from "../../src/desk/plan/decide.ts";
import { planOnRequest } from "../../src/desk/plan/propose.ts";
import { changeSettings } from "../../src/desk/records/settings.ts";
import { exportOf, jsonOf } from "../../src/desk/report/export.ts";
import { uncoveredOn } from "../../src/desk/timetable/uncovered.ts";
import { checkRules } from "../../src/desk/upkeep/rules.ts";
import { hasLostVisit } from "../../src/domain/booking-life.ts";
import { spansName } from "../../src/domain/wording.ts";
import { fixedBill } from "../../src/store/day/bills.ts";
import { bookingsOn } from "../../src/store/day/bookings.ts";
import { latestOrder } from "../../src/store/day/orders.ts";
import { requestsBetween } from "../../src/store/day/requests.ts";
import { postingOf } from "../../src/store/day/timetables.ts";
import { AGENCY_RATES, AGENCY_ROSTER, AGENCY_SETTINGS, agencyPatients } from "../agency-office.ts";
import { at, BOSS, DAY, load, openDesk } from "../hospital.ts";
import { usersFor } from "../sandbox/office.ts";
import { eveOfDay, having, openDay, STAFF_HEADER, staffOnly, VISITS_HEADER } from "../slack/live/day.ts";
import { textOf } from "../slack/office.ts";

const NEXT = "2027-01-13";
const AGENCY_OFFICE = { settings: AGENCY_SETTINGS, roster: AGENCY_ROSTER, rates: AGENCY_RATES };

const hoursBooked = ({ desk }) =>
  bookingsOn(desk.db, DAY).map(
    ({ state, terms }) => `${state} ${spansName(terms.spans, desk.settings.timezone)} ${terms.sheet ?? ""}`,
  );

test("a booking keeps its hours on the wall's clock, its run sheet and its yes when the time zone is put right", async () => {
  const day = await eveOfDay({ ...AGENCY_OFFICE, patients: agencyPatients(DAY) });
  await day.covered();
  const before = hoursBooked(day);
  expect(before).toHaveLength(3);
  changeSettings(day.desk, BOSS, { timezone: "America/Denver" });
  await day.settle();
  expect(hoursBooked(day)).toEqual(before);
  expect(day.channel("Approve\n")).toEqual([]);
});

test("whoever asked for a visit hears how it will be served when a day opens with no plan", async () => {
  const day = await eveOfDay({ roster: staffOnly("F1", "F2"), patients: null });
  await day.ask(`spanish ED ${DAY} 14:00`);
  expect(textOf(day.nurse.message("14:00"))).toContain("no interpreter planned yet");
  await day.to("08:00");
  expect(textOf(day.nurse.message("14:00"))).toContain("is planned with an interpreter in person");
});

test("staff whose day opened with no plan get their first schedule once it is approved", async () => {
  const day = await eveOfDay({ roster: staffOnly("F1", "F2") });
  await day.evening();
  await day.to("08:00");
  expect(day.hodan.inbox("Tue, Jan 12")).toEqual([]);
  await day.manager.click(day.posted("Approve\n"), "Approve");
  expect(textOf(day.hodan.message("Your likely schedule"))).toContain("11:00 · Somali");
});

test("on a 24-hour desk, tomorrow's shift is not sent to an appointment at noon today", async () => {
  const roster = `${STAFF_HEADER}\nF2,Hodan Ali,full-time,Somali,08:00-10:00,45,clock,,,,f2@example.org`;
  const patients = `${VISITS_HEADER}\nA1,${DAY},12:00,outpatient,Somali,Radiology,30,yes,1\n`;
  const day = await openDay({
    roster,
    patients,
    settings: { opens: "07:00", closes: "07:00", days: "daily", phoneLanguages: ["Spanish"] },
  });
  expect(textOf(day.hodan.message("Tue, Jan 12"))).toContain("No listed visits");
  await day.to("12:00");
  await day.to("08:00", NEXT);
  expect(day.jobs("V1")).toEqual([]);
  expect(day.report().total).toMatchObject({ requests: 1, open: 0, served: 0 });
});

test("an agency is not asked for hours that are up as its visit begins", async () => {
  const day = await eveOfDay({
    ...AGENCY_OFFICE,
    roster: AGENCY_ROSTER.replace(/F1.*\n/, ""),
    patients: null,
  });
  const visits = ["11:30", "14:00"].map(
    (time) => `A${time},${DAY},${time},outpatient,Spanish,Radiology,45,yes,1`,
  );
  await load(day.desk, "patients", [VISITS_HEADER, ...visits].join("\n"));
  await day.covered();
  expect(hoursBooked(day)).toEqual([expect.stringMatching(/–14:45 $/)]);
});

test("a visit for two has nobody once one of its two bookings is refused", async () => {
  const patients = `${VISITS_HEADER}\nA1,${DAY},10:00,outpatient,American Sign Language,Radiology,60,yes,2\n`;
  const { desk } = await openDesk({
    ...AGENCY_OFFICE,
    patients,
    settings: { ...AGENCY_SETTINGS, remotePenalty: { inPerson: 900 } },
  });
  approve(desk, BOSS, (await planOnRequest(desk, BOSS, DAY)).id);
  const [first, second] = bookingsOn(desk.db, DAY);
  recordAnswers(desk, BOSS, [{ row: first.row, answer: "confirmed" }]);
  expect(uncoveredOn(desk, DAY)).toEqual([]);
  recordAnswers(desk, BOSS, [{ row: second.row, answer: "declined" }]);
  expect(uncoveredOn(desk, DAY)).toMatchObject([{ ticket: "V1" }]);
});

test("a job that a manager was passing on goes to the interpreter once the agency names her", async () => {
  const users = [...usersFor(AGENCY_ROSTER), { id: "UZOE", name: "Zoe Marsh" }];
  const day = await openDay({ ...AGENCY_OFFICE, users, patients: agencyPatients(DAY) });
  await day.to("08:55");
  expect(day.channel("is not in Slack. Please pass this on")).toHaveLength(1);
  const { row } = bookingsOn(day.desk.db, DAY).find(({ terms }) => terms.agency === "Lakes");
  recordSent(day.desk, BOSS, row, { name: "Zoe Marsh", slackUser: "UZOE" });
  await day.settle();
  expect(day.as({ id: "UZOE" }).inbox("Please go now")).toHaveLength(1);
  expect(day.channel("is not in Slack. Please pass this on")).toEqual([]);
});

test("an agency that can come after all hears how its run sheet has changed since it said no", async () => {
  const listed = agencyPatients(DAY);
  const { desk } = await openDesk({ ...AGENCY_OFFICE, patients: listed });
  approve(desk, BOSS, (await planOnRequest(desk, BOSS, DAY)).id);
  const [lakes, sheet] = ["Lakes", "Open Hands"].map((agency) =>
    bookingsOn(desk.db, DAY).find(({ terms }) => terms.agency === agency && terms.site === "Main"),
  );
  recordAnswers(desk, BOSS, [{ row: sheet.row, answer: "declined" }]);
  // This brings an order that no longer has the refused booking.
  cancelBooking(desk, BOSS, lakes.row, Infinity);
  await load(desk, "patients", listed.replace("10:00", "10:15"));
  recordAnswers(desk, BOSS, [{ row: sheet.row, answer: "confirmed" }]);
  expect(latestOrder(desk.db, DAY).lines.find(({ id }) => id === sheet.id)).toMatchObject({
    action: "change",
    sheet: [{ at: at("10:15") }],
  });
});

test("a booking has not lost a visit that it runs over for, when some other visit changes", async () => {
  const roster = `${STAFF_HEADER}\nP1,Bea Soto,part-time,Spanish,08:00-14:00,40,clock,,,,p1@example.org`;
  const patients = `${VISITS_HEADER}\nA1,${DAY},14:00,outpatient,Spanish,Radiology,30,yes,1\n`;
  const { desk } = await openDesk({ settings: AGENCY_SETTINGS, roster, patients });
  approve(desk, BOSS, (await planOnRequest(desk, BOSS, DAY)).id);
  recordAnswers(desk, BOSS, [{ row: bookingsOn(desk.db, DAY)[0].row, answer: "confirmed" }]);
  await load(desk, "patients", `${patients}A2,${DAY},09:00,outpatient,Somali,Radiology,30,,1\n`);
  expect(bookingsOn(desk.db, DAY).map(hasLostVisit)).toEqual([false]);
  await load(desk, "patients", patients.replace("14:00", "15:30"));
  expect(bookingsOn(desk.db, DAY).map(hasLostVisit)).toEqual([true]);
});

test("managers hear of a visit that had nobody, if the warning about it waited for the bot until too late", async () => {
  const day = await eveOfDay({ ...AGENCY_OFFICE, patients: null });
  await day.stop();
  const desk = openStore({ database: day.database, now: day.now });
  await load(
    desk,
    "patients",
    `${VISITS_HEADER}\nA1,${DAY},06:00,outpatient,American Sign Language,Radiology,30,yes,1\n`,
  );
  await desk.close();
  day.setClock(at("07:30"));
  await day.start();
  expect(day.channel("No interpreter is coming for V1")).toHaveLength(1);
});

test("managers hear of a visit that had nobody, if it came and went while the bot was stopped on an approved day", async () => {
  const day = await openDay({ ...AGENCY_OFFICE, patients: null, places: "place,notify\nRadiology,UNURSE\n" });
  await day.to("08:30");
  await day.stop();
  const desk = openStore({ database: day.database, now: day.now });
  await load(
    desk,
    "patients",
    `${VISITS_HEADER}\nA1,${DAY},09:00,outpatient,American Sign Language,Radiology,30,yes,1\n`,
  );
  await desk.close();
  day.setClock(at("11:30"));
  await day.start();
  expect(day.channel("No interpreter is coming for V1")).toHaveLength(1);
});

test("managers hear at once of a visit that loses its interpreter minutes before its time", async () => {
  const day = await openDay({
    ...AGENCY_OFFICE,
    rates: AGENCY_RATES.replace(",25,no,", ",25,yes,"),
    patients: `${VISITS_HEADER}\nA1,${DAY},10:00,outpatient,American Sign Language,Radiology,30,yes,1\n`,
  });
  await day.to("09:56");
  expect(day.holders("V1")).toHaveLength(1);
  recordAnswers(day.desk, BOSS, [{ row: bookingsOn(day.desk.db, DAY)[0].row, answer: "declined" }]);
  await day.settle();
  expect(day.channel(/V1 \(.*\) needs a person/)).toHaveLength(1);
});

test("someone on call is stood down by a new message, even if that closes their day", async () => {
  const roster = `${STAFF_HEADER}\nF1,Sam Hale,full-time,ASL,,48,clock,,daily 16:00-08:00,30,f1@example.org`;
  const day = await openDay({ roster, patients: null });
  await day.to("23:57");
  await day.ask("ASL ED");
  await day.work("F1", "R1", "I'll take it");
  await day.to("00:03", NEXT);
  const before = day.as("F1").inbox().length;
  await day.nurse.click(day.nurse.message("Emergency request R1"), "Bilingual clinician");
  expect(day.as("F1").inbox().slice(before).map(textOf)).toEqual([
    expect.stringContaining("no longer needed"),
  ]);
});

const KAREN_ON_CALL = `${STAFF_HEADER}\nF1,Sam Htoo,full-time,Karen,08:00-10:00,60,clock,,daily 16:00-08:00,35,f1@example.org`;
const NO_KAREN_BY_PHONE = { phoneLanguages: ["Spanish"] };

test("someone on call is not counted on for a visit in the hours that they have off", async () => {
  const patients = `${VISITS_HEADER}\nA1,${DAY},08:30,outpatient,Karen,Radiology,30,yes,1\n`;
  const day = await eveOfDay({ roster: KAREN_ON_CALL, patients, settings: NO_KAREN_BY_PHONE });
  await day.covered();
  expect(uncoveredOn(day.desk, DAY)).toEqual([]);
  // A call-out at 07:55 would be within the night on call, and bring him in at 08:30.
  await day.as("F1").type(`/interpreters off ${DAY}`);
  expect(uncoveredOn(day.desk, DAY)).toMatchObject([{ ticket: "V1" }]);
  await day.to("03:00");
  await day.ask("karen ED");
  expect(day.holders("R1")).toEqual(["F1"]);
});

test("a sick call in the small hours ends the night on call", async () => {
  const day = await eveOfDay({ roster: KAREN_ON_CALL, patients: null, settings: NO_KAREN_BY_PHONE });
  await day.to("03:00");
  await day.ask("karen ED");
  await day.work("F1", "R1", "I'll take it");
  await day.as("F1").type("/interpreters off today");
  expect(day.holders("R1")).toEqual([]);
});

const ALL_HOURS = { opens: "07:00", closes: "07:00", days: "daily", ...NO_KAREN_BY_PHONE };

test("on a 24-hour desk, a patient who is waiting gets whoever goes on call", async () => {
  const day = await openDay({ roster: KAREN_ON_CALL, patients: null, settings: ALL_HOURS });
  await day.to("15:20");
  await day.ask("karen ED");
  expect(day.holders("R1")).toEqual([]);
  await day.to("16:00");
  expect(day.holders("R1")).toEqual(["F1"]);
});

test("a late Start on a day that has been closed breaks no rule, and the session counts", async () => {
  const day = await openDay({
    roster: `${STAFF_HEADER}\nF1,Sam Htoo,full-time,Karen,08:00-10:00,60,clock,,,,f1@example.org`,
    patients: `${VISITS_HEADER}\nA1,${NEXT},06:45,outpatient,Karen,Radiology,30,yes,1\n`,
    settings: ALL_HOURS,
  });
  for (const time of ["06:45", "08:00", "08:11", "08:30"]) await day.to(time, NEXT);
  expect(fixedBill(day.desk.db, DAY)).not.toBeNull();
  await day.as("F1").click(day.as("F1").message("If you are with the patient, click Start"), "Start");
  expect(checkRules(day.desk)).toEqual([]);
  await day.to("09:00", NEXT);
  await day.work("F1", "V1", "Done");
  expect(checkRules(day.desk)).toEqual([]);
  expect(day.report().total).toMatchObject({ requests: 1, open: 0, served: 1 });
});

test("a request that is typed again just after the day has turned is the same patient", async () => {
  const day = await openDay({ roster: KAREN_ON_CALL, patients: null, settings: ALL_HOURS });
  await day.to("06:58", NEXT);
  await day.ask("karen ED");
  await day.to("07:01", NEXT);
  expect(await day.nurse.type("/interpreters request karen ED")).toContain("R1");
  expect(requestsBetween(day.desk.db, DAY, NEXT)).toHaveLength(1);
});

test("a yes to moved hours that is recorded after the day is billed for those hours", async () => {
  const patients = `${VISITS_HEADER}\nA1,${DAY},10:00,outpatient,American Sign Language,Radiology,45,yes,1\n`;
  const day = await eveOfDay({ ...AGENCY_OFFICE, patients });
  await day.covered();
  const [{ row, terms }] = bookingsOn(day.desk.db, DAY);
  await load(day.desk, "patients", patients.replace("10:00", "14:00"));
  await day.settle();
  await day.manager.click(day.posted("Approve\n"), "Approve");
  expect(bookingsOn(day.desk.db, DAY)).toMatchObject([{ question: { sheet: ["V1"] } }]);
  await day.to("08:00");
  await day.to("09:00", NEXT);
  recordAnswers(day.desk, BOSS, [{ row, answer: "confirmed" }]);
  // The two-hour minimum, as before the move.
  expect(day.report().bookings).toMatchObject([{ total: terms.bill }]);
});

test("a visit just before midnight gets its outcome, though a command was run after it while the bot was stopped", async () => {
  const patients = `${VISITS_HEADER}\nA1,${DAY},23:40,outpatient,Karen,Radiology,30,yes,1\n`;
  const day = await openDay({ roster: KAREN_ON_CALL, patients, settings: NO_KAREN_BY_PHONE });
  await day.stop();
  day.setClock(at("00:20", NEXT));
  const desk = openStore({ database: day.database, now: day.now });
  changeSettings(desk, BOSS, { walkMinutes: 4 });
  await desk.close();
  day.setClock(at("13:00", NEXT));
  await day.start();
  expect(day.request("V1")?.state).toBe("unknown");
});

test("an interpreter hears when a visit that they will be late for moves, though their start does not", async () => {
  const patients = `${VISITS_HEADER}\nA1,${DAY},15:45,outpatient,Karen,Radiology,30,yes,1\n`;
  const day = await openDay({ roster: KAREN_ON_CALL, patients, settings: NO_KAREN_BY_PHONE });
  expect(textOf(day.as("F1").message("· V1"))).toMatch(/15:45 · Karen.*16:35/);
  await load(day.desk, "patients", patients.replace("15:45", "15:30"));
  await day.settle();
  expect(textOf(day.as("F1").message("· V1"))).toMatch(/15:30 · Karen.*16:35/);
});

test("a long session is not closed as forgotten while someone is on the way to take it over", async () => {
  const roster = `${KAREN_ON_CALL}\nF2,Paw Eh,full-time,Karen,08:00-16:00,45,clock,,,,f2@example.org`;
  const day = await openDay({ roster, patients: null, settings: NO_KAREN_BY_PHONE });
  await day.to("12:00");
  await day.ask("karen ED");
  await day.work("F2", "R1", "Start");
  await day.to("16:50");
  reassign(day.desk, BOSS, day.request("R1").id, "F1");
  await day.settle();
  await day.work("F1", "R1", "I'll take it");
  await day.to("17:10");
  expect(day.holders("R1")).toEqual(["F2", "F1"]);
  await day.work("F1", "R1", "Start");
  expect(day.holders("R1")).toEqual(["F1"]);
});

test("an agency that can come after all is told, once, when that booking is then canceled", async () => {
  const { desk } = await openDesk({ ...AGENCY_OFFICE, patients: agencyPatients(DAY) });
  approve(desk, BOSS, (await planOnRequest(desk, BOSS, DAY)).id);
  const [back, second, third] = bookingsOn(desk.db, DAY);
  const canceled = () =>
    latestOrder(desk.db, DAY).lines.flatMap(({ id, action }) => (action === "cancel" ? id : []));
  recordAnswers(desk, BOSS, [{ row: back.row, answer: "declined" }]);
  // This brings an order that no longer has the refused booking.
  cancelBooking(desk, BOSS, second.row, Infinity);
  recordAnswers(desk, BOSS, [{ row: back.row, answer: "confirmed" }]);
  cancelBooking(desk, BOSS, back.row, Infinity);
  expect(canceled()).toEqual([back.id]);
  cancelBooking(desk, BOSS, third.row, Infinity);
  expect(canceled()).toEqual([third.id]);
});

test.each([
  ["keeps a job that she has accepted", true, ["F1"], "in-person"],
  ["gives up a job that she has not answered", false, [], "phone"],
])("an interpreter who is given an inpatient %s", async (_, accepts, holders, state) => {
  const day = await openDay({ roster: staffOnly("F1"), patients: null });
  await day.ask("spanish ED");
  if (accepts) await day.work("F1", "R1", "On my way");
  await load(day.desk, "patients", `${VISITS_HEADER}\nA1,${DAY},,inpatient,Spanish,Ward 4,,,\n`);
  await day.settle();
  expect(postingOf(day.desk.db, DAY, "F1").inpatient).toBe("V1");
  expect(day.holders("R1")).toEqual(holders);
  for (const tap of accepts ? ["Start", "Done"] : []) await day.work("F1", "R1", tap);
  expect(day.request("R1").state).toBe(state);
});

test("the managers hear again of a visit that moves back to an hour when the desk is shut", async () => {
  const day = await openDay({ roster: staffOnly("F1"), patients: null });
  const moveTo = async (time: string) => {
    await load(
      day.desk,
      "patients",
      `${VISITS_HEADER}\nA1,${NEXT},${time},outpatient,Spanish,Radiology,30,yes,1\n`,
    );
    await day.settle();
    return day.channel("needs a person, and nobody confirmed").length;
  };
  expect([await moveTo("20:00"), await moveTo("10:00"), await moveTo("20:00")]).toEqual([1, 0, 1]);
});

const BY_PHONE = { rates: AGENCY_RATES.replace(/^(Lakes|Open).*\n/gm, ""), roster: staffOnly("F1") };
const atEleven = (...rows: string[]) =>
  [VISITS_HEADER, ...rows.map((row) => row.replace(",", `,${DAY},11:00,outpatient,Spanish,`))].join("\n");

test("a visit that is to use the phone does not gain an interpreter and lose her again with each change", async () => {
  const settings = {
    ...AGENCY_SETTINGS,
    emergenciesPerHour: {},
    staffVideoMinutes: 2,
    planFor: "lowest-bill",
  };
  const patients = atEleven("A1,Rehabilitation,45,,1", "A2,Radiology,60,,1");
  const day = await openDay({ ...BY_PHONE, settings, patients });
  for (const phoneService of ["dial 4401", "dial 4402"]) {
    changeSettings(day.desk, BOSS, { phoneService });
    await day.settle();
  }
  expect(day.channel("Please tell the clinics")).toEqual([]);
});

test("the managers read what to tell a clinic in the order that it happened", async () => {
  const both = atEleven("A1,Rehabilitation,90,,1", "A2,Radiology,90,yes,1");
  const day = await openDay({ ...BY_PHONE, settings: AGENCY_SETTINGS, patients: both });
  await day.stop();
  const desk = openStore({ database: day.database, now: day.now });
  day.setClock(at("10:30"));
  for (const patients of [atEleven("A1,Rehabilitation,90,,1"), both]) await load(desk, "patients", patients);
  await desk.close();
  await day.start();
  expect(
    day
      .channel("Please tell the clinics")
      .map((message) => /after all|will also be/.exec(textOf(message))[0]),
  ).toEqual(["after all", "will also be"]);
});

test("the managers hear of a visit later that night, though the day closed with a change unplanned", async () => {
  const listOf = (...times: string[]) =>
    [
      VISITS_HEADER,
      ...times.map((time, index) => `A${index},${DAY},${time},outpatient,Somali,Radiology,30,yes,1`),
    ].join("\n");
  const day = await openDay({ ...BY_PHONE, patients: listOf("11:00") });
  await day.stop();
  const desk = openStore({ database: day.database, now: day.now });
  day.setClock(at("15:00"));
  await load(desk, "patients", listOf("11:00", "15:30", "23:40"));
  await desk.close();
  day.setClock(at("18:00"));
  await day.start();
  expect(day.channel("needs a person, and nobody confirmed").map(textOf)).toEqual(having("23:40"));
});

test("a timesheet's row after midnight finds a request of the evening before", async () => {
  const settings = { opens: "00:00", closes: "00:00" };
  const day = await openDay({ roster: staffOnly("F1"), patients: null, settings });
  await day.to("23:55");
  await day.ask("spanish ED");
  await day.work("F1", "R1", "I'll take it");
  await day.to("09:00", NEXT);
  const sheet = `date,start,end,ticket,interpreter\n${NEXT},00:05,00:35,R1,Ana Ruiz`;
  expect(await load(day.desk, "timesheets", sheet)).toMatchObject({ warnings: [] });
  expect(jsonOf(exportOf(day.desk, BOSS, "encounters", { date: DAY }))).toMatchObject([
    { ticket: "R1", start: `${NEXT}T00:05`, end: `${NEXT}T00:35`, "known from": "timesheet" },
  ]);
});

test("a new time zone leaves a past request paired with its logged call", async () => {
  const day = await openDay({ ...BY_PHONE, patients: null });
  await day.to("10:00");
  await day.ask("somali ED");
  await day.to("09:00", NEXT);
  await load(day.desk, "history", `time,language,minutes,mode,amount\n${DAY} 10:02,Somali,20,phone,30`);
  const costs = () => jsonOf(exportOf(day.desk, BOSS, "encounters", { date: DAY })).map(({ cost }) => cost);
  expect(costs()).toEqual([30]);
  changeSettings(day.desk, BOSS, { timezone: "America/Los_Angeles" });
  // Another call for that day has its calls paired afresh.
  await load(day.desk, "history", `time,language,minutes,mode,amount\n${DAY} 12:00,Hmong,10,phone,15`);
  expect(costs()).toEqual([30, 15]);
});
