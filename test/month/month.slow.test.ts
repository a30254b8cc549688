import { expect, test } from "vitest";
import { drawMonth } from "./draw.ts";
import { play } from "./play.ts";
import { describeFailure, shrink } from "./shrink.ts";

// `npm run test:month` plays whole months.
test.each([
  [3, 10],
  [8, 4],
])("the first days of month %d break no rule", async (seed, days) => {
  const script = drawMonth(seed, days);
  const played = await play(script);
  if (played.failure) expect.fail(describeFailure(await shrink(script, played)));
  expect(Object.keys(played.done)).toEqual(expect.arrayContaining(["list", "approve", "request", "tap"]));
});
