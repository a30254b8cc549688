import type { Absence, Language, TableKind, TableRecords } from "../../domain/records.ts";
import type { ClockTime, IsoDate } from "../../domain/time.ts";
import type { Cell, GridRow } from "../grid.ts";
import type { Hazard } from "../hazards.ts";
import type { Headings } from "../header.ts";
import type { Languages } from "../languages.ts";
import type { Moments } from "../moments.ts";
import type { Office } from "../office.ts";
import type { Measure } from "../remarks.ts";
import type { Row } from "../row.ts";
import type { StatusWords } from "../status-words.ts";
import type { Statuses } from "../statuses.ts";

/** All that is particular to one kind of table. */
export interface Layout<C extends string, K extends TableKind> {
  kind: K;
  /** As in "this is not a patient list". */
  title: string;
  headings: Headings<C>;
  /** The column for a heading that is not among those, by what its words mean. */
  recognize?(heading: string): C | undefined;
  /** The columns that a file may spread over several, each filled on its own rows. */
  spread?: C[];
  /** Each entry is a column that must be there, followed by any that can stand in for it. */
  required: C[][];
  /** A file may have several of each of these, and all of them are read. */
  repeatable?: C[];
  measures: Partial<Record<C, Measure>>;
  /** The places of the columns that go by no fixed heading, such as a schedule's dates. */
  otherColumns?(headings: Cell[], office: Office): number[];
  /** The column that a heading stands for by its pattern, or by the cells under it. It gets what `headingText` gives. */
  columnFor?(heading: string, cells: Cell[], rows: Row<C>[]): C | undefined;
  /** The columns that must not go unread. */
  hazards?: Hazard[];
  /** What to say of a title or a note, which is never read. */
  judgeProse?(text: string): { problem?: string; warning?: string };
  statuses: StatusWords;
  /** Whether it is about patients, so that no message may repeat a cell. */
  confidential: boolean;
  /** Whether it is about no person at all, so that a stray column of names or addresses is no cause for alarm. */
  isImpersonal?: boolean;
  /** The columns of such a table that would store whatever text strayed into them. */
  freeText: (C & keyof TableRecords[K])[];
  /** Makes the reader for one file, which may remember earlier rows to find repeats. */
  reader(tools: Tools<C>): (row: Row<C>) => RowFate<TableRecords[K]>;
}

export interface Tools<C extends string> {
  moments: Moments<C>;
  languages: Languages;
  statuses: Statuses;
  headings: Cell[];
  /** For what only the whole table can settle. */
  rows: Row<C>[];
  /** The rows above the header. */
  titles: GridRow[];
  office: Office;
}

/** With neither records nor a reason to skip, the row has reported its problems. */
export interface RowFate<R> {
  /** None for a row that adds to an earlier one. */
  records?: R[];
  /** Why the row is left out, as it reads after "skipped:". Its faults then do not matter. */
  skip?: string;
  date?: IsoDate | null;
  /** Its problems stand even if it looks like a note or a total, since it holds money. */
  isFirm?: boolean;
  withdraws?: Withdrawal;
  /** The time off that a roster's dated schedule implies. */
  gaps?: Absence[];
}

/** Names what an earlier import may have stored for a row that no longer stands. */
export interface Withdrawal {
  /** A visit's reference, or an interpreter's id. */
  id: string | null;
  date: IsoDate | null;
  time: ClockTime | null;
  language?: Language;
}

export const TIME_UNIT_HEADINGS = "unit of time, duration unit, unit of measure, uom";
export const CANCELLED_HEADINGS = "canceled, is cancelled, is canceled, cancel, deleted, is deleted";

/** The last day of a stay or an absence, unless it is before the first. */
export function checkUntil<C extends string>(
  row: Row<C | "until">,
  date: IsoDate | null,
  until: IsoDate | null,
): IsoDate | null {
  return until && date && until < date
    ? row.fail("until", "The last day is before the first. Check both dates.")
    : until;
}
