// What a new plan may do to an order that stands. Lakes charges $48 an hour, for at least two hours.
import { describe, expect, test } from "vitest";
import { asChanges, moved } from "../../../../src/engine/office/booking/amend.ts";
import { faultIn } from "../../../../src/engine/office/booking/faults.ts";
import { book, feesFor } from "../../../../src/engine/office/booking/offers.ts";
import { planOffice } from "../../../../src/engine/office/booking/plan.ts";
import { likelySlots } from "../../../../src/engine/office/booking/timetable.ts";
import { flatCharge } from "../../../../src/engine/office/rules/charge.ts";
import { soloRunner } from "../../../../src/engine/tasks.ts";
import {
  cancelTerms,
  contract,
  hours,
  offHours,
  officeCase,
  officeDay,
  partTimer,
  shortNotice,
  visit,
  windowsOf,
} from "../../office.ts";

const plan = async (changes) => (await planOffice(officeCase(changes), { seed: 1 }, soloRunner())).best;
const needy = (id: string, time: number, changes = {}) => visit(id, time, { inPerson: true, ...changes });
const lakes = contract(cancelTerms(0.5, 1440));
const sheets = { ...lakes, takesJobs: false };
const booking = (id: string, from: number, to: number, offer = lakes, changes = {}) => ({
  ...book(officeDay(), offer, { from, to, site: 0, ...changes }),
  id,
});
const faultOf = (changes, ...bookings) =>
  faultIn(officeDay({ contracts: [lakes], ...changes }), bookings)?.fault;

describe("an agency that has declined 180 to 450", () => {
  const declined = [{ agency: "Lakes", language: "spa", from: 180, to: 450 }];

  test.each([
    [180, 450, "refused"],
    [180, 405, "refused"],
    [180, 390, undefined],
    [0, 240, "refused"],
    [0, 180, undefined],
  ])("and a new booking from %i to %i", (from, to, fault) => {
    expect(faultOf({ declined }, booking("", from, to))).toBe(fault);
  });

  test("bars no other agency or language", () => {
    const contracts = [contract({ agency: "Other" }), contract({ language: "som" })];
    expect(
      faultOf({ declined, contracts }, ...contracts.map((each) => booking("", 180, 450, each))),
    ).toBeUndefined();
  });

  test("may have a standing booking lengthened into those hours, but not moved there", () => {
    const booked = [booking("B1", 60, 180)];
    expect(faultOf({ declined, booked }, booking("B1", 60, 450))).toBeUndefined();
    expect(faultOf({ declined, booked }, booking("B1", 180, 450))).toBe("refused");
  });

  test("is asked for two shorter run sheets instead", async () => {
    const visits = [185, 275, 350, 420].map((time) => needy(`v${time}`, time));
    const day = {
      contracts: [{ ...sheets, tariff: { ...sheets.tariff, fees: [flatCharge("trip fee", 2500)] } }],
      visits,
    };
    expect(windowsOf((await plan(day)).bookings)).toEqual(["180-450"]);
    const { bookings, unattended } = await plan({ ...day, declined });
    expect([bookings.length, unattended]).toEqual([2, []]);
  });
});

test("a booking whose agency has refused other hours stays within its own, and gets a companion", async () => {
  const day = {
    contracts: [lakes],
    booked: [booking("B1", 60, 180)],
    visits: [needy("a", 65), needy("b", 210)],
    amending: true,
  };
  expect((await plan(day)).bookings.map(({ id }) => id)).toEqual(["B1"]);
  const { bookings, unattended } = await plan({ ...day, fixedHours: ["B1"] });
  expect([bookings.length, bookings[0], unattended]).toEqual([2, day.booked[0], []]);
});

describe("a kept run sheet", () => {
  const booked = [booking("B1", 60, 180, sheets, { sheet: ["over", "a", "b"] })];
  const day = {
    contracts: [sheets],
    booked,
    kept: ["B1"],
    visits: [needy("a", 65), visit("b", 120)],
    amending: true,
  };

  test.each([
    [{ sheet: ["a"] }, "kept"],
    [{ to: 165 }, "kept"],
    [{ site: 1 }, "kept"],
    [{ sheet: ["a", "b"], to: 240 }, undefined],
  ])("changed by %j", (change, fault) => {
    expect(faultOf(day, { ...booked[0], ...change })).toBe(fault);
  });

  test("gains visits before and after its own", async () => {
    const visits = [...day.visits, needy("early", 20), needy("late", 200)];
    expect((await plan({ ...day, visits })).bookings).toMatchObject([
      { id: "B1", from: 15, to: 240, sheet: ["over", "early", "a", "b", "late"] },
    ]);
  });

  test("stands when its agency is full, has declined those hours or has no rate any more", async () => {
    const declined = [{ agency: "Lakes", language: "spa", from: 0, to: 480 }];
    for (const contracts of [[{ ...sheets, mostAtOnce: 0 }], []])
      expect((await plan({ ...day, contracts, declined })).bookings).toEqual(booked);
  });
});

describe("an ordered booking", () => {
  test.each([lakes, sheets])("follows its visit with no fee (takes jobs: $takesJobs)", async (offer) => {
    const booked = [booking("B7", 60, 180, offer, { sheet: [] })];
    const best = await plan({ contracts: [offer], booked, visits: [needy("a", 335)], amending: true });
    expect([best.bookings.map(({ id }) => id), best.unattended, best.cash.mean]).toEqual([
      ["B7"],
      [],
      2 * 48,
    ]);
  });

  test("is paired with the nearest replacement, and pays only for the hour that it gives up", () => {
    const day = officeDay({ contracts: [lakes], booked: [booking("B1", 0, 180)] });
    const changed = asChanges(day, [booking("", 300, 420), booking("", 30, 150)]);
    expect([changed.map(({ id }) => id), feesFor(day, changed)]).toEqual([["", "B1"], 0.5 * 4800]);
  });

  test("is canceled if its replacement is at another site", () => {
    const day = officeDay({ contracts: [lakes], booked: [booking("B1", 0, 120)] });
    expect(feesFor(day, asChanges(day, [booking("", 0, 120, lakes, { site: 1 })]))).toBe(0.5 * 9600);
  });

  test("keeps the contract and the notice of its order, where only its hour can change the rate", () => {
    const then = contract({ ...offHours(6000, [300, 900]), ...shortNotice(9000, 600) });
    const now = contract({ hourly: 5000, ...offHours(7000, [240, 900]), ...shortNotice(9000, 1440) });
    const day = officeDay({ contracts: [now], booked: [booking("B1", 60, 180, then)], orderedAt: 0 });
    const payAt = (from: number) => moved(day, day.booked[0]!, { from, to: from + 120 }).pay;
    expect(payAt(285)).toMatchObject({ hourly: 4800, fixed: 2 * 4800 });
    expect(payAt(300)).toMatchObject({ hourly: 6000, fixed: 2 * 6000 });
  });
});

test.each([
  [59, "sheet"],
  [60, undefined],
  [179, undefined],
  [180, "sheet"],
])("a run sheet from 60 to 180, and a visit at %i", (time, fault) => {
  const day = { contracts: [sheets], visits: [needy("a", time)] };
  expect(faultOf(day, booking("", 60, 180, sheets, { sheet: ["a"] }))).toBe(fault);
});

test("a run sheet's visit that comes to need two is not covered until it has its second booking", async () => {
  const booked = [booking("B1", 60, 180, sheets, { sheet: ["a", "b"] })];
  const visits = [needy("a", 65, { count: 2 }), needy("b", 120)];
  const day = { contracts: [sheets], booked, kept: ["B1"], visits, amending: true };
  expect(likelySlots(officeDay(day), booked).map((slot) => slot.visit)).toEqual(["b"]);
  const best = await plan(day);
  expect([best.bookings.map(({ sheet }) => sheet), best.unattended]).toEqual([[["a", "b"], ["a"]], []]);
});

test.each([
  [480, 165],
  [120, 120],
])(
  "a part-timer with no minimum who works until %i is booked until %i for a visit from 65 to 155",
  async (end, to) => {
    const pay = { by: "clock", fixed: 0, includedMinutes: 0, hourly: 3000, increment: 0 } as const;
    const partTimers = [partTimer("P", 0, { pay, hours: hours([0, end]) })];
    const best = await plan({ partTimers, visits: [needy("a", 65, { usual: 90 })], noShowShare: 0.2 });
    expect(windowsOf(best.bookings)).toEqual([`60-${to}`]);
  },
);
