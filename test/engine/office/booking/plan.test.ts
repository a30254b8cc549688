import { describe, expect, test } from "vitest";
import { range } from "../../../../src/engine/common/lists.ts";
import { book } from "../../../../src/engine/office/booking/offers.ts";
import { onePerVisit } from "../../../../src/engine/office/booking/per-visit.ts";
import { planOffice } from "../../../../src/engine/office/booking/plan.ts";
import { soloRunner } from "../../../../src/engine/tasks.ts";
import {
  cancelTerms,
  contract,
  hours,
  officeCase,
  officeDay,
  partTimer,
  shortNotice,
  staffer,
  TERMS,
  visit,
  windowsOf,
} from "../../office.ts";
import { hurriedRunner } from "../../runners.ts";

const plan = (changes, seed = 1) => planOffice(officeCase(changes), { seed }, soloRunner());
const needsPerson = { inPerson: true };

test("a visit that needs a person gets the shortest window that reaches it, and an ordinary one gets the phone", async () => {
  // The booking is $96. Remote, the first costs $30 + $250, and the second only $30 + $20.
  const { best, leaner } = await plan({
    contracts: [contract()],
    visits: [visit("a", 180, needsPerson), visit("b", 420)],
  });
  expect(best.bookings).toMatchObject([{ id: "B1", agency: "Lakes", site: 0, sheet: null }]);
  expect([
    best.bookings[0]!.to - best.bookings[0]!.from,
    best.cost.mean,
    best.cash.mean,
    best.unattended,
  ]).toEqual([120, 96 + 50, 96 + 30, ["b"]]);
  expect(leaner).toMatchObject({ bookings: [], cash: { mean: 60 }, unattended: ["a", "b"] });
});

test("two visits share one booking, which does not keep the second one's unused minimum", async () => {
  // Two bookings are 2 × $96. One from 195 to 405 is 3.5 × $48.
  const visits = [210, 360].map((time) => visit(`v${time}`, time, { ...needsPerson, usual: 45 }));
  const { best } = await plan({ contracts: [contract()], visits });
  expect(best.bookings).toHaveLength(1);
  expect(best.cash.mean).toBeLessThanOrEqual(168);
});

test("visits near each other share a run sheet, which carries their needs", async () => {
  const visits = [
    visit("a", 60, needsPerson),
    visit("b", 120, { ...needsPerson, needs: ["female"] }),
    visit("c", 120, { ...needsPerson, site: 1 }),
  ];
  const { best } = await plan({ contracts: [contract({ takesJobs: false })], visits });
  expect(best.bookings.map(({ sheet, site, needs }) => [sheet, site, needs])).toEqual([
    [["a", "b"], 0, ["female"]],
    [["c"], 1, []],
  ]);
});

test.each([true, false])(
  "a visit for two gets two bookings, if the agency can send two at once (takes jobs: %s)",
  async (takesJobs) => {
    const visits = [visit("a", 60, { ...needsPerson, count: 2 })];
    expect((await plan({ contracts: [contract({ takesJobs })], visits })).best.bookings).toHaveLength(2);
    expect(
      (await plan({ contracts: [contract({ takesJobs, mostAtOnce: 1 })], visits })).best.bookings,
    ).toEqual([]);
  },
);

test("nobody is booked for a visit that comes as their hours end", async () => {
  const partTimers = [partTimer("P", 4000, { hours: hours([0, 270]) })];
  const terms = { ...TERMS, walk: 0, notice: 0 };
  expect((await plan({ terms, partTimers, visits: [visit("a", 270, needsPerson)] })).best.hires).toEqual([]);
  expect((await plan({ terms, partTimers, visits: [visit("a", 269, needsPerson)] })).best.hires).toEqual([
    "P",
  ]);
});

test("short notice is priced from the time of ordering", async () => {
  const contracts = [contract(shortNotice(15_000, 1440))];
  const visits = [visit("a", 180, needsPerson)];
  // At $150 an hour the booking is $300, and the phone, at $280, is the better.
  expect((await plan({ contracts, visits, orderedAt: -900 })).best.bookings).toEqual([]);
  expect((await plan({ contracts, visits, orderedAt: -2000 })).best.cash.mean).toBe(96);
});

describe("an approved order whose visit has been canceled", () => {
  const replanned = async (share: number, changes = {}) => {
    const contracts = [contract(cancelTerms(share, 1440))];
    const booked = [{ ...book(officeDay(), contracts[0]!, { from: 60, to: 180, site: 0 }), id: "B1" }];
    return plan({ contracts, booked, amending: true, ...changes });
  };

  test("is canceled for half its bill", async () => {
    expect(await replanned(0.5)).toMatchObject({
      best: { bookings: [], cash: { mean: 48 } },
      saving: { mean: 48 },
    });
  });

  test.each([
    ["the fee is the whole bill", 1, {}],
    ["the saving is too small for a phone call", 0.95, {}],
    ["it must be kept", 0, { kept: ["B1"] }],
    ["a manager has settled its language", 0, { settled: ["spa"] }],
  ])("stands if %s", async (_, share, changes) => {
    expect(windowsOf((await replanned(share, changes)).best.bookings)).toEqual(["60-180"]);
  });
});

describe("with chance in the day", () => {
  const streams = [
    {
      urgency: "emergency",
      language: "spa",
      site: 0,
      inPerson: false,
      remote: { perMinute: 100 },
      rates: range(32).map(() => 0.4),
    },
  ];
  const day = {
    contracts: [contract()],
    streams,
    lengths: { emergency: [10, 30, 50], routine: [30], outpatient: [30] },
  };

  test("the same seed gives the same plan, and another gives other days", async () => {
    const first = await plan(day);
    expect(await plan(day)).toEqual(first);
    expect(first.best.bookings.length).toBeGreaterThan(0);
    expect((await plan(day, 2)).best.cost.mean).not.toBe(first.best.cost.mean);
  });

  test("out of time, it still gives bookings with their true price", async () => {
    const { best, cutShort } = await planOffice(officeCase(day as any), { seed: 1 }, hurriedRunner(0));
    // Nobody booked: 12.8 emergencies, each $30 of calls and a $40 penalty.
    expect([cutShort, best.bookings]).toEqual([true, []]);
    expect(Math.abs(best.cost.mean - 12.8 * 70)).toBeLessThan(3 * best.cost.standardError);
  });
});

test("one booking per visit skips those that a staff interpreter is free for", () => {
  const visits = [
    visit("a", 60, needsPerson),
    visit("b", 75, needsPerson),
    visit("c", 75),
    visit("d", 200, needsPerson),
  ];
  expect(
    windowsOf(onePerVisit(officeDay({ staff: [staffer("S")], contracts: [contract()], visits }))),
  ).toEqual(["60-180"]);
});
