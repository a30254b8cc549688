import { describe, expect, test } from "vitest";
import { cashOf, totalOf } from "../../../../src/engine/common/tally.ts";
import type { Case } from "../../../../src/engine/paper/model/case.ts";
import { fullTimer, partTimer, patient, phoneService, smallCase } from "../../cases.ts";
import { costOf } from "../../cost-of.ts";

const NOTHING = { fixed: 0, variable: 0, overtime: 0, waiting: 0 };

const session = (patient: string, interpreter: string | null, start: number) => ({
  patient,
  interpreter,
  start,
});

describe("each term", () => {
  const day = smallCase({ interpreters: [partTimer("P")] });

  test("a hire's fee is paid even if they see nobody", () => {
    expect(costOf(day, ["P"], [], [])).toEqual({ ...NOTHING, fixed: 40 });
    expect(costOf(day, [], [], [])).toEqual(NOTHING);
  });

  test("a confirmed hire's fee is paid unasked", () => {
    expect(costOf({ ...day, confirmed: ["P"] }, [], [], []).fixed).toBe(40);
  });

  test("a full-timer has no fee, whatever the case says", () => {
    const staffed = smallCase({ interpreters: [fullTimer("F", { fixedCost: 99 })] });
    expect(costOf(staffed, [], [], [])).toEqual(NOTHING);
  });

  // 4 periods are included, and each further one costs 7.
  test.each([
    [3, 0],
    [4, 0],
    [5, 7],
    [7, 21],
  ])("a part-timer's load of %i costs %i more", (duration, variable) => {
    const costs = costOf(day, ["P"], [patient("a", 1, duration)], [session("a", "P", 1)]);
    expect(costs).toEqual({ ...NOTHING, fixed: 40, variable });
  });

  test("included periods may be fractional", () => {
    const halves = smallCase({ interpreters: [partTimer("P", { includedPeriods: 2.5 })] });
    // (4 − 2.5) × 7
    expect(costOf(halves, ["P"], [patient("a", 1, 4)], [session("a", "P", 1)]).variable).toBe(10.5);
  });

  test("overtime counts whole sessions, also the part after the day's end", () => {
    const staffed = smallCase({ interpreters: [fullTimer("F")] });
    const patients = [patient("a", 1, 6), patient("b", 10, 7)];
    // (6 + 7 − 10) × 15
    expect(costOf(staffed, [], patients, [session("a", "F", 1), session("b", "F", 10)])).toEqual({
      ...NOTHING,
      overtime: 45,
    });
  });

  test("a wait costs the rate of the patient's kind", () => {
    const patients = [patient("a", 1, 1), patient("b", 2, 1, "emergency")];
    const { waiting } = costOf(day, ["P"], patients, [session("a", "P", 4), session("b", "P", 3)]);
    expect(waiting).toBe(3 * 15 + 1 * 30);
  });

  test("an unserved patient waits until alpha × T", () => {
    const { waiting } = costOf({ ...day, alpha: 1.5 }, [], [patient("a", 4, 1, "emergency")], []);
    expect(waiting).toBe((1.5 * 10 - 4) * 30);
  });

  test("the phone is paid by the period, and the wait before it still counts", () => {
    const costs = costOf(
      { ...day, phone: phoneService() },
      [],
      [patient("a", 1, 3)],
      [session("a", null, 3)],
    );
    expect(costs).toEqual({ ...NOTHING, phone: 3 * 25, waiting: 2 * 15 });
  });

  test("cash is everything but the waiting penalty", () => {
    const costs = { fixed: 1, variable: 2, overtime: 4, phone: 8, waiting: 16 };
    expect([cashOf(costs), totalOf(costs)]).toEqual([15, 31]);
  });
});

describe("feasibility", () => {
  const day: Case = smallCase({
    interpreters: [
      fullTimer("F", { available: [[1, 6]] }),
      fullTimer("S", { languages: ["som"] }),
      partTimer("P"),
    ],
  });
  const patients = [patient("a", 2, 3), patient("b", 2, 9)];

  test("a session may start as the last ends, and run past the shift", () => {
    const costs = costOf(day, [], patients, [session("b", "F", 6), session("a", "F", 3)]);
    expect(costs).toEqual({ ...NOTHING, waiting: (4 + 1) * 15, overtime: (12 - 10) * 15 });
  });

  test.each([
    ["they arrive in period 2", [session("a", "F", 1)]],
    ["not a period of the day", [session("a", "F", 11)]],
    ["not a period of the day", [session("a", "F", 2.5)]],
    ["F is not available then", [session("a", "F", 7)]],
    ["S does not speak their language", [session("a", "S", 2)]],
    ["P is not hired", [session("a", "P", 2)]],
    ["F is busy until period 5", [session("a", "F", 2), session("b", "F", 4)]],
    ["they already have a session", [session("a", "F", 2), session("a", "F", 5)]],
    ["no phone service covers their language", [session("a", null, 2)]],
  ])("a schedule is refused: %s", (message, sessions) => {
    expect(() => costOf(day, [], patients, sessions)).toThrow(message);
  });

  test("only the case's part-timers can be hires", () => {
    expect(() => costOf(day, ["F"], [], [])).toThrow('"F" works full-time');
    expect(() => costOf(day, ["Q"], [], [])).toThrow(/no interpreter "Q".*such as P/);
  });
});
