import { extname } from "node:path";
import { type Command, Option } from "commander";
import { parsePeriod } from "../../desk/report/period.ts";
import { type Report, reportOn } from "../../desk/report/report.ts";
import { reportWorkbook } from "../../desk/report/workbook.ts";
import { InputError } from "../../domain/errors.ts";
import { saveFile } from "../save.ts";
import type { Terminal } from "../terminal.ts";
import { type DayFlag, dayOption } from "./day-option.ts";
import { reportJson } from "./json.ts";
import { describeBills, describeReport } from "./print-report.ts";
import { reportPage } from "./report-page.ts";

type ReportFlags = DayFlag & { month?: string; out?: string; bills?: boolean; current?: boolean };

const WRITERS: Record<string, (report: Report) => Promise<Uint8Array>> = {
  ".xlsx": reportWorkbook,
  ".html": reportPage,
};

export function addReporting(program: Command, terminal: Terminal): void {
  const { actor } = terminal;

  program
    .command("report")
    .description("show what really happened on a day or in a month, against the plan")
    .argument(
      "[period...]",
      "a day, a month such as 2027-01, last month, Q1 2027, or DATE to DATE (default: today)",
    )
    .addOption(dayOption("today"))
    .addOption(new Option("--month <month>", "such as 2027-01").conflicts("date"))
    .option("--out <file>", "also write it as an .xlsx workbook, or as an .html page with charts")
    .option("--bills", "show each booking's bill line by line, as a single day's report does")
    .option("--current", "for a closed month: the figures as they are now, with its adjustments in them")
    .action((words: string[], { date, month, out, bills = false, current }: ReportFlags) =>
      terminal.withDesk(async (desk) => {
        if (words.length > 0 && (date ?? month))
          throw new InputError("That names two periods. Give one day or one month.");
        const write = WRITERS[extname(out ?? "").toLowerCase()];
        if (out !== undefined && !write)
          throw new InputError(
            "A report is written as a workbook or as a page. End the file's name with .xlsx or .html.",
          );
        const period = parsePeriod(desk, date ?? month ?? words.join(" "));
        const report = reportOn(desk, actor, period, { isCurrent: current });
        if (out !== undefined && write) await saveFile(out, await write(report), terminal.database);
        const isDetailed = bills || report.days.length === 1;
        terminal.print(reportJson(report), [
          ...describeReport(report, isDetailed),
          ...(isDetailed ? describeBills(report) : []),
        ]);
        if (out !== undefined) terminal.warn(`Wrote ${out}`);
      }),
    );
}
