import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Command } from "commander";
import { Argument } from "commander";
import { cardOf } from "../../desk/plan/cards.ts";
import { planOnRequest } from "../../desk/plan/propose.ts";
import { loadCity, loadSample } from "../../desk/records/sample.ts";
import type { Terminal } from "../terminal.ts";
import { printProposal } from "./print-proposal.ts";

export function addDemo(program: Command, terminal: Terminal): void {
  program
    .command("demo")
    .description("plan a day for an invented hospital, in a scratch database")
    .addArgument(
      new Argument("[hospital]", "the paper's, or a city hospital with agency windows, travel and phone")
        .choices(["paper", "city"])
        .default("paper"),
    )
    .action(async (hospital: string) => {
      // Left in place, so that the commands suggested below have something to work on.
      const database = join(mkdtempSync(join(tmpdir(), "desk-demo-")), "desk.db");
      await terminal.withDesk(
        async (desk) => {
          const date = await (hospital === "city" ? loadCity : loadSample)(desk, terminal.actor);
          const proposal = await terminal.withProgress((onProgress) =>
            planOnRequest(desk, terminal.actor, date, { onProgress }),
          );
          printProposal(terminal, cardOf(desk, proposal), [
            "That was an invented hospital. Try next:",
            ...[
              "whatif arrival-rate 1.4",
              "approve",
              hospital === "city" ? "export order" : "export assignments",
            ].map((words) => `  npx interpreter-desk ${words} --db ${database}`),
            "",
            ...(hospital === "city"
              ? []
              : [
                  "For a hospital with agency windows, travel and phone interpreting: npx interpreter-desk demo city",
                ]),
            "To see the Slack side in a browser, with no Slack account, run `npm run sandbox` in a clone.",
            "To set up your own office, follow docs/setup.md.",
          ]);
        },
        { database },
      );
    });
}
