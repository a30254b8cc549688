import { extname } from "node:path";
import { type Command, Option } from "commander";
import { BACKTEST_DAYS, type DemandSummary, demandSummary } from "../../desk/demand/summary.ts";
import { demandNotes, demandTable } from "../../desk/demand/tables.ts";
import { parsePeriod, type Report, reportOn } from "../../desk/report/report.ts";
import {
  agencyTable,
  costTable,
  languageTable,
  periodName,
  reportSummary,
  useTable,
} from "../../desk/report/tables.ts";
import { reportWorkbook } from "../../desk/report/workbook.ts";
import { InputError } from "../../domain/errors.ts";
import { dayName } from "../../domain/wording.ts";
import { columns, wrapped } from "../layout.ts";
import { wholeNumber } from "../options.ts";
import { saveFile } from "../save.ts";
import type { Terminal } from "../terminal.ts";
import { type DayFlag, dayMeant, dayOption } from "./day-option.ts";
import { reportJson } from "./json.ts";

const BAR_WIDTH = 30;

export function addReporting(program: Command, terminal: Terminal): void {
  const { actor } = terminal;

  program
    .command("forecast")
    .description("show the demand that a plan for a day would use")
    .addOption(dayOption())
    .option(
      "--backtest <days>",
      "how many past days to try the forecast on",
      wholeNumber(0, 730),
      BACKTEST_DAYS,
    )
    .action((flags: DayFlag & { backtest: number }) =>
      terminal.withDesk((desk) => {
        const summary = demandSummary(desk, actor, dayMeant(desk, flags), flags.backtest);
        const emergencies = Object.fromEntries(
          summary.languages.map(({ language, expected }) => [language, expected]),
        );
        terminal.warn(...summary.warnings.map((warning) => wrapped(`Warning: ${warning}`)));
        terminal.print({ emergencies, ...summary }, describeDemand(summary));
      }),
    );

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

function describeDemand(summary: DemandSummary): string[] {
  const most = Math.max(...summary.hours.map(({ expected }) => expected));
  const bars = summary.hours.map(({ hour, expected }) => [
    hour,
    expected.toFixed(1),
    "█".repeat(most > 0 ? Math.round((BAR_WIDTH * expected) / most) : 0),
  ]);
  return [
    `Emergencies expected on ${dayName(summary.date)}`,
    "",
    ...columns(demandTable(summary)),
    "",
    ...(most > 0 ? [...columns(bars, "left"), ""] : []),
    ...demandNotes(summary).map((note) => wrapped(note)),
  ];
}

function describeReport(report: Report): string[] {
  if (report.days.length === 0) return [`Nothing is recorded for ${periodName(report)}.`];
  const tables = [languageTable, costTable, agencyTable, useTable]
    .map((table) => table(report))
    .filter((rows) => rows.length > 1);
  return [
    `Report for ${periodName(report)}`,
    "",
    ...reportSummary(report),
    ...tables.flatMap((rows) => ["", ...columns(rows)]),
  ];
}
