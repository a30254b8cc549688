import { readFile, stat } from "node:fs/promises";
import { InputError } from "../../domain/errors.ts";
import type { OfficeCase } from "../../engine/office/booking/day.ts";
import { parseCaseFile } from "../../engine/office/booking/parse.ts";
import type { Case } from "../../engine/paper/model/case.ts";
import { CaseError } from "../../engine/paper/model/parse-case.ts";
import type { RunDay, RunResult, RunSettings } from "../../engine/runs.ts";
import { Lane } from "./lane.ts";
import type { Run } from "./solver.ts";

export type { Outlook } from "../../engine/common/outlook.ts";
export type { Evaluation } from "../../engine/paper/evaluation/evaluate.ts";
export { METHODS, RULES, STUDIES } from "../../engine/paper/names.ts";
export type { Gap } from "../../engine/paper/studies/gap.ts";
export type { Performance } from "../../engine/paper/studies/performance.ts";
export type { SensitivityRow } from "../../engine/paper/studies/sensitivity-study.ts";
export type { Study } from "../../engine/paper/studies/study.ts";
export type { FileSolution as Solution } from "../../engine/solve.ts";

export type CaseRun = "solve" | "evaluate" | "study";
export type CaseOptions<Name extends CaseRun> = RunSettings<Name>;
export type CaseResult<Name extends CaseRun> = RunResult<Name>;

const MOST_MEGABYTES = 200;

const READ_FAULTS: Record<string, string> = {
  ENOENT: "there is no such file. Check the path.",
  ENOTDIR: "there is no such file. Check the path.",
  EISDIR: "this is a folder. Name a case file in it.",
  EACCES: "you may not read this file. Check its permissions.",
};

async function readText(path: string): Promise<string> {
  try {
    if ((await stat(path)).size > MOST_MEGABYTES * 1e6) {
      throw new InputError(`${path}: the file is too large; the limit is ${MOST_MEGABYTES} MB.`);
    }
    // TextDecoder drops the byte order mark that some editors write.
    return new TextDecoder().decode(await readFile(path));
  } catch (error) {
    const fault = READ_FAULTS[(error as NodeJS.ErrnoException).code ?? ""];
    throw fault ? new InputError(`${path}: ${fault}`) : error;
  }
}

async function readCase(path: string): Promise<Case | OfficeCase> {
  const text = await readText(path);
  try {
    return parseCaseFile(JSON.parse(text));
  } catch (error) {
    if (error instanceof CaseError) throw new InputError(`${path}: ${error.message}`);
    if (!(error instanceof SyntaxError)) throw error;
    throw new InputError(
      `${path}: this is not JSON (${error.message}). "export case" writes a valid case file.`,
    );
  }
}

/** Does one run on a case file, in threads of its own. */
export async function runOnCase<Name extends CaseRun>(
  name: Name,
  path: string,
  options: CaseOptions<Name>,
  { threads, ...run }: Omit<Run, "seed"> & { threads?: number },
): Promise<CaseResult<Name>> {
  const day = (await readCase(path)) as RunDay<Name>;
  const lane = new Lane(threads);
  try {
    return await lane.run(name, day, options, run);
  } finally {
    await lane.close();
  }
}
