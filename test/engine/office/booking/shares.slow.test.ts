import { describe, expect, test } from "vitest";
import { range, sum } from "../../../../src/engine/common/lists.ts";
import { partsOf } from "../../../../src/engine/office/booking/day.ts";
import { faultIn } from "../../../../src/engine/office/booking/faults.ts";
import { planOffice } from "../../../../src/engine/office/booking/plan.ts";
import { sharesOf } from "../../../../src/engine/office/booking/shares.ts";
import { soloRunner } from "../../../../src/engine/tasks.ts";
import { contract, officeCase, officeDay, staffer, TERMS, visit } from "../../office.ts";

const THRIFTY = { ...TERMS, goal: "lowest-bill" } as const;
const plan = (changes) => planOffice(officeCase({ terms: THRIFTY, ...changes }), { seed: 1 }, soloRunner());

describe("a language with 270 patients", () => {
  const changes = {
    staff: range(7).map((n) => staffer(`S${n}`)),
    contracts: [contract({ mostAtOnce: 10 })],
    visits: range(261).map((n) =>
      visit(`v${n}`, 15 * (n % 29), { inPerson: n % 2 === 0, theirs: n === 100 ? "S5" : null }),
    ),
    streams: [
      {
        ...{ urgency: "routine", language: "spa", site: 0, inPerson: false, remote: { perMinute: 100 } },
        rates: range(32).map(() => 9 / 32),
      },
    ],
  };

  test("is dealt into three shares that have everything once", () => {
    const shares = sharesOf(partsOf(officeDay(changes))[0]);
    const ids = (list: { id: string }[]) => list.map(({ id }) => id).sort();
    expect(shares.map(({ contracts }) => contracts[0].mostAtOnce)).toEqual([3, 3, 4]);
    expect(ids(shares.flatMap(({ visits }) => visits))).toEqual(ids(changes.visits));
    expect(ids(shares.flatMap(({ staff }) => staff))).toEqual(ids(changes.staff));
    expect(sum(shares.flatMap(({ streams }) => streams[0].rates))).toBeCloseTo(9);
    expect(ids(shares.find(({ visits }) => ids(visits).includes("v100")).staff)).toContain("S5");
  });

  test("gets bookings that the agency can send, with a person for each visit that needs one", async () => {
    const { best } = await plan(changes);
    expect(faultIn(officeDay(changes), best.bookings)).toBeFalsy();
    expect(changes.visits.filter(({ id, inPerson }) => inPerson && best.unattended.includes(id))).toEqual([]);
  });
});
