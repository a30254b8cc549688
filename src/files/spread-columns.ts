import type { Problem } from "../domain/errors.ts";
import { oneLine } from "../domain/parse/text.ts";
import { columnLetter, type GridRow } from "./grid.ts";
import type { Header } from "./header.ts";
import { isBlank } from "./row.ts";

export interface Spread<C extends string> {
  /** The header with the row's own choice of each spread column. */
  headerFor(row: GridRow): Header<C>;
  /** The header without them. */
  others: Header<C>;
  /** Where a row fills two columns that stand for one, of which only one could be read. */
  clashesIn(row: GridRow): Problem[];
}

/** For a column that comes twice, as "Minimum Hours" for visits does beside "Minimum Minutes" for calls. */
export function spreadColumns<C extends string>(header: Header<C>, columns: C[] = []): Spread<C> {
  const spread = [...header.places].filter(
    ([column, places]) => places.length > 1 && columns.includes(column),
  );
  const filled = ({ cells }: GridRow, places: number[]): number[] =>
    places.filter((place) => !isBlank(cells[place]) && !/^[$0.\s]+$/.test(String(cells[place])));
  const headerWith = (choose: (places: number[]) => number[]): Header<C> => ({
    ...header,
    places: new Map([
      ...header.places,
      ...spread.map(([column, places]) => [column, choose(places)] as const),
    ]),
  });
  const nameOf = (place: number): string =>
    `"${oneLine(String(header.cells[place]))}" (${columnLetter(place)})`;
  return {
    headerFor: (row) =>
      spread.length === 0
        ? header
        : headerWith((places) => [...new Set([...filled(row, places), ...places])]),
    others: headerWith((places) => places.slice(0, 1)),
    clashesIn: (row) =>
      spread.flatMap(([column, places]) => {
        const [one, other] = filled(row, places);
        if (one === undefined || other === undefined) return [];
        const message = `Both ${nameOf(one)} and ${nameOf(other)} give this, and a row can have only one. Empty or remove the other.`;
        return { row: row.number, column, message };
      }),
  };
}
