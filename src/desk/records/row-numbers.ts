// Many lists have a column that looks like a reference and only counts the rows. It identifies nobody.

import { groupBy, unique } from "../../domain/lists.ts";
import type { Language, Visit } from "../../domain/records.ts";
import type { IsoDate } from "../../domain/time.ts";

/** A reference, as one row of a list gives it. A row that was skipped may say no more than that. */
export interface Mention {
  reference: string;
  date: IsoDate | null;
  type?: Visit["type"];
  language?: Language;
}

/** Whether these are 1, 2, 3 and so on. A spreadsheet's own numbers begin at 2, below the headings. */
export function countsRows(mentions: Mention[]): boolean {
  if (!mentions.every(({ reference }) => /^\d+$/.test(reference))) return false;
  const references = unique(mentions.map(({ reference }) => reference));
  const last = references.length === 1 ? 1 : references.length + 1;
  return references.every((reference) => Number(reference) <= last);
}

/** The references in `file` that come back from another day in such numbers that they cannot have moved. */
export function rowNumbers(file: Mention[], stored: Mention[]): Set<string> {
  const everywhere = byReference([...file, ...stored]);
  const inFile = byReference(file);
  const found = new Set<string>();

  for (const day of [...byDate(stored), ...byDate(file)]) {
    const appointments = day.filter(({ type }) => type !== "inpatient");
    const back = appointments.filter((mention) => comesBack(inFile, mention));
    if (back.length > 1 && isMost(back, appointments)) for (const { reference } of day) found.add(reference);
  }

  // A short list brings back too few of a long day's references to show, so its own are weighed as well.
  // That needs a second sign, since it could also be a list of just the visits that moved, or of stays that go on.
  for (const day of byDate(file)) {
    const back = day.filter((mention) => comesBack(everywhere, mention));
    const suspect = back.filter(
      (mention) => found.has(mention.reference) || comesBack(everywhere, mention, differ),
    );
    if (countsRows(day) || (isMost(back, day) && suspect.length > 1))
      for (const { reference } of day) found.add(reference);
  }
  return found;
}

function isMost(some: Mention[], all: Mention[]): boolean {
  return some.length > all.length / 2;
}

function differ({ language: one }: Mention, { language: other }: Mention): boolean {
  return one !== undefined && other !== undefined && one !== other;
}

function comesBack(
  index: Map<string, Mention[]>,
  mention: Mention,
  counts: (one: Mention, other: Mention) => boolean = () => true,
): boolean {
  return (
    index.get(mention.reference)?.some((other) => other.date !== mention.date && counts(mention, other)) ??
    false
  );
}

function byReference(mentions: Mention[]): Map<string, Mention[]> {
  return groupBy(mentions, ({ reference }) => reference);
}

function byDate(mentions: Mention[]): Iterable<Mention[]> {
  return groupBy(mentions, ({ date }) => date).values();
}
