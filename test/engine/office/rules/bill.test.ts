import { describe, expect, test } from "vitest";
import { cashOf, totalOf } from "../../../../src/engine/office/rules/bill.ts";
import { flatCharge } from "../../../../src/engine/office/rules/charge.ts";
import { joinShifts } from "../../../../src/engine/office/rules/floor.ts";
import { billedMinutes, cancellationFee, payFor } from "../../../../src/engine/office/rules/pay.ts";
import { payUnder, quoteFor } from "../../../../src/engine/office/rules/tariff.ts";
import {
  contract,
  emergency,
  hours,
  offHours,
  partTimer,
  played,
  shortNotice,
  staffer,
  TERMS,
  visit,
} from "../../office.ts";

const payOn = ({ tariff }, start, orderedAt) => payUnder(quoteFor(tariff, start, orderedAt));

describe("a booking's bill", () => {
  // $60 from 08:00 to 18:00 on a weekday, $80 otherwise, and $100 with under a day's notice.
  const terms = (offFrom, tripFee = 0) =>
    contract({
      hourly: 6000,
      fees: [flatCharge("trip fee", tripFee)],
      ...offHours(8000, [offFrom, 1440]),
      ...shortNotice(10_000, 1440),
    });
  const [weekday, saturday] = [600, 0];
  const courts = contract({ hourly: 6316, minimumMinutes: 150, increment: 30 });

  test.each([
    ["45 minutes on a weekday, with a $45 trip fee", terms(weekday, 4500), 60, -2000, 45, 2 * 6000 + 4500],
    ["2 h 15 on a Saturday", terms(saturday), 60, -2000, 135, 2.25 * 8000],
    ["an hour that is booked on the day", terms(weekday), 120, 0, 60, 2 * 10_000],
    ["exactly a day's notice", terms(weekday), 120, 120 - 1440, 60, 2 * 6000],
    ["a start in the last regular minute", terms(weekday), 599, -2000, 180, 3 * 6000],
    ["a start at 18:00", terms(weekday), 600, -2000, 120, 2 * 8000],
    ["one minute into the next step", terms(weekday), 0, -2000, 121, 2.25 * 6000],
    ["an hour in court", courts, 0, -2000, 60, 15_790],
    ["2 h 40 in court", courts, 0, -2000, 160, 18_948],
  ])("%s", (_, rates, start, orderedAt, minutes, bill) => {
    expect(payFor(payOn(rates, start, orderedAt), minutes)).toBe(bill);
  });

  const pay = payOn(contract(), 0, -2000);
  const booked = staffer("B", { pay, booked: { from: 0, to: 120 }, hours: hours([0, 120]) });

  test("is for the whole window, even if nobody comes", () => {
    expect(played([booked], []).costs).toMatchObject({ fixed: 9600, variable: 0 });
  });

  test("runs on to the end of its last session, in steps", () => {
    // The session ends at minute 140, which rounds up to 150: half an hour more, at $48.
    const { costs, lines } = played([booked], [visit("a", 110, { inPerson: true })]);
    expect(costs).toMatchObject({ fixed: 9600, variable: 2400 });
    expect(lines).toMatchObject([{ worked: 30, counted: 140, ordered: 9600, total: 12_000 }]);
  });

  test.each([
    ["canceling with a full day's notice", undefined, -1440, 0],
    ["canceling a minute later", undefined, -1439, 0.5 * 3 * 4800],
    ["shortening by an hour", { from: 0, to: 120 }, -60, 0.5 * 4800],
    ["shortening below the minimum", { from: 0, to: 15 }, -60, 0.5 * 4800],
    ["lengthening", { from: 0, to: 240 }, -60, 0],
  ])("%s", (_, kept, now, fee) => {
    expect(
      cancellationFee({ from: 0, to: 180, pay, cancellation: { minutes: 1440, share: 0.5 } }, kept, now),
    ).toBe(fee);
  });
});

test("overtime by the clock is the time after the last range of hours, and not a lunch hour", () => {
  const person = staffer("S", { hours: hours([0, 240], [300, 480]) });
  const visits = [visit("a", 235, { inPerson: true }), visit("b", 470, { inPerson: true })];
  expect(played([person], visits).costs.overtime).toBe(20 * 100);
});

test("pay by load counts only time with patients", () => {
  const person = { ...partTimer("P", 4000), booked: { from: 0, to: 480 } };
  // 100 minutes, 20 beyond the 80 included, at $21 an hour. The no-show adds nothing.
  const { costs } = played([person], [visit("a", 60), visit("b", 200), visit("c", 300)], { a: 70, c: null });
  expect(costs).toMatchObject({ fixed: 4000, variable: 700 });
});

test("a call-out is paid from setting off, and for at least the included minutes where there is a fee", () => {
  const onCall = (pay) => staffer("C", { hours: [{ from: 0, to: 480, leavesAt: 480, callOut: 30 }], pay });
  const patient = [emergency("a", 100, { remote: null })];
  expect(played([onCall(staffer("").pay)], patient).costs.overtime).toBe(60 * 100);
  expect(played([onCall(partTimer("", 9000).pay)], patient).costs.overtime).toBe(9000);
});

test("a remote session costs its minutes and its penalty, and a no-show costs nothing", () => {
  const patients = [visit("a", 60), visit("b", 60, { inPerson: true }), emergency("c", 60), visit("d", 60)];
  expect(played([], patients, { a: 11, d: null }).costs).toEqual({
    fixed: 0,
    variable: 0,
    overtime: 0,
    phone: (11 + 30 + 30) * 100,
    waiting: 0,
    remotePenalty: 2000 + 25_000 + 4000,
  });
});

test("with no penalty set, a priced call has none, and an unpriced one has the charge for a patient never served", () => {
  const terms = { ...TERMS, remotePenalty: { emergency: null, routine: null, inPerson: null } };
  expect(played([], [visit("a", 40)], {}, terms).costs.remotePenalty).toBe(0);
  expect(played([], [visit("a", 40, { remote: { perMinute: null } })], {}, terms).costs.remotePenalty).toBe(
    75 * (940 - 40),
  );
});

test("a visit for two is one patient's wait", () => {
  const late = { hours: hours([60, 480]) };
  const { costs } = played(
    [staffer("A", late), staffer("B", late)],
    [visit("a", 60, { count: 2, inPerson: true })],
  );
  expect(costs.waiting).toBe(5 * 75);
});

test("cash leaves out the two penalties, and the total has them", () => {
  const costs = { fixed: 1, variable: 2, overtime: 4, phone: 8, waiting: 16, remotePenalty: 32 };
  expect([cashOf(costs), totalOf(costs)]).toEqual([15, 63]);
});

test("a booking in the afternoon is billed from its own start", () => {
  const booked = staffer("B", {
    pay: payOn(contract(), 300, -2000),
    booked: { from: 300, to: 435 },
    hours: hours([300, 435]),
  });
  // 135 minutes are ordered, and the session ends at minute 160 of the booking, which rounds up to 165.
  const [line] = played([booked], [visit("a", 430, { inPerson: true })]).lines;
  expect(line).toMatchObject({ ordered: 2.25 * 4800, counted: 160, total: 2.75 * 4800 });
  expect([45, 160].map((minutes) => billedMinutes(booked.pay, minutes))).toEqual([120, 165]);
});

test("an hour before the regular ones is at the off-hours rate, and a contract with no such rates has none", () => {
  expect(payOn(contract(offHours(8000, [0, 60])), 59, -2000).hourly).toBe(8000);
  expect(payOn(contract(offHours(8000, [0, 60])), 60, -2000).hourly).toBe(4800);
  expect(payOn(contract(shortNotice(9000, 1440)), 60, -2000).hourly).toBe(4800);
});

test("a session in person costs its wait alone, and a no-show not even that", () => {
  const late = [staffer("A", { hours: hours([70, 480]) })];
  const patient = [visit("a", 60, { inPerson: true })];
  expect(played(late, patient).costs).toMatchObject({ waiting: 15 * 75, phone: 0, remotePenalty: 0 });
  expect(played(late, patient, { a: null }).costs).toMatchObject({ waiting: 0, phone: 0, remotePenalty: 0 });
});

test("the paper's charge replaces the wait of a patient who is never served", () => {
  expect(played([], [visit("a", 40, { remote: null })]).costs).toMatchObject({
    waiting: 75 * (940 - 40),
    phone: 0,
  });
});

test("a staff interpreter paid by load has overtime only beyond their included minutes, at any hour", () => {
  const person = staffer("S", { pay: { ...staffer("").pay, by: "load", includedMinutes: 50 } });
  expect(played([person], [visit("a", 60), visit("b", 200)]).costs.overtime).toBe(10 * 100);
});

test("one person's shift and their hours on call after it are each paid in their own way", () => {
  const night = { from: 600, to: 1400, leavesAt: 1400, callOut: 30 };
  const [joined] = joinShifts([staffer("S", { hours: [night] }), staffer("S")]);
  const patients = [
    visit("a", 470, { inPerson: true }),
    emergency("b", 700, { inPerson: true }),
    emergency("c", 900, { inPerson: true }),
  ];
  const { told, lines } = played([joined!], patients, { c: null });
  expect(told).toEqual(["a: S leaves 465, 470-500", "b: S leaves 700, 730-760", "c: S leaves 900, 930-930"]);
  // 20 minutes past the shift, and call-outs of 60 and 30 minutes, all at $1 a minute.
  expect(lines).toMatchObject([{ worked: 30 + 60 + 30, total: (20 + 60 + 30) * 100 }]);
  const booked = { ...joined!, booked: { from: 0, to: 480 }, pay: payOn(contract(), 0, -2000) };
  // 510 minutes at $48 an hour, and two call-outs at the two-hour minimum.
  expect(played([booked], patients).lines).toMatchObject([
    { worked: 30 + 60 + 60, total: 8.5 * 4800 + 2 * 9600 },
  ]);
});
