// Many lists have a column that looks like a reference and only counts the rows. It identifies nobody.

import { groupBy, unique } from "../../domain/lists.ts";
import type { Language, Visit } from "../../domain/records.ts";
import type { IsoDate } from "../../domain/time.ts";
import type { Table } from "../../files/read-table.ts";

/** A reference, as one row of a list gives it. A row that was skipped may say no more than that. */
export interface Mention {
  reference: string;
  date: IsoDate | null;
  type?: Visit["type"];
  language?: Language;
}

/** Every reference in a list, with those of its canceled rows last. */
export function mentionsIn(table: Table<"patients">): Mention[] {
  return [...table.records.filter(hasReference), ...skippedIn(table)];
}

export function skippedIn({ withdrawn }: Table<"patients">): Mention[] {
  return withdrawn.flatMap(({ id, ...row }): Mention[] => (id === null ? [] : [{ ...row, reference: id }]));
}

export function hasReference(visit: Visit): visit is Visit & { reference: string } {
  return visit.reference !== null;
}

/** Whether these are 1, 2, 3 and so on. A spreadsheet's own numbers begin at 2, below the headings. */
function countsRows(mentions: Mention[]): boolean {
  if (!mentions.every(({ reference }) => /^\d+$/.test(reference))) return false;
  const references = unique(mentions.map(({ reference }) => reference));
  const last = references.length === 1 ? 1 : references.length + 1;
  return references.every((reference) => Number(reference) <= last);
}

/** Whether a row's reference only counts the rows of its file, or the appointments of its own day in that file. */
export function countedIn(file: Mention[]): (row: Pick<Mention, "date" | "type">) => boolean {
  if (countsRows(file)) return () => true;
  const days = groupBy(
    file.filter(({ type }) => type !== "inpatient"),
    ({ date }) => date,
  );
  const counted = new Set([...days].flatMap(([date, rows]) => (countsRows(rows) ? [date] : [])));
  return ({ date, type }) => type !== "inpatient" && counted.has(date);
}

/** The references in `file` that come back from another day in such numbers that they cannot have moved. */
export function rowNumbers(file: Mention[], stored: Mention[]): Set<string> {
  const everywhere = byReference([...file, ...stored]);
  const inFile = byReference(file);
  const found = new Set<string>();

  for (const day of [...byDate(stored), ...byDate(file)]) {
    const appointments = day.filter(({ type }) => type !== "inpatient");
    const back = appointments.filter((mention) => comesBack(inFile, mention));
    if (sizeOf(back) > 1 && isMost(back, appointments)) for (const { reference } of day) found.add(reference);
  }

  // A short list brings back too few of a long day's references to show, so its own are weighed as well.
  // That needs a second sign, since it could also be a list of just the visits that moved, or of stays that go on.
  for (const day of byDate(file)) {
    const back = day.filter((mention) => comesBack(everywhere, mention));
    const suspect = back.filter(
      (mention) => found.has(mention.reference) || changesLanguage(everywhere, mention),
    );
    if (countsRows(day) || (isMost(back, day) && sizeOf(suspect) > 1))
      for (const { reference } of day) found.add(reference);
  }
  return found;
}

/** An appointment whose patient and guardian need two languages is two visits, with one reference. */
function sizeOf(mentions: Mention[]): number {
  return new Set(mentions.map(({ reference }) => reference)).size;
}

function isMost(some: Mention[], all: Mention[]): boolean {
  return some.length > 0 && sizeOf(some) > sizeOf(all) / 2;
}

function comesBack(index: Map<string, Mention[]>, { reference, date }: Mention): boolean {
  return index.get(reference)?.some((other) => other.date !== date) ?? false;
}

function changesLanguage(index: Map<string, Mention[]>, { reference, date, language }: Mention): boolean {
  const isAlike = (other: Mention): boolean =>
    other.date !== date && (other.language ?? language) === language;
  return language !== undefined && !index.get(reference)?.some(isAlike);
}

function byReference(mentions: Mention[]): Map<string, Mention[]> {
  return groupBy(mentions, ({ reference }) => reference);
}

function byDate(mentions: Mention[]): Iterable<Mention[]> {
  return groupBy(mentions, ({ date }) => date).values();
}
