// A visit that takes two interpreters at once.
import { expect, test } from "vitest";
import { DAY } from "../../hospital.ts";
import { textOf } from "../office.ts";
import { having, openDay, STAFF, staffOnly, VISITS_HEADER } from "./day.ts";

async function pairSent(roster = STAFF) {
  const day = await openDay({
    roster,
    patients: `${VISITS_HEADER}\nA1,${DAY},11:00,outpatient,Spanish,Oncology,60,yes,2`,
  });
  await day.to("10:55");
  await day.to("11:00");
  return [day, ...day.holders("V1")] as const;
}

test("both are sent, it ends with the second Done, and the patient counts once", async () => {
  const [day, one, other] = await pairSent();
  expect(textOf(day.job(one, "V1"))).toContain("2 interpreters together");
  for (const id of [one, other]) await day.work(id, "V1", "Start");
  await day.to("11:50");
  await day.work(one, "V1", "Done");
  expect(day.request("V1").state).toBe("in-session");
  await day.to("12:00");
  await day.work(other, "V1", "Done");
  const { total, interpreters } = day.report();
  expect(total).toMatchObject({ requests: 1, served: 1 });
  expect(interpreters.map(({ minutes }) => minutes)).toEqual([60, 50, 0, 0]);
});

test("one who can't is replaced, and the other keeps the job", async () => {
  const [day, one, other] = await pairSent();
  await day.work(one, "V1", "Can't");
  expect(day.holders("V1")).toEqual([other, ["F1", "F3", "F4"].find((id) => id !== one && id !== other)]);
});

test("with no second to be had, a manager is told and can send one alone", async () => {
  const [day] = await pairSent(staffOnly("F1", "F3"));
  expect(await day.pushes(day.manager, () => day.work("F1", "V1", "Can't"))).toEqual(
    having("No interpreter is coming for V1"),
  );
  expect(await day.manager.click(day.posted("No interpreter is coming"), "Send someone")).toContain(
    "It takes 2 interpreters",
  );
  await day.manager.submit({ Send: "Luis Mora (Spanish)" });
  await day.to("11:03");
  await day.work("F3", "V1", "Start");
  expect(day.report().total).toMatchObject({ served: 1, byPhone: 0 });
});

test("a manager hears when it begins with one, whichever came first", async () => {
  const [day, one] = await pairSent();
  await day.work(one, "V1", "Start");
  expect(await day.pushes(day.manager, () => day.to("11:05"))).toEqual(having("has begun without"));
});

test("a manager hears when one starts while the second is still being waited for", async () => {
  const [day, one, other] = await pairSent();
  await day.ask("spanish ED");
  await day.work(day.holders("R1")[0], "R1", "Start");
  await day.work(one, "V1", "Can't");
  expect(await day.pushes(day.manager, () => day.work(other, "V1", "Start"))).toEqual(
    having("has begun without"),
  );
});

test("one No-show frees both", async () => {
  const [day, one, other] = await pairSent();
  expect(await day.pushes(day.as(other), () => day.work(one, "V1", "No-show"))).toEqual(
    having("the patient did not come"),
  );
  expect(day.request("V1").state).toBe("no-show");
  expect(day.holders("V1")).toEqual([]);
});
