import { createHash } from "node:crypto";
import { readdir, stat } from "node:fs/promises";
import { join } from "node:path";
import { describeProblem, InputError } from "../../domain/errors.ts";
import { MANAGERS } from "../../domain/notice.ts";
import type { TableKind } from "../../domain/records.ts";
import { MINUTE } from "../../domain/time.ts";
import { count, momentName } from "../../domain/wording.ts";
import { listOf } from "../../files/notes.ts";
import { closeSubject, isQueued } from "../../store/notices/outbox.ts";
import { markRead, wasRead } from "../../store/records/dropped-files.ts";
import { SCHEDULE } from "../actor.ts";
import type { Desk } from "../desk.ts";
import { alertManagers, isFirstTime, tell } from "../notices/tell.ts";
import { Cooldown } from "../running/cooldown.ts";
import { importContents } from "./import.ts";
import { loadFile, readContents } from "./read.ts";

/** A file's kind is told from how its name begins. The roster goes first, since the others refer to it. */
const PREFIXES: [string, TableKind][] = [
  ["roster", "roster"],
  ["rate", "rates"],
  ["agenc", "agencies"],
  ["place", "places"],
  ["absence", "absences"],
  ["patient", "patients"],
  ["history", "history"],
  ["invoice", "invoices"],
  ["timesheet", "timesheets"],
];
/** Hidden files, and the locks and half-written copies that other programs leave. */
const NOT_DATA = /^[.~]|\.(tmp|part|crdownload|ini|db)$/i;
const IMPORTED = " was imported, with a warning. ";
/** The rows, counts and days in which one warning differs from file to file. */
const PARTICULARS =
  /\b(?:rows? )?\d+(?:(?:, |, and | and | to |-|–)\d+)*(?: more| others?)?|\b[a-z]{3}, [a-z]{3} \d+/gi;

interface Dropped {
  path: string;
  digest: string;
  savedAt: number;
  kind: TableKind | undefined;
}

/** Imports each file that is new in the drop folder, and returns what a manager should hear about it. */
export async function readDropFolder(
  desk: Desk,
  isWhole: (digest: string) => boolean = () => true,
): Promise<string[]> {
  const folder = desk.settings.dropFolder;
  if (folder === null) return [];
  const files = await newFiles(desk, folder).catch(() => null);
  const outage = `The drop folder cannot be read, so plans may lack the latest lists. Check that ${folder} exists.`;
  if (!files) return [outage];
  // The folder is back, so its next outage should bring a new alert.
  if (isQueued(desk.db, subjectOf(outage))) closeSubject(desk.db, subjectOf(outage));
  const warnings: string[] = [];
  for (const file of files.filter(({ digest }) => isWhole(digest)))
    warnings.push(...(await readOnce(desk, file)));
  return warnings;
}

/** Looks in the folder each minute between plans, so that a late list is not left until the next evening. */
export function dropFolderWatch(desk: Desk): () => Promise<void> {
  const rest = new Cooldown(desk.now);
  let seen = new Set<string>();
  return async () => {
    if (rest.left > 0) return;
    rest.start(MINUTE);
    const earlier = seen;
    seen = new Set();
    // A file that has changed since the last look may still be being written.
    const warnings = await readDropFolder(desk, (digest) => {
      seen.add(digest);
      return earlier.has(digest);
    });
    desk.transact(() => alertAbout(desk, warnings));
  };
}

/** Sends warnings that no proposal will carry. A warning that has been sent already is not sent again. */
export function alertAbout(desk: Desk, warnings: string[]): void {
  for (const text of warnings) {
    // A file that was not imported is news each time. A remark on one that was is the same for every day's file.
    const [, remark] = text.split(IMPORTED);
    if (remark === undefined) {
      alertManagers(desk, text, subjectOf(text));
      continue;
    }
    const [exact, alike] = [subjectOf(remark), subjectOf(`any: ${remark.replace(PARTICULARS, "#")}`)];
    if (!isFirstTime(desk, exact)) continue;
    // The same trouble in other rows is worth a line, but no second mention.
    if (isFirstTime(desk, alike)) alertManagers(desk, text);
    else tell(desk, MANAGERS, { kind: "note", text });
  }
}

function subjectOf(warning: string): string {
  return `drop-folder:${sha256(warning)}`;
}

async function readOnce(desk: Desk, { path, digest, savedAt, kind }: Dropped): Promise<string[]> {
  // A file's own name could be a patient's, so messages name it by its time.
  const name = `The drop folder's ${kind ? `${kind} ` : ""}file of ${momentName(savedAt, desk.settings.timezone)}`;
  if (!kind)
    return [
      `${name} was not read. Begin its name with ${listOf(
        PREFIXES.map(([, each]) => each),
        "or",
      )}.`,
    ];
  const once = (work: () => string[]): string[] =>
    desk.transact(() => {
      if (wasRead(desk.db, digest)) return [];
      markRead(desk.db, digest);
      return work();
    });

  const file = await loadFile(path).catch(() => null);
  if (!file) return [`${name} cannot be opened. Check its permissions and its size.`];
  try {
    const contents = await readContents(desk, kind, { ...file, name });
    return once(() => {
      const { warnings, lines, added, changed } = importContents(desk, SCHEDULE, contents);
      // Every other file shows in the next plan. An invoice would wait unseen.
      if (kind === "invoices" && added + changed > 0)
        tell(desk, MANAGERS, {
          kind: "note",
          text: `The drop folder has brought ${count(lines.length, "invoice")}. To check the lines, type /interpreters invoices.`,
        });
      return warnings.map((warning) => `${name}${IMPORTED}${warning.replaceAll(name, "The file")}`);
    });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const [first, ...others] = error.problems.map(describeProblem);
    const more = others.length > 0 && `Importing it by hand lists ${count(others.length, "more problem")}.`;
    const refusal = [!error.message.startsWith(name) && `${name}:`, error.message, first, more]
      .filter(Boolean)
      .join(" ");
    // It is not tried again, or it might one day overwrite a newer file. The alert outlasts the proposal.
    return once(() => {
      alertAbout(desk, [refusal]);
      return [refusal];
    });
  }
}

async function newFiles(desk: Desk, folder: string): Promise<Dropped[]> {
  const entries = (await readdir(folder, { withFileTypes: true })).filter(
    (entry) => entry.isFile() && !NOT_DATA.test(entry.name),
  );
  const files = await Promise.all(
    entries.map(async ({ name }) => {
      const path = join(folder, name);
      const { mtimeMs: savedAt, size } = await stat(path);
      const rank = PREFIXES.findIndex(([prefix]) => name.toLowerCase().startsWith(prefix));
      return {
        path,
        digest: sha256(JSON.stringify([name, savedAt, size])),
        savedAt,
        rank,
        kind: PREFIXES[rank]?.[1],
      };
    }),
  );
  return files
    .filter(({ digest }) => !wasRead(desk.db, digest))
    .sort((a, b) => a.rank - b.rank || a.savedAt - b.savedAt || a.path.localeCompare(b.path));
}

function sha256(text: string): string {
  return createHash("sha256").update(text).digest("hex");
}
