import { describe, expect, test } from "vitest";
import { DAY } from "../../hospital.ts";
import { having, openDay, STAFF_HEADER, VISITS_HEADER } from "./day.ts";

const NEXT = "2027-01-13";

describe("a 24-hour desk", () => {
  const roster = `${STAFF_HEADER}
F1,Ana Ruiz,full-time,Spanish,20:00-08:00,45,clock,,,,f1@example.org
F2,Hodan Ali,full-time,Somali,19:00-07:00,60,clock,,,,f2@example.org
F3,Omar Noor,full-time,Somali,07:00-19:00,45,clock,,,,f3@example.org`;
  const allHours = (patients = null) =>
    openDay({ roster, patients, settings: { opens: "07:00", closes: "07:00", days: "daily" } });

  test("carries a waiting emergency over the day's turn, to the morning's interpreter", async () => {
    const day = await allHours();
    await day.to("06:30", NEXT);
    await day.ask();
    await day.work("F2", "R1", "Start");
    await day.to("06:50", NEXT);
    expect(await day.ask()).toContain("around 07:00");
    await day.to("07:00", NEXT);
    expect(day.holders("R2")).toEqual(["F3"]);
    await day.work("F3", "R2", "Start");
    await day.to("07:30", NEXT);
    await day.work("F2", "R1", "Done");
    await day.work("F3", "R2", "Done");
    expect(day.nurse.inbox("closed")).toEqual([]);
    // Hodan stayed half an hour past 07:00, at $60.
    expect(day.report()).toMatchObject({
      total: { served: 2, longestWaitMinutes: 10 },
      actual: { overtime: 30_00 },
    });
    expect(day.report(NEXT).interpreters.find(({ id }) => id === "F3").minutes).toBe(30);
  });

  test("still has last night's shift after the turn, until it ends", async () => {
    const day = await allHours();
    await day.to("07:30", NEXT);
    await day.ask("spanish ED");
    await day.work("F1", "R1", "Start");
    await day.to("07:50", NEXT);
    await day.work("F1", "R1", "Done");
    await day.to("08:00", NEXT);
    expect(await day.ask("spanish ED")).toContain("nobody who speaks the language is available");
  });

  test("serves visits in the small hours and at the turn, and a correction finds the right date", async () => {
    const day = await allHours(`${VISITS_HEADER}
A1,${NEXT},02:00,outpatient,Somali,Radiology,,,
A2,${NEXT},07:00,outpatient,Spanish,Radiology,,,`);
    await day.to("01:55", NEXT);
    await day.to("02:00", NEXT);
    await day.work("F2", "V1", "Start");
    await day.to("03:00", NEXT);
    await day.correct("V1", { "Ended at": "02:20" });
    expect(day.report().interpreters.find(({ id }) => id === "F2").minutes).toBe(20);
    await day.to("07:00", NEXT);
    expect(day.holders("V2")).toEqual(["F1"]);
  });
});

describe("someone on call", () => {
  /** Sam takes 40 minutes to come, and is paid $60 an hour for two hours at the least. */
  const roster = `${STAFF_HEADER},included minutes
F1,Ana Ruiz,full-time,Spanish,,45,clock,,daily 16:00-08:00,30,f1@example.org,
P1,Sam Hale,part-time,ASL,,60,clock,,daily 16:00-08:00,40,p1@example.org,120`;
  async function atNight(options = {}) {
    const day = await openDay({ roster, patients: null, ...options });
    await day.to("23:00");
    return day;
  }

  test("is called out for a patient whom no phone can serve, and paid from the call", async () => {
    const day = await atNight();
    expect(await day.pushes(day.as("P1"), () => day.ask("ASL ED"))).toEqual(
      having(/Emergency R1.*Can you be here by 23:40\? With no answer by 23:05/),
    );
    expect(day.status("R1")).toContain("on call and could be there around 23:40");
    await day.work("P1", "R1", "I'll take it");
    expect(await day.pushes(day.nurse, () => day.to("23:40"))).toEqual([]);
    await day.work("P1", "R1", "Start");
    await day.to("00:10", NEXT);
    await day.work("P1", "R1", "Done");
    const cash = () => day.report().days[0].actual;
    expect(cash()).toBe(120_00);
    await day.to("09:00", NEXT);
    await day.correct("R1", { "Ended at": "01:30" }, "yesterday");
    // 23:00 to 01:30.
    expect(cash()).toBe(2.5 * 60_00);
  });

  test("is left asleep for a patient who can use the phone, and woken for one who needs a person", async () => {
    const day = await atNight();
    expect(await day.ask("spanish ED")).toMatch(/the desk is closed[\s\S]*dial 4400/);
    expect(day.jobs("R1")).toEqual([]);
    await day.ask("spanish ED in person");
    await day.work("F1", "R2", "I'll take it");
    await day.to("23:30");
    await day.work("F1", "R2", "Start");
    await day.to("00:20", NEXT);
    await day.work("F1", "R2", "Done");
    // 80 minutes at $45.
    expect(day.report().actual.overtime).toBe(60_00);
  });

  test("who wakes late can still go, and everyone who was told otherwise hears", async () => {
    const day = await atNight();
    await day.ask("ASL ED");
    expect(await day.pushes(day.manager, () => day.to("23:05"))).toEqual(having("No interpreter is coming"));
    await day.to("23:12");
    expect(await day.pushes(day.nurse, () => day.work("P1", "R1", "I can still go"))).toEqual(
      having("Sam Hale is on the way"),
    );
    expect(day.channel("No interpreter is coming")).toEqual([]);
    // The 40 minutes run from the yes.
    expect(await day.pushes(day.as("P1"), () => day.to("23:52"))).toEqual([]);
    await day.work("P1", "R1", "Start");
    expect(day.report().total).toMatchObject({ served: 1, unserved: 0 });
  });

  test("is called out in time for a listed visit after hours", async () => {
    const day = await openDay({
      roster,
      patients: `${VISITS_HEADER}\nA1,${DAY},19:00,outpatient,ASL,Radiology,,,`,
    });
    expect(await day.pushes(day.as("P1"), () => day.to("18:20"))).toEqual(
      having(/V1 at 19:00.*here by 19:00/),
    );
  });
});
