import { isDeepStrictEqual } from "node:util";
import { z } from "zod";
import { allDifferent, listOf, words } from "./objects.ts";

const label = words(20);

const pie = z.strictObject({
  type: z.literal("pie"),
  segments: listOf(z.strictObject({ label, value: z.number().positive() }), 12),
});

const series = z.strictObject({
  name: label,
  data: listOf(z.strictObject({ label, value: z.number() }), 20),
});

const plot = z
  .strictObject({
    type: z.enum(["bar", "line", "area"]),
    series: listOf(series, 12).refine(
      (all) => allDifferent(all.map(({ name }) => name)),
      "names must differ",
    ),
    axis_config: z.strictObject({
      categories: listOf(label, 20).refine(allDifferent, "categories must differ"),
      x_label: words(50).optional(),
      y_label: words(50).optional(),
    }),
  })
  .refine(
    ({ series, axis_config }) =>
      series.every(({ data }) =>
        isDeepStrictEqual(data.map((point) => point.label).sort(), axis_config.categories.toSorted()),
      ),
    "each series needs exactly one point per category",
  );

export const chart = z.discriminatedUnion("type", [pie, plot]);
