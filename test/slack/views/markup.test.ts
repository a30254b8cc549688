import fc from "fast-check";
import { expect, test } from "vitest";
import { action } from "../../../src/slack/actions.ts";
import { piecesOf } from "../../../src/slack/views/blocks.ts";
import { md, mention, sourceOf } from "../../../src/slack/views/markup.ts";
import { pageOfLines } from "../../../src/slack/views/paging.ts";

test("what is put into markup stays text, once, however it is nested", () => {
  const name = md`*${"A & B <!channel>"}*`;
  expect(md`${name} and ${"<@U1>"}`.source).toBe("*A &amp; B &lt;!channel&gt;* and &lt;@U1&gt;");
});

test("emphasis marks in a name are disarmed, and one inside a word is left alone", () => {
  expect(sourceOf("*Ana* America/New_York").replaceAll("\u200b", "|")).toBe("|*|Ana|*| America/New_York");
});

test.each([
  ["U123", "<@U123>"],
  ["terminal:ana", "ana at the terminal"],
  ["agency:A & B", "A &amp; B by email"],
  ["feed", "the HL7 feed"],
  ["schedule", "the desk"],
])("what %s did is said to be by %s", (actor, shown) => {
  expect(sourceOf(mention(actor))).toBe(shown);
});

const awkward = fc.string({
  unit: fc.constantFrom("a", "b", " ", "\n", "&", "<", "😀"),
  maxLength: 200,
  size: "max",
});
const visible = (texts: string[]) => texts.join("").replace(/\s/g, "");

test("text that is cut into pieces loses nothing, and no escape or character is split", () => {
  fc.assert(
    fc.property(awkward, fc.integer({ min: 6, max: 40 }), (text, most) => {
      const pieces = piecesOf(sourceOf(text), most);
      expect(visible(pieces)).toBe(visible([sourceOf(text)]));
      for (const piece of pieces) {
        expect(piece.length).toBeLessThanOrEqual(most);
        expect(piece.replace(/&(amp|lt);|😀/gu, "")).toMatch(/^[ab\s]*$/);
      }
    }),
    { seed: 2 },
  );
});

test("the pages of a list hold all of it, in order", () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(awkward, fc.nat(60)), { maxLength: 20 }), (parts) => {
      const lines = parts.map(([text, times]) => text.repeat(times));
      const read: string[] = [];
      for (let page = 0, isLast = false; !isLast; page++) {
        const { items, turner } = pageOfLines(lines, page, (to) => action("board", { page: to }));
        read.push(...items.map(({ source }) => source));
        isLast = !JSON.stringify(turner).includes("Next page");
      }
      expect(visible(read)).toBe(visible(lines.map(sourceOf)));
    }),
    { seed: 3, numRuns: 30 },
  );
});
