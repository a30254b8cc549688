import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { addonPath, requireSoundNode } from "../../src/store/database/node-release.ts";

const folder = mkdtempSync(join(tmpdir(), "desk-addon-"));
afterAll(() => rmSync(folder, { recursive: true }));

/** The releases among these that are refused, with an addon that calls this function of Node's. */
function refused(symbol: string) {
  const addon = join(folder, "better_sqlite3.node");
  writeFileSync(addon, `\0${symbol}\0`);
  const releases = ["20.20.2", "22.24.0", "24.19.0", "24.21.0", "24.22.0", "26.3.1", "26.4.0", "28.0.0"];
  return releases.filter((version) => {
    try {
      requireSoundNode(version, addon);
      return false;
    } catch {
      return true;
    }
  });
}

test("a release of Node is refused only with a copy of better-sqlite3 that would abort on it", () => {
  expect(refused("_ZN4node28RemoveEnvironmentCleanupHookEPN2v87IsolateEPFvPvES3_")).toEqual([
    "24.19.0",
    "24.21.0",
    "26.3.1",
  ]);
  expect(refused("_ZN4node25AddEnvironmentCleanupHookEPN2v87IsolateEPFvPvES3_")).toEqual([]);
});

test("the check finds the installed addon, and can read what it calls", () => {
  expect(readFileSync(addonPath()).includes("AddEnvironmentCleanupHook")).toBe(true);
});
