import { readFile, stat } from "node:fs/promises";
import { basename, extname } from "node:path";
import { InputError } from "../../domain/errors.ts";
import { TABLE_KINDS, type TableKind } from "../../domain/records.ts";
import { scheduleOf } from "../../domain/schedule.ts";
import { dateOrderOf, openMinutes, parseSettings, type SettingsFile } from "../../domain/settings.ts";
import { wallClock } from "../../domain/time.ts";
import { type NamedFile, UnclearColumns } from "../../files/find-table.ts";
import { faultsIn } from "../../files/lessons.ts";
import { checkSize } from "../../files/limits.ts";
import type { Office, Table } from "../../files/read-table.ts";
import { activeRoster } from "../../store/records/roster.ts";
import type { Desk } from "../desk.ts";
import { Threads } from "../solver/threads.ts";
import { agenciesInUse } from "./import-agencies.ts";
import { type Reading, read } from "./read-worker.ts";
import { readSettingsFile } from "./settings.ts";
import { officeLanguages } from "./vocabulary.ts";

export const IMPORT_KINDS = ["settings", ...TABLE_KINDS] as const;
export type ImportKind = (typeof IMPORT_KINDS)[number];

/** A file, read and checked, and not yet stored. */
export type Contents = { name: string } & (
  | { kind: "settings"; settings: SettingsFile }
  | { kind: TableKind; table: Table<TableKind> }
);

/** A bigger file is read in a thread, so that the bot keeps answering meanwhile. */
const QUICK_BYTES = 32 * 1024;
const WORKER = new URL(`./read-worker${extname(import.meta.url)}`, import.meta.url);

export function officeOf(desk: Desk): Office {
  const { settings } = desk;
  const { timezone, languageAliases, columnHeadings, statusWords, opens } = settings;
  const deskHours = { from: opens, to: opens + openMinutes(settings) };
  return {
    timezone,
    dateOrder: dateOrderOf(settings),
    languageAliases,
    columnHeadings,
    statusWords,
    today: wallClock(desk.now(), timezone).date,
    deskHours,
    agencies: agenciesInUse(desk.db),
    languages: officeLanguages(desk),
    schedules: new Map(activeRoster(desk.db).map((person) => [person.id, scheduleOf(person)])),
  };
}

/** The settings' own check knows the shape of `columnHeadings`, but not the files' columns. */
export function checkHeadings({ columnHeadings }: SettingsFile, source: string): void {
  const problems = faultsIn(parseSettings({ columnHeadings }, source).columnHeadings);
  if (problems.length > 0) throw new InputError(`${source} cannot be used.`, problems);
}

export async function readContents(desk: Desk, kind: ImportKind, file: NamedFile): Promise<Contents> {
  const { name } = file;
  checkSize(name, file.bytes.length);
  if (kind === "settings") {
    const settings = readSettingsFile(file);
    checkHeadings(settings, name);
    return { name, kind, settings };
  }

  const job = { kind, file, office: officeOf(desk) };
  const thread = new Threads({ count: 1, module: WORKER, heapMegabytes: 2048 });
  try {
    const reading = file.bytes.length > QUICK_BYTES ? await thread.call<Reading>("read", job) : read(job);
    if ("table" in reading) return { name, kind, table: reading.table };
    if (reading.unknownHeadings) throw new UnclearColumns(reading.message, reading.unknownHeadings);
    throw new InputError(reading.message, reading.problems);
  } finally {
    await thread.close();
  }
}

const FIXES: Record<string, string> = {
  ENOENT: "there is no such file. Check its name and folder",
  EISDIR: "it is a folder. Name a file inside it",
  EACCES: "this user may not read it. Change its permissions",
};

export async function loadFile(path: string): Promise<NamedFile> {
  try {
    checkSize(basename(path), (await stat(path)).size);
    return { name: basename(path), bytes: await readFile(path) };
  } catch (error) {
    if (error instanceof InputError) throw error;
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new InputError(`Cannot read ${path}: ${FIXES[code] ?? message}.`);
  }
}
