import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { FEDERAL_HOLIDAYS, holidayCalendar } from "../../src/domain/holidays.ts";
import { sum } from "../../src/domain/lists.ts";
import type { HistoryRow } from "../../src/domain/records.ts";
import { addDays } from "../../src/domain/time.ts";
import { readTable, type Table } from "../../src/files/read-table.ts";
import { deviance, mean } from "../../src/forecast/arithmetic.ts";
import { arrivalsOn } from "../../src/forecast/arrivals.ts";
import { backtest } from "../../src/forecast/backtest.ts";
import { forecast } from "../../src/forecast/forecast.ts";
import { findHoles } from "../../src/forecast/holes.ts";
import { diaryOf, type ForecastOptions, pastDays } from "../../src/forecast/past-days.ts";
import { DESK, encounter, ratesOf } from "./histories.ts";

// Other people's data, which docs/forecast.md describes and credits. It is not in the repository.
const folder = process.env.PUBLIC_DATA ?? "";

const OFFICE = { ...DESK, holidayOn: holidayCalendar(FEDERAL_HOLIDAYS) };

function yearFrom(first: string): string[] {
  return Array.from({ length: 365 }, (_, day) => addDays(first, day));
}

function countBy(history: HistoryRow[], keyOf: (encounter: HistoryRow) => string): Map<string, number> {
  const counts = new Map<string, number>();
  for (const key of history.map(keyOf)) counts.set(key, (counts.get(key) ?? 0) + 1);
  return counts;
}

/** Each day's rates from the days before it: the steps of `forecast`, with the history sorted into days only once. */
function ratesOver(dates: string[], history: HistoryRow[], options: ForecastOptions) {
  const diary = diaryOf(history, options);
  const all = dates.map((date) => {
    return { date, arrivals: arrivalsOn(date, pastDays(diary, date, options), options)! };
  });
  for (const { date, arrivals } of all.filter((_, index) => index % 91 === 0)) {
    const earlier = history.filter((each) => each.date < date);
    expect(arrivals.streams).toEqual(forecast(earlier, date, options).streams);
  }
  return all;
}

describe.skipIf(!folder)("Toronto's interpreted 911 calls", () => {
  let table: Table<"history">;
  beforeAll(() => {
    const name = "toronto-911-calls.csv";
    const office = { timezone: "America/Toronto", dateOrder: "day-first", languageAliases: {} } as const;
    table = readTable("history", { name, bytes: readFileSync(join(folder, name)) }, office);
  });

  test("the file imports as it is, in its three forms of time, whatever the office's date order", () => {
    expect(table.records).toHaveLength(27_672);
    expect(table.skipped).toBe(1);
    expect(sum(table.records.map(({ minutes }) => minutes ?? 0))).toBe(219_059);
    expect([table.dates[0], table.dates.at(-1)]).toEqual(["2014-07-01", "2021-12-31"]);
  });

  test("both holes are found, and no others", () => {
    expect(findHoles(table.records)).toEqual([
      { from: "2018-11-01", to: "2018-11-30" },
      { from: "2019-01-01", to: "2019-03-21" },
    ]);
  });

  test("the ten commonest languages are forecast daily over 2021 with a deviance of at most 1.43", () => {
    const { records } = table;
    const commonest = [...countBy(records, (each) => each.language)].sort((a, b) => b[1] - a[1]).slice(0, 10);
    const actual = countBy(records, (each) => `${each.date} ${each.language}`);
    const options = { ...OFFICE, deskHours: { from: 0, to: 1440 } };
    const scores = ratesOver(yearFrom("2021-01-01"), records, options).flatMap(({ date, arrivals }) => {
      return commonest.map(([language]) =>
        deviance(actual.get(`${date} ${language}`) ?? 0, sum(ratesOf(arrivals, { language }).slice(0, 24))),
      );
    });
    const before = records.filter(({ date }) => date < "2021");
    const days = countBy(before, (each) => each.date).size;
    const totals = countBy(before, (each) => each.language);
    const flat = yearFrom("2021-01-01").flatMap((date) =>
      commonest.map(([language]) =>
        deviance(actual.get(`${date} ${language}`) ?? 0, totals.get(language)! / days),
      ),
    );
    console.info(
      `Toronto, daily by language: deviance ${mean(scores).toFixed(3)}, flat ${mean(flat).toFixed(3)}`,
    );
    expect(mean(scores)).toBeLessThanOrEqual(1.43);
  });
});

describe.skipIf(!folder)("Iowa's emergency arrivals", () => {
  const options = OFFICE;
  const hours = [8, 9, 10, 11, 12, 13, 14, 15];
  let history: HistoryRow[];
  beforeAll(() => {
    const lines = readFileSync(join(folder, "iowa-ed-arrivals.csv"), "utf8").trim().split("\n").slice(1);
    history = lines.flatMap((line) => {
      const [date, hour, arrivals] = line.split(",");
      return Array(Number(arrivals)).fill(encounter({ date, time: Number(hour) * 60 }));
    });
  });

  test("the last 365 days are forecast hourly from 08:00 to 16:00 with a deviance of at most 1.06", () => {
    const actual = countBy(history, (each) => `${each.date} ${each.time / 60}`);
    const scores = ratesOver(yearFrom("2017-04-01"), history, options).flatMap(({ date, arrivals }) => {
      return hours.map((hour) => deviance(actual.get(`${date} ${hour}`) ?? 0, ratesOf(arrivals)[hour]));
    });
    const before = history.filter(({ date, time }) => date < "2017-04-01" && hours.includes(time / 60));
    const rate = before.length / countBy(before, (each) => each.date).size / hours.length;
    const flat = yearFrom("2017-04-01").flatMap((date) =>
      hours.map((hour) => deviance(actual.get(`${date} ${hour}`) ?? 0, rate)),
    );
    console.info(`Iowa, hourly: deviance ${mean(scores).toFixed(3)}, flat ${mean(flat).toFixed(3)}`);
    expect(mean(scores)).toBeLessThanOrEqual(1.06);
  });

  test("the 90% interval for the day's total covers 87% to 93% of those days", () => {
    const { days, coverage, deviance, flatDeviance } = backtest(history, { ...options, days: 365 })
      .emergency!;
    console.info(
      `Iowa, daily: coverage ${coverage.toFixed(3)}, deviance ${deviance.toFixed(3)}, flat ${flatDeviance.toFixed(3)}`,
    );
    expect(days.map(({ date }) => date)).toEqual(yearFrom("2017-04-01"));
    expect(coverage).toBeGreaterThanOrEqual(0.87);
    expect(coverage).toBeLessThanOrEqual(0.93);
  });
});

describe.skipIf(!folder)("South-west England's ambulance responses", () => {
  const REGIONS = ["BNSSG", "Cornwall", "Devon", "Dorset", "Gloucestershire", "Somerset", "Wiltshire"];

  test("New Year's Day 2019 is within its interval in five regions, and the year has a deviance of at most 1.057", () => {
    const rows = readFileSync(join(folder, "swast-daily.csv"), "utf8")
      .trim()
      .split(/\r?\n/)
      .map((line) => line.split(","));
    const histories = REGIONS.map((name) =>
      rows.flatMap(([date, responses, region]) =>
        region === name ? Array(Math.round(Number(responses))).fill(encounter({ date })) : [],
      ),
    );
    const years = histories.map((history) => backtest(history, { ...OFFICE, days: 365 }).emergency!);
    const newYear = years.map(({ days }) => days.find(({ date }) => date === "2019-01-01")!);
    const held = newYear.filter(({ low, high, actual }) => low <= actual && actual <= high).length;
    const score = mean(years.map((year) => year.deviance));
    console.info(
      `South-west England, daily: deviance ${score.toFixed(3)}, New Year's Day held in ${held} regions`,
    );
    expect(held).toBeGreaterThanOrEqual(5);
    // With no holidays listed, it is 1.058.
    expect(score).toBeLessThanOrEqual(1.057);
  });
});
