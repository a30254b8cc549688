import { requireManager } from "../../desk/actor.ts";
import { coverCard, recordAnswers } from "../../desk/cover/answers.ts";
import { sendMyCalendar } from "../../desk/cover/calendar.ts";
import { dayAtHand, myDay } from "../../desk/cover/my-day.ts";
import { orderCard } from "../../desk/cover/order.ts";
import { parseDay } from "../../domain/calendar.ts";
import { InputError } from "../../domain/errors.ts";
import { answersForm, coverView, orderView } from "../views/cover.ts";
import { dayView } from "../views/day.ts";
import { assignmentsHelp } from "../views/help.ts";
import { note } from "../views/screen.ts";
import type { Command, Handlers } from "./handler.ts";

export const assignmentsCommand: Command = (exchange, day) => {
  if (day.toLowerCase() === "help") return exchange.show(assignmentsHelp());
  const { desk, actor } = exchange;
  const date = day ? parseDay(day, desk.settings, desk.now()) : dayAtHand(desk, actor);
  return exchange.show(dayView(myDay(desk, actor, date)));
};

export const coverHandlers = {
  order(exchange, { id, page }) {
    requireManager(exchange.actor);
    const card = orderCard(exchange.desk, id);
    if (!card) throw new InputError("There is no such order.");
    return exchange.show(orderView(card, page));
  },

  cover: (exchange, { date, page }) =>
    exchange.show(coverView(coverCard(exchange.desk, exchange.actor, date), page)),

  "answers-form": (exchange, { date }) =>
    exchange.show(answersForm(coverCard(exchange.desk, exchange.actor, date))),

  answers({ desk, actor, answers }) {
    requireManager(actor);
    const given = (["confirmed", "declined"] as const).flatMap((answer) =>
      answers.many(answer).map((hire) => ({ hire: Number(hire), answer })),
    );
    if (new Set(given.map(({ hire }) => hire)).size < given.length)
      throw new InputError("Someone is in both lists. Take them out of one.");
    recordAnswers(desk, actor, given);
  },

  answer: ({ desk, actor }, answer) => recordAnswers(desk, actor, [answer]),

  day: (exchange, { date, page }) => exchange.show(dayView(myDay(exchange.desk, exchange.actor, date), page)),

  calendar(exchange, { date }) {
    sendMyCalendar(exchange.desk, exchange.actor, date);
    // In a direct message, the file itself is the answer.
    return (
      exchange.origin.place !== "message" &&
      exchange.say(note("The calendar file is on its way, in my direct message to you."))
    );
  },
} satisfies Partial<Handlers>;
