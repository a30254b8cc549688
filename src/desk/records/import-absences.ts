import { isDeepStrictEqual } from "node:util";
import { InputError } from "../../domain/errors.ts";
import { without } from "../../domain/lists.ts";
import type { Absence } from "../../domain/records.ts";
import { dayName } from "../../domain/wording.ts";
import type { Table } from "../../files/read-table.ts";
import { absenceEntries, deleteAbsence, saveAbsence } from "../../store/absences.ts";
import { nameOf, rosterEntries } from "../../store/roster.ts";
import type { Db } from "../../store/sql.ts";
import { type Changes, dropped, kept, summary } from "./changes.ts";
import { merge } from "./merge.ts";

export function absenceChanges(db: Db, { records, rows }: Table<"absences">): Changes {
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
  const keyOf = ({ id, date }: Absence): string => `${date} ${id}`;
  const keys = new Set(records.map(keyOf));
  const merged = merge(without(stored, atDesk), fresh, {
    keyOf,
    covers: (absence) => keys.has(keyOf(absence)),
  });
  return {
    ...summary(
      merged,
      ({ id, date, until }) => `${nameOf(db, id)}, ${dayName(date)}${until ? ` to ${dayName(until)}` : ""}`,
    ),
    danger: null,
    write() {
      for (const entry of kept(merged)) saveAbsence(db, entry);
      for (const { row } of dropped<Absence>(merged)) deleteAbsence(db, row);
    },
  };
}
