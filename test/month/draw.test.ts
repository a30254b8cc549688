import { expect, test } from "vitest";
import { range } from "../../src/engine/common/lists.ts";
import { ACTS } from "./acts.ts";
import { drawMonth } from "./draw.ts";

test("a seed gives the same acts each time, as plain data", () => {
  expect(JSON.parse(JSON.stringify(drawMonth(7)))).toEqual(drawMonth(7));
  expect(drawMonth(7).acts).not.toEqual(drawMonth(9).acts);
});

test("every kind of act is drawn in twenty months, but for the taps that follow from jobs", () => {
  const drawn = new Set(range(20).flatMap((seed) => drawMonth(seed).acts.map(({ kind }) => kind)));
  expect(Object.keys(ACTS).filter((kind) => !drawn.has(kind))).toEqual(["tap"]);
});
