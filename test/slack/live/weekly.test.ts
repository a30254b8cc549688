// A request can give a length, repeat weekly, and ask for the same interpreter.
import { describe, expect, test } from "vitest";
import { readAsk } from "../../../src/desk/live/ask-words.ts";
import { checkRules } from "../../../src/desk/upkeep/rules.ts";
import { formatClockTime } from "../../../src/domain/time.ts";
import { slotsOn } from "../../../src/store/day/timetables.ts";
import { visitEntries } from "../../../src/store/records/visits.ts";
import { at, DAY, EVE, openDesk } from "../../hospital.ts";
import { bookedClinic } from "../../records/office.ts";
import { textOf } from "../office.ts";
import { eveOfDay, having, openDay, STAFF } from "./day.ts";

const OFFICE = { roster: STAFF, patients: null, settings: { places: ["Cardiology"] } };
const listOf = ({ desk }) =>
  visitEntries(desk.db).map(({ record }) => `${record.date} ${formatClockTime(record.time)}`);

test("the words for a length, a repeat and the same interpreter", async () => {
  const { desk } = await openDesk(OFFICE);
  expect(desk.now()).toBeLessThan(at("23:59", EVE));
  const FRIDAY = { date: "2027-01-15", time: 540, isWhenInDoubt: false };
  const cases = {
    "fri 9:00 for 90 min": { ...FRIDAY, minutes: 90 },
    "fri 9:00 1.5h": { ...FRIDAY, minutes: 90 },
    "fri 9:00 for 1 hour 15 min": { ...FRIDAY, minutes: 75 },
    "fri 9:00 for an hour and a half": { ...FRIDAY, minutes: 90 },
    "fri 0900 hrs": { ...FRIDAY, minutes: undefined },
    "in 30 min for 45 min": { minutes: 45, isWhenInDoubt: false },
    "for 45 min": { minutes: 45, time: undefined, isWhenInDoubt: false },
    "45 min": { minutes: undefined, isWhenInDoubt: true },
    "bleeding for 2 hours": { minutes: undefined, isWhenInDoubt: false },
    "every friday 9:00 until feb 26": { ...FRIDAY, weekly: { until: "2027-02-26" } },
    "Fridays at 9am for 6 weeks for 45 min": { ...FRIDAY, weekly: { weeks: 6 }, minutes: 45 },
    "every sat 9:00 x4": { date: "2027-01-16", weekly: { weeks: 4 }, isWhenInDoubt: false },
    "wednesdays 9:00 4 times": { date: "2027-01-13", weekly: { weeks: 4 }, isWhenInDoubt: false },
    "fri 9:00 weekly": { ...FRIDAY, weekly: { until: undefined, weeks: undefined } },
    "fri 9:00 every other week": { isWhenInDoubt: true },
    "fri 9:00 biweekly": { isWhenInDoubt: true },
    "every mon and fri 9:00 x4": { isWhenInDoubt: true },
    "fri 9:00 twice weekly x4": { isWhenInDoubt: true },
    "stat missed weekly dialysis": { weekly: undefined, isWhenInDoubt: false },
    "fri 9:00 same interpreter": { ...FRIDAY, same: "each week" },
    "fri 9:00 same as v12": { ...FRIDAY, same: { ticket: "V12" } },
    "fri 9:00 the same interpreter as last time": { ...FRIDAY, same: "last time" },
    "fri 9:00 same room": { same: undefined },
  };
  for (const [words, read] of Object.entries(cases))
    expect
      .soft(readAsk(desk, `spanish cardiology ${words}`), words)
      .toMatchObject({ language: "spa", ...read });
});

test("a length is kept, for now or for later, and an odd one is sent back", async () => {
  const day = await openDay(OFFICE);
  expect(await day.ask("somali cardiology for 45 min")).toContain("Length: 45 min");
  expect(day.request("R1").minutes).toBe(45);
  expect(await day.ask("somali cardiology friday 9:00 for 20 hours")).toMatch(
    /Nothing has been asked.*12 hours/,
  );
  await day.nurse.submit({ Length: "2 h" });
  expect(visitEntries(day.desk.db)).toMatchObject([{ record: { minutes: 120 } }]);
});

test("an emergency goes now past a number that may be a time, and says so", async () => {
  const day = await openDay(OFFICE);
  expect(await day.ask("somali ED 1700")).toContain("I took this to be for now");
  expect(await day.ask("spanish ED")).not.toContain("I took this");
});

describe("weekly visits", () => {
  test("keep their time over a clock change, leave out a holiday, and are one message", async () => {
    const day = await eveOfDay({ ...OFFICE, settings: { ...OFFICE.settings, closedDates: ["2027-03-12"] } });
    const pushes = await day.pushes(day.nurse, () =>
      day.ask("somali cardiology mar 5 9:00 weekly until mar 26"),
    );
    expect(listOf(day)).toEqual(["2027-03-05 09:00", "2027-03-19 09:00", "2027-03-26 09:00"]);
    expect(pushes).toEqual(having("3 visits to come"));
    expect(textOf(day.nurse.message("Weekly"))).toMatch(/09:00 on Fri, Mar 19[\s\S]*none on Fri, Mar 12/);
  });

  test("need an end, which the form then asks for, and are not made twice", async () => {
    const day = await eveOfDay(OFFICE);
    expect(await day.ask("somali cardiology every friday 9:00")).toContain("Say when the weekly visits end");
    expect(await day.nurse.submit({ "Repeat weekly until": "2028-01-01" })).toContain("2 to 26 weeks");
    await day.nurse.submit({ "Repeat weekly until": "2027-01-22" });
    expect(await day.ask("somali cardiology jan 22 9:00 weekly x3")).toContain(
      "already asked for this, as V2",
    );
    expect(listOf(day)).toEqual(["2027-01-15 09:00", "2027-01-22 09:00"]);
  });

  test("are canceled singly or all together, by whoever asked, with one message each time", async () => {
    const day = await eveOfDay(OFFICE);
    await day.ask("somali cardiology every tuesday 9:00 for 5 weeks");
    await day.covered();
    expect(day.nurse.inbox().map(({ text }) => text)).toEqual(having("Weekly", /Visit V1 .* in person/));
    expect(await day.hodan.forge("cancel-series", { ticket: "V1" })).toContain("Only whoever asked");
    const some = await day.pushes(day.nurse, async () => {
      await day.nurse.click(day.nurse.message("Cancel some"), "Cancel some");
      await day.nurse.submit({ weeks: ["V2 at 09:00 on Tue, Jan 19", "V4 at 09:00 on Tue, Feb 2"] });
    });
    expect(some).toEqual(having("Canceled: V2 and V4"));
    await day.to("08:00");
    await day.to("09:00");
    await day.work("F2", "V1", "Start");
    const all = await day.pushes(day.nurse, () =>
      day.nurse.click(day.nurse.message("Cancel all"), "Cancel all"),
    );
    expect(all).toEqual(having("No weekly visits are left"));
    expect(listOf(day)).toEqual([`${DAY} 09:00`]);
    expect(checkRules(day.desk)).toEqual([]);
  });
});

describe("the same interpreter", () => {
  /** Rosa, the one woman, has had R1. Left to itself, the desk sends Ana first. */
  async function afterRosa() {
    const day = await openDay(OFFICE);
    await day.ask("spanish cardiology female");
    await day.work("F4", "R1", "Start");
    await day.to("08:30");
    await day.work("F4", "R1", "Done");
    return day;
  }

  test("is planned and sent", async () => {
    const day = await afterRosa();
    await day.ask("spanish cardiology 11:00");
    expect(await day.ask("spanish cardiology 14:00 same as R1")).toContain("Rosa Vidal is planned for it");
    await day.to("10:55");
    expect(day.holders("V1")).not.toEqual(["F4"]);
    await day.to("13:55");
    expect(day.holders("V2")).toEqual(["F4"]);
  });

  test("gives way to a patient whom nobody else could take, and the nurse is told", async () => {
    const day = await afterRosa();
    await day.ask("spanish cardiology 14:00 same interpreter");
    const pushes = await day.pushes(day.nurse, () => day.ask("spanish cardiology 14:00 female room 2"));
    expect(pushes).toContainEqual(
      expect.stringMatching(/V1 .* in person\. You asked for Rosa Vidal, who is not available/),
    );
    expect(slotsOn(day.desk.db, DAY).map(({ ticket }) => ticket)).toEqual(["V1", "V2"]);
  });

  test("who is called away at the last minute is replaced, and the nurse is told", async () => {
    const day = await afterRosa();
    await day.ask("spanish cardiology 14:00 same as R1");
    await day.to("13:50");
    await day.ask("spanish ED female");
    await day.work("F4", "R2", "Start");
    await day.to("13:55");
    await day.to("14:00");
    expect(day.holders("V1")).toHaveLength(1);
    expect(day.status("V1")).toContain("You asked for Rosa Vidal, who is not available");
  });

  test("is never guessed", async () => {
    const day = await afterRosa();
    await day.ask("spanish cardiology");
    await day.work(day.holders("R2")[0], "R2", "Start");
    expect(await day.ask("spanish cardiology 14:00 same interpreter")).toMatch(/Several .*R2.*R1/);
    expect(await day.ask("somali cardiology 14:00 same as R1")).toContain("ticket of a Somali visit");
    expect(listOf(day)).toEqual([]);
  });

  test("of weekly visits is whoever took the first", async () => {
    const day = await openDay(OFFICE);
    await day.ask("spanish cardiology today 9:00 weekly x3 same interpreter");
    await day.to("08:55");
    await day.work("F1", "V1", "Can't");
    const [second] = day.holders("V1");
    await day.to("09:00");
    await day.work(second, "V1", "Start");
    await day.work(second, "V1", "Done");
    await day.to("08:00", "2027-01-19");
    expect(slotsOn(day.desk.db, "2027-01-19")).toMatchObject([{ ticket: "V2", interpreter: second }]);
    expect(textOf(day.nurse.message("Visit V2"))).toContain("as you asked");
  });

  test("from an agency is asked for by name in the order", async () => {
    const day = await bookedClinic();
    await day.answer("B0112-2", "yes", { name: "Zoe Marsh" });
    await day.to("08:00");
    await day.to("15:30");
    await day.ask("ASL rehab tomorrow 10:00 in person same as V3");
    await day.to("17:00");
    await day.manager.click(day.posted("Approve\n"), "Approve");
    expect(textOf(day.posted("Order for Wed"))).toContain("Zoe Marsh");
    expect(textOf(day.nurse.message("Visit V5"))).toContain("Open Hands has not said yet");
    await day.answer("all", "yes", { date: "2027-01-13" });
    await day.answer("B0113-1", "yes", { date: "2027-01-13", name: "zoe marsh" });
    expect(textOf(day.nurse.message("Visit V5"))).toContain("as you asked");
  });
});
