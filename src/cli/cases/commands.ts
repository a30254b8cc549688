import { Argument, type Command, Option } from "commander";
import {
  type CaseOptions,
  type CaseResult,
  type CaseRun,
  METHODS,
  RULES,
  runOnCase,
  STUDIES,
} from "../../desk/solver/case-files.ts";
import { InputError } from "../../domain/errors.ts";
import {
  commaList,
  positiveNumber,
  type SharedFlags,
  sampleSizes,
  wholeNumber,
  withSharedOptions,
} from "../options.ts";
import { prepareFolder } from "../save.ts";
import { writeStudy } from "../studies/files.ts";
import type { Terminal } from "../terminal.ts";
import { describeEvaluation, describeSolution, describeStudy } from "./print.ts";

type Flags<Name extends CaseRun> = SharedFlags & CaseOptions<Name>;

const CASE_HELP = "a case file, such as data/cases/paper-day.json";
/** In seconds. A proof for a very large case could otherwise take days. */
const TIME_LIMITS = { one: 300, study: 3600 };
/** What a shell reports for a command that Ctrl-C ended. */
const INTERRUPTED = 130;

const DESCRIBERS: { [Name in CaseRun]: (result: CaseResult<Name>) => string } = {
  solve: describeSolution,
  evaluate: describeEvaluation,
  study: describeStudy,
};

/** Does one run and prints its result. `keep` gets the result first, as a closed pipe would end the process. */
async function run<Name extends CaseRun>(
  terminal: Terminal,
  name: Name,
  path: string,
  flags: Flags<Name>,
  keep?: (result: CaseResult<Name>) => Promise<void>,
): Promise<void> {
  const { threads, timeLimit } = flags;
  const controller = new AbortController();
  const { signal } = controller;
  const cancel = (): void => controller.abort();
  process.once("SIGINT", cancel);
  try {
    const result = await terminal.withProgress((onProgress) =>
      runOnCase(name, path, flags, { threads, timeLimit, signal, onProgress }),
    );
    await keep?.(result);
    terminal.print(result, [DESCRIBERS[name](result)]);
    const proved = "optimal" in result && result.optimal;
    if (result.cutShort && !proved) {
      terminal.warn(`The time limit of ${timeLimit} s cut the work short. Raise --time-limit for more.`);
    }
  } catch (error) {
    if (!signal.aborted) throw error;
    terminal.warn("Canceled.");
    terminal.exitCode = INTERRUPTED;
  } finally {
    process.off("SIGINT", cancel);
  }
}

function refuseUnless(allowed: boolean, flag: string, given: unknown, where: string): void {
  if (!allowed && given !== undefined)
    throw new InputError(`${flag} applies only to ${where}. Leave it out.`);
}

function addSolve(program: Command, terminal: Terminal): void {
  const command = program
    .command("solve")
    .description("choose the hires for a case file")
    .argument("<case>", CASE_HELP)
    .addOption(new Option("--method <method>", "how to choose").choices(METHODS).default("evening"))
    .option("--scenarios <number>", "how many days to search on, unless the case lists them", wholeNumber(1))
    .option("--paper", "run the tabu search as published");
  withSharedOptions(command, TIME_LIMITS.one).action(async (path: string, flags: Flags<"solve">) => {
    refuseUnless(flags.method === "tabu", "--paper", flags.paper, "--method tabu");
    await run(terminal, "solve", path, flags);
  });
}

function addEvaluate(program: Command, terminal: Terminal): void {
  const command = program
    .command("evaluate")
    .description("play a case file's days with given hires")
    .argument("<case>", CASE_HELP)
    .requiredOption("--hires <ids>", 'part-timers, with commas between; "" is nobody', commaList)
    .addOption(new Option("--rule <rule>", "who decides during the day").choices(RULES).default("simple"))
    .option(
      "--scenarios <number>",
      "how many days, unless the case lists them (default: 500)",
      wholeNumber(1),
    );
  withSharedOptions(command, TIME_LIMITS.one).action(async (path: string, flags: Flags<"evaluate">) => {
    await run(terminal, "evaluate", path, flags);
  });
}

type StudyFlags = Omit<Flags<"study">, "study"> & { out?: string };

async function runStudy(
  terminal: Terminal,
  study: Flags<"study">["study"],
  path: string,
  flags: StudyFlags,
): Promise<void> {
  const bounded = study === "saa" || study === "tabu";
  refuseUnless(study === "saa", "--gap", flags.gap, "study saa");
  refuseUnless(
    study === "sensitivity",
    "--paper",
    flags.paper,
    "study sensitivity; the others show both searches",
  );
  refuseUnless(bounded, "--replications", flags.replications, "study saa and study tabu");
  refuseUnless(bounded, "A second size in --scenarios", flags.scenarios?.[1], "study saa and study tabu");
  if (flags.out !== undefined) await prepareFolder(flags.out);

  await run(terminal, "study", path, { ...flags, study }, async (result) => {
    if (flags.out !== undefined) {
      for (const written of await writeStudy(result, flags.out)) terminal.warn(`Wrote ${written}`);
    }
    if (result.study === "saa" && result.withinGap === false) {
      terminal.warn(
        `The gap's interval is not yet within ${flags.gap}%. Raise --time-limit, --replications or --gap.`,
      );
    }
  });
}

function addStudy(program: Command, terminal: Terminal): void {
  const command = program
    .command("study")
    .description("repeat one of the paper's experiments on a case file")
    .addArgument(new Argument("<study>", "which experiment").choices(STUDIES))
    .argument("<case>", CASE_HELP)
    .option("--out <folder>", "also write the tables as CSV and the charts as SVG")
    .option("--scenarios <sizes>", "sample sizes S, with commas between (default: the paper's)", sampleSizes)
    .option("--replications <number>", "samples M for the lower bound (default: 5)", wholeNumber(2, 1000))
    .option(
      "--fresh-scenarios <number>",
      "days S′ on which answers are judged (default: 500)",
      wholeNumber(2),
    )
    .option("--gap <percent>", "double S until the gap's 95% interval is within this", positiveNumber)
    .option("--paper", "use the tabu search as published");
  withSharedOptions(command, TIME_LIMITS.study).action(
    (study: Flags<"study">["study"], path: string, flags: StudyFlags) =>
      runStudy(terminal, study, path, flags),
  );
}

/** Adds `solve`, `evaluate` and `study`: the engine on a case file, with no database. */
export function addCaseCommands(program: Command, terminal: Terminal): void {
  addSolve(program, terminal);
  addEvaluate(program, terminal);
  addStudy(program, terminal);
}
