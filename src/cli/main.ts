#!/usr/bin/env node
import { existsSync } from "node:fs";
import { run } from "./program.ts";

try {
  if (existsSync(".env")) process.loadEnvFile();
} catch {
  process.stderr.write("Cannot read .env in this folder. Run this as the user who owns it.\n");
  process.exit(2);
}

// A reader that has seen enough, such as `head`, is no fault.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

// The log goes here, and there is nowhere to say that it cannot be written.
process.stderr.on("error", () => {});

process.exitCode = await run(process.argv.slice(2), {
  env: process.env,
  stdout: process.stdout,
  stderr: process.stderr,
  now: Date.now,
});
