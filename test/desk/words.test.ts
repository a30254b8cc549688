// What people type after a command: what-ifs, time off, requests, days and periods.

import { describe, expect, test } from "vitest";
import { readTimeOff } from "../../src/desk/records/time-off-words.ts";
import { parsePeriod } from "../../src/desk/report/period.ts";
import { readQuestion } from "../../src/desk/whatif/what-if.ts";
import { describeChange, parseFactor } from "../../src/desk/whatif/words.ts";
import { parseDay } from "../../src/domain/calendar.ts";
import { BOSS, DAY, EVE, openDesk } from "../hospital.ts";

describe("a factor", () => {
  test.each(["1.4", "1,4", "1.4x", "1.4×", "x1.4", "+40%", "１.４"])("%s is 1.4", (text) =>
    expect(parseFactor(text)).toBe(1.4),
  );
  test.each(["0.8", ".8", "-20%", "−20%", "–20%"])("%s is 0.8", (text) =>
    expect(parseFactor(text)).toBe(0.8),
  );
  test.each(["40%", "+0.4", "-1", "-120%", "1e9", "NaN", "1.4.1", ""])("%j is refused", (text) =>
    expect(() => parseFactor(text)).toThrow("Write 1.4 or +40%"),
  );
});

test.each([
  ["arrival-rate 1.4 spanish", ["Spanish unlisted requests up 40%"]],
  ["Arrival Rate +40 % for Español", ["Spanish unlisted requests up 40%"]],
  ["arrival–rate\u00a01,4 and duration=1.2", ["unlisted requests up 40%", "visit lengths up 20%"]],
  ["without “Bea Soto”, with p5", ["without Bea Soto", "with Omar Noor"]],
  ["cross-train Ana Ruiz haitian creole", ["Ana Ruiz also speaks Haitian Creole"]],
  ["add-full-timer ASL", ["one more American Sign Language staff interpreter"]],
])("/whatif %s", async (text, changes) => {
  const { desk } = await openDesk();
  expect(readQuestion(desk, BOSS, text).changes.map(describeChange)).toEqual(changes);
});

test.each([
  ["friday duration 2", "2027-01-15"],
  ["duration 2 on 2027-02-01", "2027-02-01"],
  ["duration 2 1/20", "2027-01-20"],
  ["duration 2", DAY],
])("/whatif %s is about %s", async (text, date) =>
  expect(readQuestion((await openDesk()).desk, BOSS, text).date).toBe(date),
);

test.each([
  ["today", { date: EVE, until: null, hours: null }],
  ["sick", { date: EVE, until: null, hours: null }],
  ["fri to tue", { date: "2027-01-15", until: "2027-01-19", hours: null }],
  ["wed-thu", { date: "2027-01-13", until: "2027-01-14", hours: null }],
  [
    "Bea Soto on 20 Jan 1pm-4pm",
    { who: "Bea Soto", date: "2027-01-20", until: null, hours: [{ from: 780, to: 960 }] },
  ],
  [
    "May Sun 2027-02-01 to 2027-02-03",
    { who: "May Sun", date: "2027-02-01", until: "2027-02-03", hours: null },
  ],
])("/interpreters off %s", async (text, absence) => {
  const { desk } = await openDesk();
  expect(readTimeOff(text, desk.settings, desk.now())).toEqual(absence);
});

test.each([
  ["Tue 12 Jan", DAY],
  ["1/12", DAY],
  ["Dec 30", "2026-12-30"],
  ["01/12/2027", DAY],
  ["TUESDAY", DAY],
  ["monday", EVE],
])("the day %s is %s", async (text, date) => {
  const { desk } = await openDesk();
  expect(parseDay(text, desk.settings, desk.now())).toBe(date);
});

test.each([
  ["", EVE, EVE],
  ["month", "2027-01-01", "2027-01-31"],
  ["last month", "2026-12-01", "2026-12-31"],
  ["Feb", "2026-02-01", "2026-02-28"],
  ["2028-02", "2028-02-01", "2028-02-29"],
])("the period %j runs from %s to %s", async (text, from, to) =>
  expect(parsePeriod((await openDesk()).desk, text)).toEqual({ from, to }),
);
