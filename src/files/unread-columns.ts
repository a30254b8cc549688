import type { Problem } from "../domain/errors.ts";
import { columnLetter, type GridRow, isFilled } from "./grid.ts";
import { type Header, headingKey, isPersonal, nameOfColumn } from "./header.ts";
import { listOf } from "./notes.ts";

export interface UnreadColumns {
  /** The places of the columns that name or number a person. */
  personal: number[];
  warnings: string[];
  problems: Problem[];
}

/** Accounts for every column that the import does not read. Only their headings are ever repeated. */
export function unreadColumns<C extends string>(
  header: Header<C>,
  headerRow: number,
  body: GridRow[],
): UnreadColumns {
  const { cells, places } = header;
  const nameOf = (place: number): string => nameOfColumn(cells, place);
  const warnings: string[] = [];
  const problems: Problem[] = [];

  for (const [column, [chosen = 0, ...rivals]] of places) {
    const differing = rivals.filter((rival) =>
      body.some((row) => (row.cells[rival] ?? "") !== (row.cells[chosen] ?? "")),
    );
    const twin = differing.find(
      (rival) => headingKey(cells[rival] ?? "") === headingKey(cells[chosen] ?? ""),
    );
    if (twin !== undefined) {
      const message = `Columns ${columnLetter(chosen)} and ${columnLetter(twin)} have the same heading. Remove or rename one.`;
      problems.push({ row: headerRow, column, message });
    } else if (differing.length > 0) {
      warnings.push(`Read ${column} from ${nameOf(chosen)}, and ignored ${listOf(differing.map(nameOf))}.`);
    }
  }

  const known = new Set([...places.values()].flat());
  const width = body.reduce((widest, row) => Math.max(widest, row.cells.length), cells.length);
  const unread = Array.from({ length: width }, (_, place) => place).filter(
    (place) =>
      !known.has(place) && (isFilled(cells[place]) || body.some((row) => isFilled(row.cells[place]))),
  );
  const personal = unread.filter((place) => isPersonal(cells[place] ?? ""));
  const unknown = unread.filter((place) => !personal.includes(place));
  if (personal.length > 0) {
    warnings.push(`Dropped personal details, which are never stored: ${listOf(personal.map(nameOf))}.`);
  }
  if (unknown.length > 0)
    warnings.push(`Ignored what this import has no use for: ${listOf(unknown.map(nameOf))}.`);
  return { personal, warnings, problems };
}
