import { expect, test } from "vitest";
import { type Host, Runner } from "../../../../src/engine/common/runner.ts";
import { fallbackPlan } from "../../../../src/engine/office/booking/fallback.ts";
import { planOffice } from "../../../../src/engine/office/booking/plan.ts";
import { runTask, soloRunner } from "../../../../src/engine/tasks.ts";
import { contract, officeCase, officeDay, partTimer, staffer, visit, windowsOf } from "../../office.ts";

// A booking starts a quarter of an hour before its visit, to allow for the walk, and lasts the two-hour minimum.

const SEED = { seed: 1 };
const inPerson = (id: string, time: number, changes = {}) => visit(id, time, { inPerson: true, ...changes });
const plan = async (changes, runner = soloRunner()) => fallbackPlan(officeDay(changes), SEED, runner);

test("it works when every task but the pricing crashes, which ends the usual plan", async () => {
  const elapsed = () => 0;
  const send: Host["send"] = (name, input, deadline) =>
    name === "tallyPart" ? runTask(name, input, elapsed, deadline) : Promise.reject(new Error("crashed"));
  const broken = () => new Runner({ threads: 1, elapsed, send, report() {} }, Infinity);
  const day = officeCase({ contracts: [contract()], visits: [inPerson("a", 60)] });
  await expect(planOffice(day, SEED, broken())).rejects.toThrow("crashed");
  // Two hours at $48.
  expect((await fallbackPlan(day.office, SEED, broken())).best.cost.mean).toBe(96);
});

test("a booking that covers two visits is made once, and none where staff or the phone will do", async () => {
  const visits = [
    inPerson("a", 60),
    inPerson("b", 120),
    visit("c", 300),
    inPerson("d", 60, { language: "som" }),
  ];
  const { best } = await plan({
    staff: [staffer("S", { languages: ["som"] })],
    contracts: [contract(), contract({ language: "som" })],
    visits,
  });
  expect(best.bookings).toMatchObject([{ language: "spa", from: 45, to: 165 }]);
});

test("a visit with no phone or video is booked for, and one that needs two gets both", async () => {
  const visits = [visit("a", 60, { remote: null }), inPerson("b", 300, { count: 2 })];
  const { best } = await plan({ contracts: [contract()], visits });
  expect(windowsOf(best.bookings)).toEqual(["45-165", "285-405", "285-405"]);
});

test("the cheaper part-timer is booked for requests that are on no list", async () => {
  // Four a day with no phone: each would wait for hours at $1.50 a minute, against $100 for the part-timer.
  const rates = Array(32).fill(4 / 32);
  const streams = [{ urgency: "emergency", language: "spa", site: 0, inPerson: false, remote: null, rates }];
  const { best } = await plan({
    partTimers: [partTimer("Dear", 90_000), partTimer("Cheap", 10_000)],
    streams,
  });
  expect(best.hires).toEqual(["Cheap"]);
});

test("an order that stands is only added to, and not in a language that a manager has settled", async () => {
  const day = { contracts: [contract()], visits: [inPerson("a", 60)] };
  const booked = (await plan(day)).best.bookings;
  const later = {
    ...day,
    booked,
    amending: true,
    numbering: { prefix: "B", next: 2 },
    visits: [inPerson("b", 300)],
  };
  expect(windowsOf((await plan(later)).best.bookings)).toEqual(["45-165", "285-405"]);
  expect((await plan({ ...later, settled: ["spa"] })).best.bookings).toEqual(booked);
});

test("with no time left, each visit that needs a person still gets a booking", async () => {
  const day = { contracts: [contract()], visits: [inPerson("a", 60), inPerson("b", 300)] };
  const { best, cutShort } = await plan(
    day,
    soloRunner(() => 1, 0),
  );
  expect([windowsOf(best.bookings), cutShort]).toEqual([["45-165", "285-405"], true]);
});
