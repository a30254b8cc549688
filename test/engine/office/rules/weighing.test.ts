// How the rule weighs one interpreter against another, and against the phone. Money is in cents.
import { describe, expect, test } from "vitest";
import { Floor } from "../../../../src/engine/office/rules/floor.ts";
import { isBetter, optionFor } from "../../../../src/engine/office/rules/option.ts";
import { Pencil } from "../../../../src/engine/office/rules/pencil.ts";
import { requestFor } from "../../../../src/engine/office/rules/request.ts";
import { payUnder } from "../../../../src/engine/office/rules/tariff.ts";
import {
  contract,
  emergency,
  hours,
  offHours,
  partTimer,
  played,
  staffer,
  TERMS,
  visit,
} from "../../office.ts";

/** 35% of what a remote minute costs: its $1, and a thirtieth of the $20 penalty. */
const MINUTE = 0.35 * (100 + 2000 / 30);
const needsPerson = { inPerson: true };
const [ana, bea, cy] = ["Ana", "Bea", "Cy"].map((id) => staffer(id));

/** Sending someone to a half-hour visit at minute 60. */
function sending(shift, changes = {}, { site = 0, freeAt = 0, doubt = 0, terms = TERMS } = {}) {
  const [seat] = new Floor(terms, [shift]).seats;
  return optionFor(terms, requestFor(terms, visit("a", 60, changes)), seat, site, freeAt, doubt);
}

describe("sending someone costs", () => {
  const unpenalized = { ...TERMS, remotePenalty: { ...TERMS.remotePenalty, routine: null } };
  test.each([
    ["their walk and the session", sending(ana), 35 * MINUTE],
    ["the patient's wait as well", sending(ana, {}, { freeAt: 70 }), 15 * 75 + 35 * MINUTE],
    ["a drive away, and one and a half back", sending(ana, { site: 1 }), (50 + 30) * MINUTE + 1],
    ["less for a drive home", sending(ana, {}, { site: 1 }), (50 - 30) * MINUTE + 1],
    ["a little less if the schedule names them", sending(ana, { preferred: "Ana" }), 35 * MINUTE - 25],
    ["2% more for a second language", sending({ ...ana, languages: ["spa", "som"] }), 35 * MINUTE * 1.02],
    ["none of their time after hours", sending({ ...ana, hours: hours([0, 80]) }), 10 * 100 + 25 * MINUTE],
    ["only calls where they carry no penalty", sending(ana, {}, { terms: unpenalized }), 35 * 0.35 * 100],
    ["nothing where the phone has no price", sending(ana, { remote: null }), 0],
  ])("%s", (_, option, cost) => expect(option.cost).toBeCloseTo(cost));
});

describe("pay rises", () => {
  const booked = (to: number, includedMinutes: number) =>
    staffer("B", {
      booked: { from: 10, to },
      hours: hours([10, to]),
      pay: { ...ana.pay, includedMinutes, increment: 30 },
    });
  const onCall = staffer("Cy", {
    hours: [{ from: 0, to: 480, leavesAt: 480, callOut: 30 }],
    pay: { ...ana.pay, fixed: 5000 },
  });
  /** From 10 to 70, under a contract of $60 an hour. */
  const under = (prices) => ({
    ...booked(70, 0),
    pay: payUnder({
      tariff: contract({ hourly: 6000, minimumMinutes: 0, ...prices }).tariff,
      start: 10,
      isShortNotice: false,
    }),
  });
  test.each([
    ["not within a block of 80 minutes", sending(under({ increment: 80 })), 0],
    ["by a whole block a minute past it", sending(under({ increment: 80 }), { usual: 31 }), 80 * 100],
    ["by half of one at even odds", sending(under({ increment: 80 }), { usual: 31, spread: 10 }), 40 * 100],
    ["by half a step more, where the step is an hour", sending(under({ increment: 60 })), (20 + 30) * 100],
    [
      "at the rate of the session's end, where the bill is split",
      sending(under({ increment: 0, split: true, ...offHours(9000, [85, 95]) })),
      20 * 150,
    ],
    ["by the likely overrun of a shift", sending({ ...ana, hours: hours([0, 90]) }, { spread: 10 }), 4 * 100],
    ["not at all long before its end", sending(ana, { spread: 10 }), 0],
    ["past a booking's end, by half a step more", sending(booked(70, 0)), (90 - 70 + 15) * 100],
    ["only past its minimum", sending(booked(70, 75)), (90 - 85 + 15) * 100],
    ["not within the minutes that a fee covers", sending(partTimer("P", 4000)), 0],
    ["by the part beyond them", sending(partTimer("P", 4000, { worked: 60 })), 10 * 35],
    ["by no more than the session", sending(partTimer("P", 4000, { worked: 200 })), 30 * 35],
    ["by the fee for a call-out whose minutes it includes", sending(onCall, needsPerson), 5000],
  ])("%s", (_, option, price) => expect(option.price).toBeCloseTo(price));
});

test("someone is an option only if they might be there by the limit, at minute 80", () => {
  expect(sending(ana, {}, { freeAt: 75 }).start).toBe(80);
  expect(sending(ana, {}, { freeAt: 76 })).toBeNull();
  expect(sending(ana, {}, { freeAt: 76, doubt: 1 }).start).toBe(81);
  expect(sending({ ...ana, hours: hours([0, 55], [70, 480]) }).leaves).toBe(70);
});

test("a visit that is due during a break waits until it ends", () => {
  const leaves = (breakAt: number) => sending({ ...ana, hours: hours([0, breakAt], [70, 480]) }).leaves;
  expect([58, 60, 61].map(leaves)).toEqual([70, 70, 55]);
});

test("nobody sets off for a visit after their hours have ended", () => {
  expect([55, 56].map((to) => sending({ ...ana, hours: hours([0, to]) })?.leaves)).toEqual([undefined, 55]);
});

test("of two options the cheaper wins, then the booking, then whoever has worked least", () => {
  const option = (cost: number, booked, load: number) => ({ cost, seat: { shift: { booked }, load } });
  const window = { from: 0, to: 120 };
  const inOrder = [
    option(1, null, 90),
    option(2, window, 30),
    option(2, window, 60),
    option(2, null, 0),
    option(2, null, 10),
    option(3, window, 0),
  ];
  for (const [place, one] of inOrder.entries())
    expect(inOrder.map((other) => isBetter(one, other))).toEqual(inOrder.map((_, other) => place < other));
});

describe("sending nobody at minute 65, for a visit at 60, costs", () => {
  const without = (changes) =>
    new Pencil(new Floor(TERMS, []), 65).costWithout(requestFor(TERMS, visit("a", 60, changes)));
  test.each([
    ["the wait so far, the call and its penalty", {}, 5 * 75 + 30 * 100 + 2000],
    ["the wait to the limit where the call has no price", { remote: { perMinute: null } }, 20 * 75 + 2000],
    ["the charge for a patient never served where there is no call", { remote: null }, (940 - 60) * 75],
  ])("%s", (_, changes, cost) => expect(without(changes)).toBe(cost));
});

describe("an emergency that keeps Ana from minute 50 to 85 holds up", () => {
  function holdUp(shifts, visits, changes = {}) {
    const floor = new Floor(TERMS, shifts);
    floor.requests = [emergency("e", 50, changes), ...visits].map((patient) => requestFor(TERMS, patient));
    const pencil = new Pencil(floor, 50);
    const [request] = floor.requests;
    return pencil.holdUp(pencil.option(floor.seats[0], request), request);
  }
  const at = (time: number, changes = {}) => visit(`v${time}`, time, { ...needsPerson, ...changes });
  const sheet = staffer("B", { booked: { from: 0, to: 480 }, sheet: ["v70"] });
  test.each([
    ["a visit at 70 until she has walked there", [ana], [at(70)], (90 - 70) * 75],
    ["one at another site until she has driven there", [ana], [at(70, { site: 1 })], (105 - 70) * 75],
    ["the worse of two", [ana], [at(80), at(70), at(75)], (90 - 70) * 75],
    ["a visit for two, if only one other is free", [ana, bea], [at(70, { count: 2 })], (90 - 70) * 75],
    // The call and its penalty, less her 20 minutes of overtime and her last 15 at work.
    [
      "for good, if she goes home first",
      [{ ...ana, hours: hours([0, 80]) }],
      [at(70)],
      28_000 - 2000 - 15 * MINUTE,
    ],
    // Bea would leave at 70 and not at 65, so the patient would wait 5 minutes.
    ["by no more than a colleague would", [ana, { ...bea, hours: hours([70, 480]) }], [at(70)], 5 * 75],
    [
      "a visit for two by no more than the second colleague would",
      [ana, { ...bea, hours: hours([70, 480]) }, cy],
      [at(70, { count: 2 })],
      5 * 75,
    ],
    ["no visit that a colleague is free for", [ana, bea], [at(70)], 0],
    ["no visit for two that two others are free for", [ana, bea, cy], [at(70, { count: 2 })], 0],
    ["no visit on a run sheet", [ana, sheet], [at(70)], 0],
    ["no visit that can go remote", [ana], [at(70, { inPerson: false })], 0],
    ["no visit in another language", [ana], [at(70, { language: "som" })], 0],
    ["no visit that she could not take", [ana], [at(70, { needs: ["certified"] })], 0],
    ["no visit after it", [ana], [at(86)], 0],
  ])("%s", (_, shifts, visits, cost) => expect(holdUp(shifts, visits)).toBeCloseTo(cost));

  test("one that may run long also holds up a visit soon after it", () => {
    const [soon, later] = [100, 110].map((time) => holdUp([ana], [at(time)], { spread: 10 }));
    expect([soon > 0, later]).toEqual([true, 0]);
  });

  test("a longer one looks only an hour ahead", () => {
    expect([110, 111].map((time) => holdUp([ana], [at(time)], { usual: 60 }))).toEqual([(120 - 110) * 75, 0]);
  });

  test("one that needs a person itself gives way only to later visits", () => {
    expect([50, 70].map((time) => holdUp([ana], [at(time)], needsPerson))).toEqual([0, (90 - 70) * 75]);
  });
});

describe("a patient", () => {
  test.each([
    [62, "a: Ana leaves 62, 67-97"],
    [120, "a: Bea leaves 60, 80-110"],
  ])("waits for someone who is free at %d only if that beats a drive", (busyUntil, told) => {
    const shifts = [
      { ...ana, busyUntil },
      { ...bea, site: 1 },
    ];
    expect(played(shifts, [emergency("a", 60, needsPerson)]).told).toEqual([told]);
  });

  // The call costs 30 × $1 + $20. Half an hour of overtime costs $30 at $60 an hour, and $100 at $200.
  test.each([
    [6000, "a: Ana leaves 55, 60-90"],
    [20_000, "a: remote at 60"],
  ])("goes remote only if that beats overtime at %d", (hourly, told) => {
    const leaving = { ...ana, hours: hours([0, 60]), pay: { ...ana.pay, hourly } };
    expect(played([leaving], [visit("a", 60)]).told).toEqual([told]);
  });

  // Waiting costs 5 or 10 × $3, and 35 × $0.58 of Ana's time. That is $35 or $50.42, against the call's $50.
  test.each([
    [60, "a: Ana leaves 60, 65-95"],
    [65, "a: remote at 60"],
  ])("waits for someone who is free at %d only if that beats the call", (busyUntil, told) => {
    const terms = { ...TERMS, waitCost: { emergency: 300, routine: 300 } };
    expect(played([{ ...ana, busyUntil }], [visit("a", 60)], {}, terms).told).toEqual([told]);
  });

  test("is not kept past the longest wait to save a drive", () => {
    const shifts = [
      { ...ana, busyUntil: 90 },
      { ...bea, site: 1, hours: hours([60, 480]) },
    ];
    expect(played(shifts, [visit("a", 60, needsPerson)]).told).toEqual(["a: Bea leaves 60, 80-110"]);
  });

  test("does not wait for ever on a session that should have ended", () => {
    const shifts = [ana, { ...bea, site: 1 }];
    const patients = [visit("a", 60), emergency("b", 90, needsPerson)];
    // Ana was due to finish at 90. At 110 she is 20 minutes late, so Bea's 20-minute drive is the sooner.
    expect(played(shifts, patients, { a: 300 }).told.at(-1)).toMatch(/^b: Bea leaves 10\d/);
  });

  test("who needs two gets the two who can be there soonest", () => {
    const shifts = [{ ...ana, busyUntil: 90 }, { ...bea, busyUntil: 70 }, cy];
    expect(played(shifts, [visit("a", 60, { count: 2, ...needsPerson })]).told.sort()).toEqual([
      "a: Bea leaves 70, 75-105",
      "a: Cy leaves 70, 75-105",
    ]);
  });

  test("of two alike goes first by time, then if shorter, then by ticket", () => {
    const waiting = { remote: null };
    const patients = [
      visit("V10", 20, waiting),
      visit("V9", 20, waiting),
      visit("V8", 20, waiting),
      visit("V11", 20, { ...waiting, usual: 10 }),
      visit("V12", 10, waiting),
    ];
    const { sessions } = played([{ ...ana, busyUntil: 60 }], patients);
    expect(sessions.map(({ request }) => request.id)).toEqual(["V12", "V11", "V8", "V9", "V10"]);
  });
});
