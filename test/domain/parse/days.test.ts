import { expect, test } from "vitest";
import { formatDays, parseDays } from "../../../src/domain/parse/days.ts";

test.each([
  [
    [1, 2, 3, 4, 5],
    ["Mon-Fri", "M–F", "Monday to Friday", "weekdays", "MTWRF", "MTWThF", "MTWTF", "M T W T F"],
  ],
  [
    [1, 3, 5],
    ["M W F", "MWF", "M/W/F", "M-W-F", "Mon., Wed. & Fri."],
  ],
  [
    [2, 4],
    ["TTh", "Tu/Th", "Tues, Thurs", "Tuesdays and Thursdays", "TR"],
  ],
  [
    [1, 5, 6, 7],
    ["Fri-Mon", "Mon, Fri - Sun"],
  ],
  [
    [6, 7],
    ["weekends only", "SaSu"],
  ],
  [
    [1, 2, 3, 4, 5, 6, 7],
    ["daily", "Every day", "Sun-Sat"],
  ],
])("%j is written %j", (days, texts) => {
  expect(texts.map(parseDays)).toEqual(texts.map(() => days));
});

test.each(["S", "M-S", "Mon-", "someday", "1-5", ""])("%j is refused", (text) => {
  expect(() => parseDays(text)).toThrow("is not a list of days");
});

test("every set of days reads back as it was written", () => {
  expect(formatDays([7, 1, 3, 4, 5])).toBe("Mon, Wed-Fri, Sun");
  for (let bits = 1; bits < 2 ** 7; bits++) {
    const days = [1, 2, 3, 4, 5, 6, 7].filter((day) => bits & (1 << (day - 1)));
    expect(parseDays(formatDays(days))).toEqual(days);
  }
});
