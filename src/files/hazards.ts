import { oneLine } from "../domain/parse/text.ts";
import { UnclearColumns } from "./find-table.ts";
import { type Cell, columnLetter, type GridRow } from "./grid.ts";
import { headingText, IGNORE, nameOfColumn } from "./header.ts";
import { listOf } from "./notes.ts";
import type { Office } from "./office.ts";
import { isBlank } from "./row.ts";
import type { UnreadColumns } from "./unread-columns.ts";

/** A sort of column that would leave the records wrong if it were passed over with a warning. */
export interface Hazard {
  /** Gets the heading as `headingText` spells it, and the column's cells that are not blank. */
  matches(heading: string, cells: Cell[], office: Office): boolean;
  /** As in "it looks like a price". */
  looksLike: string;
  /** As in "without it, a bill could be wrong". */
  risk: string;
}

/** One row that stands for many dates. */
export const RECURRENCE: Hazard = {
  matches: (heading, cells) =>
    /\b(recur\w*|repeats?|rrule|frequency|series)\b/.test(heading) &&
    !/\b(pay|accrual)\b/.test(heading) &&
    cells.some((cell) => /every|each|daily|weekly|monthly|\bweeks?\b|freq=/i.test(String(cell))),
  looksLike: "a rule by which a row repeats",
  risk: "only the first date of each row is known, so give every date its own row",
};

/** The `columnHeadings` setting holds no longer one. */
const LONGEST_LESSON = 100;

/** Refuses a file with such a column, until the office has said what it is or that it is to be ignored. */
export function refuseHazards(
  name: string,
  { kind, confidential, hazards = [] }: { kind: string; confidential: boolean; hazards?: Hazard[] },
  headings: Cell[],
  body: GridRow[],
  unread: UnreadColumns,
  office: Office,
): void {
  const found = unread.unexplained.flatMap((place) => {
    const cells = body.map((row) => row.cells[place] ?? "").filter((cell) => !isBlank(cell));
    const heading = headingText(headings[place] ?? "");
    const hazard = cells.length > 0 && hazards.find((each) => each.matches(heading, cells, office));
    if (!hazard) return [];
    const text = oneLine(String(headings[place] ?? ""));
    const canRepeat = confidential
      ? nameOfColumn(headings, place).startsWith('"')
      : text !== "" && text.length <= LONGEST_LESSON;
    return { hazard, place, text: canRepeat ? text : null };
  });
  if (found.length === 0) return;

  const causes = hazards.flatMap((hazard) => {
    const names = found
      .filter((each) => each.hazard === hazard)
      .map(({ place, text }) => (text === null ? columnLetter(place) : `"${text}"`));
    if (names.length === 0) return [];
    const [subject, verbs, object] =
      names.length > 1
        ? ["Columns", "are not understood, and look", "them"]
        : ["Column", "is not understood, and looks", "it"];
    return `${subject} ${listOf(names)} ${verbs} like ${hazard.looksLike}. Without ${object}, ${hazard.risk}.`;
  });
  const teachable = found.flatMap(({ text }) => text ?? []);
  const lesson = JSON.stringify({ [kind]: { [teachable[0] ?? "Heading"]: IGNORE } });
  throw new UnclearColumns(
    `${name} was not imported. ${causes.join(" ")} Rename or remove the column, or say in the columnHeadings setting what it means. If it does not matter, write ${lesson} there.`,
    [...new Set([...teachable, ...unread.unknown])],
  );
}
