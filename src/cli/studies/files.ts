import { access, constants, mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { stringify } from "csv-stringify/sync";
import type { TopLevelSpec } from "vega-lite";
import type { Study } from "../../desk/solver/case-files.ts";
import { InputError } from "../../domain/errors.ts";
import { chartsOf } from "./charts.ts";
import { tablesOf } from "./tables.ts";

/** Call it before a study, so that minutes of work do not end in a folder that cannot be written. */
export async function prepareFolder(folder: string): Promise<void> {
  try {
    await mkdir(folder, { recursive: true });
    await access(folder, constants.W_OK);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new InputError(`${folder}: cannot write into this folder (${code}). Give --out another one.`);
  }
}

export async function toSvg(chart: TopLevelSpec): Promise<string> {
  // Vega takes a good part of a second to load, and only this needs it.
  const [{ parse, View }, { compile }] = await Promise.all([import("vega"), import("vega-lite")]);
  const view = new View(
    parse(compile({ ...chart, padding: 16 }, { config: { title: { offset: 14 } } }).spec),
    { renderer: "none" },
  );
  try {
    return await view.toSVG();
  } finally {
    view.finalize();
  }
}

/** Writes a study's tables as CSV and its charts as SVG, and returns their paths. */
export async function writeStudy(study: Study, folder: string): Promise<string[]> {
  const files = new Map<string, string>();
  for (const { name, head, rows } of tablesOf(study))
    files.set(join(folder, `${name}.csv`), stringify([head, ...rows]));
  for (const [name, chart] of Object.entries(chartsOf(study)))
    files.set(join(folder, `${name}.svg`), await toSvg(chart));
  for (const [path, text] of files) await writeFile(path, text);
  return [...files.keys()];
}
