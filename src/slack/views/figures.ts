import type { KnownBlock } from "@slack/types";
import { dollars } from "../../domain/wording.ts";
import { lines } from "./blocks.ts";
import { clip, md } from "./markup.ts";

/** A table or a chart, with its text form for the places and workspaces that do not take one. */
export interface Figure {
  type: "figure";
  drawn: KnownBlock;
  inWords: KnownBlock[];
}

export const MOST_POINTS = 20;
const LABEL_CHARACTERS = 20;
const BAR_WIDTH = 12;

/** The first row is the header. Slack takes one table in a message. */
export function table([head = [], ...body]: string[][]): Figure {
  const inWords = body.map(
    ([name = "", ...cells]) =>
      md`*${name}*: ${cells.map((cell, index) => `${head[index + 1]} ${cell}`).join(" · ")}`,
  );
  return {
    type: "figure",
    drawn: {
      type: "table",
      rows: [head, ...body].map((cells) => cells.map((text) => ({ type: "raw_text", text: text || " " }))),
      column_settings: head.map((_, index) => ({ align: index === 0 ? "left" : "right", is_wrapped: true })),
    },
    inWords: lines(...inWords),
  };
}

interface Chart {
  title: string;
  type: "bar" | "line";
  /** At most `MOST_POINTS`. */
  categories: string[];
  /** One value for each category, by the series' name. */
  series: Record<string, number[]>;
  word(value: number): string;
}

/** The `word` of a chart whose values are in dollars. */
export function wholeDollars(value: number): string {
  return dollars(100 * value);
}

/** Slack takes two charts in a message. */
export function chart({ title, type, categories, series, word }: Chart): Figure {
  const labels = categories.map((category) => clip(category, LABEL_CHARACTERS));
  // Two long names can be cut to the same label, which Slack refuses.
  const distinct = labels.map((label, index) =>
    labels.indexOf(label) === index ? label : clip(`${index + 1} ${label}`, LABEL_CHARACTERS),
  );
  const named = Object.entries(series);
  const most = Math.max(...named.flatMap(([, values]) => values));
  const bar = (value: number): string => "▇".repeat(most > 0 ? Math.round((BAR_WIDTH * value) / most) : 0);
  const pointAt = (index: number): string =>
    named
      .map(([name, { [index]: value = 0 }]) =>
        named.length > 1 ? `${word(value)} (${name.toLowerCase()})` : `${bar(value)} ${word(value)}`,
      )
      .join(" · ");
  return {
    type: "figure",
    drawn: {
      type: "data_visualization",
      title: clip(title, 50),
      chart: {
        type,
        series: named.map(([name, values]) => ({
          name,
          data: distinct.map((label, index) => ({ label, value: Number((values[index] ?? 0).toFixed(2)) })),
        })),
        axis_config: { categories: distinct },
      },
    },
    inWords: lines(md`*${title}*`, ...categories.map((category, index) => `${category}: ${pointAt(index)}`)),
  };
}
