import { expect, test } from "vitest";
import { defaultDateOrder, parseDate } from "../../../src/domain/parse/date.ts";

test.each([
  "2027-01-12",
  "2027/1/12",
  "2027‑01‑12",
  "20270112",
  "1/12/27",
  "01.12.2027",
  "12-Jan-27",
  "12JAN2027",
  "Jan. 12, 2027",
  "Tuesday, January 12th, 2027",
  "Tue 1/12/2027",
])("%s is 12 January", (text) => {
  expect(parseDate(text, "month-first")).toBe("2027-01-12");
});

test("the order decides only what the text leaves open", () => {
  expect(parseDate("01/02/2027", "month-first")).toBe("2027-01-02");
  expect(parseDate("01/02/2027", "day-first")).toBe("2027-02-01");
  expect(parseDate("13/01/2027", "month-first")).toBe("2027-01-13");
  expect(parseDate("01/13/2027", "day-first")).toBe("2027-01-13");
});

test("29 February exists in leap years only", () => {
  expect(parseDate("2028-02-29", "day-first")).toBe("2028-02-29");
  expect(() => parseDate("2027-02-29", "day-first")).toThrow("does not exist");
});

test.each([
  ["2027-13-01", "does not exist"],
  ["Jan 12", "with its year"],
  ["1/12", "with its year"],
  ["1961-04-02", "Check the year"],
  ["0027-01-12", "Check the year"],
  ["Monday 2027-01-12", "weekday"],
])("%s is refused", (text, advice) => {
  expect(() => parseDate(text, "month-first")).toThrow(advice);
});

test("the default order follows the country of the time zone, not its continent", () => {
  const zones = [
    "America/Chicago",
    "America/Indiana/Knox",
    "Pacific/Honolulu",
    "America/Mexico_City",
    "Europe/London",
  ];
  expect(zones.map(defaultDateOrder)).toEqual([
    "month-first",
    "month-first",
    "month-first",
    "day-first",
    "day-first",
  ]);
});
