import { expect, test } from "vitest";
import { apportion } from "../../src/domain/bill.ts";
import {
  asksForMore,
  asOrdered,
  hasFixedHours,
  recordOf,
  stateAfter,
} from "../../src/domain/booking-life.ts";

const hours = (from: number, to: number, more = {}): any => {
  const window = { start: from * 3_600_000, end: to * 3_600_000 };
  return { id: "B1", named: false, site: "Main", tags: [], window, spans: [window], ...more };
};
const ask = (terms = hours(9, 11)) => ({ kind: "ask", terms, replyBy: null });
const after = (...steps: (string | object)[]) =>
  recordOf(
    1,
    "2027-01-12",
    [ask(), ...steps].map((step, number) => ({
      ...(typeof step === "string" ? { kind: step } : step),
      number,
      at: number,
      by: "U1",
    })) as any,
  );

test.each([
  [[], "asked"],
  [["confirm"], "confirmed"],
  [["decline"], "declined"],
  [["expire"], "expired"],
  [["expire", "confirm"], "confirmed"],
  [["confirm", "decline", "confirm"], "confirmed"],
  [["confirm", "no-show"], "no-show"],
  [["confirm", "drop-out"], "asked"],
  [["confirm", "cancel"], "cancelled"],
  [["cancel", ask()], "asked"],
])("after %j a booking is %s", (steps, state) => {
  expect(after(...steps).state).toBe(state);
});

test.each([
  [["cancel"], "confirm"],
  [["decline"], "cancel"],
  [[], "no-show"],
  [["confirm"], "expire"],
  [["confirm"], "refuse-hours"],
  [["confirm"], "confirm"],
])("after %j, %s cannot follow", (steps, kind) => {
  expect(stateAfter(after(...steps), kind as any)).toBeUndefined();
  expect(() => after(...steps, kind)).toThrow();
});

test("longer hours are a question: the confirmed ones stand until a yes, and after a no", () => {
  const asked = ["confirm", ask(hours(9, 13))];
  expect(after(...asked)).toMatchObject({ state: "confirmed", terms: hours(9, 11), question: hours(9, 13) });
  expect(asOrdered(after(...asked))).toEqual(hours(9, 13));
  expect(after(...asked, "confirm")).toMatchObject({ terms: hours(9, 13), question: null });
  const refused = after(...asked, "refuse-hours");
  expect(refused).toMatchObject({ state: "confirmed", terms: hours(9, 11), question: null });
  expect([refused, after(...asked)].map(hasFixedHours)).toEqual([true, false]);
});

test("fees add up over a booking's life, and a new round forgets whom the agency named", () => {
  const record = after(
    { kind: "name", name: "Ali Nur", slackUser: "U2" },
    { kind: "revise", terms: hours(9, 10), question: null, fee: 3000 },
    { kind: "cancel", fee: 1500 },
    ask(),
  );
  expect(record).toMatchObject({ fee: 3000 + 1500, round: 2, sent: { name: null, slackUser: null } });
});

test.each([
  [hours(9, 10), false],
  [hours(9, 11), false],
  [hours(9, 12), true],
  [hours(8, 10), true],
  [hours(9, 11, { site: "East" }), true],
  [hours(9, 11, { tags: ["female"] }), true],
])("against 9 to 11 at Main, %j needs a new yes: %s", (wanted, needed) => {
  expect(asksForMore(hours(9, 11), wanted)).toBe(needed);
});

test("a bill is shared in whole cents that add up to it", () => {
  expect(apportion(10_000, [1, 1, 1])).toEqual([3333, 3334, 3333]);
  expect(apportion(12_000, [30, 90])).toEqual([3000, 9000]);
  expect(apportion(101, [0, 0])).toEqual([51, 50]);
});
