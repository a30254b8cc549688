// npm run sandbox: the real bot against the stand-in for Slack, in a page on this machine only.

import { startSandbox } from "./sandbox.ts";

console.log("Loading the sample hospital and planning tomorrow…");
const sandbox = await startSandbox({ port: Number(process.env.SANDBOX_PORT ?? 0) });
console.log(`
Open ${sandbox.url}

  1. As the manager, read the proposal, click Why?, and approve it.
  2. As the Spanish part-timer, decline your offer. The manager gets a replacement to approve.
  3. Move the clock to the morning. As the nurse, type: /interpreters request somali ED
  4. As the interpreter who is sent, click Start, and later Done.
  5. As the manager, look at Home, and type: /interpreters report

Interpreters whom you cannot be answer by themselves whenever the clock moves. Ctrl-C ends it, and keeps nothing.`);

for (const signal of ["SIGINT", "SIGTERM"])
  process.once(signal, () => sandbox.close().then(() => process.exit()));
