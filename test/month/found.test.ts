// The faults that random months have found, each as the shortest story that shows it.
import { expect, test } from "vitest";
import { recordAnswers } from "../../src/desk/orders/answers.ts";
import { approve } from "../../src/desk/plan/decide.ts";
import { planOnRequest } from "../../src/desk/plan/propose.ts";
import { changeSettings } from "../../src/desk/records/settings.ts";
import { uncoveredOn } from "../../src/desk/timetable/uncovered.ts";
import { spansName } from "../../src/domain/wording.ts";
import { bookingsOn } from "../../src/store/day/bookings.ts";
import { AGENCY_RATES, AGENCY_ROSTER, AGENCY_SETTINGS, agencyPatients } from "../agency-office.ts";
import { BOSS, DAY, load, openDesk } from "../hospital.ts";
import { eveOfDay, openDay, STAFF_HEADER, staffOnly, VISITS_HEADER } from "../slack/live/day.ts";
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
    settings: { opens: "07:00", closes: "07:00", days: "daily" },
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
