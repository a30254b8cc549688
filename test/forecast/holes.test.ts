import { expect, test } from "vitest";
import { findHoles } from "../../src/forecast/holes.ts";
import { atDesk, day, historyOf } from "./histories.ts";

const without = (from: number, to: number) =>
  historyOf(120, (at) => atDesk(at.hour) && (at.day < from || at.day > to));

test("silence is a hole once 15 encounters were due in it", () => {
  // Eight a day: 8 are due in one day, and 16 in two.
  expect(findHoles(without(50, 50))).toEqual([]);
  expect(findHoles(without(50, 51))).toEqual([{ from: day(50), to: day(51) }]);
});

test("a quiet office's silent fortnight is not a hole", () => {
  // One every other day: 7 are due in 14 days.
  expect(
    findHoles(historyOf(120, (at) => at.hour === 9 && at.day % 2 === 0 && (at.day < 50 || at.day > 63))),
  ).toEqual([]);
});

test("a stray row does not split a hole, but a week of ordinary days does", () => {
  const stray = historyOf(120, (at) => at.day === 55 && at.hour === 9);
  expect(findHoles([...without(40, 70), ...stray])).toEqual([{ from: day(40), to: day(70) }]);
  const week = historyOf(120, (at) => at.day >= 52 && at.day <= 58 && atDesk(at.hour));
  expect(findHoles([...without(40, 70), ...week])).toEqual([
    { from: day(40), to: day(51) },
    { from: day(59), to: day(70) },
  ]);
});

test("weekends are not holes, whether they were never recorded or stopped being", () => {
  expect(findHoles(historyOf(120, (at) => at.weekday <= 5))).toEqual([]);
  expect(findHoles(historyOf(120, (at) => at.weekday <= 5 || at.day < 60))).toEqual([]);
});

test("no history has no holes", () => {
  expect(findHoles([])).toEqual([]);
});
