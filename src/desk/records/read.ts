import { readFile, stat } from "node:fs/promises";
import { basename, extname } from "node:path";
import { InputError } from "../../domain/errors.ts";
import type { TableKind } from "../../domain/records.ts";
import { dateOrderOf, type Settings, type SettingsFile } from "../../domain/settings.ts";
import type { NamedFile } from "../../files/find-table.ts";
import { checkSize } from "../../files/limits.ts";
import type { Office, Table } from "../../files/read-table.ts";
import type { Desk } from "../desk.ts";
import { Threads } from "../solver/threads.ts";
import { type Reading, read } from "./read-worker.ts";
import { readSettingsFile } from "./settings.ts";

export const IMPORT_KINDS = ["settings", "roster", "rates", "patients", "absences", "history"] as const;
export type ImportKind = (typeof IMPORT_KINDS)[number];

/** A file, read and checked, and not yet stored. */
export type Contents = { name: string } & (
  | { kind: "settings"; settings: SettingsFile }
  | { kind: TableKind; table: Table<TableKind> }
);

/** A bigger file is read in a thread, so that the bot keeps answering meanwhile. */
const QUICK_BYTES = 32 * 1024;
const WORKER = new URL(`./read-worker${extname(import.meta.url)}`, import.meta.url);

export function officeOf(settings: Settings): Office {
  return {
    timezone: settings.timezone,
    dateOrder: dateOrderOf(settings),
    languageAliases: settings.languageAliases,
  };
}

export async function readContents(desk: Desk, kind: ImportKind, file: NamedFile): Promise<Contents> {
  const { name } = file;
  checkSize(name, file.bytes.length);
  if (kind === "settings") return { name, kind, settings: readSettingsFile(file) };

  const job = { kind, file, office: officeOf(desk.settings) };
  const thread = new Threads({ count: 1, module: WORKER, heapMegabytes: 2048 });
  try {
    const reading = file.bytes.length > QUICK_BYTES ? await thread.call<Reading>("read", job) : read(job);
    if ("table" in reading) return { name, kind, table: reading.table };
    throw new InputError(reading.message, reading.problems);
  } finally {
    await thread.close();
  }
}

const MENDS: Record<string, string> = {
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
    throw new InputError(`Cannot read ${path}: ${MENDS[code] ?? message}.`);
  }
}
