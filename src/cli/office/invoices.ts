import type { Command } from "commander";
import type { Desk } from "../../desk/desk.ts";
import type { CheckedLine } from "../../desk/invoices/check.ts";
import {
  type Decided,
  decideAll,
  decideLines,
  invoiceNumbered,
  linesInRows,
  removeInvoice,
} from "../../desk/invoices/decide.ts";
import { notesOf } from "../../desk/invoices/note.ts";
import { reviewInvoices } from "../../desk/invoices/review.ts";
import { parsePeriod } from "../../desk/report/period.ts";
import { InputError } from "../../domain/errors.ts";
import type { Decision } from "../../domain/invoice.ts";
import type { Period } from "../../domain/period.ts";
import { count, exactDollars } from "../../domain/wording.ts";
import type { Terminal } from "../terminal.ts";
import { invoicesJson, lineJson } from "./invoices-json.ts";
import { dollars } from "./json.ts";
import { describeInvoices, nextSteps } from "./print-invoices.ts";

type Flags = { agency?: string; month?: string };

const MONTH = "such as 2027-01 or last month (default: the month of the latest import)";
const AGENCY = ["--agency <name>", "whose invoice, if two have the same number"] as const;

const daysOf = (desk: Desk, month?: string): Period | undefined =>
  month ? parsePeriod(desk, month) : undefined;

export function addInvoices(program: Command, terminal: Terminal): void {
  const { actor } = terminal;

  const invoices = program
    .command("invoices")
    .description("check the imported invoices against the bookings, the calls and the contracts")
    .argument("[month...]", MONTH)
    .option("--all", "list every line, and not only those that need a look")
    .action((month: string[], { all = false }: { all?: boolean }) =>
      terminal.withDesk((desk) => {
        const review = reviewInvoices(desk, actor, daysOf(desk, month.join(" ")));
        terminal.print(invoicesJson(review, desk.settings.timezone), [
          ...describeInvoices(review, desk.settings.timezone, all),
          ...nextSteps(review),
        ]);
      }),
    );

  const addDecision = (name: string, decision: Decision, which: string): void => {
    invoices
      .command(name)
      .description(`${name} some rows of an invoice, or else every line that ${which}`)
      .argument("<invoice>", 'its number, or "all"')
      .argument("[rows...]", "as the spreadsheet numbers them")
      .option(...AGENCY)
      .option("--month <month>", `with "all": ${MONTH}`)
      .action((number: string, rows: string[], flags: Flags) =>
        terminal.withDesk((desk) => {
          const decided = decide(desk, number, rows, flags, decision);
          const next =
            decision === "disputed"
              ? ["For the note to the agency, run: interpreter-desk invoices note"]
              : [];
          const nothing =
            rows.length > 0
              ? `That is ${decision} already.`
              : `No line that ${which} is waiting. To ${name} a doubtful or any other line, give its invoice and its row.`;
          print(decided, decision, nothing, next);
        }),
      );
  };
  addDecision("accept", "accepted", "agrees");
  addDecision("dispute", "disputed", "asks too much");

  invoices
    .command("reopen")
    .description("take back what was decided about some rows of an invoice")
    .argument("<invoice>", "its number")
    .argument("<rows...>", "as the spreadsheet numbers them")
    .option(...AGENCY)
    .action((number: string, rows: string[], flags: Flags) =>
      terminal.withDesk((desk) =>
        print(
          decideRows(desk, number, rows, flags, null),
          "reopened",
          "Nothing had been decided about that.",
        ),
      ),
    );

  invoices
    .command("note")
    .description("write the note to each agency about its disputed lines")
    .argument("[month...]", MONTH)
    .action((month: string[]) =>
      terminal.withDesk((desk) => {
        const notes = notesOf(desk, reviewInvoices(desk, actor, daysOf(desk, month.join(" "))));
        terminal.print(
          { notes: notes.map((note) => ({ ...note, credit: dollars(note.credit) })) },
          notes.length > 0
            ? [notes.map(({ text }) => text).join(`\n\n${"-".repeat(40)}\n\n`)]
            : [
                "No line is in dispute. To dispute all that ask too much, run: interpreter-desk invoices dispute all",
              ],
        );
      }),
    );

  invoices
    .command("remove")
    .description("remove an invoice that was imported by mistake")
    .argument("<invoice>", "its number")
    .option(...AGENCY)
    .action((typed: string, flags: Flags) =>
      terminal.withDesk((desk) => {
        const { id } = invoiceNumbered(desk, actor, typed, flags.agency);
        const { agency, number } = removeInvoice(desk, actor, id);
        terminal.print({ agency, invoice: number }, [`Removed invoice ${number} from ${agency}.`]);
      }),
    );

  function decide(desk: Desk, number: string, rows: string[], flags: Flags, decision: Decision): Decided {
    if (number.toLowerCase() === "all") {
      if (rows.length > 0 || flags.agency)
        throw new InputError('Rows and --agency go with one invoice. Give its number in place of "all".');
      return decideAll(desk, actor, { days: daysOf(desk, flags.month) }, decision);
    }
    if (flags.month) throw new InputError('--month goes with "all". Leave it out for one invoice.');
    if (rows.length > 0) return decideRows(desk, number, rows, flags, decision);
    return decideAll(
      desk,
      actor,
      { invoice: invoiceNumbered(desk, actor, number, flags.agency).id },
      decision,
    );
  }

  function decideRows(
    desk: Desk,
    number: string,
    rows: string[],
    flags: Flags,
    decision: Decision | null,
  ): Decided {
    const invoice = invoiceNumbered(desk, actor, number, flags.agency);
    return decideLines(desk, actor, linesInRows(desk, invoice, rows.flatMap(rowsIn)), decision);
  }

  function print(
    { lines, billed, warnings }: Decided,
    done: Decision | "reopened",
    nothing: string,
    next: string[] = [],
  ): void {
    terminal.warn(...warnings);
    const decided = (line: CheckedLine): object => ({
      ...lineJson(line),
      decision: done === "reopened" ? null : done,
    });
    terminal.print(
      { lines: lines.map(decided), billed: dollars(billed) },
      lines.length > 0
        ? [`${count(lines.length, "line")} ${done}, billed at ${exactDollars(billed)}.`, ...next]
        : [nothing],
    );
  }
}

function rowsIn(text: string): number[] {
  const rows = text.split(",").filter(Boolean);
  if (rows.every((row) => /^\d+$/.test(row))) return rows.map(Number);
  throw new InputError(`"${text}" is not a row. Give each one's number, such as 7 12.`);
}
