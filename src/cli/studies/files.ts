import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { stringify } from "csv-stringify/sync";
import type { Study } from "../../desk/solver/case-files.ts";
import { toSvg } from "../svg.ts";
import { chartsOf } from "./charts.ts";
import { tablesOf } from "./tables.ts";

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
