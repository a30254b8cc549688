import { wordsOf } from "../../domain/parse/text.ts";
import type { TableKind, TableRecords } from "../../domain/records.ts";
import type { IsoDate } from "../../domain/time.ts";
import type { Headings } from "../header.ts";
import type { Languages } from "../languages.ts";
import type { Moments } from "../moments.ts";
import type { Row } from "../row.ts";

/** All that is particular to one kind of table. */
export interface Layout<C extends string, K extends TableKind> {
  kind: K;
  /** As in "this is not a patient list". */
  title: string;
  headings: Headings<C>;
  /** Each entry is a column that must be there, followed by any that can stand in for it. */
  required: C[][];
  dateColumns: C[];
  /** Whether it is about patients, so that no message may repeat a cell. */
  confidential: boolean;
  /** The columns of such a table that would store whatever text strayed into them. */
  freeText: C[];
  /** Makes the reader for one file, which may remember earlier rows to find repeats. */
  reader(tools: Tools<C>): (row: Row<C>) => Outcome<TableRecords[K]>;
}

export interface Tools<C extends string> {
  moments: Moments<C>;
  languages: Languages;
}

/** With neither a record nor a reason to skip, the row has reported its problems. */
export interface Outcome<R> {
  record?: R;
  /** Why the row is left out, as it reads after "skipped:". Its faults then do not matter. */
  skip?: string;
  date?: IsoDate | null;
}

export const STATUS_HEADINGS = {
  status: "appointment status, visit status, encounter status, request status, booking status",
  cancelled: "canceled, is cancelled, is canceled",
};

export function isCancelled<C extends string>(row: Row<C | keyof typeof STATUS_HEADINGS>): boolean {
  const says = (column: keyof typeof STATUS_HEADINGS, pattern: RegExp): boolean =>
    row.has(column) && pattern.test(wordsOf(String(row.cell(column))).join(" "));
  return (
    says(
      "status",
      /(?<!not )\bcancel|^(canc?|cx|cxl|no ?show|deleted|void(ed)?|denied|declined|rejected|withdrawn)$/,
    ) || says("cancelled", /^(y|yes|true|x|1|cancell?ed)$/)
  );
}

/** The last day of a stay or an absence. */
export function readUntil<C extends string>(
  row: Row<C | "until">,
  moments: Moments<C | "until">,
  date: IsoDate | null,
): IsoDate | null {
  const until = row.optional("until", moments.date);
  return until && date && until < date
    ? row.fail("until", "The last day is before the first. Check both dates.")
    : until;
}
