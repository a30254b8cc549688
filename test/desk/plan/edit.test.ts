// Edits of an approved order. Lakes has B0112-1, Somali 10:00–12:00, at $60 an hour. From 22:00 the evening before,
// it keeps half of what is given up, and charges $90 for a new booking.
import { expect, test } from "vitest";
import { approve } from "../../../src/desk/plan/decide.ts";
import { approveEdit, editChoices, prepareEdit } from "../../../src/desk/plan/edit.ts";
import { planOnRequest } from "../../../src/desk/plan/propose.ts";
import { comparisonTable } from "../../../src/domain/plan-wording.ts";
import { CLINIC } from "../../clinic.ts";
import { at, BOSS, DAY, EVE, openDesk } from "../../hospital.ts";

const SOMALI = "B0112-1";

async function editing(time: string) {
  const { desk, clock } = await openDesk(CLINIC);
  approve(desk, BOSS, (await planOnRequest(desk, BOSS, DAY)).id);
  clock.time = at(time, EVE);
  const { id } = await planOnRequest(desk, BOSS, DAY);
  const lakes = editChoices(desk, BOSS, id).contracts.find(({ language }) => language === "som")!.key;
  return { desk, clock, lakes, edit: (step, draft?) => prepareEdit(desk, BOSS, id, step, draft)() };
}

const somaliIn = ({ plan }) =>
  plan.bookings.flatMap(({ id, languages, window, site, bill }) =>
    languages[0] === "som" ? [[id, window.start, site, bill]] : [],
  );

test("a moved booking keeps its id and its rate, with no fee", async () => {
  const moved = await (await editing("23:00")).edit({ move: { id: SOMALI, hours: "09:00-12:00" } });
  expect([somaliIn(moved), moved.fees]).toEqual([[[SOMALI, at("09:00"), "Main", 3 * 60_00]], 0]);
});

test("a booking can be moved to another site", async () => {
  const { edit } = await editing("23:00");
  expect(somaliIn(await edit({ move: { id: SOMALI, hours: "10:00-12:00", site: "East" } }))).toEqual([
    [SOMALI, at("10:00"), "East", 120_00],
  ]);
});

test("taking a booking out and adding its like is a change, in either order", async () => {
  const { edit, lakes } = await editing("23:00");
  const steps = [{ remove: [SOMALI] }, { book: { who: lakes, hours: "09:00-11:00", site: "Main" } }];
  for (const [first, second] of [steps, steps.toReversed()]) {
    const last = await edit(second, (await edit(first)).draft);
    expect([somaliIn(last), last.fees]).toEqual([[[SOMALI, at("09:00"), "Main", 120_00]], 0]);
  }
});

test("a cancellation shows the fee that it has now, and the visit that it leaves without a person", async () => {
  const { desk, clock, edit } = await editing("21:00");
  const free = await edit({ remove: [SOMALI] });
  clock.time = at("22:01", EVE);
  const late = await edit({ remove: [SOMALI] });
  expect([free.fees, late.fees]).toEqual([0, 60_00]);
  expect(late.plan.figures.cash.mean - free.plan.figures.cash.mean).toBe(60_00);
  expect(comparisonTable({ late: late.plan, proposed: late.proposal.offer.best })).toContainEqual([
    "Need a person, have none",
    "1",
    "0",
  ]);
  expect(() => approveEdit(desk, BOSS, free.draft)).toThrow("fee");
  expect(approveEdit(desk, BOSS, late.draft).state).toBe("approved");
});
