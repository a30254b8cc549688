import { requireManager } from "../../desk/actor.ts";
import { linkInterpreter } from "../../desk/records/links.ts";
import {
  enterInterpreter,
  interpreterForm,
  removeInterpreter,
  rosterList,
} from "../../desk/records/roster.ts";
import { InputError } from "../../domain/errors.ts";
import type { Exchange } from "../exchange.ts";
import { takeMention } from "../typed.ts";
import { warning } from "../views/blocks.ts";
import { joined, md, mention } from "../views/markup.ts";
import { interpreterFormView, linkForm, rosterView } from "../views/roster.ts";
import { note } from "../views/screen.ts";
import type { Command, Handlers } from "./handler.ts";

const unquoted = (text: string): string => text.trim().replace(/^"(.*)"$/, "$1");

function link(exchange: Exchange, who: string, user: string): Promise<void> {
  const name = linkInterpreter(exchange.desk, exchange.actor, who, user);
  return exchange.show(
    note(`${name} is linked.`, md`${name} is ${mention(user)}, and will get their work here.`),
  );
}

export const rosterHandlers = {
  roster: (exchange, { page }) => exchange.show(rosterView(rosterList(exchange.desk, exchange.actor), page)),

  "interpreter-form"(exchange, { interpreter }) {
    const { desk, actor } = exchange;
    requireManager(actor);
    return exchange.show(
      interpreterFormView(interpreter === undefined ? undefined : interpreterForm(desk, actor, interpreter)),
    );
  },

  interpreter(exchange, { interpreter }) {
    const { desk, actor, answers } = exchange;
    const warnings = enterInterpreter(desk, actor, answers.all(), interpreter);
    const news = `${answers.one("name")} is saved.`;
    return exchange.show(note(news, joined([news, ...warnings.map(warning)])));
  },

  "remove-interpreter": (exchange, { interpreter }) =>
    exchange.show(
      note(`${removeInterpreter(exchange.desk, exchange.actor, interpreter)} is off the roster.`),
    ),

  "link-form": (exchange) => exchange.show(linkForm(rosterList(exchange.desk, exchange.actor))),

  link: (exchange) =>
    link(exchange, exchange.answers.one("interpreter") ?? "", exchange.answers.one("user") ?? ""),
} satisfies Partial<Handlers>;

export const rosterCommand: Command = (exchange, who) =>
  who
    ? rosterHandlers["interpreter-form"](exchange, { interpreter: unquoted(who) })
    : rosterHandlers.roster(exchange, { page: 0 });

export const linkCommand: Command = (exchange, words) => {
  if (!words) return rosterHandlers["link-form"](exchange);
  requireManager(exchange.actor);
  const { user, rest } = takeMention(words);
  const who = unquoted(rest);
  if (!user || !who)
    throw new InputError(
      "Give a name from the roster and @mention the person, or type /interpreters link alone for a form.",
    );
  return link(exchange, who, user);
};
