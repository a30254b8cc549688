import { type Command, Option } from "commander";
import { mailAddressOf } from "../../desk/orders/reply-time.ts";
import { cardOf, referenceFinder } from "../../desk/plan/cards.ts";
import { approve, latestProposal } from "../../desk/plan/decide.ts";
import { headlineOf } from "../../desk/plan/headline.ts";
import { planOnRequest } from "../../desk/plan/propose.ts";
import { answerTable, detailsOf, verdictOf } from "../../desk/whatif/tables.ts";
import { readQuestion, whatIf } from "../../desk/whatif/what-if.ts";
import { EXAMPLES } from "../../desk/whatif/words.ts";
import { isOver } from "../../domain/calendar.ts";
import { unique } from "../../domain/lists.ts";
import { CHOICES, type Choice } from "../../domain/proposal.ts";
import { dayName, listed } from "../../domain/wording.ts";
import { columns, wrapped } from "../layout.ts";
import { wholeNumber } from "../options.ts";
import type { Terminal } from "../terminal.ts";
import { type DayFlag, dayGiven, dayMeant, dayOption } from "./day-option.ts";
import { answerJson, proposalJson } from "./plan-json.ts";
import { printProposal } from "./print-proposal.ts";

type Flags = DayFlag & { seed?: number };

export function addPlanning(program: Command, terminal: Terminal): void {
  const { actor } = terminal;
  const seedOption = new Option(
    "--seed <number>",
    "the same seed gives the same answer (default: from the date)",
  ).argParser(wholeNumber(0));

  program
    .command("plan")
    .description("make and save a proposal for a day")
    .addOption(dayOption())
    .addOption(seedOption)
    .action((flags: Flags) =>
      terminal.withDesk(async (desk) => {
        const date = dayMeant(desk, flags);
        const proposal = await terminal.withProgress((onProgress) =>
          planOnRequest(desk, actor, date, { seed: flags.seed, onProgress }),
        );
        printProposal(terminal, cardOf(desk, proposal), [
          `This is proposal ${proposal.id}, made with seed ${proposal.seed}.`,
          ...(isOver(desk.settings, date, desk.now())
            ? []
            : [`Approve it in Slack, or with: interpreter-desk approve --date ${date}`]),
        ]);
      }),
    );

  program
    .command("approve")
    .description("approve a day's latest proposal")
    .addOption(dayOption())
    .addOption(new Option("--choice <plan>", "which of its plans").choices(CHOICES).default("best"))
    .action((flags: DayFlag & { choice: Choice }) =>
      terminal.withDesk((desk) => {
        const date = dayMeant(desk, flags);
        const card = cardOf(desk, approve(desk, actor, latestProposal(desk, date).id, flags.choice));
        const agencies = unique(card.records.map(({ terms }) => terms.agency));
        const mailed = agencies.filter((agency): agency is string => mailAddressOf(desk, agency) !== null);
        terminal.print(proposalJson(card), [
          `Approved. ${headlineOf(card)}.`,
          ...(mailed.length > 0 ? [`The running bot mails the order to ${listed(mailed)}.`] : []),
          ...(mailed.length > 0 && mailed.length === agencies.length
            ? []
            : [`For an agency's order, run: interpreter-desk export order --date ${date} --agency NAME`]),
        ]);
      }),
    );

  const whatif = program
    .command("whatif")
    .description("see what a change would do to a day's plan; it saves nothing")
    .argument("<change...>", "the words that /whatif takes")
    .addOption(dayOption())
    .addOption(seedOption)
    // So that -20% is a word and not a flag.
    .allowUnknownOption()
    .addHelpText("after", `\nExamples:\n${columns(EXAMPLES, "left").join("\n")}`)
    .action(async (words: string[], flags: Flags) => {
      if (words.join() === "help") whatif.help();
      await terminal.withDesk(async (desk) => {
        const question = readQuestion(desk, actor, words.join(" "), dayGiven(desk, flags));
        const answer = await terminal.withProgress((onProgress) =>
          whatIf(desk, actor, question, { seed: flags.seed, onProgress }),
        );
        terminal.warn(...answer.notes.map((note) => wrapped(`Note: ${note}`)));
        terminal.print(answerJson(answer, referenceFinder(desk)), [
          `What if, on ${dayName(answer.date)}: ${answer.question}`,
          "",
          ...[verdictOf(answer), ...detailsOf(answer)].map((line) => wrapped(line)),
          "",
          ...columns(answerTable(answer)),
        ]);
      });
    });
}
