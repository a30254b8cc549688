import { resolve } from "node:path";
import type { Command } from "commander";
import { storageTrouble } from "../../desk/desk.ts";
import { addresseesOf } from "../../desk/letters/sending.ts";
import { takeBackup } from "../../desk/upkeep/backups.ts";
import { type Check, check } from "../../desk/upkeep/check.ts";
import { officeChecks, setupChecks } from "../../desk/upkeep/checks.ts";
import { isBotRunningOn } from "../../desk/upkeep/presence.ts";
import { restoreBackup } from "../../desk/upkeep/restore.ts";
import { describeError, InputError } from "../../domain/errors.ts";
import { listenerChecks } from "../../feed/checks.ts";
import { columns, wrapped } from "../layout.ts";
import { wholeNumber } from "../options.ts";
import { writingTo } from "../save.ts";
import type { Terminal } from "../terminal.ts";

const MARKS: Record<Check["status"], string> = { ok: "ok", warning: "warning", failed: "FAILED" };

export function addUpkeep(program: Command, terminal: Terminal): void {
  const { actor, surroundings } = terminal;

  program
    .command("doctor")
    .description("check the database, the settings, Slack, mail and the feed, and say how to fix each")
    .option(
      "--live",
      "instead, try a message, a file, Home, a button and a form in Slack, and a mail to itself; stop the bot first",
    )
    .option(
      "--wait <seconds>",
      "for --live: how long to wait for your click, and for the mail",
      wholeNumber(1),
      180,
    )
    .action(async ({ live, wait }: { live?: boolean; wait: number }) => {
      const checks = [
        ...(await (live ? tryLive(terminal, wait) : examine(terminal))),
        ...(await examineMail(terminal, live ? wait : undefined)),
        ...listenerChecks(surroundings.env, surroundings.now()),
      ];
      const ok = checks.every(({ status }) => status !== "failed");
      terminal.print(
        { ok, checks },
        columns(
          checks.map(({ status, name, message }) => [MARKS[status], name, wrapped(message, 72)]),
          "left",
        ),
      );
      terminal.exitCode = ok ? 0 : 1;
    });

  program
    .command("backup")
    .description("copy the database, even while the bot runs")
    .argument("<file>", "where to put the copy")
    .action((file: string) =>
      terminal.withDesk(async (desk) => {
        await writingTo(file, () => takeBackup(desk, actor, file));
        terminal.print({ backup: file }, [`Backed up to ${file}`]);
      }),
    );

  program
    .command("restore")
    .description("replace the database with a backup; stop the bot first")
    .argument("<file>", "the backup")
    .action(async (file: string) => {
      const kept = await writingTo(terminal.database, () =>
        restoreBackup(terminal.database, actor, file, surroundings.now),
      );
      terminal.print({ restored: file, kept }, [
        `Restored ${file} to ${resolve(terminal.database)}`,
        ...(kept ? [`The previous database was saved as ${kept}`] : []),
      ]);
    });
}

async function examine(terminal: Terminal): Promise<Check[]> {
  // Loaded here, so that the other commands do not wait for Bolt.
  const { slackChecks } = await import("../../slack/checks.ts");
  const missing = terminal.missingDatabase;
  const office = missing
    ? [check("database", missing, ""), ...(await terminal.withDesk(setupChecks, { database: ":memory:" }))]
    : await terminal.withDesk(officeChecks).catch(unopened);
  return [...office, ...(await slackChecks(terminal.surroundings.env, isBotRunningOn(terminal.database)))];
}

async function examineMail(terminal: Terminal, seconds: number | undefined): Promise<Check[]> {
  const { mailChecks } = await import("../../mail/checks.ts");
  // A database that cannot be opened has a finding of its own, and the live trial leaves it alone.
  const addressees =
    terminal.missingDatabase || seconds !== undefined
      ? []
      : await terminal.withDesk(addresseesOf).catch(() => []);
  return mailChecks(terminal.surroundings.env, { addressees, seconds });
}

async function tryLive(terminal: Terminal, seconds: number): Promise<Check[]> {
  if (isBotRunningOn(terminal.database))
    throw new InputError(
      "The bot is running, and would take the test's clicks. Stop it, and run this again.",
    );
  const [{ slackChecks }, { readEnvironment }, { liveChecks }] = await Promise.all([
    import("../../slack/checks.ts"),
    import("../../slack/environment.ts"),
    import("../../slack/trial/trial.ts"),
  ]);
  const { env } = terminal.surroundings;
  const checks = await slackChecks(env, false);
  if (!checks.some(({ name, status }) => name === "bot token" && status === "ok")) return checks;
  return [
    ...checks,
    ...(await liveChecks(readEnvironment(env), { seconds, ask: (words) => terminal.warn(words) })),
  ];
}

/** A database that cannot be opened is a finding like any other. */
function unopened(error: unknown): Check[] {
  const message = error instanceof InputError ? describeError(error) : storageTrouble(error);
  if (message === null) throw error;
  return [{ name: "database", status: "failed", message }];
}
