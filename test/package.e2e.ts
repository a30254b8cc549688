// Installs the package as its users would, in an empty folder: npm run test:package.
// FROM_GIT=1 adds the install from a git URL, which builds everything again and takes some minutes.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type TestContext, test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import Database from "better-sqlite3";
import { environmentFor, MANAGER, NURSE, SAMPLE_ROSTER, usersFor } from "./sandbox/office.ts";
import { startSlack, textOf } from "./sandbox/slack/stand-in.ts";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const COMMAND = "node_modules/.bin/interpreter-desk";
const PATIENTLY = { timeout: 120_000 };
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
    desk: (...args: string[]) => run(join(cwd, COMMAND), ...args),
  };
}

/** Slack is answered on one thread, and a large office's reports are read on another. Each loads a file of its own. */
async function assertServes(cwd: string) {
  new Database(join(cwd, "desk.db")).exec("CREATE TABLE padding AS SELECT zeroblob(5000000)").close();
  const slack = await startSlack({ transport: "socket", users: usersFor(SAMPLE_ROSTER) });
  const bot = spawn(join(cwd, COMMAND), ["serve"], {
    cwd,
    env: { PATH: process.env.PATH, ...environmentFor(slack) },
    stdio: ["ignore", "ignore", "pipe"],
  });
  const ended = once(bot, "close");
  let log = "";
  const replied = (user: string, words: string) =>
    slack.until(() => slack.ephemerals(user).some((reply) => textOf(reply).includes(words)), PATIENTLY);
  try {
    await new Promise<void>((resolve, reject) => {
      bot.stderr.on("data", (text) => {
        log += text;
        if (log.includes('"msg":"ready"')) resolve();
      });
      void ended.then(() => reject(new Error(log)));
    });
    await slack.as(NURSE.id).command("/interpreters request spanish ED");
    await replied(NURSE.id, "R1 (Spanish, ED)");
    await slack.as(MANAGER.id).command("/interpreters report 2020-01");
    await replied(MANAGER.id, "Nothing is recorded for January 2020");
  } finally {
    bot.kill("SIGTERM");
    await ended;
    await slack.close();
  }
  assert.equal(bot.exitCode, 0, log);
}

async function assertWorks({ cwd, run, desk }: ReturnType<typeof emptyFolder>) {
  const { hires, cost } = JSON.parse(desk("demo", "--json"));
  assert.ok(hires.includes("PT12"), "the inpatient's part-timer is hired");
  assert.ok(cost > 0);
  const { bookings } = JSON.parse(desk("demo", "city", "--json"));
  assert.ok(
    bookings.some(({ agency, visits }) => agency === "Open Hands" && visits.length > 0),
    "the city's signed visits are on a run sheet",
  );
  assert.ok(existsSync(join(cwd, "node_modules/interpreter-desk/manifest.yml")));
  // These load what the demo does not: the doctor's checks, the workbook libraries, and the thread for a big file.
  run(
    process.execPath,
    "--input-type=module",
    "-e",
    'await import("./node_modules/interpreter-desk/dist/slack/checks.js")',
  );
  desk("import", "roster", "node_modules/interpreter-desk/data/sample/roster.csv");
  desk("export", "roster", "--out", "roster.xlsx");
  assert.equal(JSON.parse(desk("import", "roster", "roster.xlsx", "--json")).changed, 0);
  const history = "node_modules/interpreter-desk/data/city/history.csv";
  assert.ok(JSON.parse(desk("import", "history", history, "--dry-run", "--json")).added > 0);
  await assertServes(cwd);
}

test("the tarball from npm pack installs and runs", async (context) => {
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
  await assertWorks(folder);
});

test("a git URL installs and runs", { skip: !process.env.FROM_GIT }, async (context) => {
  const folder = emptyFolder(context);
  folder.run("npm", "install", "--no-audit", "--no-fund", `git+${pathToFileURL(ROOT)}`);
  await assertWorks(folder);
});
