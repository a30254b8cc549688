import { extname } from "node:path";
import { type Command, Option } from "commander";
import { parsePeriod } from "../../desk/report/period.ts";
import { type Report, reportOn } from "../../desk/report/report.ts";
import {
  agencyTable,
  bookingTable,
  costTable,
  languageTable,
  outcomeTable,
  periodName,
  reportSummary,
  useTable,
} from "../../desk/report/tables.ts";
import { reportWorkbook } from "../../desk/report/workbook.ts";
import { describeCharge } from "../../domain/charge.ts";
import { InputError } from "../../domain/errors.ts";
import { dayName, exactDollars } from "../../domain/wording.ts";
import { columns } from "../layout.ts";
import { saveFile } from "../save.ts";
import type { Terminal } from "../terminal.ts";
import { type DayFlag, dayOption } from "./day-option.ts";
import { reportJson } from "./json.ts";

type ReportFlags = DayFlag & { month?: string; out?: string; bills?: boolean };

export function addReporting(program: Command, terminal: Terminal): void {
  const { actor } = terminal;

  program
    .command("report")
    .description("show what really happened on a day or in a month, against the plan")
    .argument("[period]", "a day, a month such as 2027-01, or last month (default: today)")
    .addOption(dayOption("today"))
    .addOption(new Option("--month <month>", "such as 2027-01").conflicts("date"))
    .option("--out <file>", "also write it as an .xlsx workbook")
    .option("--bills", "show each booking's bill line by line, as a single day's report does")
    .action((period: string | undefined, { date, month, out, bills }: ReportFlags) =>
      terminal.withDesk(async (desk) => {
        if (period && (date ?? month))
          throw new InputError("That names two periods. Give one day or one month.");
        if (out !== undefined && extname(out).toLowerCase() !== ".xlsx")
          throw new InputError("A report is written as a workbook. End the file's name with .xlsx.");
        const report = reportOn(desk, actor, parsePeriod(desk, period ?? date ?? month ?? ""));
        if (out !== undefined) await saveFile(out, await reportWorkbook(report), terminal.database);
        terminal.print(reportJson(report), [
          ...describeReport(report),
          ...(bills || report.days.length === 1 ? describeBills(report) : []),
        ]);
        if (out !== undefined) terminal.warn(`Wrote ${out}`);
      }),
    );
}

function describeBills({ bookings }: Report): string[] {
  return bookings
    .filter(({ charges }) => charges.length > 0)
    .flatMap(({ date, id, name, total, charges }) => [
      "",
      `${dayName(date)}: ${name} (${id}), ${exactDollars(total)}`,
      ...charges.map((charge) => `  ${describeCharge(charge)}`),
    ]);
}

function describeReport(report: Report): string[] {
  if (report.days.length === 0) return [`Nothing is recorded for ${periodName(report)}.`];
  const tables = [outcomeTable, languageTable, costTable, agencyTable, bookingTable, useTable]
    .map((table) => table(report))
    .filter((rows) => rows.length > 1);
  return [
    `Report for ${periodName(report)}`,
    "",
    ...reportSummary(report),
    ...tables.flatMap((rows) => ["", ...columns(rows)]),
  ];
}
