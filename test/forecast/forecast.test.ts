import { randomGamma, randomLcg, randomPoisson } from "d3-random";
import { describe, expect, test } from "vitest";
import { sum } from "../../src/domain/lists.ts";
import type { TimeRange } from "../../src/domain/time.ts";
import { backtest } from "../../src/forecast/backtest.ts";
import { openPart } from "../../src/forecast/desk-day.ts";
import { forecast } from "../../src/forecast/forecast.ts";
import type { ForecastOptions, PastEncounter } from "../../src/forecast/past-days.ts";
import { read, sample } from "../files/reading.ts";
import { atDesk, DESK, day, historyOf, ratesOf } from "./histories.ts";

function expectedInDeskDay(hourlyRates: number[], desk: TimeRange): number {
  return sum(hourlyRates.map((rate, hour) => rate * openPart(hour, desk)));
}

function expectedOn(
  history: PastEncounter[],
  index: number,
  options: ForecastOptions = DESK,
  language = "spa",
): number {
  return expectedInDeskDay(ratesOf(forecast(history, day(index), options), { language }), options.deskHours);
}

/** Two an hour at the desk on average, times a gamma factor for each day. */
function randomHistory(spread: number): PastEncounter[] {
  const source = randomLcg(0.42);
  const factor = spread > 0 ? randomGamma.source(source)(1 / spread ** 2, spread ** 2) : () => 1;
  const factors = Array.from({ length: 400 }, factor);
  return historyOf(400, (at) => atDesk(at.hour) && randomPoisson.source(source)(2 * factors[at.day]!)());
}

describe("rates", () => {
  test("one emergency in every hour is forecast as just that", () => {
    const result = forecast(
      historyOf(28, () => 1),
      day(28),
      DESK,
    );
    expect(result).toEqual({
      streams: [
        { urgency: "emergency", language: "spa", site: null, perHour: Array(48).fill(expect.closeTo(1)) },
      ],
      spread: 0,
      holiday: null,
      sessions: { minutes: {} },
      basis: { from: day(0), to: day(27), days: 28, emergencies: 28 * 24, routine: 0, holes: [] },
      warnings: [],
    });
  });

  test("nothing on or after the date counts, nor does the order of the history", () => {
    const history = randomHistory(0.2).map((each, index) => ({ ...each, minutes: 1 + (index % 97) }));
    const earlier = history.filter(({ date }) => date < day(200));
    expect(forecast(history.toReversed(), day(200), DESK)).toEqual(forecast(earlier, day(200), DESK));
  });

  test("outpatients are no part of the rates", () => {
    const history = historyOf(28, (at) => atDesk(at.hour));
    const outpatients = history.map((each) => ({ ...each, type: "outpatient" as const }));
    expect(expectedOn([...history, ...outpatients], 28)).toBeCloseTo(8);
  });

  test("busy weekdays and busy hours are learnt, and the second 24 hours are the next day's", () => {
    const history = historyOf(364, (at) => (at.weekday === 1 ? 3 : 1) * (at.hour === 10 ? 2 : 1));
    const rates = ratesOf(forecast(history, day(364), DESK));
    // Monday at 9 and 10, then Tuesday at 9 and 10. Even a year's counts are drawn a little towards the mean.
    const errors = [rates[9]! / 3, rates[10]! / 6, rates[24 + 9]! / 1, rates[24 + 10]! / 2].map((ratio) =>
      Math.abs(ratio - 1),
    );
    expect(Math.max(...errors)).toBeLessThan(0.02);
  });

  test("recent weeks count more", () => {
    // 8 a day for 40 weeks and 16 for the last 4: the plain mean is 8.7.
    const history = historyOf(308, (at) => atDesk(at.hour) && (at.day < 280 ? 1 : 2));
    expect(expectedOn(history, 308)).toBeGreaterThan(15);
  });

  test("a language that has lately arrived is forecast near its new rate", () => {
    const newcomers = historyOf(308, (at) => at.day >= 280 && at.hour >= 8 && at.hour < 12, {
      language: "prs",
    });
    const history = [...historyOf(308, (at) => atDesk(at.hour)), ...newcomers];
    // 4 a day now; the plain mean is 0.36.
    expect(expectedOn(history, 308, DESK, "prs")).toBeGreaterThan(3);
  });

  test("a rare language borrows the common shape, and a common one keeps its own", () => {
    const history = [
      ...historyOf(140, (at) => atDesk(at.hour) && (at.hour === 10 ? 6 : 2)),
      ...historyOf(140, (at) => atDesk(at.hour) && (at.hour === 14 ? 2 : 1), { language: "hmn" }),
      ...historyOf(140, (at) => at.day === 100 && at.hour === 14, { language: "amh" }),
    ];
    const [amh, hmn] = ["amh", "hmn"].map((language) =>
      ratesOf(forecast(history, day(140), DESK), { language }),
    );
    expect(amh![10]).toBeGreaterThan(amh![14]!);
    expect(hmn![14]).toBeGreaterThan(1.5 * hmn![10]!);
  });
});

describe("what the record covers", () => {
  test("a hole is left out and reported", () => {
    const history = historyOf(90, (at) => atDesk(at.hour) && (at.day < 60 || at.day >= 80));
    expect(expectedOn(history, 90)).toBeCloseTo(8);
    expect(forecast(history, day(90), DESK).basis).toMatchObject({
      days: 70,
      holes: [{ from: day(60), to: day(79) }],
    });
  });

  test("days that the desk recorded are quiet days, not a hole", () => {
    const history = historyOf(60, (at) => atDesk(at.hour));
    const options = { ...DESK, recordedDays: [60, 61, 62, 63].map(day) };
    expect(forecast(history, day(64), options).basis).toMatchObject({ days: 64, holes: [] });
    expect(expectedOn(history, 64, options)).toBeLessThanOrEqual((8 * 60) / 64);
  });

  test("going from an import of all hours to the desk's own weekdays is no fall in demand", () => {
    const history = historyOf(140, (at) => at.day < 70 || (at.weekday <= 5 && atDesk(at.hour)));
    const recordedDays = [...new Set(history.map(({ date }) => date))].slice(70);
    for (const options of [DESK, { ...DESK, recordedDays }]) {
      expect(ratesOf(forecast(history, day(140), options))).toEqual(Array(48).fill(expect.closeTo(1)));
    }
  });

  test("a weekday that is never recorded does not thin the others, and is forecast with a warning", () => {
    const history = historyOf(70, (at) => at.weekday <= 5 && atDesk(at.hour));
    expect(expectedOn(history, 70)).toBeCloseTo(8);
    expect(forecast(history, day(75), DESK).warnings).toEqual([expect.stringContaining("no Saturdays")]);
  });

  test("an hour for which the desk is half open has its whole hour's rate", () => {
    const options = { ...DESK, deskHours: { from: 8 * 60 + 30, to: 16 * 60 } };
    const history = historyOf(28, (at) => atDesk(at.hour) && (at.hour === 8 ? 1 : 2));
    expect(ratesOf(forecast(history, day(28), options))[8]).toBeCloseTo(2);
    expect(expectedOn(history, 28, options)).toBeCloseTo(1 + 7 * 2);
  });

  test("a night desk's small hours go with the evening before", () => {
    const options = { ...DESK, deskHours: { from: 20 * 60, to: (24 + 4) * 60 } };
    // Friday night is three times as busy, up to 04:00 on Saturday.
    const history = historyOf(368, ({ weekday, hour }) => {
      if (hour >= 20) return weekday === 5 ? 3 : 1;
      return hour < 4 && (weekday === 6 ? 3 : 1);
    });
    expect(expectedOn(history, 368, options)).toBeCloseTo(3 * 8, 0);
  });
});

describe("too little or too old", () => {
  test("it takes 14 days and 20 emergencies", () => {
    const rests = (days: number, extra: number) =>
      forecast(
        historyOf(days, (at) => at.hour === 9 && (at.day === 0 ? 1 + extra : 1)),
        day(days),
        DESK,
      );
    expect(rests(14, 6).basis).toMatchObject({ days: 14, emergencies: 20 });
    for (const result of [rests(13, 7), rests(14, 5)]) {
      expect(result).toMatchObject({ basis: null, warnings: [expect.stringContaining("too short")] });
      expect(result.streams).toEqual([]);
    }
  });

  test("no history gives nothing, and no warning of its own", () => {
    expect(forecast([], day(0), DESK)).toEqual({
      streams: [],
      spread: 0,
      holiday: null,
      sessions: { minutes: {} },
      basis: null,
      warnings: [],
    });
  });

  test("a history that ended over 60 days ago is still used, with a warning", () => {
    const history = historyOf(28, (at) => atDesk(at.hour));
    expect(forecast(history, day(27 + 60), DESK).warnings).toEqual([]);
    expect(forecast(history, day(27 + 61), DESK).warnings).toEqual([
      expect.stringContaining(`ends on ${day(27)}`),
    ]);
    expect(expectedOn(history, 2000)).toBeCloseTo(8);
  });
});

test("the spread is 0 for Poisson days, and near the truth for days that vary more", () => {
  expect(forecast(randomHistory(0), day(400), DESK).spread).toBe(0);
  expect(forecast(randomHistory(0.3), day(400), DESK).spread).toBeCloseTo(0.3, 1);
});

describe("durations", () => {
  const sessions = (days: number, perDay: number) => historyOf(days, (at) => at.hour === 9 && perDay);

  test("a kind needs 30 finished sessions", () => {
    const history = sessions(31, 1).map((each, index) => ({ ...each, minutes: index === 0 ? null : 45 }));
    expect(forecast(history, day(31), DESK).sessions.minutes.emergency).toEqual(Array(30).fill(45));
    expect(forecast(history, day(30), DESK).sessions.minutes).toEqual({});
  });

  test("the latest thousand are kept", () => {
    const history = sessions(150, 10).map((each) => ({ ...each, minutes: each.date < day(50) ? 20 : 60 }));
    expect(forecast(history, day(150), DESK).sessions.minutes.emergency).toEqual(Array(1000).fill(60));
  });
});

describe("a backtest", () => {
  test("scores a surprise against the days before it", () => {
    const history = historyOf(30, (at) => atDesk(at.hour) && (at.day === 29 ? 2 : 1));
    // 8 were expected on both days. The first scores 0, and the second, with 16, 2 × (16 ln 2 - 8).
    const score = expect.closeTo(16 * Math.LN2 - 8);
    expect(backtest(history, { ...DESK, days: 2 }).emergency).toEqual({
      days: [8, 16].map((actual, index) => ({
        date: day(28 + index),
        expected: expect.closeTo(8),
        low: 4,
        high: 13,
        actual,
      })),
      deviance: score,
      flatDeviance: score,
      coverage: 0.5,
    });
  });

  test("expects what the forecast of each day would have", () => {
    const history = randomHistory(0.3);
    const { days } = backtest(history, { ...DESK, days: 3 }).emergency!;
    expect(days.map(({ expected }) => expected)).toEqual(
      [397, 398, 399].map((index) => expect.closeTo(expectedOn(history, index), 8)),
    );
  });

  test("leaves out days with too little before them", () => {
    expect(
      backtest(
        historyOf(20, () => 1),
        { ...DESK, days: 90 },
      ).emergency?.days,
    ).toHaveLength(20 - 14);
    expect(
      backtest(
        historyOf(14, () => 1),
        { ...DESK, days: 90 },
      ).emergency,
    ).toBeNull();
  });
});

test("the sample's history gives about the demand that its settings state", () => {
  const { streams, sessions, basis, warnings } = forecast(
    read("history", sample("history")).records,
    "2027-01-12",
    DESK,
  );
  const total = expectedInDeskDay(ratesOf({ streams }), DESK.deskHours);
  // (0.39 + 0.039 + 0.15 + 0.066 + 0.552) an hour for 8 hours is 9.6.
  expect(Math.abs(total / 9.576 - 1)).toBeLessThan(0.15);
  expect(sessions.minutes).toMatchObject({ emergency: expect.any(Array), outpatient: expect.any(Array) });
  expect({ basis, warnings }).toMatchObject({ basis: { days: 26 * 7, holes: [] }, warnings: [] });
});
