import { extname } from "node:path";
import type { Command } from "commander";
import { type AccessLog, accessLog } from "../../desk/report/access-log.ts";
import {
  logSheet,
  logSummary,
  logTable,
  logWorkbook,
  NO_CLAIM,
} from "../../desk/report/access-log-tables.ts";
import {
  closeMonth,
  type MonthReview,
  type OpenItem,
  parseMonth,
  reviewMonth,
} from "../../desk/report/close-month.ts";
import { bytesOf } from "../../desk/report/export.ts";
import { referencesIn } from "../../desk/report/logs.ts";
import { parsePeriod } from "../../desk/report/period.ts";
import { departmentTable, payeeTable } from "../../desk/report/tables.ts";
import { dropDisprovedCalls } from "../../desk/report/unlogged-calls.ts";
import { InputError } from "../../domain/errors.ts";
import { monthOf, periodName } from "../../domain/period.ts";
import { cashOf } from "../../domain/proposal.ts";
import { count, exactDollars } from "../../domain/wording.ts";
import { columns, wrapped } from "../layout.ts";
import { saveFile } from "../save.ts";
import type { Terminal } from "../terminal.ts";
import { monthJson } from "./json.ts";
import { describeAdjustments, describeClosing } from "./print-report.ts";

interface LogFlags {
  from?: string;
  to?: string;
  out?: string;
  references: boolean;
}

const LOG_ENDINGS = [".xlsx", ".csv", ".tsv", ".json"];

export function addMonth(program: Command, terminal: Terminal): void {
  const { actor } = terminal;

  program
    .command("close")
    .description("show what is still open in a month and, with --yes, fix its figures")
    .argument("[month...]", "such as 2027-01 or January (default: last month)")
    .option("--yes", "close it, whatever is still open. This cannot be undone")
    .option(
      "--drop-unlogged-calls",
      "first take out the assumed calls that the vendor's log lacks, as not known",
    )
    .action((words: string[], { yes, dropUnloggedCalls }: { yes?: boolean; dropUnloggedCalls?: boolean }) =>
      terminal.withDesk((desk) => {
        const month = parseMonth(desk, words.join(" "));
        if (dropUnloggedCalls)
          terminal.warn(`Took out ${count(dropDisprovedCalls(desk, actor, month), "call")}.`);
        const isNews = yes === true && closeMonth(desk, actor, month);
        const review = reviewMonth(desk, actor, month);
        terminal.print(monthJson(review), describeMonth(review, isNews));
      }),
    );

  program
    .command("log")
    .description("show the language-access log: every encounter, what was tried, and who served it")
    .argument("[period...]", "a day, a month, Q1 2027, a year, or DATE to DATE (default: last month)")
    .option("--from <date>", "the first day")
    .option("--to <date>", "the last day (default: today)")
    .option("--out <file>", "write every encounter: .xlsx with the summaries, or .csv, .tsv or .json")
    .option("--no-references", "leave out the hospital's own references, as the file in Slack does")
    .action((words: string[], { from, to, out, references }: LogFlags) =>
      terminal.withDesk(async (desk) => {
        if (words.length > 0 && (from ?? to))
          throw new InputError("That names two periods. Give one, or --from and --to.");
        if (to && !from) throw new InputError("--to needs the first day too. Give it with --from.");
        const ending = extname(out ?? "").toLowerCase();
        if (out !== undefined && !LOG_ENDINGS.includes(ending))
          throw new InputError("End the file's name with .xlsx, .csv, .tsv or .json.");
        const period = parsePeriod(
          desk,
          from ? `${from} to ${to ?? "today"}` : words.join(" ") || "last month",
        );
        const log = accessLog(desk, actor, period);
        const known = references ? referencesIn(desk, period) : undefined;
        const sheet = logSheet(log, known);
        if (out !== undefined) {
          const bytes = ending === ".xlsx" ? logWorkbook(log, known) : bytesOf({ sheet }, ending);
          await saveFile(out, await bytes, terminal.database);
        }
        const { total, languages, departments, isPartlyPurged } = log;
        terminal.print(
          { ...period, total, languages, departments, purged: isPartlyPurged, encounters: sheet.rows },
          describeLog(log, out === undefined),
        );
        if (out !== undefined) terminal.warn(`Wrote ${out}`);
      }),
    );
}

function mendOf({ kind, dates }: OpenItem, month: string): string | null {
  const mends: Record<OpenItem["kind"], string | null> = {
    unknown: `settle TICKET OUTCOME --date ${dates[0]}   (or all, in place of a ticket)`,
    undecided: `invoices ${month}`,
    disputed: null,
    "not-billed": "import invoices FILE",
    "assumed-calls": "import history FILE",
    "unlogged-calls": `close ${month} --drop-unlogged-calls`,
    "no-cost-center": "import places FILE",
  };
  return mends[kind];
}

function describeMonth({ report, open, obstacle }: MonthReview, isNews: boolean): string[] {
  const name = periodName(report);
  const month = monthOf(report.from);
  if (report.days.length === 0 && obstacle) return [obstacle];
  const figures = `${exactDollars(cashOf(report.actual))}, for ${count(report.total.requests, "encounter")}`;
  const items = open.flatMap((item) => {
    const mend = mendOf(item, month);
    return [
      wrapped(`- ${item.text}`, 92).replaceAll("\n", "\n  "),
      ...(mend ? [`    interpreter-desk ${mend}`] : []),
    ];
  });
  const next = report.closed
    ? `For finance, write its workbook: interpreter-desk report ${month} --out ${month}.xlsx`
    : (obstacle ?? `To fix these figures for good, run: interpreter-desk close ${month} --yes`);
  return [
    isNews
      ? `${name} is now closed at ${figures}.`
      : report.closed
        ? `${name} is already closed, at ${figures}.`
        : `${name} comes to ${figures}. It has not been closed.`,
    ...(isNews ? [] : describeClosing(report)),
    ...[payeeTable, departmentTable].flatMap((table) =>
      table(report).length > 1 ? ["", ...columns(table(report))] : [],
    ),
    ...describeAdjustments(report),
    "",
    ...(open.length === 0
      ? ["Nothing is open."]
      : [report.closed ? "Still open. Settling any of these adds an adjustment:" : "Still open:", ...items]),
    "",
    next,
  ];
}

function describeLog(log: AccessLog, needsHint: boolean): string[] {
  if (log.entries.length === 0) return [`No encounter is recorded for ${periodName(log)}.`];
  return [
    `Language-access log for ${periodName(log)}`,
    "",
    ...logSummary(log).map((line) => wrapped(line)),
    "",
    ...columns(logTable(log, "languages")),
    "",
    ...columns(logTable(log, "departments")),
    "",
    wrapped(NO_CLAIM),
    ...(needsHint ? ["For every encounter and what was tried for it, add --out log.xlsx."] : []),
  ];
}
