import { randomUUID } from "node:crypto";
import { access, constants, mkdir, rename, rm, stat, writeFile } from "node:fs/promises";
import { resolve } from "node:path";
import { InputError } from "../domain/errors.ts";

const FIXES: Record<string, string> = {
  ENOENT: "its folder does not exist. Make the folder, or name another",
  ENOTDIR: "part of its path is a file. Name another",
  EEXIST: "part of its path is a file. Name another",
  EISDIR: "it is a folder. Name a file inside it",
  EACCES: "this user may not write there. Name another folder",
  EROFS: "its disk is read-only. Name another folder",
};

/** Words the faults of a path that someone typed. */
export async function writingTo<T>(path: string, write: () => Promise<T>): Promise<T> {
  try {
    return await write();
  } catch (error) {
    const fix = FIXES[(error as NodeJS.ErrnoException).code ?? ""];
    throw fix ? new InputError(`Cannot write ${path}: ${fix}.`) : error;
  }
}

/** Writes a file whole or not at all, for its owner only: exports can hold the hospital's references. */
export async function saveFile(path: string, bytes: Uint8Array, database: string): Promise<void> {
  if (resolve(path) === resolve(database))
    throw new InputError("That is the database itself. Name another file for --out.");
  const existing = await stat(path).catch(() => null);
  // A pipe or a device must be written to, not replaced.
  if (existing && !existing.isFile()) return writingTo(path, () => writeFile(path, bytes));
  const scratch = `${path}.${randomUUID()}.part`;
  await writingTo(path, async () => {
    try {
      await writeFile(scratch, bytes, { mode: 0o600 });
      await rename(scratch, path);
    } catch (error) {
      await rm(scratch, { force: true });
      throw error;
    }
  });
}

/** Call it before a long run, so that it does not end in a folder that cannot be written. */
export async function prepareFolder(folder: string): Promise<void> {
  try {
    await mkdir(folder, { recursive: true });
    await access(folder, constants.W_OK);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new InputError(`${folder}: cannot write into this folder (${code}). Give --out another one.`);
  }
}
