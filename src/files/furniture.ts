import { oneLine } from "../domain/parse/text.ts";
import { type Cell, type GridRow, isFilled } from "./grid.ts";
import { MAX_CELL_CHARACTERS } from "./limits.ts";

// Reports surround their rows with titles, page numbers and totals. None of that is a record.

const LABEL =
  /^\W*((grand |sub-? ?)?totals?\b|(sum|count|average|mean)\W*$|page \d|(report )?(printed|generated|exported|created|run)\b|end of (report|list|file)|\d+ (rows?|records?)\b)|\b(sub)?total:?$/i;

/** Rules drawn with punctuation, and units in brackets under the headings. */
const DECORATION = /^[^\p{L}\p{N}]+$|^[([][^\d]*[)\]]$/u;

/** Whether a name is only what reports print around their rows, such as "Total" or "Page 2". */
export function isLabel(text: string): boolean {
  return (
    LABEL.test(text) &&
    !/^\W*(totals?|run|created) \p{Lu}/u.test(text.replace(/^./, (first) => first.toLowerCase()))
  );
}

function signature(cells: Cell[]): string {
  return cells
    .filter(isFilled)
    .map((cell) => oneLine(String(cell)).toLowerCase())
    .join("\t");
}

/** The rows below the header, without the header and the titles that come again at each page break. */
export function bodyOf(rows: GridRow[], headerIndex: number): GridRow[] {
  const top = rows.slice(0, headerIndex + 1);
  const repeated = new Set(top.map(({ cells }) => signature(cells)));
  const openings = new Set(top.map(({ cells }) => signature([cells.find(isFilled) ?? ""])));
  return rows
    .slice(headerIndex + 1)
    .filter(
      ({ cells }) =>
        !openings.has(signature([cells.find(isFilled) ?? ""])) || !repeated.has(signature(cells)),
    );
}

/** For a row that is not a record: whether it is plainly a total or a footer, or only probably a remark. */
export function furnitureKind({ cells }: GridRow, isLast: boolean): "footer" | "remark" | null {
  const filled = cells.filter(isFilled).map((cell) => oneLine(String(cell).slice(0, MAX_CELL_CHARACTERS)));
  const [first = ""] = filled;
  const figures = filled.filter((text) => /^[$€£]?[\d.,: ]+$/.test(text));
  // A faulty record that happens to begin with "Total" still has its words: a language, a type, a place.
  if (LABEL.test(first) && filled.length - figures.length <= 2) return "footer";
  if (filled.every((text) => DECORATION.test(text))) return "footer";
  if (isLast && !isFilled(cells[0]) && figures.length === filled.length) return "remark";
  return filled.length === 1 && /^#|\p{L}.* .*\p{L}|\p{L}: /u.test(first) && first.split(/[,;\t|]/).length < 4
    ? "remark"
    : null;
}
