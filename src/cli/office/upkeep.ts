import type { Command } from "commander";
import { storageTrouble } from "../../desk/desk.ts";
import { restoreBackup, takeBackup } from "../../desk/upkeep/backups.ts";
import { type Check, officeChecks } from "../../desk/upkeep/checks.ts";
import { describeError, InputError } from "../../domain/errors.ts";
import { columns, wrapped } from "../layout.ts";
import { writingTo } from "../save.ts";
import type { Terminal } from "../terminal.ts";

const MARKS: Record<Check["status"], string> = { ok: "ok", warning: "warning", failed: "FAILED" };

export function addUpkeep(program: Command, terminal: Terminal): void {
  const { actor, surroundings } = terminal;

  program
    .command("doctor")
    .description("check the database, the settings and Slack, and say how to mend each")
    .action(async () => {
      const { slackChecks } = await import("../../slack/checks.ts");
      const checks = [
        ...(await terminal.withDesk(officeChecks).catch(unopened)),
        ...(await slackChecks(surroundings.env)),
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
    .description("put a backup in the database's place; stop the bot first")
    .argument("<file>", "the backup")
    .action(async (file: string) => {
      const kept = await restoreBackup(terminal.database, actor, file, surroundings.now);
      terminal.print({ restored: file, kept }, [
        `Restored ${file}`,
        ...(kept ? [`The database that it replaced is kept as ${kept}`] : []),
      ]);
    });
}

/** A database that cannot be opened is a finding like any other. */
function unopened(error: unknown): Check[] {
  const message = error instanceof InputError ? describeError(error) : storageTrouble(error);
  if (message === null) throw error;
  return [{ name: "database", status: "failed", message }];
}
