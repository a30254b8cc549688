import { nextWorkingDay } from "../../domain/calendar.ts";
import { InputError } from "../../domain/errors.ts";
import type { TableKind, TableRecords } from "../../domain/records.ts";
import { toSettingsFile } from "../../domain/settings.ts";
import type { IsoDate } from "../../domain/time.ts";
import { toRows } from "../../files/rows.ts";
import { type Sheet, writeCsv, writeXlsx } from "../../files/write-table.ts";
import { bookingsOn } from "../../store/day/bookings.ts";
import { isApproved } from "../../store/day/proposals.ts";
import { hasPostings } from "../../store/day/timetables.ts";
import { activeAbsences } from "../../store/records/absences.ts";
import { storedAgencies } from "../../store/records/agencies.ts";
import { historyBetween } from "../../store/records/history.ts";
import { invoiceLinesBetween } from "../../store/records/invoices.ts";
import { storedPlaces } from "../../store/records/places.ts";
import { storedRates } from "../../store/records/rates.ts";
import { activeRoster } from "../../store/records/roster.ts";
import { visitEntries } from "../../store/records/visits.ts";
import { auditTrail } from "../../store/upkeep/audit.ts";
import { purgedCounts } from "../../store/upkeep/purge.ts";
import { type Actor, requireManager } from "../actor.ts";
import { dayInputs } from "../day/inputs.ts";
import { requirePlannable } from "../day/plannable.ts";
import type { Desk } from "../desk.ts";
import { presentOrder } from "../orders/order.ts";
import { orderSheet, partFor } from "../orders/paperwork.ts";
import { agencyAmong } from "../orders/typed-answer.ts";
import { replayCase } from "../plan/review.ts";
import { currentSplit } from "../plan/search.ts";
import { IMPORT_KINDS } from "../records/read.ts";
import { findInterpreter } from "../records/roster.ts";
import { storedTimesheets } from "../records/timesheet-export.ts";
import { assignmentsSheet } from "../timetable/assignments-sheet.ts";
import { calendarOf } from "../timetable/calendar.ts";
import { bookingsSheet, encountersSheet } from "./logs.ts";
import { parsePeriod } from "./period.ts";

export const EXPORT_KINDS = [
  ...IMPORT_KINDS,
  "assignments",
  "order",
  "calendar",
  "case",
  "audit",
  "counts",
  "bookings",
  "encounters",
] as const;
export type ExportKind = (typeof EXPORT_KINDS)[number];

export type Exported = { sheet: Sheet } | { json: unknown } | { calendar: string; events: Sheet["rows"] };

export interface ExportOptions {
  date?: IsoDate;
  /** For `encounters`, as it is typed. */
  month?: string;
  /** For `case`: the case saved with this proposal. */
  proposal?: number;
  /** For `calendar`: one interpreter's day. */
  interpreter?: string;
  /** For `order`: this agency's lines alone. */
  agency?: string;
}

export function exportOf(desk: Desk, actor: Actor, kind: ExportKind, options: ExportOptions = {}): Exported {
  requireManager(actor);
  const { db, settings } = desk;
  const day = options.date ?? nextWorkingDay(settings, desk.now());
  const onDate = ({ date, until }: { date: IsoDate; until: IsoDate | null }): boolean =>
    !options.date || (date <= day && day <= (until ?? date));
  const table = <K extends TableKind>(name: K, records: TableRecords[K][]): Exported => ({
    sheet: { name, ...toRows(name, records) },
  });
  const unapproved = new InputError(
    `${day} has no approved plan yet. Run plan and then approve, with --date ${day}.`,
  );

  if (options.month !== undefined && kind !== "encounters")
    throw new InputError("Only encounters are exported by the month. Give one day with --date.");
  switch (kind) {
    case "bookings":
      return { sheet: bookingsSheet(desk, day) };
    case "encounters":
      return { sheet: encountersSheet(desk, parsePeriod(desk, options.month ?? options.date ?? "")) };
    case "settings":
      return { json: toSettingsFile(settings) };
    case "roster":
      return table(kind, activeRoster(db));
    case "rates":
      return table(kind, storedRates(db));
    case "agencies":
      return table(kind, storedAgencies(db));
    case "timesheets":
      return table(kind, storedTimesheets(desk, options.date));
    case "places":
      return table(kind, storedPlaces(db));
    case "invoices":
      return table(kind, invoiceLinesBetween(db, options.date, options.date));
    case "patients":
      return table(
        kind,
        visitEntries(db).flatMap(({ record, active }) => (active && onDate(record) ? record : [])),
      );
    case "absences":
      return table(kind, activeAbsences(db).filter(onDate));
    case "history":
      return table(kind, historyBetween(db, options.date, options.date));
    case "order": {
      const order = presentOrder(desk, day);
      if (!order) throw unapproved;
      const known = [...order.lines, ...bookingsOn(db, day).map(({ terms }) => terms)];
      const agency = options.agency ? agencyAmong(desk, day, known, options.agency) : undefined;
      return { sheet: orderSheet(desk, partFor(order, agency)) };
    }
    case "assignments":
    case "calendar": {
      if (!isApproved(db, day) && !hasPostings(db, day)) throw unapproved;
      const sheet = assignmentsSheet(desk, day);
      if (kind === "assignments") return { sheet };
      const who =
        options.interpreter === undefined
          ? undefined
          : findInterpreter(activeRoster(db), options.interpreter).id;
      const events = sheet.rows
        .filter(({ interpreter }) => interpreter && (!who || interpreter === who))
        .map(({ reference, ...event }) => event);
      return { calendar: calendarOf(desk, day, who), events };
    }
    case "case":
      if (options.proposal !== undefined) return { json: replayCase(desk, actor, options.proposal) };
      requirePlannable(desk, day);
      return { json: currentSplit(desk, dayInputs(desk, day)).day };
    case "audit": {
      const rows = auditTrail(db).map((entry) => ({ ...entry, at: new Date(entry.at).toISOString() }));
      return { sheet: { name: kind, columns: ["at", "actor", "action", "detail"], rows } };
    }
    case "counts":
      return {
        sheet: { name: kind, columns: ["date", "language", "type", "visits"], rows: purgedCounts(db) },
      };
  }
}

export function jsonOf(exported: Exported): unknown {
  return "sheet" in exported ? exported.sheet.rows : "json" in exported ? exported.json : exported.events;
}

/** `extension` chooses a table's format: .xlsx, .tsv, .json, or else CSV. */
export async function bytesOf(exported: Exported, extension: string): Promise<Uint8Array> {
  if ("json" in exported || extension === ".json")
    return Buffer.from(`${JSON.stringify(jsonOf(exported), null, 2)}\n`);
  if ("calendar" in exported) return Buffer.from(exported.calendar);
  return extension === ".xlsx"
    ? writeXlsx([exported.sheet])
    : writeCsv(exported.sheet, extension === ".tsv" ? "\t" : ",");
}
