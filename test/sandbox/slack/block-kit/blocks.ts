import { z } from "zod";
import { chart } from "./chart.ts";
import { accessory, actionElement, image, inputElement } from "./elements.ts";
import { allDifferent, anyText, listOf, plainText, words } from "./objects.ts";
import { lengthOf } from "./text.ts";

const block = (type: string, shape: z.ZodRawShape = {}) =>
  z.strictObject({ type: z.literal(type), block_id: words(255).optional(), ...shape });

const span = z.union([
  z.looseObject({ type: z.literal("text"), text: z.string().min(1) }),
  z.looseObject({ type: z.enum(["link", "user", "channel", "emoji", "date"]) }),
]);

const paragraph = z.looseObject({
  type: z.enum(["rich_text_section", "rich_text_quote", "rich_text_preformatted"]),
  elements: z.array(span),
});

const bullets = z.looseObject({
  type: z.literal("rich_text_list"),
  style: z.enum(["bullet", "ordered"]),
  elements: z.array(paragraph),
});

const richText = block("rich_text", { elements: z.array(z.union([paragraph, bullets])).min(1) });

const cell = z.discriminatedUnion("type", [
  z.strictObject({ type: z.literal("raw_text"), text: z.string().min(1) }),
  z.strictObject({ type: z.literal("raw_number"), value: z.number(), text: z.string().min(1) }),
  richText,
]);

const rows = (most: number, characters: number) =>
  listOf(listOf(cell, 20), most).refine(
    (all) => lengthOf(all) <= characters,
    `a table holds at most ${characters} characters`,
  );

const column = z.strictObject({
  align: z.enum(["left", "center", "right"]).optional(),
  is_wrapped: z.boolean().optional(),
});

/** Strict, and limited to the kinds that the stand-in can show: anything else is refused, never let through. */
export const anyBlock = z.discriminatedUnion("type", [
  block("divider"),
  block("header", { text: plainText(150) }),
  block("section", {
    text: anyText(3000).optional(),
    fields: listOf(anyText(2000), 10).optional(),
    accessory: accessory.optional(),
    expand: z.boolean().optional(),
  }).refine((section) => section.text || section.fields, "a section needs text or fields"),
  block("context", { elements: listOf(z.discriminatedUnion("type", [anyText(3000), image]), 10) }),
  block("actions", {
    elements: listOf(actionElement, 25).refine(
      (elements) => allDifferent(elements.map((element) => element.action_id)),
      "each action_id must be unique within its block",
    ),
  }),
  block("input", {
    label: plainText(2000),
    hint: plainText(2000).optional(),
    element: inputElement,
    optional: z.boolean().optional(),
    dispatch_action: z.boolean().optional(),
  }),
  block("image", { ...image.shape, title: plainText(2000).optional() }),
  block("markdown", { text: words(12_000) }),
  richText,
  block("table", { rows: rows(100, 10_000), column_settings: z.array(column.nullable()).max(20).optional() }),
  block("data_table", {
    rows: rows(201, 20_000),
    caption: z.string().min(1),
    page_size: z.int().min(1).optional(),
    row_header_column_index: z.int().min(0).optional(),
  }),
  block("data_visualization", { title: words(50), chart }),
]);
