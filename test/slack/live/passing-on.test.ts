// Someone refuses, keeps silent or never arrives.
import { expect, test } from "vitest";
import { DAY } from "../../hospital.ts";
import { textOf } from "../office.ts";
import { having, openDay, STAFF, staffOnly, VISITS_HEADER } from "./day.ts";

const staffed = (options = {}) => openDay({ roster: STAFF, patients: null, ...options });

test("an emergency's push says where to go and by when to answer, and nobody is coming until they say so", async () => {
  const day = await staffed();
  expect(await day.pushes(day.hodan, () => day.ask("somali ED bed 3"))).toEqual([
    "Emergency R1: Somali, ED, bed 3. Please go now. With no answer by 08:05, I will ask someone else.",
  ]);
  expect(day.status("R1")).toContain("I am asking Hodan Ali");
  expect(day.status("R1")).not.toMatch(/is coming|on the way/);
});

test("On my way and no Start: a free speaker is tried before the phone, and the nurse hears each step", async () => {
  const day = await staffed();
  await day.ask("spanish ED");
  const [first] = day.holders("R1");
  await day.work(first, "R1", "On my way");
  expect(await day.pushes(day.nurse, () => day.to("08:20"))).toEqual(
    having(/has not started yet.*dial 4400/),
  );
  expect(await day.pushes(day.nurse, () => day.to("08:40"))).toEqual(having("is not coming"));
  const [second] = day.holders("R1");
  expect([undefined, first]).not.toContain(second);
  expect(await day.pushes(day.nurse, () => day.work(second, "R1", "On my way"))).toEqual(
    having("is on the way"),
  );
});

test("Can't past the limit tries everyone who is free, and then gives the true reason", async () => {
  const day = await staffed({ settings: { walkMinutes: 5 } });
  await day.ask("spanish ED");
  await day.work(day.holders("R1")[0], "R1", "On my way");
  await day.to("08:21");
  const refuse = () => day.pushes(day.nurse, () => day.work(day.holders("R1")[0], "R1", "Can't"));
  expect(await refuse()).toEqual(having("is not coming"));
  await refuse();
  expect((await refuse()).at(-1)).toMatch(
    /No interpreter is coming: whoever I asked could not come.*dial 4400/,
  );
  expect(
    day
      .jobs("R1")
      .map(({ interpreter }) => interpreter)
      .sort(),
  ).toEqual(["F1", "F3", "F4"]);
});

test("someone who has just kept silent is passed over for the next patient, and asked again later", async () => {
  const day = await staffed({ roster: staffOnly("F1", "F3") });
  await day.ask("spanish ED");
  const [silent] = day.holders("R1");
  await day.to("08:05");
  const [other] = day.holders("R1");
  await day.work(other, "R1", "Start");
  await day.to("08:10");
  await day.work(other, "R1", "Done");
  // The other has worked more, so only the silence can speak for them.
  await day.ask("spanish ED");
  expect(day.holders("R2")).toEqual([other]);
  await day.work(other, "R2", "Start");
  await day.to("08:20");
  await day.ask("spanish ED");
  expect(day.holders("R3")).toEqual([silent]);
});

test("two silent interpreters are not swapped between two emergencies", async () => {
  const day = await staffed({ roster: staffOnly("F1", "F3") });
  await day.ask("spanish ED");
  await day.ask("spanish ED");
  expect(await day.pushes(day.nurse, () => day.to("08:05"))).toEqual(
    having(/R1.*No interpreter is coming.*did not answer/, /R2.*No interpreter is coming.*did not answer/),
  );
  expect(["R1", "R2"].map((ticket) => day.jobs(ticket).length)).toEqual([1, 1]);
});

test("after a queue, the nurse hears who is coming; a no-show is news too", async () => {
  const day = await staffed();
  await day.ask();
  await day.work("F2", "R1", "Start");
  await day.ask();
  await day.to("08:10");
  await day.work("F2", "R1", "Done");
  expect(await day.pushes(day.nurse, () => day.work("F2", "R2", "On my way"))).toEqual(
    having(/R2.*Hodan Ali is on the way/),
  );
  expect(await day.pushes(day.nurse, () => day.work("F2", "R2", "No-show"))).toEqual(
    having(/R2.*did not find the patient/),
  );
});

test("going home sick on the way passes the job on, and tells both", async () => {
  const day = await staffed();
  await day.ask("spanish ED");
  const [first] = day.holders("R1");
  await day.work(first, "R1", "On my way");
  await day.to("08:02");
  expect(await day.pushes(day.nurse, () => day.as(first).type("/interpreters off today"))).toEqual(
    having("is not coming"),
  );
  expect(day.as(first).inbox("You are no longer needed")).toHaveLength(1);
  expect([undefined, first]).not.toContain(day.holders("R1")[0]);
});

test("someone who may have forgotten Done is asked once, as soon as a patient waits for them", async () => {
  const day = await staffed();
  await day.ask();
  await day.work("F2", "R1", "Start");
  // Every session lasts an hour.
  await day.to("09:10");
  expect(await day.pushes(day.hodan, () => day.ask())).toEqual(
    having(/R1.*Another patient needs you.*click Done/),
  );
  expect(await day.pushes(day.hodan, () => day.to("09:15"))).toEqual([]);
  await day.hodan.click(day.hodan.message("Another patient needs you"), "Done");
  expect(day.holders("R2")).toEqual(["F2"]);
});

test("before a listed visit, they are asked in time to walk there", async () => {
  const day = await openDay({ roster: STAFF, settings: { walkMinutes: 10 } });
  await day.ask();
  await day.work("F2", "R1", "Start");
  await day.to("10:49");
  expect(await day.pushes(day.hodan, () => day.to("10:50"))).toEqual(having("Another patient needs you"));
  await day.hodan.click(day.hodan.message("Another patient needs you"), "Done");
  expect(day.holders("V1")).toEqual(["F2"]);
});

test("someone who has just not answered is not sent to the next listed visit, and the manager hears who was silent", async () => {
  const patients = `${VISITS_HEADER}\nA1,${DAY},09:00,outpatient,Spanish,Radiology,30,,\nA2,${DAY},09:10,outpatient,Spanish,Radiology,30,yes,`;
  const day = await openDay({ roster: staffOnly("F1", "F3"), patients });
  await day.to("09:00");
  const [first] = day.holders("V1");
  for (const time of ["09:05", "09:10"]) await day.to(time);
  expect(day.jobs("V2").map(({ interpreter }) => interpreter)).not.toContain(first);
  await day.to("09:16");
  expect(textOf(day.posted("No interpreter is coming for V1"))).toMatch(
    /did not answer[\s\S]*Ana Ruiz was asked/,
  );
});
