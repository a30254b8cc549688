// A contract as it is written, in the form that the rules price by. Money is in cents.
import { describe, expect, test } from "vitest";
import { tariffOf, tariffOn } from "../../../src/desk/day/tariffs.ts";
import { isByTheMinute, lapsedBy, type Rate, ratesOn } from "../../../src/domain/rate.ts";

const price = (amount: number, minutes = 60) => ({ amount, minutes });
const rate = (changes = {}): Rate =>
  ({
    ...{ agency: "Lakes", mode: "on-site", languages: ["som"], from: null, until: null, price: price(6000) },
    ...{
      minimumMinutes: null,
      minimumCharge: null,
      incrementMinutes: null,
      mostAtOnce: null,
      takesJobs: true,
    },
    ...{
      regularHours: null,
      holidays: [],
      premiums: [],
      split: false,
      notice: null,
      stacks: false,
      fees: [],
      cancellation: [],
    },
    ...changes,
  }) as Rate;
const premium = (kind: string, rise: object = { form: "percent", percent: 50 }) => ({
  kind,
  rise,
  hours: null,
});
const DAY_AHEAD = { minutes: 1440, counted: "clock" };
const HOURS = [{ from: 600, to: 900 }];
const tariff = (changes = {}) =>
  tariffOf(rate(changes), { hoursOf: () => HOURS, noticeOf: ({ minutes }) => ({ minutes, counted: null }) });

test.each([
  [{}, { hourly: 6000, unit: 60, minimumMinutes: 0, increment: 0 }],
  [{ price: price(87.5, 1) }, { hourly: 5250, unit: 1, minimumMinutes: 0, increment: 0 }],
  [
    { minimumMinutes: 120, incrementMinutes: 15 },
    { minimumMinutes: 120, increment: 15 },
  ],
  [
    { price: price(20_000, 240), minimumMinutes: 120 },
    { hourly: 5000, unit: 240, minimumMinutes: 240, increment: 240 },
  ],
])("a price is by the hour, and a block such as a half day is sold whole: %j", (changes, prices) => {
  expect(tariff(changes)).toMatchObject(prices);
});

test.each([
  [{ form: "rate", price: price(150, 1) }, 9000, 0],
  [{ form: "extra", price: price(1000) }, 7000, 0],
  [{ form: "percent", percent: 25 }, 7500, 0],
  [{ form: "fee", amount: 2500 }, 6000, 2500],
])("a rise of %j on $60 is a rate or a fee", (rise, hourly, fee) => {
  expect(tariff({ premiums: [premium("night", rise)] }).premiums).toEqual([
    { name: "night", hourly, fee, hours: HOURS },
  ]);
});

test("a premium counts only if it is no discount, and off-hours only beside regular hours", () => {
  const premiums = [premium("night", { form: "rate", price: price(5000) }), premium("off-hours")];
  expect(tariff({ premiums }).premiums).toEqual([]);
  expect(tariff({ premiums, regularHours: [] }).premiums).toMatchObject([{ name: "off-hours" }]);
});

test("short notice stands apart from the other premiums, and needs both a rise and a period", () => {
  const premiums = [premium("night"), premium("short-notice")];
  expect(tariff({ premiums, notice: DAY_AHEAD, stacks: true })).toMatchObject({
    premiums: [{ name: "night" }],
    shortNotice: { name: "short notice", hourly: 9000, fee: 0, notice: { minutes: 1440 }, stacks: true },
  });
  expect([tariff({ premiums }).shortNotice, tariff({ notice: DAY_AHEAD }).shortNotice]).toEqual([null, null]);
});

describe("fees and terms for canceling", () => {
  const terms = {
    fees: [
      { kind: "travel time", hourly: 3000, minutes: 40 },
      { kind: "mileage", perMile: 70, miles: 12 },
      { kind: "parking", amount: 0 },
      { kind: "service fee", amount: 300 },
    ],
    cancellation: [
      { form: "percent", percent: 50 },
      { form: "fee", amount: 2500 },
      { form: "time", minutes: 120 },
    ].map((charge) => ({ notice: DAY_AHEAD, charge })),
    premiums: [premium("short-notice")],
    notice: DAY_AHEAD,
  };

  test("hold for a booking", () => {
    expect(tariff(terms)).toMatchObject({
      fees: [
        { name: "travel time", amount: 40 * 50 },
        { name: "mileage", amount: 12 * 70 },
        { name: "service fee", amount: 300 },
      ],
      cancellation: [
        { share: 0.5, fee: 0, minutes: 0 },
        { share: 0, fee: 2500, minutes: 0 },
        { share: 0, fee: 0, minutes: 120 },
      ],
    });
  });

  test("do not for a call, but for its service fee", () => {
    expect(tariff({ ...terms, mode: "phone" })).toMatchObject({
      fees: [{ name: "service fee" }],
      cancellation: [],
      shortNotice: null,
    });
  });
});

test("a premium's hours are counted from the day's opening, on the office's clock", () => {
  // Tuesday from 18:00 to 22:00, on a Tuesday that opens at 08:00 in Chicago.
  const evening = { ...premium("evening"), hours: [{ days: [2], hours: [{ from: 18 * 60, to: 22 * 60 }] }] };
  const day: any = {
    open: { start: Date.parse("2027-01-12T14:00Z") },
    settings: { timezone: "America/Chicago" },
  };
  expect(tariffOn(day, rate({ premiums: [evening] })).premiums).toMatchObject([
    { hours: [{ from: 600, to: 840 }] },
  ]);
});

test.each([
  [{}, true],
  [
    { fees: [{ kind: "parking", amount: 800 }], premiums: [premium("short-notice")], notice: DAY_AHEAD },
    true,
  ],
  [{ fees: [{ kind: "service fee", amount: 300 }], premiums: [premium("night")] }, false],
  [{ minimumMinutes: 1, incrementMinutes: 1 }, false],
  [{ minimumMinutes: 1, premiums: [premium("night")] }, false],
])("a call with %j costs only its minutes: %s", (changes, isPlain) => {
  expect(isByTheMinute(rate({ mode: "phone", ...changes }))).toBe(isPlain);
});

describe("the rates of a day", () => {
  const march = rate({ from: "2027-03-01", until: "2027-03-31" });

  test("run from their first day to their last", () => {
    const days = ["2027-02-28", "2027-03-01", "2027-03-31", "2027-04-01"];
    expect(days.map((date) => ratesOn([march], date).length)).toEqual([0, 1, 1, 0]);
  });

  test.each([
    ["in the languages that it takes over", { languages: ["som", "amh"] }, {}, [["amh"], ["som"]]],
    ["whatever the case of its name", {}, { agency: "LAKES" }, [["som"]]],
    ["for all spoken languages", { languages: "spoken" }, { languages: "spoken" }, ["spoken"]],
    ["but not for those, if it names one", { languages: "spoken" }, {}, ["spoken", ["som"]]],
    ["but not to another agency's", {}, { agency: "Voices" }, [["som"], ["som"]]],
    ["or to another service's", {}, { mode: "video" }, [["som"], ["som"]]],
  ])("give way to the agency's next rate, %s", (_, old, next, languages) => {
    const rates = [rate(old), { ...march, ...next } as Rate];
    expect(ratesOn(rates, "2027-03-15").map((each) => each.languages)).toEqual(languages);
  });

  test("have lapsed after their last day, unless the agency has a later one", () => {
    const april = (changes = {}) => rate({ from: "2027-04-01", ...changes });
    expect(lapsedBy([march, rate()], "2027-03-31")).toEqual([]);
    expect(lapsedBy([march, rate(), april({ agency: "Voices" })], "2027-04-01")).toEqual([march]);
    expect(lapsedBy([march, april()], "2027-04-01")).toEqual([]);
  });
});
