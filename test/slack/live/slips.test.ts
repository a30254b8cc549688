// What happens when taps are missed, the bot is stopped, or an agency sends nobody.

import { describe, expect, test } from "vitest";
import { recordAnswers } from "../../../src/desk/orders/answers.ts";
import { feeToCancel } from "../../../src/desk/orders/order.ts";
import { remoteList } from "../../../src/desk/timetable/unattended.ts";
import { hiresOn } from "../../../src/store/hires.ts";
import { CLINIC } from "../../clinic.ts";
import { at, BOSS, DAY } from "../../hospital.ts";
import { MANAGER, textOf } from "../office.ts";
import { having, openDay, STAFF_HEADER, staffOnly, VISITS_HEADER } from "./day.ts";

const noVisits = `${VISITS_HEADER}\nA1,${DAY},15:30,outpatient,Korean,Radiology,10,,\n`;

test("a patient who needs a person gets a second try at someone who missed the job, and managers get leads", async () => {
  const day = await openDay({ roster: staffOnly("F1", "F3"), patients: noVisits });
  await day.ask("spanish ED");
  const [busy] = day.holders("R1");
  await day.work(busy, "R1", "Start");
  await day.to("08:50");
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
  expect(day.status("R2")).toContain("around 10:25");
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
  const hire = (day, agency) => hiresOn(day.desk.db, DAY).find(({ booking }) => booking.agency === agency)!;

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
    expect(await day.manager.type("/interpreters sessions")).toContain("not known: the desk saw it too late");
    await day.correct("V1", {
      "What happened": "Interpreted in person",
      Interpreter: "Ana Ruiz (Spanish)",
      "Started at": "09:00",
      "Ended at": "09:40",
    });
    expect(day.report().total).toMatchObject({ served: 2, cancelled: 0 });
  });

  test.each([
    ["13:20", DAY, "unserved"],
    ["09:00", "2027-01-14", "unserved"],
  ])(
    "an agency that turns out to have sent nobody is not billed: heard at %s on %s",
    async (time, date, state) => {
      const day = await openDay(CLINIC);
      await day.to("13:05");
      await day.to(time, date);
      recordAnswers(day.desk, BOSS, [{ hire: hire(day, "Open Hands").id, answer: "declined" }]);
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
    expect(feeToCancel({ ...lakes, state: "asked" }, lakes.booking.window.start - 1)).toBe(6000);
    expect(feeToCancel({ ...lakes, state: "asked" }, lakes.booking.window.start)).toBe(0);
    day.setClock(at("19:35", "2027-01-11"));
    recordAnswers(day.desk, BOSS, [{ hire: lakes.id, answer: "declined" }]);
    expect(remoteList(day.desk, DAY).visits.map(({ ticket }) => ticket)).toContain("V2");
  });
});
