import fc from "fast-check";
import { expect, test } from "vitest";
import { range } from "../../../../src/engine/common/lists.ts";
import { faultIn } from "../../../../src/engine/office/booking/faults.ts";
import { book, shiftsWith } from "../../../../src/engine/office/booking/offers.ts";
import { planOffice } from "../../../../src/engine/office/booking/plan.ts";
import { totalOf } from "../../../../src/engine/office/rules/bill.ts";
import { soloRunner } from "../../../../src/engine/tasks.ts";
import { contract, officeCase, officeDay, played, staffer, TERMS, visit } from "../../office.ts";

const plan = (changes, seed = 1) => planOffice(officeCase(changes), { seed }, soloRunner());

test("on tiny days the bookings cost what brute force finds", async () => {
  const LENGTH = 180;
  const tiny = fc.record({
    visits: fc.array(
      fc.record({ quarter: fc.nat(9), inPerson: fc.boolean(), usual: fc.constantFrom(20, 30, 45) }),
      { minLength: 1, maxLength: 4 },
    ),
    hasStaff: fc.boolean(),
    minimumMinutes: fc.constantFrom(60, 120),
    hourly: fc.constantFrom(3000, 4800),
  });
  const sizes = new Set<number>();
  await fc.assert(
    fc.asyncProperty(tiny, async ({ visits, hasStaff, ...rates }) => {
      const changes = {
        terms: { ...TERMS, length: LENGTH },
        bookable: { from: 0, to: LENGTH, quarter: 0, latest: LENGTH },
        sites: 1,
        staff: hasStaff ? [staffer("S")] : [],
        contracts: [contract({ ...rates, mostAtOnce: 2 })],
        visits: visits.map(({ quarter, ...rest }, index) => visit(`v${index}`, 15 + 15 * quarter, rest)),
      };
      const day = officeDay(changes);
      const windows = range(12).flatMap((from) =>
        range(12 - from).map((more) =>
          book(day, day.contracts[0]!, { from: 15 * from, to: 15 * (from + more + 1), site: 0 }),
        ),
      );
      // Nobody orders less than the minimum that they must pay for, unless the day ends first.
      const whole = windows.filter(({ from, to }) => to - from >= rates.minimumMinutes || to === LENGTH);
      const sets = [
        [],
        ...whole.flatMap((first, index) => [
          [first],
          ...whole.slice(index).map((second) => [first, { ...second }]),
        ]),
      ];
      const costs = sets
        .filter((set) => !faultIn(day, set))
        .map((set) => totalOf(played(shiftsWith(day, set), day.visits, {}, day.terms).costs));
      const { best } = await plan(changes);
      sizes.add(best.bookings.length);
      expect(Math.round(100 * best.cost.mean)).toBeLessThanOrEqual(Math.round(Math.min(...costs)));
    }),
    { seed: 3, numRuns: 40, endOnFailure: true },
  );
  expect([...sizes]).toEqual(expect.arrayContaining([0, 1, 2]));
});
