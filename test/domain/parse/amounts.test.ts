import { expect, test } from "vitest";
import { parseDuration } from "../../../src/domain/parse/duration.ts";
import { parseMoney } from "../../../src/domain/parse/money.ts";
import { parseNumber } from "../../../src/domain/parse/number.ts";

test.each([
  ["1.4", 1.4],
  ["1,4", 1.4],
  ["0,125", 0.125],
  [".5", 0.5],
  ["−2", -2],
  ["1,234.5", 1234.5],
  ["1.234,5", 1234.5],
  ["1\u00a0234", 1234],
  ["4.8E+02", 480],
])("the number %s is %d", (text, value) => {
  expect(parseNumber(text)).toBe(value);
});

test.each(["abc", "", "Infinity", "1e999", "0x10", "1,2,3", "1,234"])("%j is refused as a number", (text) => {
  expect(() => parseNumber(text)).toThrow(/not a number|thousands or decimals/);
});

test.each([
  ["$45.00", 4500],
  ["45,00", 4500],
  ["45,5 €", 4550],
  ["USD 45", 4500],
  ["$45/hr", 4500],
  ["$1,200", 120_000],
  ["19.99", 1999],
  ["1.0050", 101],
])("%s is %i cents", (text, cents) => {
  expect(parseMoney(text)).toBe(cents);
});

test.each([
  ["-$45", "negative"],
  ["$-45", "negative"],
  ["($45.00)", "negative"],
  ["1.200", "thousands or decimals"],
  ["free", "not an amount"],
])("%s is refused as money", (text, advice) => {
  expect(() => parseMoney(text)).toThrow(advice);
});

test.each(["90", "90 min", "1.5 h", "1,5 hours", "1h 30m", "1h30", "1:30", "01:30:00"])(
  "%s is 90 minutes",
  (text) => {
    expect(parseDuration(text)).toBe(90);
  },
);
