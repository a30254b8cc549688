import { describe, expect, test } from "vitest";
import { CLINIC_ROSTER, RATES, VISITS, visit, visits } from "../clinic.ts";
import { at, DAY } from "../hospital.ts";
import { STAFF_HEADER } from "../slack/live/day.ts";
import { textOf } from "../slack/office.ts";
import { bookedClinic, clinicEve, NEXT_DAY } from "./office.ts";

const WITH_VIDEO = `${RATES}Wirevoice,video,American Sign Language,,2,,,,,,,,,\n`;
/** Nobody tapped for V1 or V2. V3 was on a run sheet, and V4's clinic was told to use the phone. */
const UNWATCHED = ["V1 unknown assumed", "V2 unknown assumed", "V3 in-person assumed", "V4 phone assumed"];

describe("every visit has one outcome", () => {
  test("if the bot was down all day, and a manager settles the unknown ones together", async () => {
    const day = await bookedClinic();
    await day.downUntil("07:00", NEXT_DAY);
    expect(day.outcomes()).toEqual(UNWATCHED);
    // Two bookings, and 30 minutes of phone at $1. Only the first booking's one visit is not assumed.
    expect(day.report()).toMatchObject({
      actual: { fixed: 12_000 + 18_500, phone: 3000 },
      assumedCash: 18_500 + 3000,
    });

    await day.manager.click(day.posted("I do not know how 2 patients"), "Settle 2 not known");
    await day.manager.submit({
      "Did not come": ["09:00 V1 (Spanish, Cardiology)"],
      "All the others": "Used the phone",
    });
    expect(day.outcomes().slice(0, 2)).toEqual(["V1 no-show desk", "V2 phone desk"]);
    expect(day.report().actual.phone).toBe(3000 + 6000);
    expect(day.channel("I do not know")).toEqual([]);
  });

  test("if its list comes after midnight, or comes again with another time", async () => {
    const day = await clinicEve({ patients: null });
    await day.to("00:30", NEXT_DAY);
    await day.relist(...VISITS);
    await day.relist(VISITS[0].replace("09:00", "09:30"), ...VISITS.slice(1, 3));
    expect(day.outcomes()).toEqual(["V1", "V2", "V3"].map((ticket) => `${ticket} unknown assumed`));
  });

  test("if a day that never closes turns while the bot is down", async () => {
    const day = await bookedClinic({
      settings: { opens: "00:00", closes: "00:00" },
      patients: visits(visit("A", "23:20", "French,Cardiology,30,,")),
    });
    await day.to("23:00");
    await day.downUntil("00:40", NEXT_DAY);
    expect(day.outcomes()).toEqual(["V1 phone assumed"]);
  });

  test("if it is moved after nobody was found, and its first time is not billed", async () => {
    const day = await bookedClinic({ patients: visits(visit("A", "09:00", "French,Cardiology,30,,")) });
    await day.to("09:05");
    expect(day.outcomes()).toEqual(["V1 phone assumed"]);
    await day.relist(visit("A", "14:00", "French,Cardiology,30,,"));
    await day.to("14:05");
    expect(day.encounters()).toMatchObject([{ time: `${DAY}T14:00`, cost: 30 }]);
    expect(day.report()).toMatchObject({ total: { requests: 1 }, actual: { phone: 3000 } });
  });

  test("and the headline adds up, with those that were canceled", async () => {
    const day = await bookedClinic({ patients: visits(VISITS[0]) });
    await day.to("08:00");
    for (const bed of [1, 2, 3]) await day.ask(`spanish ED bed ${bed}`);
    await day.work("F1", "R1", "Start");
    await day.nurse.click(day.nurse.message("request R3 ("), "Cancel request");
    expect(await day.manager.type("/interpreters report")).toContain(
      "3 requests: 1 served in person, 1 by phone or video (assumed), 0 no-shows, 1 canceled.",
    );
    const { outcomes, open, requests } = day.report().total;
    expect(Object.values(outcomes).reduce((a, b) => a + b, open)).toBe(requests);
  });
});

describe("a visit that needs a person is listed as having none", () => {
  const evening = visit("MRN3", "19:15", "ASL,Rehab,60,yes,certified");

  test("when it is moved past closing", async () => {
    const day = await bookedClinic();
    const news = await day.news(() => day.relist(...VISITS.toSpliced(2, 1, evening)));
    expect(news).toContainEqual(
      expect.stringContaining("V3 at 19:15 (American Sign Language) needs a person"),
    );
    expect(news.join()).not.toContain("by phone");
    expect(textOf(await day.manager.home())).toMatch(/Visits with nobody[\s\S]*V3 at 19:15/);
    await day.to("09:00", NEXT_DAY);
    expect(day.outcomes()).toHaveLength(4);
  });

  test("when the desk's hours are cut short during the day", async () => {
    const day = await bookedClinic();
    await day.to("08:30");
    expect((await day.news(() => day.set({ closes: "12:30" }))).join()).toMatch(/V3 at 13:00|cancel/);
    expect(textOf(await day.manager.home())).toMatch(/Visits with nobody[\s\S]*V3 at 13:00/);
  });

  test("on a day that is closed, as soon as it is listed", async () => {
    const day = await clinicEve({ settings: { days: "Mon-Fri" } });
    const news = await day.news(() => day.relist(visit("SAT", "10:00", "ASL,Rehab,60,yes,", "2027-01-16")));
    expect(news).toEqual([expect.stringContaining("On Sat, Jan 16, V5 at 10:00")]);
  });
});

test("someone on call is called out before midnight for a visit just after it", async () => {
  const roster = `${STAFF_HEADER}\nF2,Sam Hale,full-time,ASL,08:00-16:00,45,clock,,daily 19:00-07:00,40,f2@example.org\n`;
  const day = await clinicEve({
    roster,
    rates: undefined,
    patients: visits(visit("A", "00:05", "ASL,ED,30,yes,", NEXT_DAY)),
  });
  await day.to("23:25");
  expect(day.jobs("V1")).toMatchObject([
    { state: "asked", givenAt: at("23:25"), dueAt: at("00:05", NEXT_DAY) },
  ]);
});

describe("a patient who was told that nobody is coming", () => {
  test.each([
    ["asl ED", RATES, "none"],
    ["asl ED", WITH_VIDEO, "unknown"],
    ["french ED in person", RATES, "unknown"],
  ])("is not counted as served, or billed, after %s", async (words, rates, outcome) => {
    const day = await bookedClinic({ rates, patients: null });
    await day.to("09:00");
    await day.ask(words);
    await day.to("11:00");
    expect(day.outcomes()).toEqual([`R1 ${outcome} assumed`]);
    expect(day.report()).toMatchObject({
      total: { served: 0, byPhone: 0, within15: 0 },
      actual: { phone: 0 },
    });
  });

  test("is whatever the nurse says in one tap, and she can change her mind", async () => {
    const day = await bookedClinic({ rates: WITH_VIDEO, patients: null });
    await day.to("09:00");
    await day.ask("asl ED");
    for (const [label, outcome] of [
      ["On video", "video"],
      ["Bilingual clinician", "bilingual-staff"],
      ["Patient asked for a companion", "companion"],
      ["Patient refused", "refused"],
      ["Had nobody", "none"],
    ]) {
      expect(
        await day.pushes(day.nurse, () => day.nurse.click(day.nurse.message("request R1 ("), label)),
      ).toEqual([]);
      expect(day.outcomes()).toEqual([`R1 ${outcome} desk`]);
      expect(day.report().actual.phone > 0).toBe(outcome === "video");
    }
    expect(day.channel("The clinic says that Emergency R1")).toHaveLength(1);
  });
});

test("a nurse who is already on the phone stands the interpreter down", async () => {
  const day = await bookedClinic({ roster: CLINIC_ROSTER, patients: null });
  await day.to("09:00");
  await day.ask("spanish ED");
  const heard = await day.pushes(day.as("F1"), () =>
    day.nurse.click(day.nurse.message("request R1 ("), "On the phone"),
  );
  expect(heard).toEqual([expect.stringContaining("no longer needed")]);
  expect(day.encounters()).toMatchObject([{ outcome: "phone", provider: "Wirevoice", "known from": "desk" }]);
});

test("in an office that sends no jobs, a change later in the day does not undo the schedule's past visits", async () => {
  const day = await bookedClinic({ settings: { liveDispatch: false } });
  await day.to("08:00");
  await day.to("09:30");
  await day.set({ walkMinutes: 1 });
  await day.to("16:30");
  expect(day.outcomes()).toContain("V1 in-person assumed");
});
