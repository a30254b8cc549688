import { isDeepStrictEqual } from "node:util";
import { InputError } from "../../domain/errors.ts";
import { groupBy, without } from "../../domain/lists.ts";
import type { Absence, Encounter, TableKind } from "../../domain/records.ts";
import { count, dayName } from "../../domain/wording.ts";
import type { Table } from "../../files/read-table.ts";
import { findHoles } from "../../forecast/holes.ts";
import { absenceEntries, deleteAbsence, saveAbsence } from "../../store/absences.ts";
import { changeHistory, historyBetween, historySize } from "../../store/history.ts";
import { nameOf, rosterEntries, saveInterpreter } from "../../store/roster.ts";
import type { Db } from "../../store/sql.ts";
import { type Changes, dropped, kept, summary } from "./changes.ts";
import { patientChanges } from "./import-patients.ts";
import { merge } from "./merge.ts";

export const IMPORTERS: { [K in TableKind]: (db: Db, table: Table<K>) => Changes } = {
  roster(db, { records }) {
    const stored = rosterEntries(db);
    const size = stored.filter(({ active }) => active).length;
    if (records.length === 0 && size === 0) {
      throw new InputError("That roster has nobody on it. Add a row for each interpreter under the header.");
    }
    const merged = merge(stored, records, { keyOf: ({ id }) => id, covers: () => true });
    return {
      ...summary(merged, ({ name, id }) => `${name} (${id})`),
      danger:
        merged.removed.length > size / 2
          ? `It would take ${merged.removed.length} of the ${count(size, "interpreter")} off the roster.`
          : null,
      write() {
        for (const entry of kept(merged)) saveInterpreter(db, entry);
        for (const entry of dropped(merged)) saveInterpreter(db, { ...entry, active: false, imported: null });
      },
    };
  },

  patients: patientChanges,

  absences(db, { records, rows }) {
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
    const fresh = records.filter(
      (absence) => !atDesk.some(({ record }) => isDeepStrictEqual(record, absence)),
    );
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
  },

  history(db, { records }) {
    const inOrder = records.toSorted(byTime);
    const [first, last] = [inOrder[0], inOrder.at(-1)];
    const covered =
      first && last
        ? historyBetween(db, first.date, last.date).filter(
            (old) => byTime(first, old) <= 0 && byTime(old, last) <= 0,
          )
        : [];
    const keyOf = ({ date, time, language, minutes, type }: Encounter): string =>
      [date, time, language, minutes, type].join();
    const unmatched = groupBy(covered, keyOf);
    const added = inOrder.filter((encounter) => !unmatched.get(keyOf(encounter))?.pop());
    const removed = [...unmatched.values()].flat();
    const size = historySize(db);
    return {
      added: added.length,
      changed: 0,
      removed: removed.length,
      lines: first && last ? [`It covers ${first.date} to ${last.date}.`] : [],
      warnings: findHoles(inOrder).map(
        ({ from, to }) =>
          `Nothing is recorded from ${from} to ${to}. The forecast takes that for a hole in the record, not for quiet days.`,
      ),
      danger:
        removed.length - added.length > size / 2
          ? `It would remove ${removed.length} of the ${count(size, "recorded encounter")}.`
          : null,
      write: () => changeHistory(db, added, removed),
    };
  },
};

function byTime(a: Encounter, b: Encounter): number {
  return a.date === b.date ? a.time - b.time : a.date < b.date ? -1 : 1;
}
