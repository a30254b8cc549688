import { describe, expect, test } from "vitest";
import { range } from "../../../../src/engine/common/lists.ts";
import { planOffice } from "../../../../src/engine/office/booking/plan.ts";
import { soloRunner } from "../../../../src/engine/tasks.ts";
import { contract, officeCase, staffer, TERMS, visit } from "../../office.ts";
import { hurriedRunner } from "../../runners.ts";

const THRIFTY = { ...TERMS, goal: "lowest-bill" } as const;
const plan = (changes, runner = soloRunner()) =>
  planOffice(officeCase({ terms: THRIFTY, ...changes }), { seed: 1 }, runner);

describe("a visit that needs a person, whose only booking is 2 × $900", () => {
  const day = { contracts: [contract({ hourly: 90_000 })], visits: [visit("a", 180, { inPerson: true })] };

  test("is left to the phone under the penalties, at $30 + $250", async () => {
    expect((await plan({ ...day, terms: TERMS })).best).toMatchObject({ bookings: [], cost: { mean: 280 } });
  });

  test("is booked for the lowest bill, which offers nothing leaner", async () => {
    const { best, leaner } = await plan(day);
    expect([best.cash.mean, best.unattended, leaner]).toEqual([1800, [], null]);
  });

  test("is booked even when the search has no time", async () => {
    expect((await plan(day, hurriedRunner(0))).best).toMatchObject({ cash: { mean: 1800 }, unattended: [] });
  });
});

test("a language with no phone service needs a person too", async () => {
  const visits = [visit("a", 180, { remote: null })];
  expect((await plan({ contracts: [contract({ hourly: 90_000 })], visits })).best.cash.mean).toBe(1800);
});

test("ordinary visits are booked for only when their calls would cost more, whatever the penalties", async () => {
  // The booking is 2 × $48. Three calls are 3 × $30, and their penalties 3 × $20.
  const visits = (perMinute: number) =>
    [60, 100, 140].map((time) => visit(`v${time}`, time, { remote: { perMinute } }));
  const cashOf = async (changes) => (await plan({ contracts: [contract()], ...changes })).best.cash.mean;
  expect(await cashOf({ visits: visits(100), terms: TERMS })).toBe(96);
  expect(await cashOf({ visits: visits(100) })).toBe(90);
  expect(await cashOf({ visits: visits(110) })).toBe(96);
});

test("staff video saves the booking that the other site would have needed", async () => {
  // One interpreter, and patients at the two sites by turns. A call is 30 × $4, and a drive would make every second one late.
  const visits = range(6).map((n) =>
    visit(`v${n}`, 60 + 32 * n, { site: n % 2, remote: { perMinute: 400 } }),
  );
  const day = { staff: [staffer("S")], contracts: [contract()], visits };
  expect((await plan(day)).best.bookings).toHaveLength(1);
  expect((await plan({ ...day, terms: { ...THRIFTY, video: 2 } })).best).toMatchObject({
    bookings: [],
    cash: { mean: 0 },
  });
});
