// Finds the names that people's scripts and files rely on, by running the commands.
import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { run as runCommand } from "../../../src/cli/program.ts";

const FIXTURES = `${import.meta.dirname}/../../fixtures/releases`;
export const NAMES_FILE = `${FIXTURES}/names.json`;

export type Names = Record<string, string[]>;

const CASE = `${import.meta.dirname}/../../../data/cases/solved/awkward-1.json`;
const DAY = "--date 2027-01-12";
const TABLES = [
  "roster",
  "patients",
  "absences",
  "history",
  "audit",
  "counts",
  `order ${DAY}`,
  `assignments ${DAY}`,
];

/** What is run on a copy of each format's fixture, in this order. */
const SCRIPTS = {
  1: {
    tables: TABLES,
    json: [
      ...[...TABLES, "settings", `calendar ${DAY}`].map((words) => `export ${words}`),
      "report",
      "forecast",
      "plan",
      "whatif arrival-rate 1.4",
      "approve",
      "import absences absences.csv",
      "doctor",
      "backup copy.db",
      "restore copy.db",
      "solve case.json --method saa --threads 1",
      "solve case.json --method tabu --threads 1",
      "evaluate case.json --hires= --threads 1",
    ],
  },
  2: {
    tables: ["rates"],
    json: ["export rates", "export settings", "report", "plan", "replay --from 2027-01-08 --to 2027-01-08"],
  },
};

/** Fields whose keys are the office's own data, such as languages and tickets. */
const KEYED_BY_DATA = /(^|\.)(inpatients|emergenciesPerHour|languageAliases|sites)$/;

function fieldsOf(value: unknown, path = ""): string[] {
  if (Array.isArray(value)) return value.flatMap((each) => fieldsOf(each, `${path}[]`));
  if (typeof value !== "object" || value === null || KEYED_BY_DATA.test(path)) return [];
  return Object.entries(value).flatMap(([key, each]) => {
    const field = path ? `${path}.${key}` : key;
    return [field, ...fieldsOf(each, field)];
  });
}

/** Each flag and argument in a command's help, and each of its choices. */
function wordsOfHelp(help: string): string[] {
  const entries = help.slice(help.search(/^(Arguments|Options):/m)).split(/\n(?= {2}\S|\S)/);
  return entries.flatMap((entry) => {
    const name = /^ {2}(?:-\w, )?(--[\w-]+|\w+(?=.*choices:))/s.exec(entry)?.[1];
    const choices = /choices:(.*?)(default:|\))/s.exec(entry)?.[1]?.match(/(?<=")[\w-]+(?=")/g) ?? [];
    return name ? [name, ...choices.map((choice) => `${name} ${choice}`)] : [];
  });
}

export async function findNames(run: typeof runCommand, formats = Object.keys(SCRIPTS)): Promise<Names> {
  const names: Names = {};
  const note = (subject: string, found: string[]) => {
    names[subject] = [...new Set([...(names[subject] ?? []), ...found])];
  };
  for (const format of formats) {
    const folder = mkdtempSync(join(tmpdir(), "desk-names-"));
    const { time } = JSON.parse(readFileSync(`${FIXTURES}/format-${format}.json`, "utf8"));
    copyFileSync(`${FIXTURES}/format-${format}.db`, join(folder, "desk.db"));
    copyFileSync(CASE, join(folder, "case.json"));
    writeFileSync(join(folder, "absences.csv"), "id,date\nFT01,2027-03-01\n");
    async function output(line: string) {
      const written = { out: "", err: "" };
      const stream = (name: string) => ({ write: (text) => (written[name] += Buffer.from(text)) }) as any;
      const words = line.split(" ").map((word) => (/\.[a-z]+$/.test(word) ? join(folder, word) : word));
      const env = { DESK_DB: join(folder, "desk.db") };
      await run(words, { env, stdout: stream("out"), stderr: stream("err"), now: () => time });
      if (written.out === "") throw new Error(`${line} printed nothing: ${written.err}`);
      return written.out;
    }
    try {
      note("commands", (await output("--help")).split("Commands:")[1].match(/(?<=^ {2})\w+/gm) ?? []);
      for (const command of names.commands.filter((name) => name !== "help"))
        note(`flags of ${command}`, wordsOfHelp(await output(`${command} --help`)));
      for (const words of SCRIPTS[format].tables)
        note(
          `columns of ${words.split(" ")[0]}`,
          (await output(`export ${words}`)).trim().split(/\r?\n/)[0].split(","),
        );
      for (const line of SCRIPTS[format].json)
        note(
          `JSON of ${/^(export )?\w+/.exec(line)![0]}`,
          fieldsOf(JSON.parse(await output(`${line} --json`))),
        );
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  }
  return names;
}

export const heldNames = (): Names => JSON.parse(readFileSync(NAMES_FILE, "utf8"));

/** Adds to the names that are held. It never takes one away. */
export function holdNames(found: Names) {
  const names = heldNames();
  for (const [subject, own] of Object.entries(found))
    names[subject] = [...new Set([...(names[subject] ?? []), ...own])];
  writeFileSync(NAMES_FILE, `${JSON.stringify(names, null, 1)}\n`);
}
