import type { Problem } from "../domain/errors.ts";
import { wordsOf } from "../domain/parse/text.ts";
import { type Cell, type GridRow, isFilled } from "./grid.ts";
import type { Row } from "./row.ts";

// A cell in the wrong column usually fails to parse. These checks are for the columns that take any text,
// where it would be stored, and may be a patient's name.

/** An unquoted "Smith, Ann" pushes the rest of its row along. Only a text file can suffer this. */
export function overflowCheck(
  width: number,
  body: GridRow[],
  hasPersonal: boolean,
): (row: GridRow) => Problem[] {
  // Empty cells at the end are harmless padding, unless names are at stake and other rows have none.
  const strict = hasPersonal && body.some(({ cells }) => cells.length <= width);
  const message =
    "The row has more cells than the header. Put quotation marks around any value that holds the separator.";
  return ({ number, cells }) =>
    cells.length > width && (strict || cells.slice(width).some(isFilled)) ? [{ row: number, message }] : [];
}

/** Reports each of the columns that repeats a full name or a number from the personal cells of its row. */
export function refusePersonal<C extends string>(row: Row<C>, columns: C[], personal: Cell[]): void {
  // One word proves nothing: Ann French may well speak French.
  const secrets = personal.map(keyOf).filter((key) => key.length > 4 && /[ \d]/.test(key));
  for (const column of columns) {
    if (secrets.includes(keyOf(row.cell(column)))) {
      row.fail(
        column,
        "The value repeats the patient's name or number, which must not be stored. Replace or remove it.",
      );
    }
  }
}

function keyOf(cell: Cell): string {
  return wordsOf(String(cell)).sort().join(" ");
}
