import { randomUUID } from "node:crypto";
import { requireManager } from "../../desk/actor.ts";
import { tell } from "../../desk/notices/tell.ts";
import { rosterList } from "../../desk/records/roster.ts";
import { officeLanguages } from "../../desk/records/vocabulary.ts";
import { readQuestion, whatIf } from "../../desk/whatif/what-if.ts";
import { nextWorkingDay } from "../../domain/calendar.ts";
import { aboutField, InputError } from "../../domain/errors.ts";
import { MANAGERS } from "../../domain/notice.ts";
import type { Exchange } from "../exchange.ts";
import { md, mention, present } from "../views/markup.ts";
import { note, withAbove } from "../views/screen.ts";
import { answerView, whatIfForm, whatIfHelp, withShareButton } from "../views/whatif.ts";
import type { Command, Handlers } from "./handler.ts";

async function ask(exchange: Exchange, question: ReturnType<typeof readQuestion>): Promise<void> {
  const { desk, actor, origin, workspace } = exchange;
  // A modal cannot hold a table or a chart, so the answer is always a message.
  const where = origin.replyUrl ? "" : " The answer will come as a direct message.";
  await exchange.show(
    note(`Working it out. That takes ${question.sweep ? "up to a minute" : "a few seconds"}.${where}`),
  );
  const view = answerView(await whatIf(desk, actor, question));
  const key = randomUUID();
  workspace.kept.answers.set(key, view);
  await exchange.reply(withShareButton(view, key));
}

function showForm(exchange: Exchange): Promise<void> {
  const { desk, actor } = exchange;
  return exchange.show(
    whatIfForm(
      rosterList(desk, actor),
      officeLanguages(desk),
      nextWorkingDay(desk.settings, desk.now()),
      desk.settings,
    ),
  );
}

export const whatIfCommand: Command = (exchange, words) => {
  if (words.toLowerCase() === "help") return exchange.show(whatIfHelp());
  return words ? ask(exchange, readQuestion(exchange.desk, exchange.actor, words)) : showForm(exchange);
};

export const whatIfHandlers = {
  "whatif-form": showForm,

  /** The form is put into the command's words, so that both are read alike. */
  whatif(exchange) {
    const { desk, actor, answers } = exchange;
    requireManager(actor);
    const { parameter, factor, language, more, date } = answers.all();
    if (!parameter && (factor || language)) throw new InputError("Choose what changes.");
    const scaling =
      parameter &&
      present(
        factor
          ? [parameter, factor, language && `"${language}"`]
          : ["sweep", parameter, language && `"${language}"`],
      ).join(" ");
    const people = (word: string): string =>
      answers
        .many(word)
        .map((id) => `${word} "${id}"`)
        .join(" ");
    const clauses = { factor: scaling, without: people("without"), with: people("with"), more };
    const read = (words: string): ReturnType<typeof readQuestion> =>
      readQuestion(desk, actor, words, date ?? undefined);
    for (const [field, words] of Object.entries(clauses)) if (words) aboutField(field, () => read(words));
    return ask(exchange, read(present(Object.values(clauses)).join(" ")));
  },

  share(exchange, { answer }) {
    const { desk, actor, workspace } = exchange;
    requireManager(actor);
    const view = workspace.kept.answers.get(answer);
    if (!view) throw new InputError("That answer has expired. Ask again, and share the new one.");
    // Only ever to the managers' channel: an answer shows what people cost.
    desk.transact(() =>
      tell(
        desk,
        MANAGERS,
        { kind: "drawn", message: withAbove(view, md`${mention(actor.id)} shared this:`) },
        `shared:${answer}`,
      ),
    );
    return exchange.say(note("Shared in the managers' channel."));
  },
} satisfies Partial<Handlers>;
