import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Command } from "commander";
import { Argument } from "commander";
import { reviewInvoices } from "../../desk/invoices/review.ts";
import { CITY_MONTH, loadCityMonth } from "../../desk/invoices/sample.ts";
import { cardOf } from "../../desk/plan/cards.ts";
import { planOnRequest } from "../../desk/plan/propose.ts";
import { loadCity, loadSample } from "../../desk/records/sample.ts";
import type { Instant } from "../../domain/time.ts";
import type { Terminal } from "../terminal.ts";
import { invoicesJson } from "./invoices-json.ts";
import { describeInvoices } from "./print-invoices.ts";
import { printProposal } from "./print-proposal.ts";

export function addDemo(program: Command, terminal: Terminal): void {
  program
    .command("demo")
    .description("plan a day or check a month's invoices for an invented hospital, in a scratch database")
    .addArgument(
      new Argument(
        "[hospital]",
        "the paper's; a city hospital with agency windows, travel and phone; or its invoices",
      )
        .choices(["paper", "city", "invoices"])
        .default("paper"),
    )
    .action(async (hospital: string) => {
      // Left in place, so that the commands suggested below have something to work on.
      const database = join(mkdtempSync(join(tmpdir(), "desk-demo-")), "desk.db");
      if (hospital === "invoices") return demoInvoices(terminal, database);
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
            "To check a month of invoices: npx interpreter-desk demo invoices",
            "To see the Slack side in a browser, with no Slack account, run `npm run sandbox` in a clone.",
            "To set up your own office, follow docs/setup.md.",
          ]);
        },
        { database },
      );
    });
}

async function demoInvoices(terminal: Terminal, database: string): Promise<void> {
  const { actor, surroundings } = terminal;
  const month = CITY_MONTH.from.slice(0, 7);
  let time: Instant | null = null;
  terminal.warn("Taking an invented hospital through October 2026…");
  await terminal.withDesk(
    async (desk) => {
      await loadCityMonth(desk, actor, (next) => {
        time = next;
      });
      const review = reviewInvoices(desk, actor, CITY_MONTH);
      const zone = desk.settings.timezone;
      const next = [
        "invoices accept all",
        "invoices dispute all",
        "invoices note",
        `report ${month}`,
        `log ${month}`,
        `close ${month}`,
      ];
      terminal.print({ ...invoicesJson(review, zone), database }, [
        ...describeInvoices(review, zone, false),
        "",
        "That was an invented hospital, and the mistakes in its invoices were put there. Try next:",
        ...next.map((words) => `  npx interpreter-desk ${words} --db ${database}`),
      ]);
    },
    { database, now: () => time ?? surroundings.now() },
  );
}
