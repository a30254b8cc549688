import { readFile, stat } from "node:fs/promises";
import { InputError } from "../../domain/errors.ts";
import type { JobOptions, JobResult } from "../../engine/jobs.ts";
import type { Case } from "../../engine/model/case.ts";
import { CaseError, parseCase } from "../../engine/model/parse-case.ts";
import { Lane } from "./lane.ts";
import type { Job } from "./solver.ts";

export type { Evaluation } from "../../engine/evaluation/evaluate.ts";
export type { Outlook } from "../../engine/model/outlook.ts";
export { METHODS, RULES, STUDIES } from "../../engine/names.ts";
export type { Solution } from "../../engine/solve.ts";
export type { Study } from "../../engine/studies/study.ts";

export type CaseJob = "solve" | "evaluate" | "study";
export type CaseOptions<Name extends CaseJob> = JobOptions<Name>;
export type CaseResult<Name extends CaseJob> = JobResult<Name>;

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

async function readCase(path: string): Promise<Case> {
  const text = await readText(path);
  try {
    return parseCase(JSON.parse(text));
  } catch (error) {
    if (error instanceof CaseError) throw new InputError(`${path}: ${error.message}`);
    if (!(error instanceof SyntaxError)) throw error;
    throw new InputError(
      `${path}: this is not JSON (${error.message}). "export case" writes a valid case file.`,
    );
  }
}

/** Runs one job on a case file, in threads of its own. */
export async function runOnCase<Name extends CaseJob>(
  name: Name,
  path: string,
  options: CaseOptions<Name>,
  { threads, ...job }: Omit<Job, "seed"> & { threads?: number },
): Promise<CaseResult<Name>> {
  const day = await readCase(path);
  const lane = new Lane(threads);
  try {
    return await lane.run(name, day, options, job);
  } finally {
    await lane.close();
  }
}
