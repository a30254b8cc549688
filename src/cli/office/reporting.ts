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
import { InputError } from "../../domain/errors.ts";
import { columns } from "../layout.ts";
import { saveFile } from "../save.ts";
import type { Terminal } from "../terminal.ts";
import { type DayFlag, dayOption } from "./day-option.ts";
import { reportJson } from "./json.ts";

export function addReporting(program: Command, terminal: Terminal): void {
  const { actor } = terminal;

  program
    .command("report")
    .description("show what really happened on a day or in a month, against the plan")
    .argument("[period]", "a day, a month such as 2027-01, or last month (default: today)")
    .addOption(dayOption("today"))
    .addOption(new Option("--month <month>", "such as 2027-01").conflicts("date"))
    .option("--out <file>", "also write it as an .xlsx workbook")
    .action((period: string | undefined, { date, month, out }: DayFlag & { month?: string; out?: string }) =>
      terminal.withDesk(async (desk) => {
        if (period && (date ?? month))
          throw new InputError("That names two periods. Give one day or one month.");
        if (out !== undefined && extname(out).toLowerCase() !== ".xlsx")
          throw new InputError("A report is written as a workbook. End the file's name with .xlsx.");
        const report = reportOn(desk, actor, parsePeriod(desk, period ?? date ?? month ?? ""));
        if (out !== undefined) await saveFile(out, await reportWorkbook(report), terminal.database);
        terminal.print(reportJson(report), describeReport(report));
        if (out !== undefined) terminal.warn(`Wrote ${out}`);
      }),
    );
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
