import { createHash } from "node:crypto";
import { readdir, stat } from "node:fs/promises";
import { join } from "node:path";
import { describeProblem, InputError } from "../../domain/errors.ts";
import type { TableKind } from "../../domain/records.ts";
import { count } from "../../domain/wording.ts";
import { markRead, wasRead } from "../../store/dropped-files.ts";
import { SCHEDULE } from "../actor.ts";
import type { Desk } from "../desk.ts";
import { importContents } from "./import.ts";
import { loadFile, readContents } from "./read.ts";

/** By how a file's name begins. The roster goes first, since the others refer to it. */
const PREFIXES: [string, TableKind][] = [
  ["roster", "roster"],
  ["absence", "absences"],
  ["patient", "patients"],
  ["history", "history"],
];
/** Hidden files, and the locks and half-written copies that other programs leave. */
const NOT_DATA = /^[.~]|\.(tmp|part|crdownload|ini|db)$/i;

/** Imports each file that is new in the drop folder, and returns what a manager should hear about it. */
export async function readDropFolder(desk: Desk): Promise<string[]> {
  const folder = desk.settings.dropFolder;
  if (folder === null) return [];
  const files = await newFiles(desk, folder).catch(() => null);
  if (!files)
    return [
      `The drop folder cannot be read, so this plan may lack the latest lists. Check that ${folder} exists.`,
    ];

  const warnings: string[] = [];
  for (const { name, digest, kind } of files) {
    if (!kind) {
      warnings.push(
        `${name} in the drop folder was not read. Begin its name with roster, patients, absences or history.`,
      );
      continue;
    }
    try {
      const contents = await readContents(desk, kind, await loadFile(join(folder, name)));
      desk.transact(() => {
        if (wasRead(desk.db, digest)) return;
        warnings.push(
          ...importContents(desk, SCHEDULE, contents).warnings.map((warning) => `${name}: ${warning}`),
        );
        markRead(desk.db, digest);
      });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const [first, ...others] = error.problems.map(describeProblem);
      const more =
        others.length > 0 &&
        `There ${others.length === 1 ? "is" : "are"} ${count(others.length, "more problem")}; importing it by hand lists them.`;
      warnings.push(["From the drop folder:", error.message, first, more].filter(Boolean).join(" "));
    }
  }
  return warnings;
}

async function newFiles(
  desk: Desk,
  folder: string,
): Promise<{ name: string; digest: string; kind?: TableKind }[]> {
  const entries = (await readdir(folder, { withFileTypes: true })).filter(
    (entry) => entry.isFile() && !NOT_DATA.test(entry.name),
  );
  const files = await Promise.all(
    entries.map(async ({ name }) => {
      const { mtimeMs, size } = await stat(join(folder, name));
      const rank = PREFIXES.findIndex(([prefix]) => name.toLowerCase().startsWith(prefix));
      const digest = createHash("sha256")
        .update(JSON.stringify([name, mtimeMs, size]))
        .digest("hex");
      return { name, digest, mtimeMs, rank, kind: PREFIXES[rank]?.[1] };
    }),
  );
  return files
    .filter(({ digest }) => !wasRead(desk.db, digest))
    .sort((a, b) => a.rank - b.rank || a.mtimeMs - b.mtimeMs || a.name.localeCompare(b.name));
}
