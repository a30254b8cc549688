import type { TableKind } from "../domain/records.ts";
import type { GridRow } from "./grid.ts";
import { type Header, headingText } from "./header.ts";
import { Row } from "./row.ts";
import type { Layout } from "./tables/layout.ts";
import { unreadPlaces, untaught } from "./unread-columns.ts";

/** Adds the columns that no list of headings names, from left to right. What the office has taught stands. */
export function withInferred<C extends string, K extends TableKind>(
  { columnFor, confidential }: Layout<C, K>,
  found: Header<C>,
  body: GridRow[],
  readOtherwise: number[],
  taught: Record<string, string>,
): Header<C> {
  if (!columnFor) return found;
  const header = { ...found, places: new Map(found.places) };
  const rows = body.map((source) => new Row(source, header, confidential));
  for (const place of untaught(header, unreadPlaces(header, header.cells.length), taught)) {
    if (readOtherwise.includes(place)) continue;
    const cells = rows.map((row) => row.cellAt(place));
    const column = columnFor(headingText(header.cells[place] ?? ""), cells, rows);
    if (column) header.places.set(column, [...(header.places.get(column) ?? []), place]);
  }
  return header;
}
