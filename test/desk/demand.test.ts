import { expect, test } from "vitest";
import { demandOn } from "../../src/desk/demand/demand.ts";
import { pastBefore } from "../../src/desk/demand/past.ts";
import { dispatch } from "../../src/desk/live/dispatch.ts";
import { actOnJob } from "../../src/desk/live/jobs.ts";
import { cancelRequest, requestInterpreter } from "../../src/desk/live/requests.ts";
import { importSample } from "../../src/desk/records/sample.ts";
import { addDays, MINUTE } from "../../src/domain/time.ts";
import { heldJobs } from "../../src/store/day/jobs.ts";
import { at, BOSS, DAY, load, openDesk } from "../hospital.ts";

test("rates in the settings override the forecast for their own languages only", async () => {
  const { desk } = await openDesk({ settings: { emergenciesPerHour: {} } });
  await importSample(desk, BOSS, "history");
  const learnt = demandOn(desk, DAY).expected;
  await load(desk, "settings", { emergenciesPerHour: { Somali: 2 } });
  const { expected, source } = demandOn(desk, DAY);
  expect(expected).toEqual({ ...learnt, som: expect.closeTo(2 * 8, 5) });
  expect(source).toMatch(/182 days of history up to Jan 11, 2027, with the settings' rates for Somali/);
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
  const { desk, clock } = await openDesk({
    time: at("23:00"),
    patients: null,
    settings: { closes: "23:30" },
  });
  requestInterpreter(desk, BOSS, { language: "som", place: "ED" }, "late");
  await dispatch(desk);
  const [{ id }] = heldJobs(desk.db);
  actOnJob(desk, BOSS, id, "start");
  clock.time = at("00:30", addDays(DAY, 1));
  const lengths = () => pastBefore(desk, addDays(DAY, 2)).encounters.map(({ minutes }) => minutes);
  expect(lengths()).toEqual([null]);
  actOnJob(desk, BOSS, id, "done");
  expect(lengths()).toEqual([90]);
});
