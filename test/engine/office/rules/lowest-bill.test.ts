// The goal of the lowest bill, and staff video. A visit lasts 30 minutes, and its call costs $1 a minute.
import { describe, expect, test } from "vitest";
import { cashOf } from "../../../../src/engine/office/rules/bill.ts";
import { Pencil } from "../../../../src/engine/office/rules/pencil.ts";
import { requestFor } from "../../../../src/engine/office/rules/request.ts";
import { emergency, played, TERMS, visit } from "../../office.ts";
import {
  ana,
  bea,
  booked,
  busy,
  far,
  floorOf,
  inPerson,
  movesAt,
  noPhone,
  onCall,
  THRIFTY,
  unpriced,
  VIDEO,
  working,
} from "./floors.ts";

const a = (changes = {}) => visit("a", 60, changes);
const tiedUp = busy(ana, 300);

describe("for the lowest bill", () => {
  const underBoth = (shifts, patients, real = {}) =>
    [TERMS, THRIFTY].map((terms) => {
      const { told, costs } = played(shifts, patients, real, terms);
      return [...told, cashOf(costs)];
    });

  test("a session that ends early saves the call of a patient who waited on the chance", () => {
    expect(underBoth([ana], [visit("x", 30, { usual: 120 }), a()], { x: 42 })).toEqual([
      ["x: Ana leaves 25, 30-72", "a: remote at 60", 3000],
      ["x: Ana leaves 25, 30-72", "a: Ana leaves 72, 77-107", 0],
    ]);
  });

  test("of two visits at once, the longer gets the interpreter", () => {
    expect(underBoth([ana], [a(), visit("b", 60, { usual: 90 })])).toEqual([
      ["a: Ana leaves 55, 60-90", "b: remote at 60", 9000],
      ["b: Ana leaves 55, 60-150", "a: remote at 75", 3000],
    ]);
  });

  test("an interpreter is kept back for a far longer call that is about to come", () => {
    const patients = [a({ usual: 45 }), visit("b", 70, { usual: 240 })];
    expect(underBoth([ana], patients).map((day) => day.at(-1))).toEqual([24_000, 4500]);
  });

  test("overtime is not paid to avoid a penalty, which is not cash", () => {
    // Half an hour at $80 an hour is $40. The call is $30, and its penalty $20.
    const leaving = { ...working(ana, [0, 60]), pay: { ...ana.pay, hourly: 8000 } };
    expect(underBoth([leaving], [a()]).map((day) => day.at(-1))).toEqual([4000, 3000]);
  });

  test("a patient who needs a person gets one, at a price that no penalty would justify", () => {
    const dear = { ...onCall(), pay: { ...ana.pay, fixed: 90_000 } };
    expect(underBoth([dear], [emergency("a", 60, inPerson)])).toEqual([
      ["a: remote at 60", 3000],
      ["a: Cal leaves 60, 90-120", 90_000],
    ]);
  });

  test("the bill still charges the office's own penalties", () => {
    expect(
      played([{ ...ana, busyUntil: 70 }], [a(), visit("b", 200, { language: "som" })], {}, THRIFTY).costs,
    ).toMatchObject({
      waiting: 15 * 75,
      remotePenalty: 2000,
    });
  });

  test("cover outweighs any bill, and other waits count for less than a call's minute", () => {
    const [needy, alone, urgent, routine] = [a(inPerson), a(noPhone), emergency("a", 60), a()].map(
      (patient) => requestFor(THRIFTY, patient).weights,
    );
    expect(alone).toEqual(needy);
    expect(
      Math.min(needy.remotePenalty, needy.unservedCost, urgent.unservedCost, routine.unservedCost),
    ).toBeGreaterThan(200_000);
    expect(needy.waitCost).toBeGreaterThan(urgent.waitCost);
    expect(urgent.waitCost).toBeGreaterThan(routine.waitCost);
    expect(10 * urgent.waitCost + urgent.remotePenalty).toBeLessThan(100);
  });
});

describe("on the chance that a session ends early, a patient at minute 60", () => {
  const urgent = { listed: false, urgency: "emergency" };
  test.each([
    ["waits while a walk would still be in time", 70, [tiedUp], {}, "waits"],
    ["but no longer", 75, [tiedUp], {}, "a: remote"],
    ["waits if any one speaker is in a session", 60, [tiedUp, working(bea, [300, 480])], {}, "waits"],
    ["does not if none is", 60, [working(bea, [78, 480])], {}, "a: remote"],
    ["does not for someone who is a drive away", 60, [far(tiedUp)], {}, "a: remote"],
    [
      "does not for someone who could not take them",
      60,
      [tiedUp, working(bea, [78, 480])],
      { theirs: "Bea" },
      "a: remote",
    ],
    ["does not if the call was promised", 60, [tiedUp], { ...inPerson, toldRemote: true }, "a: remote"],
    ["does not in an emergency", 60, [tiedUp], urgent, "a: remote"],
    [
      "does in an emergency that needs a person, into the hour past its limit",
      124,
      [tiedUp],
      { ...urgent, ...inPerson },
      "waits",
    ],
    ["but not to the end of that hour", 70 + 60 - 5, [tiedUp], { ...urgent, ...inPerson }, "a: remote"],
  ])("%s", (_, now, shifts, changes, moves) =>
    expect(movesAt(now, shifts, [a(changes)], THRIFTY)).toBe(moves),
  );

  test.each([
    ["someone far away who could connect", 60, far(tiedUp), 2, "waits"],
    ["a connection that is quicker than the walk", 75, tiedUp, 2, "waits"],
    ["a walk that is quicker than the connection", 70, tiedUp, 15, "waits"],
    ["no booking, since they do not connect", 75, busy(booked("B"), 300), 2, "a: remote"],
  ])("waits for %s", (_, now, shift, video, moves) => {
    expect(movesAt(now, [shift], [a()], { ...THRIFTY, video })).toBe(moves);
  });
});

describe("for the lowest bill, a session from minute 55 to 115", () => {
  function holdUp(coming, changes = {}, terms = THRIFTY) {
    const floor = floorOf([ana], [emergency("e", 50, { usual: 60, ...changes }), coming], terms);
    const pencil = new Pencil(floor, 50);
    const [request] = floor.requests;
    return pencil.holdUp(pencil.option(floor.seats[0], request), request);
  }
  const longer = (time = 70, changes = {}) => visit("v", time, { usual: 120, ...changes });

  test("puts at risk part of a longer call, and more of a dearer one", () => {
    expect(holdUp(longer())).toBeGreaterThan(0);
    // Less than the call with a quarter of Ana's time taken off, since a call that is yet to come is not sure.
    expect(holdUp(longer())).toBeLessThan(0.7 * 120 * 100);
    expect(holdUp(longer(70, { remote: { perMinute: 200 } })) / holdUp(longer())).toBeCloseTo(2, 1);
  });

  test.each([
    ["a call of its own length", longer(70, { usual: 60 }), {}],
    ["a call that is hours away", longer(240), { usual: 200 }],
    ["a call that nobody has asked for yet", longer(70, { listed: false }), {}],
    ["any call, if it needs a person itself", longer(), noPhone],
  ])("does not give way to %s", (_, coming, changes) => expect(holdUp(coming, changes)).toBe(0));

  test("gives way to no call under the other goal", () => expect(holdUp(longer(), {}, TERMS)).toBe(0));

  test("gives way to a visit that would lose its person: by some hours of its call, or wholly if that has no price", () => {
    const lost = (changes) => holdUp(visit("v", 70, inPerson), { usual: 120, ...changes });
    expect(lost({})).toBeGreaterThan(120 * 100);
    expect(lost({})).toBeLessThan(24 * 60 * 100);
    expect(lost(unpriced)).toBeGreaterThan(200_000);
  });
});

describe("staff video that takes 2 minutes to connect", () => {
  test("serves another site at no price, with the remote penalty, and leaves the interpreter where they were", () => {
    const patients = [emergency("a", 60, { site: 1 }), visit("b", 200, inPerson)];
    const { sessions, told, costs } = played([ana], patients, {}, { ...THRIFTY, video: 2 });
    expect(told).toEqual(["a: Ana leaves 60, 62-92", "b: Ana leaves 195, 200-230"]);
    expect(sessions).toMatchObject([
      { outcome: "staff-video", byVideo: true },
      { outcome: "in-person", byVideo: false },
    ]);
    expect(costs).toMatchObject({ phone: 0, overtime: 0, waiting: 2 * 150, remotePenalty: 4000 });
  });

  test("is paid as overtime after hours", () => {
    const { costs } = played([working(ana, [0, 80])], [a({ telehealth: true })], {}, VIDEO);
    expect(costs).toMatchObject({ overtime: 10 * 100, phone: 0, remotePenalty: 0 });
  });

  test("finds a no-show on connecting", () => {
    const { sessions } = played([ana], [a({ telehealth: true })], { a: null }, VIDEO);
    expect(sessions).toMatchObject([
      { outcome: "no-show", byVideo: true, leaves: 55, start: 57, end: 60 + 15 },
    ]);
  });

  test.each([
    ["takes a telehealth visit", [ana], { telehealth: true }, "a: Ana by video at 62"],
    ["gives way to a walk, which has no penalty", [ana], {}, "a: Ana at 65"],
    ["beats a drive", [far(ana)], {}, "a: Ana by video at 62"],
    ["is not for a patient who needs someone in the room", [far(ana)], inPerson, "a: Ana at 80"],
    ["is not for a visit that takes two", [far(ana), bea], { count: 2 }, "a: Ana and Bea at 80"],
    ["is not for someone who is booked", [booked("B")], { telehealth: true }, "a: remote"],
    ["is not for someone on call", [onCall()], noPhone, "a: Cal at 90"],
  ])("%s", (_, shifts, changes, moves) => expect(movesAt(60, shifts, [a(changes)], VIDEO)).toBe(moves));

  test("is set up early if it takes longer than a walk", () => {
    const slow = { ...TERMS, video: 10, longTrips: [10, 20] };
    expect(played([ana], [a({ telehealth: true })], {}, slow).told).toEqual(["a: Ana leaves 50, 60-90"]);
  });
});

test("without staff video, a telehealth visit starts remotely at its time with no penalty, or is unserved", () => {
  const patients = [a({ telehealth: true, ...unpriced }), visit("b", 90, { telehealth: true, ...noPhone })];
  const { told, costs } = played([ana], patients);
  expect([told, costs.remotePenalty]).toEqual([["a: remote at 60", "b: unserved at 90"], 0]);
});
