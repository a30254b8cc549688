import { InputError } from "../domain/errors.ts";
import type { TableKind } from "../domain/records.ts";
import { formatOf } from "./file-format.ts";
import type { Grid } from "./grid.ts";
import { findHeader, type Header, headingKey, headingMatcher, isPersonal } from "./header.ts";
import { checkSize } from "./limits.ts";
import { listOf } from "./notes.ts";
import { readCsv } from "./read-csv.ts";
import { readXlsx } from "./read-xlsx.ts";
import type { Layout } from "./tables/layout.ts";
import { teachable, unreadPlaces } from "./unread-columns.ts";

export interface NamedFile {
  name: string;
  bytes: Uint8Array;
}

export interface FoundTable<C extends string> {
  grid: Grid;
  header: Header<C>;
  warnings: string[];
}

/** A refusal that the office may be able to fix by saying what the file's headings mean. */
export class UnclearColumns extends InputError {
  constructor(
    message: string,
    readonly unknownHeadings: string[],
  ) {
    super(message);
  }
}

/** Opens a file and finds the sheet and the header row of one kind of table. */
export function findTable<C extends string, K extends TableKind>(
  layout: Layout<C, K>,
  { name, bytes }: NamedFile,
  taught: Record<string, string> = {},
): FoundTable<C> {
  checkSize(name, bytes.length);
  const match = headingMatcher(layout, taught);
  const grids =
    formatOf(name, bytes) === "workbook"
      ? readXlsx(name, bytes)
      : [readCsv(name, bytes, (cells) => match(cells).size)];
  const candidates = grids
    .filter((grid) => grid.rows.length > 0)
    .map((grid) => ({ grid, header: findHeader(grid, match) }));
  const lacking = (header: Header<C>): string[] =>
    layout.required
      .filter((choices) => !choices.some((each) => header.places.has(each)))
      .map(([first]) => `"${first}"`);

  const merit = ({ grid, header }: (typeof candidates)[number]): number =>
    (grid.sheet?.hidden ? 0 : 4) +
    (grid.rows.length > header.index + 1 ? 2 : 0) +
    (headingKey(grid.sheet?.name ?? "").includes(headingKey(layout.kind)) ? 1 : 0);
  const [best, ...others] = candidates
    .filter(({ header }) => lacking(header).length === 0)
    .sort((a, b) => merit(b) - merit(a));
  if (best) {
    // Sheets go by number, because their names may be anything.
    const unread = others.map(({ grid }) => `sheet ${grid.sheet?.position}`);
    const warning = `Only sheet ${best.grid.sheet?.position} was read, though ${listOf(unread)} could also be ${layout.title}. Put all the rows on one sheet if they belong together.`;
    return { ...best, warnings: [...best.grid.warnings, ...(unread.length > 0 ? [warning] : [])] };
  }

  const wanted = `The header of ${layout.title} names at least ${listOf(layout.required.map(([first]) => `"${first}"`))}.`;
  const nearest = candidates.sort((a, b) => b.header.places.size - a.header.places.size)[0];
  if (!nearest) throw new InputError(`${name} is empty. ${wanted}`);
  const { cells, places } = nearest.header;
  // With hardly a heading that is known, the row may not be a header at all, and may name a patient.
  const strangers =
    places.size > (layout.confidential ? 1 : 0)
      ? teachable(
          nearest.header,
          unreadPlaces(nearest.header, cells.length).filter(
            (place) => !layout.confidential || !isPersonal(cells[place] ?? ""),
          ),
          taught,
        )
      : [];
  if (nearest.header.places.size < 2 && layout.required.length > nearest.header.places.size + 1) {
    throw new UnclearColumns(
      `${name} has no header row that can be recognized. ${wanted} Add it above the first row, or name its headings in the columnHeadings setting.`,
      strangers,
    );
  }
  throw new UnclearColumns(
    `${name} has no ${listOf(lacking(nearest.header), "or")} column. ${wanted} Add or rename the column, name its heading in the columnHeadings setting, or check that this is the right kind of file.`,
    strangers,
  );
}
