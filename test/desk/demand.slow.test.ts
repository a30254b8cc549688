import { expect, test } from "vitest";
import { demandOn } from "../../src/desk/demand/demand.ts";
import { dispatch } from "../../src/desk/live/dispatch.ts";
import { actOnJob } from "../../src/desk/live/jobs.ts";
import { requestInterpreter } from "../../src/desk/live/requests.ts";
import { importSample } from "../../src/desk/records/sample.ts";
import { sum } from "../../src/domain/lists.ts";
import { addDays } from "../../src/domain/time.ts";
import { heldJobs } from "../../src/store/day/jobs.ts";
import { at, BOSS, DAY, load, openDesk } from "../hospital.ts";

/** Two weeks at the desk after the sample's history, with one listed visit a day and `asks` requests. */
async function pilot(asks: number) {
  const { desk, clock } = await openDesk({
    database: ":memory:",
    patients: null,
    settings: { emergenciesPerHour: {} },
  });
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
