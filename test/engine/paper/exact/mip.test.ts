import { expect, test, vi } from "vitest";
import { Effort } from "../../../../src/engine/common/effort.ts";
import { loadHighs, Mip, type Term } from "../../../../src/engine/paper/exact/mip.ts";

const unlimited = () => new Effort(Infinity, () => Infinity);

/** Three knapsacks over the same items, which HiGHS cannot settle at its root. */
function knapsacks() {
  const mip = new Mip();
  const weight = (item: number, sack: number) =>
    100 + ((item * item * 37 + (sack + 1) * item * 101 + sack * 13) % 97);
  const costs = Array.from(
    { length: 24 },
    (_, item) => -(weight(item, 0) + weight(item, 1) + weight(item, 2)),
  );
  const items = costs.map((cost) => mip.binary(cost));
  for (const sack of [0, 1, 2])
    mip.atMost(
      1501,
      items.map((item): Term => [item, weight(item, sack)]),
    );
  const costOf = ({ values }) => Math.round(costs.reduce((sum, cost, item) => sum + cost * values[item], 0));
  return { mip, costOf };
}

test("a search that is cut short claims only the bound that it proved", async () => {
  const { mip, costOf } = knapsacks();
  const optimum = costOf(await mip.solve(unlimited(), 0));
  const early = await mip.solve(unlimited(), 0, { mip_max_improving_sols: 1 });
  expect(costOf(early)).toBeGreaterThan(optimum);
  expect(early.bound).toBeLessThanOrEqual(optimum);
});

test("a HiGHS that has aborted is not used again", async () => {
  const { mip } = knapsacks();
  vi.spyOn(await loadHighs(), "withModel").mockImplementation(() => {
    throw new WebAssembly.RuntimeError("Aborted()");
  });
  await expect(mip.solve(unlimited(), 100)).rejects.toThrow("Aborted");
  expect((await mip.solve(unlimited(), 100)).values).toBeDefined();
});
