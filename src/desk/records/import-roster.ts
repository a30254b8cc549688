import { isDeepStrictEqual } from "node:util";
import { InputError } from "../../domain/errors.ts";
import { groupBy, unique } from "../../domain/lists.ts";
import type { Interpreter } from "../../domain/records.ts";
import type { Settings } from "../../domain/settings.ts";
import { siteNamed } from "../../domain/sites.ts";
import { wallClock } from "../../domain/time.ts";
import { count, listed } from "../../domain/wording.ts";
import type { Table } from "../../files/read-table.ts";
import { replaceScheduleGaps, scheduleGaps } from "../../store/records/absences.ts";
import { rosterEntries, saveInterpreter } from "../../store/records/roster.ts";
import type { Desk } from "../desk.ts";
import { withCarriedOver } from "./carry-over.ts";
import { type Changes, dropped, kept, summary } from "./changes.ts";
import { merge } from "./merge.ts";

export function rosterChanges({ db, settings, now }: Desk, table: Table<"roster">): Changes {
  const { skipped, gaps } = table;
  const stored = rosterEntries(db);
  const records = withCarriedOver(stored, table, wallClock(now(), settings.timezone).date);
  const size = stored.filter(({ active }) => active).length;
  if (records.length + skipped + size === 0) {
    throw new InputError("That roster has nobody on it. Add a row for each interpreter under the header.");
  }
  const merged = merge(stored, records, { keyOf: ({ id }) => id, covers: () => true });
  const { warnings, ...counts } = summary(merged, ({ name, id }) => `${name} (${id})`);
  const [before, after] = [groupBy(scheduleGaps(db), ({ id }) => id), groupBy(gaps, ({ id }) => id)];
  const counted = new Set([...merged.added, ...merged.changed].map(({ record }) => record.id));
  const rescheduled = records.filter(
    ({ id }) => !counted.has(id) && !isDeepStrictEqual(before.get(id), after.get(id)),
  );
  return {
    ...counts,
    changed: counts.changed + rescheduled.length,
    lines: [...counts.lines, ...rescheduled.map(({ name, id }) => `Change the schedule: ${name} (${id})`)],
    warnings: [
      ...warnings,
      ...unknownSites(settings, records),
      ...(records.length === 0 ? ["Every row was skipped, so nobody in this file is planned."] : []),
    ],
    danger:
      merged.removed.length > size / 2
        ? `It would take ${merged.removed.length} of the ${count(size, "interpreter")} off the roster.`
        : null,
    write() {
      for (const entry of kept(merged)) saveInterpreter(db, entry);
      for (const entry of dropped(merged)) saveInterpreter(db, { ...entry, active: false, imported: null });
      replaceScheduleGaps(db, gaps);
    },
  };
}

function unknownSites(settings: Settings, roster: Interpreter[]): string[] {
  const unknown = unique(
    roster.flatMap(({ site }) => (site && !siteNamed(settings, site) ? `"${site}"` : [])),
  );
  if (unknown.length === 0) return [];
  const [first = "the hospital's one site"] = Object.keys(settings.sites);
  return [
    `The sites setting does not list ${listed(unknown)}, so those interpreters start at ${first}. Correct the site, or add it to the setting.`,
  ];
}
