// A contract's prices, line by line. Money is in cents, and the regular rate is $60 an hour.
import { describe, expect, test } from "vitest";
import { callPrice } from "../../../../src/engine/office/rules/call.ts";
import { callOutPay, paidCallOuts } from "../../../../src/engine/office/rules/call-out.ts";
import { flatCharge, mileCharge, timeCharge } from "../../../../src/engine/office/rules/charge.ts";
import { cancellationFee, chargesFor, orderedBill, payFor } from "../../../../src/engine/office/rules/pay.ts";
import { cancellationUnder, payUnder, quoteFor, rateAt } from "../../../../src/engine/office/rules/tariff.ts";
import { contract, played, shortNotice, visit } from "../../office.ts";

const tariff = (changes = {}) =>
  contract({ hourly: 6000, minimumMinutes: 0, increment: 0, ...changes }).tariff;
const windows = (...ranges: number[][]) => ranges.map(([from, to]) => ({ from, to }));
const premium = (name: string, hourly: number, fee: number, ...ranges: number[][]) => ({
  name,
  hourly,
  fee,
  hours: windows(...ranges),
});
const rush = (hourly: number, more = {}) => ({
  shortNotice: { ...shortNotice(hourly, 1440).shortNotice, ...more },
});
const quote = (changes, start = 0, isShortNotice = false) => ({
  tariff: tariff(changes),
  start,
  isShortNotice,
});

/** The lines of a bill, which must add up to it. */
function linesOf(pay, minutes: number) {
  const charges = chargesFor(pay, minutes);
  expect(charges.reduce((total, { amount }) => total + amount, 0)).toBe(payFor(pay, minutes));
  return charges.map(({ name, quantity, amount }) => [name, quantity, amount]);
}

test("a line shows its price in the contract's unit, and half a cent goes up", () => {
  expect([
    timeCharge("a", 10, 5250, 15),
    timeCharge("b", 90, 6000),
    mileCharge("c", 3, 65.5),
    flatCharge("d", 1.005 * 100),
  ]).toEqual([
    { name: "a", measure: "minutes", quantity: 10, price: 5250 / 4, per: 15, amount: 875 },
    { name: "b", measure: "minutes", quantity: 90, price: 6000, per: 60, amount: 9000 },
    { name: "c", measure: "miles", quantity: 3, price: 65.5, per: 1, amount: 197 },
    { name: "d", measure: "once", quantity: 1, price: 1.005 * 100, per: 1, amount: 101 },
  ]);
});

describe("the rate", () => {
  const premiums = [
    premium("night", 9000, 0, [-600, -500], [100, 200]),
    premium("weekend", 7500, 0, [50, 300]),
    premium("holiday", 7500, 0, [250, 300]),
  ];
  test.each([
    [49, "regular rate", 6000],
    [50, "weekend", 7500],
    [100, "night", 9000],
    [200, "weekend", 7500],
    [250, "weekend", 7500],
  ])("at minute %d is the highest that holds", (minute, name, hourly) => {
    expect(rateAt(quote({ premiums, ...rush(20_000) }), minute)).toEqual({ name, hourly });
  });

  test.each([
    [0, rush(8000), "short notice", 8000],
    [100, rush(8000), "night", 9000],
    [100, rush(9000), "night", 9000],
    [0, rush(8000, { stacks: true }), "short notice", 8000],
    [100, rush(8000, { stacks: true }), "night and short notice", 9000 + 2000],
    [100, rush(6000, { stacks: true, fee: 2500 }), "night", 9000],
  ])(
    "on short notice at minute %d is the higher one, or both if they stack",
    (minute, terms, name, hourly) => {
      expect(rateAt(quote({ premiums, ...terms }, 0, true), minute)).toEqual({ name, hourly });
    },
  );
});

describe("a bill", () => {
  const evening = {
    premiums: [premium("night", 12_000, 0, [180, 240]), premium("evening", 9000, 0, [120, 200])],
  };
  const split = { ...evening, split: true };
  const parking = { fees: [flatCharge("parking", 800)] };
  const charged = { minimumMinutes: 120, minimumCharge: 15_000, ...parking };

  test.each([
    ["keeps the rate of its start", evening, 90, 120, [["regular rate", 120, 12_000]]],
    [
      "that is split has a line for each rate",
      split,
      90,
      180,
      [
        ["regular rate", 30, 3000],
        ["evening", 60, 9000],
        ["night", 60, 12_000],
        ["regular rate", 30, 3000],
      ],
    ],
    ["that is split has no empty line", split, 120, 60, [["evening", 60, 9000]]],
    ["that is split has no line for the rates before it", split, 210, 20, [["night", 20, 4000]]],
    [
      "that is split runs on through its minimum",
      { ...split, minimumMinutes: 60 },
      90,
      10,
      [
        ["regular rate", 30, 3000],
        ["evening", 30, 4500],
      ],
    ],
    [
      "has a minimum charge in place of its first minutes",
      charged,
      0,
      120,
      [
        ["minimum charge", 1, 15_000],
        ["parking", 1, 800],
      ],
    ],
    [
      "has the rate after those",
      charged,
      0,
      150,
      [
        ["minimum charge", 1, 15_000],
        ["extra time", 30, 3000],
        ["parking", 1, 800],
      ],
    ],
  ])("%s", (_, terms, start, minutes, lines) => {
    expect(linesOf(payUnder(quote(terms, start)), minutes)).toEqual(lines);
  });

  const fees = {
    ...parking,
    premiums: [
      premium("evening", 6000, 1000, [100, 300]),
      premium("night", 6000, 3000, [200, 300]),
      premium("weekend", 6000, 3000, [200, 300]),
    ],
  };
  test.each([
    [99, false, 2500, []],
    [100, false, 2500, [["evening fee", 1, 1000]]],
    [200, true, 0, [["night fee", 1, 3000]]],
    [99, true, 2500, [["short notice fee", 1, 2500]]],
    [
      200,
      true,
      2500,
      [
        ["night fee", 1, 3000],
        ["short notice fee", 1, 2500],
      ],
    ],
  ])(
    "from minute %d has the highest fee that then holds, and any for short notice (%s, %d)",
    (start, isShort, fee, added) => {
      const pay = payUnder(quote({ ...fees, ...rush(6000, { fee }) }, start, isShort));
      expect(linesOf(pay, 60)).toEqual([["regular rate", 60, 6000], ["parking", 1, 800], ...added]);
    },
  );

  const roster = (fixed: number, changes = {}) =>
    ({ by: "clock", fixed, includedMinutes: 120, hourly: 6000, increment: 0, ...changes }) as const;
  test.each([
    ["the included minutes at the rate", roster(12_000), 150, [["regular rate", 150, 15_000]]],
    [
      "those and a fee",
      roster(12_500),
      60,
      [
        ["regular rate", 120, 12_000],
        ["fee", 1, 500],
      ],
    ],
    [
      "a lower price of its own",
      roster(10_000),
      150,
      [
        ["fixed cost", 1, 10_000],
        ["extra time", 30, 3000],
      ],
    ],
    // 50 minutes at $50 an hour are $41.666…, which leaves no fee in whole cents.
    ["a higher one", roster(5000, { hourly: 5000, includedMinutes: 50 }), 50, [["fixed cost", 1, 5000]]],
    ["a price for a load", roster(12_500, { by: "load" }), 60, [["fixed cost", 1, 12_500]]],
  ])("from a roster's fixed cost shows %s", (_, pay, minutes, lines) =>
    expect(linesOf(pay, minutes)).toEqual(lines),
  );

  test("as ordered is for the window by the clock, and the fixed cost alone by load", () => {
    const window = { from: 60, to: 240 };
    expect([roster(12_000), roster(12_000, { by: "load" })].map((pay) => orderedBill(pay, window))).toEqual([
      18_000, 12_000,
    ]);
  });
});

test("a call has its service's minimum and the rate of its hour, and one of no length is free", () => {
  const phone = tariff({
    minimumMinutes: 10,
    premiums: [premium("night", 9000, 0, [60, 200])],
    ...rush(20_000),
  });
  expect([callPrice(phone, 0, 0), callPrice(phone, 0, 1), callPrice(phone, 60, 20)]).toEqual([0, 1000, 3000]);
  const patient = visit("a", 60, { remote: { perMinute: 100, tariffs: [phone] } });
  expect(played([], [patient], { a: 4 }).costs.phone).toBe(10 * 150);
});

describe("notice in business hours", () => {
  // Three days of eight hours.
  const counted = windows([-2880, -2400], [-1440, -960], [0, 480]);
  test.each([
    ["within the day", 60, 120, 60],
    ["back to its opening", 120, 120, 0],
    ["into the day before", 180, 120, -960 - 60],
    ["through the day before", 660, 120, -2400 - 60],
    ["from the close, for work in the evening", 60, 600, 420],
    ["from the day before, for work before the opening", 60, -100, -960 - 60],
    ["by the clock, before the days that are known", 1100, 120, -2880 - 20],
    ["by the clock, for work before them", 60, -3000, -3060],
    ["not at all, if none is needed", 0, 600, 600],
  ])("is counted %s", (_, minutes, start, lastInTime) => {
    const terms = tariff(rush(9000, { notice: { minutes, counted } }));
    expect([lastInTime, lastInTime + 1].map((at) => quoteFor(terms, start, at).isShortNotice)).toEqual([
      false,
      true,
    ]);
  });

  test("is counted by the clock if there are none, and is never short if the contract asks for none", () => {
    const terms = tariff(rush(9000, { notice: { minutes: 60, counted: [] } }));
    expect([40, 41].map((at) => quoteFor(terms, 100, at).isShortNotice)).toEqual([false, true]);
    expect(quoteFor(tariff(), 100, 100).isShortNotice).toBe(false);
  });
});

describe("canceling three evening hours at $90", () => {
  const tier = (minutes: number, charge) => ({
    notice: { minutes, counted: null },
    share: 0,
    fee: 0,
    minutes: 0,
    ...charge,
  });
  const tiers = [tier(2880, { fee: 2500 }), tier(1440, { minutes: 60 }), tier(120, { share: 1 })];
  const under = (cancellation) =>
    quote({ cancellation, premiums: [premium("evening", 9000, 0, [600, 900])] }, 600);
  function fee(cancellation, ahead: number, kept?) {
    const terms = under(cancellation);
    const booking = { from: 600, to: 780, pay: payUnder(terms), cancellation: cancellationUnder(terms) };
    return cancellationFee(booking, kept, 600 - ahead);
  }

  test("costs the dearest tier that it is too late for", () => {
    expect([2880, 2879, 1439, 119].map((ahead) => fee(tiers, ahead))).toEqual([0, 2500, 9000, 3 * 9000]);
  });

  test("in part costs a share of that part, and no flat fee", () => {
    expect([1439, 119].map((ahead) => fee(tiers, ahead, { from: 600, to: 720 }))).toEqual([0, 9000]);
  });

  test("is free with no terms, and a single share is kept as no more than that", () => {
    expect([fee([], 0), cancellationUnder(under([]))]).toEqual([0, null]);
    expect(cancellationUnder(under([tier(120, { share: 0.5 })]))).toEqual({ minutes: 120, share: 0.5 });
  });
});

describe("with a call-back minimum of two hours", () => {
  const pay = (coversRepeats: boolean, fixed = 0) =>
    ({
      by: "clock",
      fixed,
      includedMinutes: 180,
      hourly: 6000,
      increment: 0,
      callBack: { minutes: 120, coversRepeats },
    }) as const;
  const callOuts = windows([220, 250], [100, 140], [190, 210], [150, 160]);

  test("a call-out is paid for at least that", () => {
    expect([40, 150].map((minutes) => callOutPay(pay(false), minutes))).toEqual([12_000, 15_000]);
  });

  test("each is paid apart, unless the minimum covers those that begin within it", () => {
    expect(paidCallOuts(pay(false), callOuts)).toEqual(callOuts);
    expect(paidCallOuts(pay(true), callOuts)).toEqual(windows([100, 210], [220, 250]));
  });

  test("the three hours that a fixed cost includes cover them too", () => {
    expect(paidCallOuts(pay(true, 5000), callOuts)).toEqual(windows([100, 250]));
  });
});
