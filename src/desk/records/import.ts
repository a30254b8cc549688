import { InputError } from "../../domain/errors.ts";
import type { TableKind } from "../../domain/records.ts";
import type { Table, UnknownWords } from "../../files/read-table.ts";
import { withPresentNames } from "../../store/records/names.ts";
import { type Actor, audit, requireManager } from "../actor.ts";
import type { Desk } from "../desk.ts";
import type { Changes } from "./changes.ts";
import { absenceChanges } from "./import-absences.ts";
import { agencyChanges } from "./import-agencies.ts";
import { historyChanges } from "./import-history.ts";
import { invoiceChanges } from "./import-invoices.ts";
import { patientChanges } from "./import-patients.ts";
import { placeChanges } from "./import-places.ts";
import { rateChanges } from "./import-rates.ts";
import { rosterChanges } from "./import-roster.ts";
import { timesheetChanges } from "./import-timesheets.ts";
import { type Contents, type ImportKind, loadFile, readContents } from "./read.ts";
import { withAgencyRenames } from "./renames.ts";
import { settingsChanges } from "./settings.ts";

export interface ImportResult extends Omit<Changes, "write"> {
  kind: ImportKind;
  skipped: number;
  droppedPersonalColumns: boolean;
  unknown: UnknownWords;
}

export interface ImportOptions {
  dryRun?: boolean;
  /** Confirms an import that would remove most of what is stored. */
  force?: boolean;
}

export const CHANGE_NAMES: Record<ImportKind, string> = {
  settings: "The settings have changed.",
  roster: "The roster has changed.",
  rates: "The rates have changed.",
  patients: "The patient list has changed.",
  absences: "Someone's time off has changed.",
  history: "The history behind the forecast has changed.",
  agencies: "An agency's details have changed.",
  places: "The places have changed.",
  invoices: "An invoice has come.",
  timesheets: "A timesheet has been imported.",
};

const IMPORTERS: { [K in TableKind]: (desk: Desk, table: Table<K>) => Changes } = {
  // The rates say what an agency is called. A roster may still have a former name.
  roster: (desk, table) =>
    rosterChanges(desk, { ...table, records: withPresentNames(desk.db, table.records) }),
  rates: (desk, table) =>
    withAgencyRenames(desk.db, table.records, (records) => rateChanges(desk, { ...table, records })),
  patients: patientChanges,
  absences: ({ db }, table) => absenceChanges(db, table),
  history: ({ db }, table) => historyChanges(db, table),
  agencies: agencyChanges,
  places: placeChanges,
  invoices: invoiceChanges,
  timesheets: timesheetChanges,
};

export async function importFile(
  desk: Desk,
  actor: Actor,
  kind: ImportKind,
  path: string,
  options: ImportOptions = {},
): Promise<ImportResult> {
  return importContents(desk, actor, await readContents(desk, kind, await loadFile(path)), options);
}

/** Stores the whole file, or none of it. */
export function importContents(
  desk: Desk,
  actor: Actor,
  contents: Contents,
  { dryRun, force }: ImportOptions = {},
): ImportResult {
  requireManager(actor);
  return desk.transact(() => {
    const { kind, name } = contents;
    const table = kind === "settings" ? null : contents.table;
    const { write, ...changes } =
      kind === "settings"
        ? settingsChanges(desk, contents.settings, name)
        : tableChanges(desk, kind, contents.table);
    const { added, changed, removed, danger } = changes;

    if (!dryRun) {
      if (danger && !force)
        throw new InputError(
          `${name} was not imported. ${danger} If you meant to do that, import it with --force.`,
        );
      write();
      const detail =
        kind === "settings"
          ? changes.lines.join("; ")
          : `${added} added, ${changed} changed, ${removed} removed`;
      audit(desk, actor, `import ${kind}`, detail || "no change");
      // An empty list still changes a plan that was made with no list at all.
      if (added + changed + removed > 0 || kind === "patients") desk.changed(CHANGE_NAMES[kind]);
    }
    return {
      ...changes,
      kind,
      skipped: table?.skipped ?? 0,
      warnings: [...(table?.warnings ?? []), ...changes.warnings],
      droppedPersonalColumns: table?.droppedPersonalColumns ?? false,
      unknown: table?.unknown ?? { headings: [], statuses: [] },
    };
  });
}

function tableChanges<K extends TableKind>(desk: Desk, kind: K, table: Table<K>): Changes {
  return IMPORTERS[kind](desk, table);
}

export function describeCounts({ added, changed, removed, skipped }: ImportResult): string {
  const counts = Object.entries({ added, changed, removed, skipped }).filter(([, number]) => number > 0);
  const parts = counts.map(([verb, number]) => `${number.toLocaleString("en-US")} ${verb}`);
  return [...(added + changed + removed === 0 ? ["no change"] : []), ...parts].join(", ");
}
