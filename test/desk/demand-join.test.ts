import { expect, test } from "vitest";
import { demandOn } from "../../src/desk/demand/demand.ts";
import { pastBefore } from "../../src/desk/demand/past.ts";
import type { Desk } from "../../src/desk/desk.ts";
import { learnFromHistory } from "../../src/desk/live/history.ts";
import { addDays, formatClockTime, MINUTE } from "../../src/domain/time.ts";
import { requestsBetween } from "../../src/store/day/requests.ts";
import { visitsOn } from "../../src/store/records/visits.ts";
import { advanceMark } from "../../src/store/upkeep/marks.ts";
import { at, DAY, load, openDesk } from "../hospital.ts";
import { record } from "./demand-records.ts";

const LATER = addDays(DAY, 30);

async function office(patients: string | null = null) {
  const { desk, clock } = await openDesk({ patients, settings: { emergenciesPerHour: {} } });
  clock.time = at("12:00", LATER);
  return desk;
}

const log = (desk: Desk, ...rows: string[]) =>
  load(
    desk,
    "history",
    `time,language,minutes,type,reference,outcome\n${rows.map((row) => `${DAY} ${row}`).join("\n")}`,
  );

const joined = (desk: Desk) =>
  pastBefore(desk, LATER)
    .encounters.map(
      ({ time, language, type, minutes }) => `${formatClockTime(time)} ${language} ${type} ${minutes}`,
    )
    .sort();

test("a logged call gives a remote request its length, and other calls are further demand", async () => {
  const desk = await office();
  const remote = record(desk, { time: "09:00", urgency: "routine", waited: 20 });
  record(desk, { time: "13:00" });
  await log(desk, "09:23,Spanish,12,,,", "09:21,Somali,7,,,", "09:40,Spanish,9,,,", "14:00,Spanish,5,,,");
  expect(joined(desk)).toEqual([
    "09:00 spa routine 12",
    "09:21 som emergency 7",
    "09:40 spa emergency 9",
    "13:00 spa emergency null",
    "14:00 spa emergency 5",
  ]);
  expect(callLengths(desk, DAY)).toEqual(new Map([[remote, 12]]));
});

test("one call serves one request, the nearest", async () => {
  const desk = await office();
  const [, second] = ["09:00", "09:10"].map((time) => record(desk, { time }));
  await log(desk, "09:11,Spanish,8,,,");
  expect(callLengths(desk, DAY)).toEqual(new Map([[second, 8]]));
  expect(joined(desk)).toHaveLength(2);
});

test("a call after midnight belongs to the request before it", async () => {
  const desk = await office();
  const late = record(desk, { time: "23:55", date: addDays(DAY, -1) });
  await log(desk, "00:04,Spanish,8,,,");
  expect(callLengths(desk, addDays(DAY, -1))).toEqual(new Map([[late, 8]]));
  expect(joined(desk)).toEqual(["23:55 spa emergency 8"]);
});

test("a report that repeats sessions in person adds nothing, but a short call beside one does", async () => {
  const desk = await office();
  for (const time of ["09:00", "11:00", "14:00"]) record(desk, { time, waited: 10, minutes: 40 });
  await log(desk, "09:00,Spanish,60,emergency,,", "11:12,Spanish,45,emergency,,", "14:04,Spanish,6,,,");
  expect(joined(desk)).toEqual([
    "09:00 spa emergency 40",
    "11:00 spa emergency 40",
    "14:00 spa emergency 40",
    "14:04 spa emergency 6",
  ]);
  expect(callLengths(desk, DAY).size).toBe(0);
});

test("listed visits are joined by reference, and bring their booked lengths", async () => {
  const rows = ["A1", "A2", "A3", "A4"].map(
    (name, index) => `${name},${DAY},09:00,outpatient,Spanish,${20 + index}`,
  );
  const desk = await office(`reference,date,time,type,language,minutes\n${rows.join("\n")}`);
  const [seen, remote, unknown] = visitsOn(desk.db, DAY).map(({ ticket }) => ({ ticket, time: "09:00" }));
  record(desk, { ...seen, minutes: 30, interpreters: ["F1", "P1"] });
  record(desk, remote);
  record(desk, unknown);
  await log(
    desk,
    "10:30,Spanish,55,outpatient,A1,",
    "09:00,Spanish,,outpatient,A2,no-show",
    "09:00,Spanish,35,outpatient,A4,",
  );
  const visits = pastBefore(desk, LATER).encounters.sort((a, b) => a.booked! - b.booked!);
  expect(visits.map(({ booked, minutes, noShow }) => [booked, minutes, noShow])).toEqual([
    [20, 30, false],
    [21, null, true],
    [22, null, null],
    [23, 35, false],
  ]);
});

test("the forecast counts the desk's requests and the vendor's other calls together", async () => {
  const desk = await office();
  const dates = Array.from({ length: 28 }, (_, day) => addDays(DAY, day));
  for (const date of dates) {
    record(desk, { date, time: "09:00", minutes: 30 });
    record(desk, { date, time: "11:00" });
  }
  expect(demandOn(desk, LATER).expected.spa).toBeCloseTo(2);
  const calls = dates.flatMap((date) =>
    ["11:02", "13:00", "15:00"].map((time) => `${date} ${time},Spanish,10`),
  );
  await load(desk, "history", `time,language,minutes\n${calls.join("\n")}`);
  expect(demandOn(desk, LATER).expected.spa).toBeCloseTo(2 + 3 - 1);
  expect(demandOn(desk, LATER).typicalMinutes.emergency).toBe((30 + 3 * 10) / 4);
});

test("a correction to a closed day reaches the forecast", async () => {
  const desk = await office();
  for (let each = 0; each < 30; each++) record(desk, { time: "09:00", minutes: 20 });
  expect(demandOn(desk, LATER).typicalMinutes.emergency).toBe(20);
  desk.db.prepare("UPDATE jobs SET ended_at = ended_at + ? WHERE request = 1").run(30 * MINUTE);
  advanceMark(desk.db, "corrections");
  expect(demandOn(desk, LATER).typicalMinutes.emergency).toBe(20 + 30 / 30);
});

/** The minutes of each remote request that the history has timed. */
function callLengths(desk, date) {
  desk.transact(() => learnFromHistory(desk, date));
  return new Map(
    requestsBetween(desk.db, date).flatMap(({ id, ending }) =>
      ending?.source === "history" ? [[id, ending.call?.minutes]] : [],
    ),
  );
}
