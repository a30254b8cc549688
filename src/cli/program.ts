import { createRequire } from "node:module";
import { Command, CommanderError } from "commander";
import { storageTrouble } from "../desk/desk.ts";
import { describeError, InputError } from "../domain/errors.ts";
import { addCaseCommands } from "./cases/commands.ts";
import { addDayCommands } from "./office/day.ts";
import { addDemo } from "./office/demo.ts";
import { addForecast } from "./office/forecast.ts";
import { addInvoices } from "./office/invoices.ts";
import { addMonth } from "./office/month.ts";
import { addPlanning } from "./office/planning.ts";
import { addRecords } from "./office/records.ts";
import { addReplay } from "./office/replay.ts";
import { addReporting } from "./office/reporting.ts";
import { addServe } from "./office/serve.ts";
import { addStaffing } from "./office/staffing.ts";
import { addUpkeep } from "./office/upkeep.ts";
import { type Surroundings, Terminal } from "./terminal.ts";

const BAD_INPUT = 2;
const { version, description } = createRequire(import.meta.url)("../../package.json");

/** Runs one command, and gives its exit code. */
export async function run(args: string[], surroundings: Surroundings): Promise<number> {
  const { stdout, stderr } = surroundings;
  const program = new Command("interpreter-desk")
    .description(description)
    .version(version)
    .option("--db <file>", "the office's database (default: DESK_DB, or else desk.db)")
    .option("--json", "print one JSON value")
    .configureHelp({ showGlobalOptions: true })
    .configureOutput({ writeOut: (text) => stdout.write(text), writeErr: (text) => stderr.write(text) })
    .showHelpAfterError("Add --help to see how it is used.")
    .exitOverride();
  const terminal = new Terminal(surroundings, () => program.opts());
  program.hook("preAction", (_, command) => {
    terminal.words = [command.name(), ...command.args];
  });

  for (const add of [
    addDemo,
    addServe,
    addRecords,
    addPlanning,
    addDayCommands,
    addForecast,
    addInvoices,
    addReporting,
    addMonth,
    addReplay,
    addStaffing,
    addUpkeep,
    addCaseCommands,
  ])
    add(program, terminal);

  try {
    await program.parseAsync(args, { from: "user" });
    return terminal.exitCode ?? 0;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_INPUT;
    terminal.warn(
      error instanceof InputError
        ? describeError(error)
        : (storageTrouble(error) ?? String((error as Error).stack ?? error)),
    );
    return error instanceof InputError ? BAD_INPUT : 1;
  }
}
