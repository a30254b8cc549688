// npm run sandbox: the real bot against the stand-in for Slack, in a page on this machine only.

import { HOSPITALS } from "./hospitals.ts";
import { startSandbox } from "./sandbox.ts";

const [name = "city"] = process.argv.slice(2).filter((word) => word !== "--no-mail");
if (name !== "city" && name !== "paper") {
  console.error(
    "The sandbox has two hospitals. Run npm run sandbox for the city's, or npm run sandbox -- paper.",
  );
  process.exit(2);
}

const mail = process.argv.includes("--no-mail") ? undefined : HOSPITALS[name].mail;
console.log(`Loading the ${name}'s hospital, which is invented, and planning its next day…`);
const sandbox = await startSandbox(name, {
  port: Number(process.env.SANDBOX_PORT ?? 0),
  withMail: Boolean(mail),
});
const steps = [
  ...(mail ?? HOSPITALS[name]).steps,
  "As the nurse, type: /interpreters request somali ED",
  "As the interpreter who is asked, click Start, and later Done.",
  "As the manager, look at Home, and type: /interpreters report",
];
console.log(`
Open ${sandbox.url}

${steps.map((step, index) => `  ${index + 1}. ${step}`).join("\n")}

Interpreters whom you cannot be answer by themselves whenever the clock moves. Ctrl-C ends it, and keeps nothing.`);

for (const signal of ["SIGINT", "SIGTERM"])
  process.once(signal, () => sandbox.close().then(() => process.exit()));
