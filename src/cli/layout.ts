import Table from "cli-table3";

const WIDTH = 96;
const BORDERS = [
  "top",
  "top-mid",
  "top-left",
  "top-right",
  "bottom",
  "bottom-mid",
  "bottom-left",
  "bottom-right",
  "left",
  "left-mid",
  "mid",
  "mid-mid",
  "right",
  "right-mid",
];

/** Indented columns with no rules: names on the left, figures on the right. */
export function columns(rows: string[][], align: "left" | "right" = "right"): string[] {
  const table = new Table({
    chars: { ...Object.fromEntries(BORDERS.map((border) => [border, ""])), middle: " " },
    style: { "padding-left": 2, "padding-right": 0, border: [], head: [] },
    colAligns: rows[0]?.map((_, index) => (index === 0 ? "left" : align)),
  });
  table.push(...rows);
  return rows.length === 0
    ? []
    : table
        .toString()
        .split("\n")
        .map((line) => line.trimEnd());
}

export function wrapped(text: string, width = WIDTH): string {
  return text.replace(new RegExp(`(?![^\\n]{1,${width}}$)([^\\n]{1,${width}}) `, "gm"), "$1\n");
}

export function indented(text: string, spaces: number): string {
  return wrapped(text, WIDTH - spaces).replace(/^/gm, " ".repeat(spaces));
}
