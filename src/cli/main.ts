#!/usr/bin/env node
import { existsSync } from "node:fs";
import { run } from "./program.ts";

if (existsSync(".env")) process.loadEnvFile();

// A reader that has seen enough, such as `head`, is no fault.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

process.exitCode = await run(process.argv.slice(2), {
  env: process.env,
  stdout: process.stdout,
  stderr: process.stderr,
  now: Date.now,
});
