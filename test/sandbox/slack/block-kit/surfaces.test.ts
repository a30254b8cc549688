import { expect, test } from "vitest";
import { actions, button, chart, input, modal, mrkdwn, option, plain, section, table } from "../toy-app.ts";
import { BlockKit } from "./surfaces.ts";
import { textOf } from "./text.ts";

const kit = new BlockKit();
const x = (length: number) => "x".repeat(length);
const many = (count: number, make: (name: string) => any) =>
  Array.from({ length: count }, (_, index) => make(`n${index}`));
const post = (...blocks) => kit.message({ blocks });
const open = (blocks, more = {}) => kit.view("modal", modal(blocks, more));
const menu = (type: string, options, more = {}) => actions({ type, options, ...more });

test.each<[string, number, (size: number) => unknown]>([
  ["blocks in a message", 50, (n) => post(...many(n, section))],
  ["blocks in a modal", 100, (n) => open(many(n, section))],
  [
    "characters in a message",
    11_000,
    (n) => post(...many(4, () => section(x(2500))), section(x(n - 10_000))),
  ],
  ["characters in a section", 3000, (n) => post(section(x(n)))],
  ["fields", 10, (n) => post({ type: "section", fields: many(n, mrkdwn) })],
  ["characters in a field", 2000, (n) => post({ type: "section", fields: [mrkdwn(x(n))] })],
  ["characters in a header", 150, (n) => post({ type: "header", text: plain(x(n)) })],
  ["context elements", 10, (n) => post({ type: "context", elements: many(n, plain) })],
  ["buttons", 25, (n) => post(actions(...many(n, button)))],
  ["characters in a block_id", 255, (n) => post(section("a", { block_id: x(n) }))],
  ["characters on a button", 75, (n) => post(actions(button(x(n))))],
  ["characters in a button's value", 2000, (n) => post(actions(button("a", { value: x(n) })))],
  ["options in a menu", 100, (n) => post(menu("static_select", many(n, option)))],
  ["checkboxes", 10, (n) => post(menu("checkboxes", many(n, option)))],
  ["overflow options", 5, (n) => post(menu("overflow", many(n, option)))],
  ["characters in an option's value", 75, (n) => post(menu("overflow", [{ ...option("a"), value: x(n) }]))],
  ["characters in a modal's title", 24, (n) => open([], { title: plain(x(n)) })],
  ["characters of private_metadata", 3000, (n) => open([], { private_metadata: x(n) })],
  ["table rows", 100, (n) => post(table(many(n, (name) => [name])))],
  ["table columns", 20, (n) => post(table([many(n, String)]))],
  ["characters in a table", 10_000, (n) => post(table([[x(n)]]))],
  ["tables in a message", 1, (n) => post(...many(n, (name) => table([[name]])))],
  ["charts in a message", 2, (n) => post(...many(n, (name) => chart([name])))],
  ["points in a series", 20, (n) => post(chart(many(n, String)))],
  ["characters in a chart's label", 20, (n) => post(chart([x(n)]))],
])("%s: %i are taken and one more is refused", (_, most, send) => {
  expect(() => send(most)).not.toThrow();
  expect(() => send(most + 1)).toThrow(/^(invalid_blocks|invalid_arguments|msg_blocks_too_long)/);
});

const gappyChart = chart(["a", "b"]);
gappyChart.chart.series[0].data.pop();

test.each<[string, () => unknown, string]>([
  ["nothing to say", () => post(), "no_text"],
  ["empty text", () => post(section("")), "/blocks/0/text/text"],
  ["an empty cell", () => post(table([[""]])), "/blocks/0/rows/0/0/text"],
  ["a bare section", () => post({ type: "section" }), "needs text or fields"],
  ["an unknown block", () => post({ type: "banner" }), "/blocks/0/type"],
  ["an unknown key", () => post(section("a", { colour: "red" })), "colour"],
  ["mrkdwn in a header", () => post({ type: "header", text: mrkdwn("a") }), "plain_text"],
  ["a repeated block_id", () => post(...many(2, (name) => section(name, { block_id: "b" }))), "block_id"],
  ["a repeated action_id", () => post(actions(button("a"), button("a"))), "action_id"],
  [
    "a stray initial option",
    () => post(menu("static_select", [option("a")], { initial_option: option("b") })),
    "initial",
  ],
  [
    "a date that does not exist",
    () => post(actions({ type: "datepicker", initial_date: "2027-02-30" })),
    "initial_date",
  ],
  ["a series with a gap", () => post(gappyChart), "one point per category"],
  ["a chart in a modal", () => open([chart(["a"])]), "takes no data_visualization"],
  ["a table in a modal", () => open([table([["a"]])]), "takes no table"],
  ["a file input in a message", () => post(input("File", "file_input")), "takes no file_input"],
  ["inputs with no submit", () => open([input("Name", "plain_text_input")], { submit: undefined }), "submit"],
  ["a view of 300 kB", () => open(many(100, () => section(x(3000)))), "view_too_large"],
])("%s is refused with its reason", (_, send, reason) => {
  expect(send).toThrow(reason);
});

test("textOf reads tables and charts, and tells an escaped broadcast from a live one", () => {
  const blocks = [section("&lt;!channel&gt; A &amp; B, <!here>"), table([["Somali", "2"]]), chart(["Busy"])];
  expect(textOf(kit.message({ text: "For notifications", blocks })).split("\n")).toEqual([
    "<!channel> A & B, @here",
    ...["Somali", "2"],
    ...["Cost by demand", "Cost", "Busy", "Busy"],
  ]);
});
