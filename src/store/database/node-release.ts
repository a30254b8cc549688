// Node 24.19 and 26.4 changed a header that is compiled into better-sqlite3. A copy that was compiled with it aborts
// the process when a statement is garbage collected, unless Node has the change's other half, which came in 24.22
// and 26.4 (https://github.com/nodejs/node/issues/65446). A copy that was compiled with an older header is sound.

import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { InputError } from "../../domain/errors.ts";

/** By major release, the first minor one with both halves. */
const MENDED_IN: Record<number, number> = { 24: 22, 26: 4 };
/** Only the changed header makes better-sqlite3 call this function of Node's. */
const FATAL_CALL = "RemoveEnvironmentCleanupHook";

/** Refuses to go on where the process would abort, at some moment that nobody could foresee. */
export function requireSoundNode(version: string = process.versions.node, addon: string = addonPath()): void {
  const [major = 0, minor = 0] = version.split(".").map(Number);
  const mended = MENDED_IN[major] ?? 0;
  if (minor < mended && existsSync(addon) && readFileSync(addon).includes(FATAL_CALL))
    throw new InputError(
      `Node ${version} has a bug that crashes the desk's database library, so upgrade to Node ${major}.${mended} or later.`,
    );
}

export function addonPath(): string {
  const manifest = createRequire(import.meta.url).resolve("better-sqlite3/package.json");
  return join(dirname(manifest), "build", "Release", "better_sqlite3.node");
}
