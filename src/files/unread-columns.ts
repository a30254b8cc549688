import type { Problem } from "../domain/errors.ts";
import { unique } from "../domain/lists.ts";
import { columnLetter, type GridRow, isFilled } from "./grid.ts";
import { type Header, headingKey, isPersonal, lessonKey, nameOfColumn } from "./header.ts";
import { listOf } from "./notes.ts";
import { isUnderstood, type Measure, partings, zoneInTitle } from "./remarks.ts";

const LONGEST_TITLE = 500;

export interface UnreadColumns {
  /** The places of the columns that name or number a person. */
  personal: number[];
  /** The places of all that the office has not chosen to ignore. */
  unexplained: number[];
  /** The headings that the office could give a meaning. */
  unknown: string[];
  warnings: string[];
}

/** Accounts for every column that the import does not read. Only their headings are ever repeated. */
export function unreadColumns<C extends string>(
  header: Header<C>,
  body: GridRow[],
  readOtherwise: number[],
  taught: Record<string, string>,
  isImpersonal = false,
): UnreadColumns {
  const { cells } = header;
  const nameOf = (place: number): string => nameOfColumn(cells, place);
  const width = body.reduce((widest, row) => Math.max(widest, row.cells.length), cells.length);
  const unread = unreadPlaces(header, width).filter(
    (place) =>
      !readOtherwise.includes(place) &&
      (isFilled(cells[place]) || body.some((row) => isFilled(row.cells[place]))),
  );
  const personal = unread.filter((place) => !isImpersonal && isPersonal(cells[place] ?? ""));
  const unexplained = untaught(header, unread, taught);
  const unknown = unexplained.filter((place) => !personal.includes(place));
  return {
    personal,
    unexplained,
    unknown: teachable(header, unknown, taught),
    warnings: [
      personal.length > 0 &&
        `Dropped personal details, which are never stored: ${listOf(personal.map(nameOf))}.`,
      unknown.length > 0 &&
        `These columns were not recognized and were ignored: ${listOf(unknown.map(nameOf))}.`,
    ].filter((warning) => warning !== false),
  };
}

export function unreadPlaces<C extends string>({ places }: Header<C>, width: number): number[] {
  const known = new Set([...places.values()].flat());
  return Array.from({ length: width }, (_, place) => place).filter((place) => !known.has(place));
}

/** The headings that are safe to show, and that could be a column's. */
export function teachable<C extends string>(
  header: Header<C>,
  places: number[],
  taught: Record<string, string>,
): string[] {
  const shown = untaught(header, places, taught).filter(
    (place) => nameOfColumn(header.cells, place)[0] === '"',
  );
  return unique(shown.map((place) => String(header.cells[place]).trim()));
}

export function untaught<C extends string>(
  { cells }: Header<C>,
  places: number[],
  taught: Record<string, string>,
): number[] {
  const keys = Object.keys(taught).map(lessonKey);
  return places.filter((place) => !keys.includes(lessonKey(cells[place] ?? "")));
}

/** Where two headings could be one column, says which was read, or refuses if nothing tells them apart. */
export function rivalColumns<C extends string>(
  { cells, places }: Header<C>,
  headerRow: number,
  body: GridRow[],
  repeatable: C[] = [],
): { warnings: string[]; problems: Problem[] } {
  const nameOf = (place: number): string => nameOfColumn(cells, place);
  const warnings: string[] = [];
  const problems: Problem[] = [];
  for (const [column, [chosen = 0, ...rivals]] of places) {
    if (repeatable.includes(column)) continue;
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
  return { warnings, problems };
}

const READ_AS = {
  length: "minutes, unless its name gives another unit",
  moment: "the hospital's own time",
  clock: "the hospital's own time",
  money: "dollars",
};

/** A title is too loosely worded to convert times by, and may name a patient, so only the zone is repeated. */
export function unreadZone(titles: GridRow[], own: string): string[] {
  const zone = titles.map(({ cells }) => zoneInTitle(cells.join(" ").slice(0, LONGEST_TITLE))).find(Boolean);
  return zone && zone !== own
    ? [
        `A line above the header says that times are in ${zone}, but only a heading or a "time zone" column converts them. If neither names it, add it to the heading, like "Time (${zone})", and import the file again.`,
      ]
    : [];
}

/** A remark that is passed over may be the very thing that says what the column means. */
export function unreadRemarks<C extends string>(
  { cells, places }: Header<C>,
  measures: Partial<Record<C, Measure>>,
): string[] {
  return [...places].flatMap(([column, [place = 0]]) => {
    const measure = measures[column];
    const [parting] = partings(String(cells[place]));
    if (!measure || !parting?.bracketed || isUnderstood(parting.remark, measure)) return [];
    return `The note in the heading of ${nameOfColumn(cells, place)} is not understood, so the column was read as ${READ_AS[measure]}. If that is wrong, change the heading or the values.`;
  });
}
