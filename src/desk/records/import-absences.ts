import { isDeepStrictEqual } from "node:util";
import { InputError } from "../../domain/errors.ts";
import { without } from "../../domain/lists.ts";
import type { Absence } from "../../domain/records.ts";
import { addDays, MINUTES_PER_DAY } from "../../domain/time.ts";
import { dayName } from "../../domain/wording.ts";
import type { Table } from "../../files/read-table.ts";
import type { Withdrawal } from "../../files/tables/layout.ts";
import type { Db } from "../../store/database/sql.ts";
import { absenceEntries, deleteAbsence, saveAbsence } from "../../store/records/absences.ts";
import { nameOf, rosterEntries } from "../../store/records/roster.ts";
import { type Changes, dropped, kept, summary } from "./changes.ts";
import { merge } from "./merge.ts";

export function absenceChanges(db: Db, { records, rows, withdrawn }: Table<"absences">): Changes {
  const ids = new Set(rosterEntries(db).map(({ record }) => record.id));
  const problems = records.flatMap(({ id }, index) =>
    ids.has(id)
      ? []
      : {
          row: rows[index],
          column: "id",
          message: `Nobody on the roster has the id "${id}". Correct it, or import the roster first.`,
        },
  );
  if (problems.length > 0)
    throw new InputError("Some absences are for unknown people, so nothing was imported.", problems);

  // Time off reported at the desk is a separate fact: a file never rewrites it, and need not repeat it.
  const stored = absenceEntries(db);
  const atDesk = stored.filter(({ fromDesk }) => fromDesk);
  const fresh = records.filter((absence) => !atDesk.some(({ record }) => isDeepStrictEqual(record, absence)));
  const keys = new Set([...records, ...withdrawn].map(keyOf));
  const imported = without(stored, atDesk);
  const replaced = withTheirSpans(
    imported.flatMap((entry) => entry.imported ?? []),
    (absence) => keys.has(keyOf(absence)),
  );
  const merged = merge<Absence>(imported, fresh, { keyOf, covers: (absence) => replaced.has(absence) });
  const describe = ({ id, date, until }: Absence): string =>
    `${nameOf(db, id)}, ${dayName(date)}${until && until > date ? ` to ${dayName(until)}` : ""}`;
  const { warnings, ...counts } = summary(merged, describe);
  const standing = imported.flatMap(({ record, active, imported }) =>
    active &&
    imported &&
    !replaced.has(imported) &&
    withdrawn.some(
      ({ id, date }) =>
        id === record.id && date && record.date < date && date <= (record.until ?? record.date),
    )
      ? describe(record)
      : [],
  );
  return {
    ...counts,
    warnings: [
      ...warnings,
      ...standing.map(
        (absence) =>
          `A canceled day is part of longer time off, which was kept: ${absence}. Import it again with its new dates.`,
      ),
    ],
    danger: null,
    write() {
      for (const entry of kept(merged)) saveAbsence(db, entry);
      for (const { row } of dropped<Absence>(merged)) deleteAbsence(db, row);
    },
  };
}

function keyOf({ id, date }: Pick<Withdrawal, "id" | "date">): string {
  return `${date} ${id}`;
}

/** Leave from one moment to another is stored in up to three parts, and a row for its first day replaces them all. */
function withTheirSpans(stored: Absence[], isNamed: (absence: Absence) => boolean): Set<Absence> {
  const byStart = new Map(stored.map((absence) => [keyOf(absence), absence]));
  const next = ({ id, date, until, hours }: Absence): Absence | undefined =>
    !hours || hours.at(-1)?.to === MINUTES_PER_DAY
      ? byStart.get(keyOf({ id, date: addDays(until ?? date, 1) }))
      : undefined;
  const isTail = (part: Absence): boolean => part.hours?.[0]?.from === 0;
  return new Set(
    stored.filter(isNamed).flatMap((first) => {
      const second = next(first);
      if (second && isTail(second)) return [first, second];
      if (!first.hours || !second || second.hours) return [first];
      const third = next(second);
      return third && isTail(third) ? [first, second, third] : [first, second];
    }),
  );
}
