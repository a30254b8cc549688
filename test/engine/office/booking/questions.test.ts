import { describe, expect, test } from "vitest";
import { range } from "../../../../src/engine/common/lists.ts";
import { explain } from "../../../../src/engine/office/booking/explain.ts";
import { book } from "../../../../src/engine/office/booking/offers.ts";
import { planOffice } from "../../../../src/engine/office/booking/plan.ts";
import { scaledOffice, withInPersonShare, withMinimum } from "../../../../src/engine/office/booking/scale.ts";
import { meetGoal } from "../../../../src/engine/office/booking/service-goal.ts";
import { whatIf } from "../../../../src/engine/office/booking/what-if.ts";
import { soloRunner } from "../../../../src/engine/tasks.ts";
import { contract, officeCase, officeDay, partTimer, staffer, TERMS, visit } from "../../office.ts";

const seed = 1;
const terms = { ...TERMS, walk: 0, drive: 0, notice: 0, longTrips: [], maxWait: null, atOnce: 0 };
// Three visits of 80 minutes at the opening, at $0.75 for each minute of waiting.
//   F alone:     waits of 80 and 160   180
//   F and P:     one wait of 80        40 + 60 = 100
//   F, P and Q:  no wait               40 + 70 = 110
const certain = officeDay({
  terms,
  staff: [staffer("F")],
  partTimers: [partTimer("P", 4000), partTimer("Q", 7000)],
  visits: ["a", "b", "c"].map((id) => visit(id, 0, { usual: 80 })),
});
const hired = (day, ...ids: string[]) =>
  ids.map((id) =>
    book(
      day,
      day.partTimers.find((each) => each.id === id),
      { from: 0, to: 480, site: 0 },
    ),
  );
const exactly = (mean: number) => ({ mean: expect.closeTo(mean, 6) });
const outlook = (hires: string[], cost: number) => ({ hires, cost: exactly(cost) });

test("a plan gives the best bookings, and a leaner and a safer choice", async () => {
  const plan = (changes = {}) => planOffice(officeCase({ ...certain, ...changes }), { seed }, soloRunner());
  expect(await plan()).toMatchObject({
    best: outlook(["P"], 100),
    leaner: outlook([], 180),
    safer: outlook(["P", "Q"], 110),
  });
  // Someone who has confirmed stays, even in the leaner choice.
  expect(await plan({ booked: hired(certain, "Q"), kept: ["Q"] })).toMatchObject({
    best: outlook(["P", "Q"], 110),
    leaner: outlook(["Q"], 70 + 60),
    safer: null,
  });
});

test("an explanation weighs one booking fewer, one more, and booking for the average day", async () => {
  expect(await explain(certain, { bookings: hired(certain, "P"), seed }, soloRunner())).toMatchObject({
    drops: [
      {
        id: "P",
        effect: { cost: exactly(80), cash: exactly(-40), waited: exactly(160), unserved: exactly(0) },
      },
    ],
    additions: [
      { booking: { id: "Q" }, effect: { cost: exactly(10), cash: exactly(70), waited: exactly(-80) } },
    ],
    averageDay: { bookings: 1, effect: { cost: exactly(0) } },
    perVisit: null,
  });
  expect(
    (await explain(certain, { bookings: hired(certain, "P", "Q"), seed }, soloRunner())).additions,
  ).toEqual([]);
});

describe("a what-if", () => {
  const ask = (changed, base = certain, present = hired(base, "P")) =>
    whatIf(base, { changed: officeCase(changed), present, freed: [], seed }, soloRunner());

  test("prices the change with the old bookings and with the best", async () => {
    // At twice the penalty the one wait costs 120, and Q only 70.
    expect(await ask(scaledOffice(certain, "wait-penalty", 2))).toMatchObject({
      base: outlook(["P"], 100),
      unchanged: outlook(["P"], 40 + 120),
      changed: outlook(["P", "Q"], 110),
      saving: exactly(50),
    });
  });

  test("drops someone who is no longer there", async () => {
    expect(await ask({ ...certain, partTimers: certain.partTimers.slice(1) })).toMatchObject({
      unchanged: outlook([], 180),
      changed: outlook(["Q"], 70 + 60),
    });
  });

  test("advises the whole plan, even in a language that the change does not touch", async () => {
    const base = {
      ...certain,
      partTimers: [...certain.partTimers, partTimer("S", 4000, { languages: ["som"] })],
    };
    const changed = { ...base, visits: [...base.visits, visit("d", 0, { language: "som" })] };
    // Q is a poor choice, which a new plan would not repeat.
    expect((await ask(changed, base, hired(base, "Q"))).changed).toMatchObject(outlook(["P", "S"], 100 + 40));
  });

  // One ordinary visit costs $30 + $20 by phone, and $96 in person.
  const one = officeDay({ contracts: [contract()], visits: [visit("a", 65)], noShowShare: 0 });
  test.each([
    ["the phone at three times the price", scaledOffice(one, "phone-price", 3), 110, 96],
    ["a minimum of 45 minutes", withMinimum(one, 45), 50, 36],
    ["every visit needing a person", withInPersonShare(one, 1, seed), 280, 96],
    ["visits three times as long", scaledOffice(one, "duration", 3), 110, 96],
    ["half the agency's rate", scaledOffice(one, "variable-cost", 0.5), 50, 48],
  ])("books for %s", async (_, changed, byPhone, inPerson) => {
    expect(await ask(changed, one, [])).toMatchObject({
      unchanged: { cost: exactly(byPhone) },
      changed: { cost: exactly(inPerson) },
    });
  });

  test("with twice the no-shows, half of the calls are never made", async () => {
    const { unchanged } = await ask(scaledOffice({ ...one, noShowShare: 0.25 }, "no-shows", 2), one, []);
    expect(Math.abs(unchanged.cost.mean - 25)).toBeLessThan(3 * unchanged.cost.standardError);
  });
});

describe("a goal for emergencies", () => {
  // Half an erlang, and whoever finds nobody free goes remote. By Erlang's B formula, 1, 2 and 3 interpreters
  // start 67%, 92% and 99% at once.
  const stream = (language: string, rate: number) =>
    ({
      urgency: "emergency",
      language,
      site: 0,
      inPerson: false,
      remote: { perMinute: 1 },
      rates: range(32).map(() => rate),
    }) as const;
  const day = officeDay({
    terms: { ...terms, maxWait: { emergency: 1, routine: 1 } },
    staff: [staffer("F")],
    partTimers: [partTimer("Dear", 9000), partTimer("P", 4000)],
    streams: [stream("spa", 0.25)],
  });
  const aim = (atOnceShare: number, aimed = day) =>
    meetGoal(aimed, { bookings: [], atOnceShare, seed }, soloRunner());

  test.each([
    [0.5, []],
    [0.85, ["P"]],
    [0.97, ["Dear", "P"]],
  ])("of %d is met by booking %j", async (share, hires) => {
    expect(await aim(share)).toMatchObject({ met: true, plan: { hires } });
  });

  test("that nobody could meet names the language at fault", async () => {
    const { met, shortfalls } = await aim(0.9, { ...day, streams: [...day.streams, stream("som", 0.0625)] });
    expect(met).toBe(false);
    // All of 32 quarters × 0.0625.
    expect(shortfalls[0]).toEqual({ language: "som", bookable: false, late: expect.closeTo(2, 0.3) });
  });
});
