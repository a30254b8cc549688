import { describe, expect, test } from "vitest";
import { cancellationFee, payFor, payOnCard } from "../../../src/engine/rules/pay.ts";
import { card, emergency, hours, partTimer, played, staffer, TERMS, visit } from "../office.ts";

describe("a booking's bill", () => {
  // $60 from 08:00 to 18:00 on a weekday, $80 otherwise, and $100 with under a day's notice.
  const terms = (regular, tripFee = 0) =>
    card({
      hourly: 6000,
      tripFee,
      offHours: { regular, hourly: 8000 },
      shortNotice: { minutes: 1440, hourly: 10_000 },
    });
  const weekday = [{ from: 0, to: 600 }];
  const courts = card({ hourly: 6316, minimumMinutes: 150, increment: 30 });

  test.each([
    ["45 minutes on a weekday, with a $45 trip fee", terms(weekday, 4500), 60, -2000, 45, 2 * 6000 + 4500],
    ["2 h 15 on a Saturday", terms([]), 60, -2000, 135, 2.25 * 8000],
    ["an hour that is booked on the day", terms(weekday), 120, 0, 60, 2 * 10_000],
    ["exactly a day's notice", terms(weekday), 120, 120 - 1440, 60, 2 * 6000],
    ["a start in the last regular minute", terms(weekday), 599, -2000, 180, 3 * 6000],
    ["a start at 18:00", terms(weekday), 600, -2000, 120, 2 * 8000],
    ["one minute into the next step", terms(weekday), 0, -2000, 121, 2.25 * 6000],
    ["an hour in court", courts, 0, -2000, 60, 15_790],
    ["2 h 40 in court", courts, 0, -2000, 160, 18_948],
  ])("%s", (_, rates, start, orderedAt, minutes, bill) => {
    expect(payFor(payOnCard(rates, start, orderedAt), minutes)).toBe(bill);
  });

  const pay = payOnCard(card(), 0, -2000);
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
