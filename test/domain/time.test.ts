import { DateTime } from "luxon";
import { expect, test } from "vitest";
import { formatClockTime, instantOf, MINUTE, wallClock } from "../../src/domain/time.ts";

// Lord Howe moves by half an hour, Havana at midnight, and Auckland is most of a day ahead of UTC.
const CHANGES = [
  ["America/Chicago", "2027-03-14"],
  ["America/Chicago", "2027-11-07"],
  ["America/Havana", "2027-03-14"],
  ["Australia/Lord_Howe", "2027-04-04"],
  ["Pacific/Auckland", "2027-09-26"],
  ["Pacific/Auckland", "2027-04-04"],
];

test.each(CHANGES)("the wall clock in %s agrees with luxon all the week around %s", (zone, change) => {
  for (let step = -4 * 96; step < 4 * 96; step++) {
    const instant = Date.parse(change) + step * 15 * MINUTE;
    const local = DateTime.fromMillis(instant, { zone });
    const { date, time } = wallClock(instant, zone);
    expect(`${date} ${formatClockTime(time)}`).toBe(local.toFormat("yyyy-MM-dd HH:mm"));
    expect(instantOf(date, time, zone)).toBe(Math.min(...local.getPossibleOffsets().map(Number)));
  }
});

test("a time that spring skips lands an hour later, and one past midnight is on the next date", () => {
  // 03:30 in Chicago is five hours behind UTC once the clocks have gone forward.
  expect(instantOf("2027-03-14", 150, "America/Chicago")).toBe(Date.parse("2027-03-14T08:30Z"));
  expect(instantOf("2027-01-12", 25 * 60, "America/Chicago")).toBe(Date.parse("2027-01-13T07:00Z"));
});
