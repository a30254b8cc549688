import { expect, test } from "vitest";
import { formatHours, parseClockTime, parseHours } from "../../../src/domain/parse/clock.ts";

test.each([
  [9 * 60, ["09:00", "9:00 AM", "9am", "9 a.m.", "9a", "0900", "900", "09:00:00", "9", "9h", "9:00\u202fAM"]],
  [14 * 60 + 30, ["14:30", "2:30 pm", "2.30PM", "1430", "14h30", "14:30:59.999", "14:30 PM"]],
  [0, ["00:00", "12am", "12:00 AM", "midnight"]],
  [12 * 60, ["12:00", "12pm", "noon", "12 noon"]],
])("minute %i is written %j", (minute, texts) => {
  expect(texts.map(parseClockTime)).toEqual(texts.map(() => minute));
});

test.each(["25:00", "9:60", "14:00 am", "9.5", "soon", ""])("%j is not a time", (text) => {
  expect(() => parseClockTime(text)).toThrow("is not a time of day");
});

test("24:00 can only end a range", () => {
  expect(() => parseClockTime("24:00")).toThrow("Write 00:00");
  expect(() => parseHours("24:00-08:00")).toThrow("not a range");
  expect(parseHours("16:00-24:00")).toEqual([{ from: 16 * 60, to: 24 * 60 }]);
});

test("a shift that crosses midnight ends on the next day", () => {
  expect(parseHours("19:00-09:00")).toEqual([{ from: 19 * 60, to: (24 + 9) * 60 }]);
});

test.each([
  ["8:00 AM – 4:00 PM", "08:00-16:00"],
  ["0800-1600", "08:00-16:00"],
  ["from 8 to 16", "08:00-16:00"],
  ["9-5pm", "09:00-17:00"],
  ["1-5pm", "13:00-17:00"],
  ["9am-5", "09:00-17:00"],
  ["8-12", "08:00-12:00"],
  ["7p-7a", "19:00-07:00"],
  ["noon to midnight", "12:00-24:00"],
  ["24 hours", "00:00-24:00"],
  ["13:00-17:00; 08:00-12:00", "08:00-12:00, 13:00-17:00"],
  ["08:00-12:00 13:00-17:00", "08:00-12:00, 13:00-17:00"],
  ["8am-12pm\n1pm-5pm", "08:00-12:00, 13:00-17:00"],
  ["08:00-12:00 and 11:00-15:00", "08:00-15:00"],
])("the hours %j are %s", (text, hours) => {
  expect(formatHours(parseHours(text))).toBe(hours);
});

test.each(["9-5", "8:00-4:30", "3-11", "11-7"])("%s could be day or night, and is refused", (text) => {
  expect(() => parseHours(text)).toThrow("Add am and pm");
});
