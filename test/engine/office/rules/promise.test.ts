import { describe, expect, test } from "vitest";
import { priceBookings } from "../../../../src/engine/office/booking/price.ts";
import { decide } from "../../../../src/engine/office/rules/dispatch.ts";
import { Floor } from "../../../../src/engine/office/rules/floor.ts";
import { isToldRemote } from "../../../../src/engine/office/rules/promise.ts";
import { requestFor } from "../../../../src/engine/office/rules/request.ts";
import { soloRunner } from "../../../../src/engine/tasks.ts";
import { officeDay, played, staffer, TERMS, visit } from "../../office.ts";

const ana = staffer("Ana");

test("only a listed visit with no slot, a remote service and a longest wait is told to go remote", () => {
  expect([
    isToldRemote(TERMS, visit("a", 60), false),
    isToldRemote(TERMS, visit("a", 60, { remote: { perMinute: null } }), false),
    isToldRemote(TERMS, visit("a", 60), true),
    isToldRemote(TERMS, visit("a", 60, { listed: false }), false),
    isToldRemote(TERMS, visit("a", 60, { remote: null }), false),
    isToldRemote({ maxWait: null }, visit("a", 60), false),
  ]).toEqual([true, true, false, false, false, false]);
});

describe.each([{ inPerson: true }, { remote: { perMinute: null } }, {}])("a visit at 60 with %j", (kind) => {
  const afterAnaIsFreeAt = (end: number, toldRemote: boolean) =>
    played([ana], [visit("a", 30, { inPerson: true }), visit("b", 60, { ...kind, toldRemote })], {
      a: end - 30,
    }).told.at(-1);

  test("that was told to go remote gets someone who sets off before then", () => {
    expect(afterAnaIsFreeAt(59, true)).toBe("b: Ana leaves 59, 64-94");
  });

  test("that was told to go remote starts there at its time, though someone is free by then", () => {
    expect([afterAnaIsFreeAt(60, false), afterAnaIsFreeAt(60, true)]).toEqual([
      "b: Ana leaves 60, 65-95",
      "b: remote at 60",
    ]);
  });
});

test("a plan's figures keep the promise that its timetable makes", async () => {
  // The first visit is booked until 130, so the second gets no slot. It really ends at 60, a moment too late.
  const visits = [visit("a", 30, { usual: 100, minutes: 30 }), visit("b", 60)];
  const day = officeDay({ staff: [ana], visits });
  const { unattended, cost } = await priceBookings(day, { bookings: [], seed: 1 }, soloRunner());
  expect([unattended, cost.mean]).toEqual([["b"], 30 + 20]);
});

describe("someone on call who takes 40 minutes, and a visit at 100 that needs them", () => {
  const terms = { ...TERMS, longTrips: [20, 40] };
  const onCall = (from: number) => staffer("Cal", { hours: [{ from, to: 480, leavesAt: 480, callOut: 40 }] });
  const patient = visit("a", 100, { inPerson: true });

  test.each([
    [0, "a: Cal leaves 60, 100-130"],
    [70, "a: Cal leaves 70, 110-140"],
  ])("on call from %i", (from, told) => {
    expect(played([onCall(from)], [patient], {}, terms).told).toEqual([told]);
  });

  test("is called out at once if the desk first sees the visit at 61", () => {
    const floor = new Floor(terms, [onCall(0)]);
    floor.requests = [requestFor(terms, patient)];
    expect(decide(floor, 61).moves).toMatchObject([{ kind: "send", start: 61 + 40 }]);
  });
});
