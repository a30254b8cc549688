import { copyFileSync, readdirSync, readFileSync } from "node:fs";
import { openTerminal } from "../../cli/terminal.ts";

const FOLDER = `${import.meta.dirname}/../../fixtures/releases`;

export const FORMATS = readdirSync(FOLDER)
  .flatMap((name) => /^format-(\d+)\.db$/.exec(name)?.[1] ?? [])
  .map(Number);

/** A format's fixture: its file, the moment it was left at, and what its release printed for it. */
export function released(format: number) {
  const path = `${FOLDER}/format-${format}.db`;
  const { time, printed } = JSON.parse(readFileSync(`${FOLDER}/format-${format}.json`, "utf8"));
  function openCopy() {
    const terminal = openTerminal({ time });
    copyFileSync(path, terminal.database);
    return terminal;
  }
  return { path, time, printed, openCopy };
}
