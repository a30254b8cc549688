import { extname } from "node:path";
import { Argument, type Command, Option } from "commander";
import type { Section } from "../../desk/records/changes.ts";
import { describeCounts, type ImportOptions, importFile } from "../../desk/records/import.ts";
import { IMPORT_KINDS, type ImportKind } from "../../desk/records/read.ts";
import type { ExportKind } from "../../desk/report/export.ts";
import { bytesOf, EXPORT_KINDS, exportOf, jsonOf } from "../../desk/report/export.ts";
import { wholeNumber } from "../options.ts";
import { saveFile } from "../save.ts";
import type { Terminal } from "../terminal.ts";
import { type DayFlag, dayGiven, dayOption } from "./day-option.ts";
import { importHl7 } from "./import-hl7.ts";

type ExportFlags = DayFlag & {
  month?: string;
  out?: string;
  proposal?: number;
  interpreter?: string;
  agency?: string;
};

function sectionLines({ title, lines }: Section): string[] {
  return [
    title,
    ...lines.map(({ text, isChange, isDetail }) => `${isChange ? "* " : "  "}${isDetail ? "  " : ""}${text}`),
    "",
  ];
}

export function addRecords(program: Command, terminal: Terminal): void {
  const { actor } = terminal;

  program
    .command("import")
    .description("read one of the office's files, all or nothing, or saved HL7 messages")
    .addArgument(new Argument("<kind>", "what it holds").choices([...IMPORT_KINDS, "hl7"]))
    .argument("<file>", "CSV, TSV, XLSX or XLS; JSON for settings; saved messages for hl7")
    .option("--dry-run", "say what would change, and store nothing")
    .option("--force", "confirm an import that removes most of what is stored")
    .action((kind: ImportKind | "hl7", file: string, options: ImportOptions) =>
      terminal.withDesk(async (desk) => {
        if (kind === "hl7") return importHl7(terminal, desk, file, options.dryRun);
        const result = await importFile(desk, actor, kind, file, options);
        const { added, changed, removed, skipped, lines, sections, danger } = result;
        const unconfirmed = danger && !options.force ? [`${danger} Importing it will need --force.`] : [];
        const warnings = [...unconfirmed, ...result.warnings];
        terminal.warn(...warnings.map((warning) => `Warning: ${warning}`));
        terminal.print(
          {
            added,
            changed,
            removed,
            skipped,
            warnings,
            ...(options.dryRun && sections && { preview: sections }),
          },
          options.dryRun
            ? [
                ...(sections?.flatMap(sectionLines) ?? lines),
                `Would import ${kind}: ${describeCounts(result)}. Nothing was stored.`,
              ]
            : [
                `Imported ${kind}: ${describeCounts(result)}.`,
                ...(kind === "invoices" ? ["To check the lines, run: interpreter-desk invoices"] : []),
              ],
        );
      }),
    );

  program
    .command("export")
    .description("write out records, or a day's order, bookings, encounters, assignments, calendar or case")
    .addArgument(new Argument("<kind>", "what to write").choices(EXPORT_KINDS))
    .addOption(dayOption("all dates for records, today for encounters, else the next working day"))
    .addOption(
      new Option("--month <month>", "for encounters: a whole month, such as 2027-01").conflicts("date"),
    )
    .option("--out <file>", "its ending chooses a table's format: .csv, .tsv, .xlsx or .json")
    .option("--proposal <number>", "for case: the one saved with this proposal, to replay it", wholeNumber(1))
    .option("--agency <name>", "for order: one agency's lines, ready to send to it")
    .option("--interpreter <who>", "for calendar: one interpreter's day")
    .action((kind: ExportKind, { out, ...flags }: ExportFlags) =>
      terminal.withDesk(async (desk) => {
        const exported = exportOf(desk, actor, kind, { ...flags, date: dayGiven(desk, flags) });
        if (out !== undefined)
          await saveFile(out, await bytesOf(exported, extname(out).toLowerCase()), terminal.database);
        if (out !== undefined || terminal.wantsJson) terminal.print(jsonOf(exported), [`Wrote ${out}`]);
        else terminal.surroundings.stdout.write(await bytesOf(exported, ""));
      }),
    );
}
