// What happens when taps are missed, the bot is stopped, or an agency sends nobody.

import { describe, expect, test } from "vitest";
import { recordAnswers } from "../../../src/desk/orders/answers.ts";
import { feeToCancel } from "../../../src/desk/orders/book.ts";
import { remoteList } from "../../../src/desk/timetable/remote-list.ts";
import { bookingsOn } from "../../../src/store/day/bookings.ts";
import { CLINIC, VISITS, visit, visits } from "../../clinic.ts";
import { at, BOSS, DAY, load } from "../../hospital.ts";
import { MANAGER, textOf } from "../office.ts";
import { eveOfDay, having, openDay, STAFF_HEADER, staffOnly, VISITS_HEADER } from "./day.ts";

const noVisits = `${VISITS_HEADER}\nA1,${DAY},15:30,outpatient,Korean,Radiology,10,,\n`;

test("a patient who needs a person gets a second try at someone who missed the job, and managers get leads", async () => {
  const day = await openDay({ roster: staffOnly("F1", "F3"), patients: noVisits });
  await day.to("08:50");
  await day.ask("spanish ED");
  const [busy] = day.holders("R1");
  await day.work(busy, "R1", "Start");
  await day.ask("spanish Radiology in person");
  const [free] = day.holders("R2");
  await day.to("08:55");
  expect(day.request("R2").state).toBe("waiting");
  await day.to("09:10");
  expect(day.holders("R2")).toEqual([free]);
  await day.to("09:15");
  await day.to("09:50");
  expect(day.jobs("R2")).toHaveLength(2);
  const alert = textOf(day.posted("R2 (Spanish"));
  expect([alert, alert]).toEqual(
    having("seems to be free, but has not answered", "may have forgotten to click Done on R1"),
  );
  expect(await day.pushes(MANAGER, () => day.to("10:20"))).toEqual(
    expect.arrayContaining(having("R2 (Spanish, Radiology) needs a person")),
  );
  // R1 is 30 minutes overdue, so it is given 30 more.
  expect(day.status("R2")).toContain("around 10:50");
});

test("a forgotten Done is closed once their hours are over, so they can be called out that night", async () => {
  const roster = `${STAFF_HEADER}\nF1,Ana Ruiz,full-time,Spanish,,45,clock,,Mon-Sun 16:00-08:00,30,f1@example.org\n`;
  const day = await openDay({ roster, patients: noVisits });
  await day.ask("spanish ED");
  await day.work("F1", "R1", "Start");
  for (const time of ["10:00", "11:00", "16:59"]) await day.to(time);
  expect(day.holders("R1")).toEqual(["F1"]);
  await day.to("19:00");
  await day.ask("spanish ED in person");
  expect([day.jobs("R1")[0].state, textOf(day.job("F1", "R2"))]).toEqual([
    "unfinished",
    expect.stringContaining("You are on call"),
  ]);
  expect(day.report().actual.overtime).toBe(0);
});

describe("in an office with run sheets and a priced phone", () => {
  const signing = (day) => day.report().bookings.find(({ agency }) => agency === "Open Hands");
  const hire = (day, agency) => bookingsOn(day.desk.db, DAY).find(({ terms }) => terms.agency === agency)!;

  test("a call after hours is in the bill", async () => {
    const day = await openDay(CLINIC);
    await day.to("18:00");
    const before = day.report().actual;
    await day.ask("somali Oncology");
    // The usual hour, at $1 a minute.
    expect(day.report().actual).toEqual({ ...before, phone: before.phone + 6000 });
  });

  test("a No-show before the visit's time is refused", async () => {
    const day = await openDay(CLINIC);
    await day.to("08:56");
    expect(await day.work("F1", "V1", "No-show")).toContain("not due until 09:00");
    expect(day.holders("V1")).toEqual(["F1"]);
  });

  test("visits that pass while the bot is stopped are kept, and a run sheet is taken as worked", async () => {
    const day = await openDay(CLINIC);
    await day.to("14:30");
    expect(textOf(day.posted("had long begun"))).toContain("2 listed visits (V1 and V2)");
    expect(signing(day)).toMatchObject({ workedMinutes: 60, total: 18_500 });
    expect(await day.manager.type("/interpreters sessions")).toContain("Settle 2 not known");
    await day.correct("V1", {
      "What happened": "Interpreted in person",
      Interpreter: "Ana Ruiz (Spanish)",
      "Started at": "09:00",
      "Ended at": "09:40",
    });
    expect(day.report().total).toMatchObject({ served: 2, cancelled: 0 });
  });

  test.each([
    ["13:20", DAY, "none"],
    ["09:00", "2027-01-14", "none"],
  ])(
    "an agency that turns out to have sent nobody is not billed: heard at %s on %s",
    async (time, date, state) => {
      const day = await openDay(CLINIC);
      await day.to("13:05");
      await day.to(time, date);
      recordAnswers(day.desk, BOSS, [{ row: hire(day, "Open Hands").row, answer: "declined" }]);
      await day.settle();
      expect([signing(day), day.request("V3").state]).toEqual([
        expect.objectContaining({ status: "declined", total: 0 }),
        state,
      ]);
    },
  );

  test("a booking that is still unconfirmed at its start has no fee, and a declined one's visit is on the clinics' list", async () => {
    const day = await openDay(CLINIC);
    const lakes = hire(day, "Lakes");
    expect(feeToCancel({ ...lakes, state: "asked" }, lakes.terms.window.start - 1)).toBe(6000);
    expect(feeToCancel({ ...lakes, state: "asked" }, lakes.terms.window.start)).toBe(0);
    day.setClock(at("19:35", "2027-01-11"));
    recordAnswers(day.desk, BOSS, [{ row: lakes.row, answer: "declined" }]);
    expect(remoteList(day.desk, DAY).visits.map(({ ticket }) => ticket)).toContain("V2");
  });
});

test("a listed visit whose interpreter never answers brings an alert, even with a priced phone", async () => {
  const day = await openDay({ ...CLINIC, patients: visits(VISITS[0]) });
  expect(textOf(day.posted("For the clinics"))).toContain("within 20 minutes");
  await day.to("08:55");
  expect(await day.pushes(MANAGER, () => day.to("09:05"))).toEqual(
    having("No interpreter is coming for V1 (Spanish, Cardiology)"),
  );
});

test("a visit that needs a person and could have one only hours late counts as having none", async () => {
  const roster = `${STAFF_HEADER}\nF1,Ana Ruiz,full-time,Mam,13:00-16:00,45,clock,,,,f1@example.org\n`;
  const patients = `${VISITS_HEADER}\nA1,${DAY},09:00,outpatient,Mam,Radiology,30,yes,\n`;
  const day = await eveOfDay({
    roster,
    patients,
    settings: { phoneLanguages: ["Spanish"], emergenciesPerHour: {} },
  });
  expect(textOf(await day.evening())).toContain("*Needs a person and has none:* V1 at 09:00 (Mam)");
  await day.covered();
  expect(textOf(await day.manager.home())).toMatch(/Visits with nobody[\s\S]*V1 at 09:00/);
});

test("a call-in that nobody decides is put once more, and then left", async () => {
  const day = await openDay({ ...CLINIC, patients: visits(VISITS[0]) });
  await load(
    day.desk,
    "patients",
    visits(
      VISITS[0],
      visit("MRN9", "15:00", "Somali,Oncology,30,yes,"),
      visit("MRN8", "09:15", "Somali,Oncology,240,yes,"),
    ),
  );
  for (const time of ["08:01", "09:20", "10:45", "12:15", "13:45", "15:05"]) await day.to(time);
  expect(day.channel(/call in/).length).toBeGreaterThan(0);
  expect(day.channel(/call in/).length).toBeLessThanOrEqual(2);
});

describe("before 07:00 on a desk that never closes", () => {
  const roster = `${STAFF_HEADER}
F1,Ana Ruiz,full-time,Spanish,07:00-19:00,45,clock,,,,f1@example.org
F3,Luis Mora,full-time,Spanish,19:00-07:00,45,clock,,,,f3@example.org
`;
  const WEDNESDAY = "2027-01-13";
  async function smallHours() {
    const day = await eveOfDay({ roster, patients: noVisits, settings: { opens: "07:00", closes: "07:00" } });
    await day.to("20:00");
    await day.to("05:00", WEDNESDAY);
    return day;
  }

  test("off today is the new date, and ends a night shift that is in hand", async () => {
    const day = await smallHours();
    expect(await day.as("F1").type("/interpreters off today")).toContain("off Wed, Jan 13");
    await day.as("F3").type("/interpreters off today");
    await day.ask("spanish ED");
    await day.to("07:30", WEDNESDAY);
    await day.ask("spanish ED");
    expect([day.jobs("R1"), day.jobs("R2")]).toEqual([[], []]);
  });

  test("a request for today or tomorrow goes by the calendar", async () => {
    const day = await smallHours();
    expect(await day.ask("spanish radiology tomorrow 8:00")).toContain("08:00 on Thu, Jan 14");
    expect(await day.ask("spanish radiology today 10:30")).toContain("10:30 on Wed, Jan 13");
  });
});

test("a sick call that puts an ordinary visit on the clinics' list is news", async () => {
  const day = await openDay({
    ...CLINIC,
    patients: visits(visit("MRN1", "11:00", "Spanish,Cardiology,20,,")),
  });
  expect(await day.pushes(MANAGER, () => day.manager.type("/interpreters off Ana today"))).toEqual(
    having("V1 at 11:00 (Spanish) will also be by phone or video"),
  );
});

test("a visit that loses its interpreter within the hour is news while a proposal is undecided", async () => {
  const day = await openDay({
    ...CLINIC,
    patients: visits(visit("MRN1", "08:25", "Spanish,Cardiology,20,,")),
  });
  await load(
    day.desk,
    "patients",
    visits(
      visit("MRN1", "08:25", "Spanish,Cardiology,20,,"),
      visit("MRN9", "15:00", "Somali,Oncology,30,yes,"),
    ),
  );
  await day.settle();
  expect(await day.pushes(MANAGER, () => day.manager.type("/interpreters off Ana today"))).toEqual(
    having("V1 at 08:25 (Spanish) will also be by phone or video", "call in Somali"),
  );
});

test("a call-in for the afternoon stays open, and its visit is announced as having nobody meanwhile", async () => {
  const day = await openDay({ ...CLINIC, patients: visits(VISITS[0]) });
  await load(day.desk, "patients", visits(VISITS[0], visit("MRN9", "15:00", "Somali,Oncology,30,yes,")));
  await day.settle();
  expect(await day.pushes(MANAGER, () => day.to("08:30"))).toEqual(
    having("V2 at 15:00 (Somali) needs a person"),
  );
  await day.manager.click(day.posted("call in"), "Approve");
  expect(bookingsOn(day.desk.db, DAY)).toHaveLength(1);
});

test("managers hear when a restart sends someone to a visit that is overdue", async () => {
  const day = await openDay({
    ...CLINIC,
    patients: visits(visit("MRN1", "09:00", "Spanish,Cardiology,60,yes,")),
  });
  expect(await day.pushes(MANAGER, () => day.to("09:40"))).toEqual(
    having("check that the patient is still there"),
  );
});

test("a need that nobody meets is given as the reason", async () => {
  const day = await openDay({ roster: staffOnly("F1"), patients: noVisits });
  expect(await day.ask("spanish ED female")).toContain("nobody available speaks the language and is female");
});
