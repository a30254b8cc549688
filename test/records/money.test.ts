import { describe, expect, test } from "vitest";
import { settleOutcomes } from "../../src/desk/live/served.ts";
import { cashOf } from "../../src/domain/proposal.ts";
import { billsOn } from "../../src/store/day/bills.ts";
import { CLINIC_ROSTER, RATES, VISITS, visit, visits } from "../clinic.ts";
import { at, BOSS, DAY } from "../hospital.ts";
import { textOf } from "../slack/office.ts";
import { bookedClinic, clinicEve, NEXT_DAY } from "./office.ts";

test.each(["up", "down"])(
  "a run sheet's visit lasts as booked, so its bill is the order's, with the bot %s",
  async (bot) => {
    const day = await bookedClinic({
      patients: visits(visit("A", "13:00", "ASL,Rehab,120,yes,")),
      settings: { walkMinutes: 5 },
    });
    const [{ bill }] = day.bookings();
    for (const time of bot === "up" ? ["12:55", "13:00", "15:30"] : []) await day.to(time);
    await day.downUntil("09:00", NEXT_DAY);
    expect(day.encounters()).toMatchObject([{ end: `${DAY}T15:00`, provider: "Open Hands", cost: bill }]);
    expect(day.bookings()[0].bill).toBe(bill);
  },
);

describe("a past day's bill", () => {
  const changes = [
    (day) => day.load("rates", RATES.replace("spoken,,1", "spoken,,2").replace("Somali,60", "Somali,99")),
    (day) => day.load("rates", RATES.replace(/Wirevoice.*\n/, "")),
    (day) => day.load("roster", CLINIC_ROSTER.replace(",45,", ",90,")),
    (day) => day.set({ outpatientMinutes: { mean: 200, sd: 0 }, emergencyMinutes: { min: 200, max: 200 } }),
    (day) => day.set({ opens: "11:00", closes: "12:00", days: "Sat" }),
    (day) => day.set({ timezone: "Pacific/Honolulu" }),
  ];

  test("stays through later rates and settings, even if the bot was down when its day ended", async () => {
    const day = await bookedClinic();
    await day.to("08:30");
    await day.ask("french ED");
    await day.stop();
    day.setClock(at("09:00", NEXT_DAY));
    await day.start();
    // Two bookings, V4's 30 minutes, and the emergency's usual 60.
    const cash = 12_000 + 18_500 + 3000 + 6000;
    const outcomes = day.outcomes();
    for (const change of changes) {
      await change(day);
      expect([cashOf(day.report().actual), day.outcomes()]).toEqual([cash, outcomes]);
    }
    expect(billsOn(day.desk.db, DAY)).toHaveLength(1);
  });

  test("stays for a day that was never planned", async () => {
    const day = await clinicEve({ settings: { days: "Mon" }, patients: null });
    await day.to("10:00");
    await day.ask("french ED");
    await day.to("09:00", NEXT_DAY);
    for (const change of changes) {
      await change(day);
      expect(cashOf(day.report().actual)).toBe(6000);
    }
  });

  test("follows a call log and a correction, and keeps each version with its cause", async () => {
    const day = await bookedClinic();
    await day.downUntil("09:00", NEXT_DAY);
    await day.load("history", `time,language,minutes,type\n${DAY} 14:02,Somali,12,routine\n`);
    expect(day.encounters()[3]).toMatchObject({ "known from": "history", cost: 12, end: `${DAY}T14:12` });
    await day.answer("B0112-2", "no");
    expect(day.bookings()[1]).toMatchObject({ state: "no-show", bill: 0 });
    expect(billsOn(day.desk.db, DAY).map(({ cause, bill }) => [cause, cashOf(bill!.actual)])).toEqual([
      ["close day", 30_500 + 3000],
      ["import history", 30_500 + 1200],
      ["decline", 12_000 + 1200],
    ]);
    expect(day.outcomes()[2]).toBe("V3 none assumed");
  });
});

test("a change of time zone during the day serves no visit again", async () => {
  const day = await bookedClinic({ patients: visits(VISITS[0]) });
  await day.to("09:00");
  await day.work("F1", "V1", "Start");
  await day.to("09:30");
  await day.work("F1", "V1", "Done");
  await day.set({ timezone: "America/Los_Angeles" });
  await day.to("11:00");
  expect(day.outcomes()).toEqual(["V1 in-person desk"]);
});

test("closing an approved day says what it takes off the bill", async () => {
  const day = await bookedClinic();
  await day.set({ closedDates: [DAY] });
  // Lakes can still be canceled for nothing. Open Hands keeps all of its $185.
  expect(day.pending()?.offer).toMatchObject({ fee: -12_000 });
  expect(textOf(day.posted("now closed"))).toContain("takes $120 off");
});

describe("a correction", () => {
  const session = (who: string, start: string, end: string) => ({
    "What happened": "Interpreted in person",
    Interpreter: who,
    "Started at": start,
    "Ended at": end,
  });
  const LAKES = "B0112-1 10:00–12:00, Lakes Somali interpreter (Somali)";

  test("tells bookings apart, reads 1:10 as the afternoon, and refuses a booking that was long over", async () => {
    const day = await bookedClinic();
    await day.downUntil("15:30");
    await day.correct("V4", session(LAKES, "2:00", "2:30"));
    expect(day.request("V4").state).toBe("phone");
    await day.correct("V4", {
      "What happened": "By phone or video",
      "Started at": "2:00",
      "Ended at": "2:10",
    });
    expect(day.encounters()[3]).toMatchObject({ start: `${DAY}T14:00`, cost: 10 });
    await day.correct("V2", session(LAKES, "10:00", "11:00"));
    expect(day.bookings()[0].bill).toBe(120);
  });

  test("refuses an interpreter who lacks the language, or was with another patient", async () => {
    const day = await bookedClinic();
    await day.to("09:00");
    await day.work("F1", "V1", "Start");
    await day.to("09:50");
    await day.work("F1", "V1", "Done");
    for (const [language, start, end] of [
      ["Somali", "08:00", "08:30"],
      ["Spanish", "09:20", "09:40"],
      ["Spanish", "08:00", "08:30"],
    ]) {
      await day.manager.forge("record-form", { date: DAY });
      await day.manager.submit({
        Language: language,
        Where: "ED",
        ...session("Ana Ruiz (Spanish)", start, end),
      });
    }
    expect(day.encounters().map(({ language, start }) => `${language} ${start.slice(11)}`)).toEqual([
      "spa 08:00",
      "spa 09:00",
    ]);
  });
});

test("a request from a place that is not listed can be completed as somewhere else", async () => {
  const day = await bookedClinic({ patients: null });
  await day.to("09:00");
  await day.ask("spanish dialysis");
  await day.nurse.click(day.nurse.message("request R1 ("), "Complete");
  await day.nurse.submit({ Where: "Somewhere else" });
  expect(day.holders("R1")).toEqual(["F1"]);
});

test("an outcome that is settled afterward is priced at its own day's rates, and keeps its length", async () => {
  const day = await bookedClinic();
  await day.downUntil("09:00", NEXT_DAY);
  await day.load("rates", RATES.replace("spoken,,1", "spoken,,2"));
  settleOutcomes(day.desk, BOSS, DAY, [
    { ticket: "V1", outcome: "phone" },
    { ticket: "V3", outcome: "in-person" },
  ]);
  // V1's 60 minutes at $1.
  expect(day.encounters()[0]).toMatchObject({ ticket: "V1", cost: 60 });
  expect(day.encounters()[2]).toMatchObject({ end: `${DAY}T14:00`, "known from": "desk", cost: 185 });
});

test("a yes after the day says so if the booking's replacement is billed too", async () => {
  const day = await bookedClinic();
  await day.answer("B0112-2", "no");
  await day.manager.click(day.posted("needs a person"), "Add a booking");
  await day.manager.submit({ Hours: "12:45-14:45", Site: "East" });
  await day.manager.click(day.manager.modal(), "Order it");
  await day.answer("B0112-3", "yes");
  await day.downUntil("09:00", NEXT_DAY);
  expect(await day.news(() => day.answer("B0112-2", "yes"))).toEqual([expect.stringContaining("B0112-3")]);
});
