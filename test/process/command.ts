import { spawn } from "node:child_process";
import { once } from "node:events";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import Database from "better-sqlite3";
import { onTestFinished } from "vitest";
import { ROSTER } from "../hospital.ts";
import { environmentFor, usersFor } from "../sandbox/office.ts";
import { startSlack } from "../sandbox/slack/stand-in.ts";

const MAIN = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));
const PRELOAD = new URL("./preload.mjs", import.meta.url).href;

export const PATIENTLY = { timeout: 90_000, interval: 25 };

type Options = {
  database: string;
  time: number;
  env?: object /** A shell command to run first, such as a ulimit. */;
  before?: string;
};

/** The built command in a process of its own, with its clock running from `time`. */
export function start(args: string[], { database, time, env, before = "true" }: Options) {
  const child = spawn(
    "sh",
    ["-c", `${before} && exec "$@"`, "sh", process.execPath, "--import", PRELOAD, MAIN, ...args],
    {
      // Away from any .env, and with none of this machine's own variables.
      cwd: dirname(database),
      env: { PATH: process.env.PATH, DESK_DB: database, CLOCK_STARTS_AT: String(time), ...env },
    },
  );
  const output = { out: "", err: "" };
  child.stdout.on("data", (text) => (output.out += text));
  child.stderr.on("data", (text) => (output.err += text));
  const ended = once(child, "close").then(([code, signal]) => ({ code, signal, ...output }));
  onTestFinished(async () => {
    child.kill("SIGKILL");
    await ended;
  });
  return {
    child,
    ended,
    isReady: () => output.err.includes('"msg":"ready"'),
    isHeld: () => output.out.includes("held"),
    stop() {
      child.kill("SIGTERM");
      return ended;
    },
  };
}

export async function startWorkspace(transport: "socket" | "http" = "socket") {
  const slack = await startSlack({ transport, users: usersFor(ROSTER) });
  onTestFinished(() => slack.close());
  return { slack, env: environmentFor(slack) };
}

/** The first column of each row. */
export function query(database: string, text: string): any[] {
  const db = new Database(database);
  try {
    return db.prepare(text).pluck().all();
  } finally {
    db.close();
  }
}
