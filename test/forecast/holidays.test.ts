import { describe, expect, test } from "vitest";
import { FEDERAL_HOLIDAYS, holidayCalendar } from "../../src/domain/holidays.ts";
import { sum } from "../../src/domain/lists.ts";
import { parseSettings } from "../../src/domain/settings.ts";
import { addDays } from "../../src/domain/time.ts";
import { forecast } from "../../src/forecast/forecast.ts";
import { findHoles } from "../../src/forecast/holes.ts";
import type { PastEncounter } from "../../src/forecast/past-days.ts";
import { DESK, day, historyOf, ratesOf } from "./histories.ts";

const holidayOn = holidayCalendar(FEDERAL_HOLIDAYS);
const OFFICE = { ...DESK, holidayOn };

describe("the calendar", () => {
  test("has the federal holidays of 2027, with the days taken in lieu", () => {
    const year = Array.from({ length: 365 }, (_, index) => addDays("2027-01-01", index));
    const found = (inLieu: boolean) =>
      year
        .filter((date) => holidayOn(date)?.inLieu === inLieu)
        .map((date) => date.slice(5))
        .join(" ");
    expect(found(false)).toBe("01-01 01-18 02-15 05-31 06-19 07-04 09-06 10-11 11-11 11-25 12-25");
    expect(found(true)).toBe("06-18 07-05 12-24 12-31");
  });

  test("takes an office's own, and names as people type them", () => {
    const own = holidayCalendar([
      "christmas",
      "Christmas Eve = 12-24",
      "Easter = 2026-04-05, 2027-03-28",
      "Day after Thanksgiving",
      "Washington’s Birthday",
    ]);
    const dates = [
      "2027-12-25",
      "2027-12-24",
      "2027-03-28",
      "2027-04-05",
      "2027-11-26",
      "2027-02-15",
      "2027-01-01",
    ];
    expect(dates.map((date) => own(date)?.name)).toEqual([
      "Christmas Day",
      "Christmas Eve",
      "Easter",
      undefined,
      "Day after Thanksgiving",
      "Presidents' Day",
      undefined,
    ]);
  });

  test.each([
    ["Labour Day", 'Did you mean "Labor Day"?'],
    ["Easter", "Give any other a name and its dates"],
    ["Eid = 02-30", '"02-30" is not a date'],
    ["", "is not a federal holiday"],
  ])("refuses %j", (line, advice) => {
    expect(() => parseSettings({ holidays: [line] })).toThrow(
      expect.objectContaining({
        problems: [{ setting: "holidays.0", message: expect.stringContaining(advice) }],
      }),
    );
  });
});

describe("effects", () => {
  /** From January 5, 2026 to the 4th of the next. */
  const yearOf = (usual: number, special: Record<string, number>, facts: Partial<PastEncounter> = {}) =>
    historyOf(365, (at) => at.hour === 9 && (special[day(at.day)] ?? usual), facts);
  const expectedOn = (history: PastEncounter[], date: string, which = {}) =>
    sum(ratesOf(forecast(history, date, OFFICE), which).slice(0, 24));

  test("each holiday learns its own, up or down, and ordinary days are not moved", () => {
    const history = yearOf(96, { "2026-11-26": 21, "2026-09-07": 196 });
    // The prior adds 4 to both counts: (21 + 4) / (96 + 4), and (196 + 4) / (96 + 4).
    expect(expectedOn(history, "2027-11-25")).toBeCloseTo(96 * 0.25, 0);
    expect(expectedOn(history, "2027-09-06")).toBeCloseTo(96 * 2, 0);
    expect(expectedOn(history, "2027-05-31")).toBeCloseTo(96, 0);
    expect(expectedOn(history, "2027-11-18")).toBeCloseTo(96, 0);
  });

  test("the day's spread allows for how little is known of the effect", () => {
    const history = yearOf(96, { "2026-11-26": 21 });
    expect(forecast(history, "2027-11-25", OFFICE).spread).toBeCloseTo(1 / Math.sqrt(21 + 4));
    expect(forecast(history, "2027-11-18", OFFICE).spread).toBe(0);
  });

  test("a difference that chance could explain changes nothing", () => {
    const history = yearOf(8, { "2026-11-26": 5 });
    const { holiday, ...rest } = forecast(history, "2027-11-25", OFFICE);
    expect(holiday).toEqual({
      name: "Thanksgiving Day",
      inLieu: false,
      seen: 1,
      factors: { emergency: 1, routine: 1 },
    });
    expect(forecast(history, "2027-11-25", DESK)).toEqual({ ...rest, holiday: null });
  });

  test("routine requests can fall while emergencies do not", () => {
    const history = [...yearOf(20, {}), ...yearOf(96, { "2026-11-26": 6 }, { type: "routine" })];
    expect(forecast(history, "2027-11-25", OFFICE).holiday?.factors).toEqual({
      emergency: 1,
      routine: expect.closeTo((6 + 4) / (96 + 4)),
    });
  });

  test("a silent holiday is a quiet day, not a hole", () => {
    const history = yearOf(96, { "2026-11-26": 0 });
    expect(findHoles(history)).toEqual([]);
    expect(findHoles(history, [])).toEqual([{ from: "2026-11-26", to: "2026-11-26" }]);
    expect(expectedOn(history, "2027-11-25")).toBeCloseTo((96 * 4) / 100, 0);
  });

  test("a day taken in lieu shares a lull, but not a rush", () => {
    // Christmas Day 2027 and New Year's Day 2028 are Saturdays.
    const history = yearOf(96, { "2026-12-25": 21, "2027-01-01": 196 });
    expect(expectedOn(history, "2027-12-24")).toBeCloseTo(96 * 0.25, 0);
    expect(expectedOn(history, "2027-12-31")).toBeCloseTo(96, 0);
    expect(expectedOn(history, "2028-01-01")).toBeCloseTo(96 * 2, 0);
  });
});
