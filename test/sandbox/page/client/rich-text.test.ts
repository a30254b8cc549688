import { expect, test } from "vitest";
import { richTextOf } from "./rich-text.ts";

const spansOf = (type: string, text: string) => richTextOf({ type, text }).elements[0].elements;

test("marks nest, and mentions and emoji are found among them", () => {
  expect(spansOf("mrkdwn", "*Ask _<@U1>_* :warning:")).toMatchObject([
    { text: "Ask ", style: { bold: true } },
    { user_id: "U1", style: { bold: true, italic: true } },
    { text: " " },
    { name: "warning" },
  ]);
});

test.each([
  ["mrkdwn", "&lt;!channel&gt; A &amp;amp; B", "<!channel> A &amp; B"],
  ["mrkdwn", "part_time_staff at 10:30:45", "part_time_staff at 10:30:45"],
  ["mrkdwn", "<javascript:alert(1)|here>", "here"],
  ["plain_text", "*A* & <@U1>", "*A* & <@U1>"],
  ["raw_text", ":warning:", ":warning:"],
])("the %s %s is only text", (type, sent, shown) => {
  expect(spansOf(type, sent)).toEqual([{ type: "text", text: shown, style: {} }]);
});
