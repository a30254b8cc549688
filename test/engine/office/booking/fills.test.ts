import { expect, test } from "vitest";
import type { Fills, OfficeDay } from "../../../../src/engine/office/booking/day.ts";
import { explain } from "../../../../src/engine/office/booking/explain.ts";
import { fillDrawer } from "../../../../src/engine/office/booking/fills.ts";
import { book } from "../../../../src/engine/office/booking/offers.ts";
import { parseCaseFile } from "../../../../src/engine/office/booking/parse.ts";
import { planOffice } from "../../../../src/engine/office/booking/plan.ts";
import { priceBookings } from "../../../../src/engine/office/booking/price.ts";
import { soloRunner } from "../../../../src/engine/tasks.ts";
import { contract, officeCase, officeDay, partTimer, shortNotice, visit } from "../../office.ts";

/** Without a person it costs a $30 call and a $250 penalty: $280. */
const needy = (id: string, time = 60) => visit(id, time, { inPerson: true });
/** Two hours are $96. */
const CHEAP = contract({ agency: "Cheap" });
const sure = (dollars: number, changes = {}) =>
  contract({ agency: "Sure", hourly: 50 * dollars, ...changes });

function fills(chances: Record<string, number>, changes: Partial<Fills> = {}, ranks = {}): Fills {
  const agencies = Object.entries(chances).map(([agency, chance]) => ({
    ...{ agency, language: "spa", chance },
    ...{ rank: ranks[agency] ?? null, answerMinutes: 45 },
  }));
  return { agencies, certain: [], replaceWithin: null, ...changes };
}

const ODDS = { Cheap: 0.6, Sure: 0.95 };
const planned = async (day: Partial<OfficeDay>, seed = 1) =>
  (await planOffice(officeCase({ visits: [needy("V1")], ...day }), { seed }, soloRunner())).best;
const agenciesOf = ({ bookings }) => bookings.map(({ agency }) => agency);

// Cheap comes to 0.6 × 96 + 0.4 × 280 = 169.60, and Sure to 0.95 × its bill + 14. They are level at $163.79.
test.each([
  [160, "Sure", 166],
  [168, "Cheap", 169.6],
])("against a surer agency at $%i, the visit goes to %s", async (bill, agency, cost) => {
  const best = await planned({ contracts: [CHEAP, sure(bill)], fills: fills(ODDS) });
  expect(agenciesOf(best)).toEqual([agency]);
  expect(best.cost.mean).toBeCloseTo(cost, 0);
  expect(best.doubt!.ifFilled.cash.mean).toBe(agency === "Sure" ? bill : 96);
  expect(best.doubt!.lacking.V1).toBeCloseTo(1 - ODDS[agency], 2);
  expect(best.bookings[0]!.insteadOf?.agency).toBe(agency === "Sure" ? "Cheap" : undefined);
});

test.each([true, false])(
  "the surer agency gets the visit whether or not it takes jobs: %s",
  async (takesJobs) => {
    const cheap = contract({ agency: "Cheap", takesJobs: !takesJobs });
    const best = await planned({ contracts: [cheap, sure(120, { takesJobs })], fills: fills(ODDS) });
    expect(best.bookings).toMatchObject([{ agency: "Sure", sheet: takesJobs ? null : ["V1"] }]);
  },
);

test("a surer agency is weighed at the hours that suit its own minimum", async () => {
  // Two hours from it would be $280, and no better than the call. One is $140.
  const best = await planned({ contracts: [CHEAP, sure(280, { minimumMinutes: 60 })], fills: fills(ODDS) });
  expect([agenciesOf(best), best.doubt!.ifFilled.cash.mean]).toEqual([["Sure"], 140]);
});

test("a named interpreter has their agency's chance", async () => {
  const partTimers = [partTimer("A", 9600, { agency: "Cheap" }), partTimer("B", 12_000, { agency: "Sure" })];
  expect((await planned({ partTimers, fills: fills(ODDS) })).hires).toEqual(["B"]);
});

test("nobody is ordered as a spare, even where a spare would pay", async () => {
  // A second would add 0.6 × 96 = $58, and spare 0.4 × 0.6 × 5,030.
  const terms = { ...officeDay().terms, remotePenalty: { emergency: 0, routine: 0, inPerson: 500_000 } };
  expect(agenciesOf(await planned({ terms, contracts: [CHEAP], fills: fills(ODDS) }))).toEqual(["Cheap"]);
});

test("a booking whose visit has gone is not kept as a spare", async () => {
  const booked = ["B1", "B2"].map((id) => ({
    ...book(officeDay(), CHEAP, { from: 45, to: 165, site: 0 }),
    id,
  }));
  expect(
    (await planned({ contracts: [CHEAP], booked, amending: true, fills: fills(ODDS) })).bookings,
  ).toHaveLength(1);
});

test("a surer booking that is on the order stays when another visit is added", async () => {
  const booked = [{ ...book(officeDay(), sure(140), { from: 45, to: 165, site: 0 }), id: "B9" }];
  const best = await planned({
    ...{ contracts: [CHEAP, sure(140)], visits: [needy("V1"), needy("V2", 400)] },
    ...{ booked, amending: true, fills: fills(ODDS) },
  });
  expect(best.bookings).toMatchObject([booked[0]!, { agency: "Sure" }]);
});

test.each([
  // The desk asks Sure next: 0.6 × 96 + 0.4 × (0.95 × 120 + 0.05 × 280).
  ["within the limit", {}, 24_00, "Cheap", 108.8],
  // Then Sure first is best, with Cheap next: 0.95 × 120 + 0.05 × 169.60.
  ["over the limit", {}, 23_99, "Sure", 122.48],
  // The booking is 930 minutes off, so only the second order is late: $200, and 0.6 × 96 + 0.4 × 204 = 139.20.
  ["on short notice by then", shortNotice(100_00, 900), 200_00, "Sure", 122.48],
])("with a replacement %s", async (_, terms, replaceWithin, agency, cost) => {
  const contracts = [CHEAP, sure(120, terms)];
  const best = await planned({
    contracts,
    visits: [needy("V1", 5)],
    orderedAt: -930,
    fills: fills(ODDS, { replaceWithin }),
  });
  expect(agenciesOf(best)).toEqual([agency]);
  expect(Math.abs(best.cost.mean - cost)).toBeLessThan(2);
});

test("no replacement is counted on once it could not come in time", async () => {
  const day = officeDay({
    ...{ visits: [needy("V1")], contracts: [CHEAP, sure(120)], orderedAt: -30 },
    fills: fills(ODDS, { replaceWithin: 100_00 }),
  });
  const bookings = [book(day, CHEAP, { from: 45, to: 165, site: 0 })];
  expect((await priceBookings(day, { bookings, seed: 1 }, soloRunner())).cost.mean).toBeCloseTo(169.6, 0);
});

test("a confirmed booking is certain", async () => {
  const booked = [{ ...book(officeDay(), CHEAP, { from: 45, to: 165, site: 0 }), id: "B1" }];
  const best = await planned({
    ...{ contracts: [CHEAP, sure(120)], booked, kept: ["B1"], amending: true },
    fills: fills(ODDS, { certain: ["B1"] }),
  });
  expect([best.bookings, best.cost.mean, best.doubt]).toEqual([booked, 96, undefined]);
});

test.each([
  [{ Cheap: 1, Sure: 2 }, 96, "Cheap"],
  [{ Cheap: 2, Sure: 1 }, 96, "Sure"],
  [{ Sure: 5 }, 96, "Sure"],
  [{ Cheap: 2, Sure: 1 }, 98, "Cheap"],
])("with ranks %o and the other at $%i, %s wins", async (ranks, bill, agency) => {
  const best = await planned({
    contracts: [CHEAP, sure(bill)],
    fills: fills({ Cheap: 1, Sure: 1 }, {}, ranks),
  });
  expect(agenciesOf(best)).toEqual([agency]);
});

test("each booking is filled on its share of the days, apart from the others, and a surer agency fills those too", () => {
  const day = officeDay({ contracts: [CHEAP, sure(120)], fills: fills(ODDS) });
  const daysOf = (offer) => {
    const bookings = [0, 200].map((from) => book(day, offer, { from, to: from + 120, site: 0 }));
    const draw = fillDrawer(day, bookings, { seed: 3, purpose: "test", size: 1000 });
    return Array.from({ length: 1000 }, (_, index) =>
      bookings.map((booking) => draw(index).includes(booking)),
    );
  };
  const [cheap, surer] = [daysOf(CHEAP), daysOf(sure(120))];
  expect([0, 1].map((which) => cheap.filter((filled) => filled[which]).length)).toEqual([600, 600]);
  expect(Math.abs(cheap.filter(([first, second]) => first && second).length - 360)).toBeLessThan(25);
  expect(cheap.some((filled, index) => filled[0] && !surer[index]![0])).toBe(false);
});

test("an agency replaces no more bookings at once than it can send", () => {
  const contracts = [CHEAP, sure(120, { mostAtOnce: 1 })];
  const day = officeDay({ contracts, fills: fills({ Cheap: 0, Sure: 1 }, { replaceWithin: 100_00 }) });
  const bookings = [0, 15].map((from) => book(day, CHEAP, { from, to: from + 120, site: 0 }));
  expect(fillDrawer(day, bookings, { seed: 1, purpose: "test", size: 1 })(0)).toMatchObject([
    { agency: "Sure" },
  ]);
});

test("why says what the cheaper agency would do, and a case file replays the plan", async () => {
  const day = officeCase({ visits: [needy("V1")], contracts: [CHEAP, sure(120)], fills: fills(ODDS) });
  const { best } = await planOffice(day, { seed: 1 }, soloRunner());
  const { cheaper, additions } = await explain(
    day.office,
    { bookings: best.bookings, seed: 1 },
    soloRunner(),
  );
  expect(cheaper[0]!.effect.cost.mean).toBeCloseTo(169.6 - (0.95 * 120 + 14), 0);
  expect(additions).toEqual([]);
  const read = parseCaseFile(JSON.parse(JSON.stringify(day))) as typeof day;
  expect((await planOffice(read, { seed: 1 }, soloRunner())).best).toEqual(best);
});
