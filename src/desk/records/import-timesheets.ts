import { serviceDay } from "../../domain/calendar.ts";
import type { Problem } from "../../domain/errors.ts";
import { InputError } from "../../domain/errors.ts";
import { groupBy, unique } from "../../domain/lists.ts";
import type { IsoDate, Span } from "../../domain/time.ts";
import { addDays, instantOf, MINUTE } from "../../domain/time.ts";
import { count, dayName, listed } from "../../domain/wording.ts";
import type { Table } from "../../files/read-table.ts";
import { markUnsettled } from "../../store/day/bills.ts";
import { saveSheetHours } from "../../store/day/booking-hours.ts";
import { latestRequestFor } from "../../store/day/requests.ts";
import { LONG_GONE } from "../day/slots.ts";
import type { Desk } from "../desk.ts";
import type { Changes } from "./changes.ts";
import { bookingEdit, type Edit, sessionEdit, trimAssumed } from "./timesheet-edits.ts";
import type { Day, Match, Sheeted } from "./timesheet-match.ts";
import { matchSheets, recordsOn } from "./timesheet-match.ts";

/** A timesheet is not kept as a file. Each row that fits a session or a booking becomes a part of that record. */
export function timesheetChanges(desk: Desk, { records, rows }: Table<"timesheets">): Changes {
  const { settings } = desk;
  const sheets = records.map((record, index): Sheeted => {
    const start = instantOf(record.date, record.time, settings.timezone);
    const end = start + (record.minutes ?? settings.noShowMinutes) * MINUTE;
    return { ...record, row: rows[index] ?? 0, start, end };
  });
  const problems: Problem[] = sheets.flatMap(({ row, end }) =>
    end > desk.now() + MINUTE
      ? { row, message: "That session has not ended yet. Check its date and its times." }
      : [],
  );
  const edits = [...groupBy(withoutRepeats(sheets), (sheet) => dayOf(desk, sheet))].flatMap(([date, own]) => {
    const day = recordsOn(desk, date);
    const matches = withoutClashes(day, matchSheets(desk, day, own, problems));
    return matches.map((match) => ({ ...editFor(desk, day, match), date, row: match.sheet.row }));
  });
  if (problems.length > 0)
    throw new InputError(
      `The timesheet has ${count(unique(problems.map(({ row }) => row)).length, "row")} to fix, so nothing was imported.`,
      problems.sort((a, b) => (a.row ?? 0) - (b.row ?? 0)),
    );

  const made = edits.filter(({ write }) => write);
  const warned = groupBy(
    edits.filter(({ warning }) => warning),
    ({ warning, write }) => `${write ? ":" : " changed nothing:"} ${warning}.`,
  );
  return {
    added: made.filter(({ isRevision }) => !isRevision).length,
    changed: made.filter(({ isRevision }) => isRevision).length,
    removed: 0,
    lines: made.map(({ date, line }) => `${dayName(date)}, ${line}`),
    warnings: [...warned].map(
      ([warning, own]) =>
        `${own.length > 1 ? "Rows" : "Row"} ${listed(
          own.map(({ row }) => String(row)),
          8,
        )}${warning}`,
    ),
    danger: null,
    write() {
      for (const { write } of made) write?.();
      for (const date of unique(made.map((edit) => edit.date))) {
        trimAssumed(desk, date);
        markUnsettled(desk.db, date);
      }
    },
  };
}

/** A patient who asked late in one day may have been seen early in the next. */
function dayOf({ db, settings }: Desk, { start, ticket }: Sheeted): IsoDate {
  const date = serviceDay(settings, start);
  const request = ticket ? latestRequestFor(db, ticket.toUpperCase()) : undefined;
  return request?.date === addDays(date, -1) && start < (request.requeuedAt ?? request.arrivedAt) + LONG_GONE
    ? request.date
    : date;
}

function editFor(desk: Desk, day: Day, match: Match): Edit {
  if (match.kind === "none") return { warning: match.why };
  if (match.kind === "booking") return bookingEdit(desk, day, match.sheet, match.booking);
  const { sheet, request, who, booking } = match;
  const edit = sessionEdit(desk, day, sheet, request, who);
  // Hours from an earlier sheet must not outlast the row that they came with.
  const timed =
    booking ?? (day.hours.has(who) && visitsOf(day, who) === 1 && day.bookings.find(({ id }) => id === who));
  if (!edit.write || !timed) return edit;
  return {
    ...edit,
    write() {
      edit.write?.();
      saveSheetHours(desk.db, timed.row, sheet);
    },
  };
}

function visitsOf({ jobs }: Day, who: string): number {
  return jobs.filter(({ interpreter }) => interpreter === who).length;
}

/** A row that says whose it is, and is there twice, is one session. */
function withoutRepeats(sheets: readonly Sheeted[]): Sheeted[] {
  const same = groupBy(sheets, ({ row, ...sheet }) =>
    sheet.booking || sheet.ticket || sheet.interpreter ? JSON.stringify(sheet) : row,
  );
  return [...same.values()].flatMap(([first]) => first ?? []);
}

/** Nobody is in two places at once, so a row that overlaps another known session of theirs is left out. */
function withoutClashes({ jobs, requests }: Day, matches: readonly Match[]): Match[] {
  const spanOf = (who: string, request: number, span: Span): Span & { who: string; request: number } => ({
    who,
    request,
    start: span.start,
    end: span.end,
  });
  // What an earlier timesheet said gives way to this one.
  const restated = new Set(matches.flatMap((match) => (match.kind === "session" ? match.request.id : [])));
  const replaced = requests.flatMap(({ id, ending }) =>
    ending?.source === "timesheet" && restated.has(id) ? id : [],
  );
  const known = jobs.flatMap(({ interpreter, request, assumed, state, startedAt, endedAt }) =>
    assumed || state !== "done" || replaced.includes(request)
      ? []
      : spanOf(interpreter, request, { start: startedAt ?? 0, end: endedAt ?? 0 }),
  );
  const stated = matches.flatMap((match) =>
    match.kind === "session" && !match.sheet.noShow ? spanOf(match.who, match.request.id, match.sheet) : [],
  );
  const spans = groupBy([...known, ...stated], ({ who }) => who);
  return matches.map((match) => {
    if (match.kind !== "session" || match.sheet.noShow) return match;
    const { sheet, who, request } = match;
    const clashes = spans
      .get(who)
      ?.some(
        (other) =>
          other.request !== request.id &&
          other.start + MINUTE <= sheet.end &&
          sheet.start + MINUTE <= other.end,
      );
    return clashes
      ? { sheet, kind: "none", why: "the interpreter would be with two patients at once. Check the times" }
      : match;
  });
}
