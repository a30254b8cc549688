import { fold } from "../../domain/suggest.ts";
import { asText } from "../cells.ts";
import { isLabel } from "../furniture.ts";
import type { Row } from "../row.ts";

// What the lists of agencies and of places have in common: a name is all that a row needs.

const PROSE = /^[#*]|: |(\S+ ){8}|^[^\p{L}\p{N}]+$/u;

/** Reads each row's name, and refuses one that an earlier row has. */
export function nameReader<C extends string>(column: C): (row: Row<C>) => string | null {
  const firstRows = new Map<string, number>();
  return (row) => {
    const name = row.required(column, asText, `the ${column}'s name`);
    if (name === null) return null;
    // A row that fails is then known for the total or the note that it is.
    if (isLabel(name) || (row.hasOnly([column]) && PROSE.test(name)))
      return row.fail(column, "This looks like a note or a total. Remove the row.");
    const first = firstRows.get(fold(name));
    if (first !== undefined)
      return row.fail(column, `"${name}" is also in row ${first}. Keep one row for each ${column}.`);
    firstRows.set(fold(name), row.number);
    return name;
  };
}
