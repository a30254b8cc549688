// Installs the package as its users would, in an empty folder: npm run test:package.
// FROM_GIT=1 adds the install from a git URL, which builds everything again and takes some minutes.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type TestContext, test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const ADDON = "node_modules/better-sqlite3/build/Release/better_sqlite3.node";

function emptyFolder(context: TestContext) {
  const cwd = mkdtempSync(join(tmpdir(), "desk-install-"));
  context.after(() => rmSync(cwd, { recursive: true, force: true }));
  writeFileSync(
    join(cwd, "package.json"),
    JSON.stringify({ private: true, allowScripts: { "better-sqlite3": true } }),
  );
  const run = (command: string, ...args: string[]) =>
    execFileSync(command, args, { cwd, encoding: "utf8", env: { ...process.env, TMPDIR: cwd } });
  return {
    cwd,
    run,
    desk: (...args: string[]) => run(join(cwd, "node_modules/.bin/interpreter-desk"), ...args),
  };
}

function assertWorks({ cwd, run, desk }: ReturnType<typeof emptyFolder>) {
  const { hires, cost } = JSON.parse(desk("demo", "--json"));
  assert.ok(hires.includes("PT12"), "the inpatient's part-timer is hired");
  assert.ok(cost > 0);
  const { bookings } = JSON.parse(desk("demo", "city", "--json"));
  assert.ok(
    bookings.some(({ agency, visits }) => agency === "Open Hands" && visits.length > 0),
    "the city's signed visits are on a run sheet",
  );
  assert.ok(existsSync(join(cwd, "node_modules/interpreter-desk/manifest.yml")));
  // These load the dependencies that the demo does not: Bolt, the workbook libraries and the charts.
  run(
    process.execPath,
    "--input-type=module",
    "-e",
    'await import("./node_modules/interpreter-desk/dist/slack/bot.js"); await import("./node_modules/interpreter-desk/dist/slack/checks.js")',
  );
  desk("import", "roster", "node_modules/interpreter-desk/data/sample/roster.csv");
  desk("export", "roster", "--out", "roster.xlsx");
  assert.equal(JSON.parse(desk("import", "roster", "roster.xlsx", "--json")).changed, 0);
}

test("the tarball from npm pack installs and runs", (context) => {
  const folder = emptyFolder(context);
  const tarball = folder.run("npm", "pack", "--silent", ROOT).trim().split("\n").at(-1)!;
  // Compiling SQLite a second time would take minutes and show nothing, so this checkout's build is borrowed.
  folder.run(
    "npm",
    "install",
    "--ignore-scripts",
    "--no-audit",
    "--no-fund",
    "--prefer-offline",
    `./${tarball}`,
  );
  cpSync(join(ROOT, ADDON), join(folder.cwd, ADDON));
  assertWorks(folder);
});

test("a git URL installs and runs", { skip: !process.env.FROM_GIT }, (context) => {
  const folder = emptyFolder(context);
  folder.run("npm", "install", "--no-audit", "--no-fund", `git+${pathToFileURL(ROOT)}`);
  assertWorks(folder);
});
