import { expect, test } from "vitest";
import { fillPercentOf, wasFilled } from "../../src/domain/fill.ts";

test.each([
  ["ask", null],
  ["ask confirm", true],
  ["ask confirm cancel", true],
  ["ask confirm ask refuse-hours", true],
  ["ask decline", false],
  ["ask decline confirm", true],
  ["ask confirm decline", false],
  ["ask confirm no-show", false],
  ["ask confirm drop-out", null],
  ["ask cancel", null],
  ["ask expire", null],
  ["ask expire revise cancel", false],
  ["ask expire cancel ask confirm", true],
  ["ask expire ask cancel", null],
  ["ask send remind expire withdraw pass-on", false],
  ["ask expire withdraw confirm", true],
  ["ask send withdraw spare", null],
])("a booking with the steps %s is filled: %s", (steps, filled) => {
  expect(wasFilled(steps.split(" ").map((kind: any) => ({ kind })))).toBe(filled);
});

test("time off that the office entered is not the agency's refusal", () => {
  expect(wasFilled([{ kind: "ask" }, { kind: "decline", from: "roster" }])).toBeNull();
});

const bookings = (times: number, steps: string, isOver = true) =>
  Array.from({ length: times }, () => ({ isOver, steps: steps.split(" ").map((kind: any) => ({ kind })) }));

test.each([
  [null, 0, 0, 100],
  [null, 25, 0, 100],
  [60, 0, 0, 60],
  // (10 × 100 + 0) / 11
  [null, 0, 1, 91],
  // (10 × 95 + 100 × 45) / 100
  [95, 45, 45, 55],
])("stated at %s, with %i filled and %i declined, the chance is %i percent", (stated, yes, no, percent) => {
  expect(fillPercentOf(stated, [...bookings(yes, "ask confirm"), ...bookings(no, "ask decline")])).toBe(
    percent,
  );
});

test("an office that records only refusals still has a fair record, once the days are over", () => {
  const refusals = [...bookings(10, "ask decline"), ...bookings(50, "ask cancel")];
  expect(fillPercentOf(null, [...refusals, ...bookings(80, "ask expire")])).toBe(90);
  expect(fillPercentOf(null, [...refusals, ...bookings(80, "ask expire", false)])).toBe(50);
});
