import { expect, test } from "vitest";
import { at, DAY, load } from "../../hospital.ts";

import { having, ONE_SOMALI_VISIT, openDay, STAFF, staffOnly, VISITS_HEADER } from "./day.ts";

const listed = (settings = {}) => openDay({ roster: STAFF, settings });
const movedTo = (time: string) => ONE_SOMALI_VISIT.replace("11:00", time);

test("the job comes in time for the walk, says what to do and by when, and takes two taps", async () => {
  const day = await listed({ walkMinutes: 10 });
  expect(await day.pushes(day.hodan, () => day.to("10:49"))).toEqual([]);
  expect(await day.pushes(day.hodan, () => day.to("10:50"))).toEqual(
    having(/^Visit V1 at 11:00: Somali, Radiology\. Please go now, and click Start .* by 11:05/),
  );
  const alerts = await day.pushes(day.manager, async () => {
    await day.to("11:04");
    await day.work("F2", "V1", "Start");
    await day.to("11:30");
    await day.work("F2", "V1", "Done");
  });
  expect(alerts).toEqual([]);
  expect(day.report().total).toMatchObject({ served: 1, longestWaitMinutes: 4 });
});

test("a late Start takes the visit back from the phone, and the managers' alert is settled", async () => {
  const day = await listed();
  await day.to("10:55");
  expect(await day.pushes(day.hodan, () => day.to("11:05"))).toEqual(
    having("If you are with the patient, click Start"),
  );
  expect(day.channel("No interpreter is coming for V1")).toHaveLength(1);
  await day.to("11:12");
  await day.work("F2", "V1", "Start");
  expect(day.channel("No interpreter is coming")).toEqual([]);
  expect(day.hodan.inbox("I did not hear from you")).toEqual([]);
  await day.to("11:40");
  await day.work("F2", "V1", "Done");
  expect(day.request("V1")).toMatchObject({ state: "in-person", ending: { reason: null } });
  expect(day.report().total).toMatchObject({ served: 1, byPhone: 0 });
});

test("a late Start stands down whoever was sent instead, unless they have started", async () => {
  const patients = `${ONE_SOMALI_VISIT}A5,${DAY},14:00,outpatient,Somali,Radiology,,,\n`.replaceAll(
    "Somali",
    "Spanish",
  );
  const day = await openDay({ roster: staffOnly("F1", "F3"), patients });
  async function lapse(ticket: string, due: string, lapses: string) {
    await day.to(due);
    const [first] = day.holders(ticket);
    await day.to(lapses);
    return [first, ...day.holders(ticket)];
  }
  let [first, second] = await lapse("V1", "11:00", "11:05");
  expect(await day.pushes(day.as(second), () => day.work(first, "V1", "Start"))).toEqual(
    having(/V1.*no longer needed.*with the patient after all/),
  );
  await day.work(first, "V1", "Done");

  [first, second] = await lapse("V2", "14:00", "14:05");
  const stale = structuredClone(day.job(first, "V2"));
  await day.work(second, "V2", "Start");
  expect(day.as(first).inbox(/V2[\s\S]*click Start/)).toEqual([]);
  expect(await day.as(first).click(stale, "Start")).toMatch(/no longer yours.*ask a manager to record/);
  expect(day.holders("V2")).toEqual([second]);
});

test("a no-show that is rebooked for the afternoon gets a new job", async () => {
  const day = await listed();
  await day.to("11:00");
  await day.work("F2", "V1", "No-show");
  await load(day.desk, "patients", movedTo("14:00"));
  await day.settle();
  expect(await day.pushes(day.hodan, () => day.to("13:55"))).toEqual(having("Visit V1 at 14:00"));
  await day.to("14:00");
  await day.work("F2", "V1", "Start");
  expect(day.report().total).toMatchObject({ noShows: 1, served: 1 });
});

test("a queued visit that is moved, and moved back, is still served", async () => {
  const day = await listed();
  await day.to("10:30");
  await day.ask();
  await day.work("F2", "R1", "Start");
  await day.to("11:05");
  expect(day.request("V1").state).toBe("waiting");
  for (const time of ["14:00", "11:00"]) await load(day.desk, "patients", movedTo(time));
  await day.to("11:20");
  await day.work("F2", "R1", "Done");
  expect(day.holders("V1")).toEqual(["F2"]);
  expect(day.request("V1").arrivedAt).toBe(at("11:00"));
});

test("a patient whom nobody can reach brings a call-in at their time, and not an hour later", async () => {
  const patients = `${VISITS_HEADER}
A1,${DAY},09:00,outpatient,Somali,Oncology,100,,
A2,${DAY},11:00,outpatient,Somali,Radiology,120,,`;
  const day = await openDay({ patients, settings: { emergenciesPerHour: { Somali: 0.001 } } });
  expect(day.as("P5").inbox()).toEqual([]);
  await day.to("09:00");
  await day.to("09:05");
  await day.to("10:55");
  await day.work("F2", "V1", "Start");
  expect(await day.pushes(day.manager, () => day.to("11:00"))).toEqual(having("call in Omar Noor"));
  await day.manager.click(day.posted("call in Omar Noor"), "Approve");
  await day.to("11:10");
  await day.as("P5").click(day.as("P5").message("Can you interpret"), "Accept");
  expect(day.holders("V2")).toEqual(["P5"]);
});

test("visits that began while the bot was stopped are named to the managers", async () => {
  const day = await listed();
  await day.stop();
  day.setClock(at("12:30"));
  await day.start();
  expect(day.channel("(V1) had long begun")).toHaveLength(1);
  expect(day.hodan.inbox("Please go")).toEqual([]);
});
