import { expect, test } from "vitest";
import { demandOn } from "../../src/desk/demand/demand.ts";
import { pastBefore } from "../../src/desk/demand/past.ts";
import { dispatch } from "../../src/desk/live/dispatch.ts";
import { actOnJob } from "../../src/desk/live/jobs.ts";
import { cancelRequest, requestInterpreter } from "../../src/desk/live/requests.ts";
import { importSample } from "../../src/desk/sample.ts";
import { sum } from "../../src/domain/lists.ts";
import { addDays, MINUTE } from "../../src/domain/time.ts";
import { heldJobs } from "../../src/store/jobs.ts";
import { at, BOSS, DAY, load, openDesk } from "../hospital.ts";

test("rates in the settings override the forecast for their own languages only", async () => {
  const { desk } = await openDesk({ settings: { emergenciesPerHour: {} } });
  await importSample(desk, BOSS, "history");
  const learnt = demandOn(desk, DAY).expected;
  await load(desk, "settings", { emergenciesPerHour: { Somali: 2 } });
  const { expected, source } = demandOn(desk, DAY);
  expect(expected).toEqual({ ...learnt, som: expect.closeTo(2 * 8, 5) });
  expect(source).toMatch(/182 days of history up to 2027-01-11, with the settings' rates for Somali/);
});

test("every real request is an arrival, and only a finished session has a length", async () => {
  const { desk, clock } = await openDesk({ time: at("09:00"), patients: null });
  const ask = (language: string) => requestInterpreter(desk, BOSS, { language, place: "ED" }, language);
  ask("som");
  await dispatch(desk);
  const [{ id }] = heldJobs(desk.db);
  actOnJob(desk, BOSS, id, "start");
  ask("tgl");
  cancelRequest(desk, BOSS, ask("spa").id);
  clock.time += 35 * MINUTE;
  actOnJob(desk, BOSS, id, "done");

  expect(pastBefore(desk, "2027-01-13").encounters, "a day counts once it is over").toEqual([]);
  clock.time = at("16:00");
  // The Tagalog patient went to the phone. The Spanish request, withdrawn at once, was a slip.
  expect(pastBefore(desk, "2027-01-13").encounters).toMatchObject([
    { date: DAY, time: 540, language: "som", minutes: 35, type: "emergency" },
    { date: DAY, time: 540, language: "tgl", minutes: null, type: "emergency" },
  ]);
});

test("the desk's own days become the forecast, with no history imported", async () => {
  const { desk, clock } = await openDesk({ patients: null, settings: { emergenciesPerHour: {} } });
  for (let day = 0; day < 28; day++) {
    for (const time of ["09:00", "11:00", "14:00"]) {
      clock.time = at(time, addDays(DAY, day));
      requestInterpreter(desk, BOSS, { language: "tgl", place: "ED" }, String(clock.time));
    }
  }
  clock.time = at("17:00", addDays(DAY, 27));
  expect(demandOn(desk, addDays(DAY, 28)).expected.tgl).toBeCloseTo(3, 1);
});

test("a session that ends after midnight still gives its length", async () => {
  const { desk, clock } = await openDesk({ time: at("14:00"), patients: null });
  requestInterpreter(desk, BOSS, { language: "som", place: "ED" }, "late");
  await dispatch(desk);
  const [{ id }] = heldJobs(desk.db);
  actOnJob(desk, BOSS, id, "start");
  clock.time = at("00:30", addDays(DAY, 1));
  const lengths = () => pastBefore(desk, addDays(DAY, 2)).encounters.map(({ minutes }) => minutes);
  expect(lengths()).toEqual([null]);
  actOnJob(desk, BOSS, id, "done");
  expect(lengths()).toEqual([10 * 60 + 30]);
});

/** Two weeks at the desk after the sample's history, with one listed visit a day and `asks` requests. */
async function pilot(asks: number) {
  const { desk, clock } = await openDesk({ patients: null, settings: { emergenciesPerHour: {} } });
  await importSample(desk, BOSS, "history");
  const total = (date: string) => sum(Object.values(demandOn(desk, date).expected));
  const before = total(DAY);
  for (let day = 0; day < 14; day++) {
    const date = addDays(DAY, day);
    clock.time = at("09:00", date);
    await load(desk, "patients", `date,time,type,language\n${date},09:00,outpatient,Somali\n`);
    await dispatch(desk);
    for (const action of ["start", "done"] as const) actOnJob(desk, BOSS, heldJobs(desk.db)[0].id, action);
    for (let ask = 0; ask < asks; ask++)
      requestInterpreter(desk, BOSS, { language: "tgl", place: "ED" }, `${date} ${ask}`);
  }
  clock.time = at("17:00", addDays(DAY, 13));
  return { before, after: total(addDays(DAY, 14)), warnings: demandOn(desk, addDays(DAY, 14)).warnings };
}

test("days on which staff never ask in Slack do not pass for days without emergencies", async () => {
  const { before, after } = await pilot(0);
  expect(after).toBeCloseTo(before, 5);
});

test("a forecast that follows the desk's few requests down says so", async () => {
  expect((await pilot(2)).warnings).toEqual([
    expect.stringContaining("made 2.0 requests a day in Slack, compared with"),
  ]);
  expect((await pilot(9)).warnings).toEqual([]);
});
