import {
  actorName,
  dayNameAt,
  describeChanges,
  signed,
  sinceClosing,
} from "../../desk/report/adjustment-wording.ts";
import type { Report } from "../../desk/report/report.ts";
import {
  agencyTable,
  bookingTable,
  costTable,
  departmentTable,
  languageTable,
  outcomeTable,
  payeeTable,
  recordTable,
  reportSummary,
  useTable,
} from "../../desk/report/tables.ts";
import { describeCharge } from "../../domain/charge.ts";
import { periodName } from "../../domain/period.ts";
import { dayName, exactDollars } from "../../domain/wording.ts";
import { columns, indented } from "../layout.ts";

const CHANGES_SHOWN = 4;
/** More than these would bury the rest of the report. */
const BOOKINGS_SHOWN = 40;

export function describeBills({ bookings }: Report): string[] {
  return bookings
    .filter(({ charges }) => charges.length > 0)
    .flatMap(({ date, id, name, total, charges }) => [
      "",
      `${dayName(date)}: ${name} (${id}), ${exactDollars(total)}`,
      ...charges.map((charge) => `  ${describeCharge(charge)}`),
    ]);
}

export function describeClosing(report: Report): string[] {
  const { closed, zone } = report;
  return closed
    ? [`Closed on ${dayNameAt(closed.at, zone)} by ${actorName(closed.actor)}. ${sinceClosing(report)}`]
    : [];
}

export function describeAdjustments({ adjustments, zone }: Report): string[] {
  return adjustments.flatMap(({ date, at, actor, why, amount, changes }, index) => [
    ...(index === 0 ? ["", "Adjustments since it was closed:"] : []),
    `  ${signed(amount)} to ${dayName(date)}, made on ${dayNameAt(at, zone)} by ${actorName(actor)}`,
    indented(why, 4),
    indented(describeChanges(changes, zone, CHANGES_SHOWN), 4),
  ]);
}

export function describeReport(report: Report, withEveryBooking: boolean): string[] {
  if (report.days.length === 0) return [`Nothing is recorded for ${periodName(report)}.`];
  const listsBookings = withEveryBooking || report.bookings.length <= BOOKINGS_SHOWN;
  const tables = [
    outcomeTable,
    languageTable,
    costTable,
    payeeTable,
    departmentTable,
    agencyTable,
    recordTable,
    ...(listsBookings ? [bookingTable] : []),
    useTable,
  ]
    .map((table) => table(report))
    .filter((rows) => rows.length > 1);
  return [
    `Report for ${periodName(report)}`,
    "",
    ...reportSummary(report),
    ...describeClosing(report),
    ...tables.flatMap((rows) => ["", ...columns(rows)]),
    ...describeAdjustments(report),
    ...(listsBookings ? [] : ["", `For each of the ${report.bookings.length} bookings, add --bills.`]),
  ];
}
