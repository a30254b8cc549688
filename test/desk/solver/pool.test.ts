import { afterAll, expect, test } from "vitest";
import { createSolver } from "../../../src/desk/solver/pool.ts";
import { scaledOffice } from "../../../src/engine/office/booking/scale.ts";
import { contract, officeCase, visit } from "../../engine/office.ts";

const solver = createSolver({ threads: 1 });
afterAll(() => solver.close());
const run = { seed: 1 };
// The booking costs $96. Remote, the visit costs $30 and a penalty of $250.
const day = officeCase({ contracts: [contract()], visits: [visit("a", 60, { inPerson: true })] });
const { office } = day;

test("the fallback shares no stage with the plan", async () => {
  const stagesOf = async (plan: typeof solver.plan) => {
    const stages = new Set<string>();
    const { best } = await plan(day, { ...run, onProgress: ({ stage }) => stages.add(stage) });
    expect(best.cost.mean).toBe(96);
    return [...stages];
  };
  const [usual, fallback] = [await stagesOf(solver.plan), await stagesOf(solver.fallbackPlan)];
  expect(new Set([...usual, ...fallback]).size).toBe(usual.length + fallback.length);
});

test("each question reaches the engine", async () => {
  const { best } = await solver.plan(day, run);
  const { bookings } = best;
  expect(best).toMatchObject({ bookings: [{ agency: "Lakes" }], cost: { mean: 96 } });
  expect(await solver.price(office, bookings, run)).toEqual(best);
  expect((await solver.explain(office, bookings, run)).drops[0]!.effect.cost.mean).toBe(280 - 96);
  expect(await solver.meetGoal(office, bookings, 1, run)).toMatchObject({ met: true, plan: best });
  const dearer = { ...day, office: scaledOffice(office, "variable-cost", 10) };
  expect((await solver.whatIf(office, dearer, { present: bookings, freed: [] }, run)).saving.mean).toBe(
    960 - 280,
  );
});
