import { requireInterpreter } from "../../desk/actor.ts";
import { whoIsMentioned } from "../../desk/records/links.ts";
import { rosterList } from "../../desk/records/roster.ts";
import { cancelTimeOff, comingTimeOff, reportTimeOff } from "../../desk/records/time-off.ts";
import { readTimeOff } from "../../desk/records/time-off-words.ts";
import { parseDay } from "../../domain/calendar.ts";
import { aboutField } from "../../domain/errors.ts";
import { parseHours } from "../../domain/parse/clock.ts";
import { wallClock } from "../../domain/time.ts";
import type { Exchange } from "../exchange.ts";
import { takeMention } from "../typed.ts";
import { withAbove } from "../views/screen.ts";
import { timeOffForm, timeOffView } from "../views/time-off.ts";
import type { Command, Handlers } from "./handler.ts";

function showList(exchange: Exchange, page = 0, news?: string): Promise<void> {
  const view = withAbove(timeOffView(comingTimeOff(exchange.desk, exchange.actor), page), news);
  return exchange.show({ ...view, summary: news ?? view.summary });
}

function showForm(exchange: Exchange): Promise<void> {
  const { desk, actor } = exchange;
  if (!actor.manager) requireInterpreter(desk, actor);
  return exchange.show(
    timeOffForm(
      actor.manager ? rosterList(desk, actor) : [],
      wallClock(desk.now(), desk.settings.timezone).date,
    ),
  );
}

export const offCommand: Command = (exchange, words) => {
  if (!words) return showForm(exchange);
  const { desk, actor } = exchange;
  const { user, rest } = takeMention(words);
  const { who: named, ...when } = readTimeOff(rest, desk.settings, desk.now());
  const who = user ? whoIsMentioned(desk, actor, user) : named;
  return showList(exchange, 0, `Saved. ${reportTimeOff(desk, actor, when, who)}`);
};

export const timeOffHandlers = {
  "time-off-list": (exchange, { page }) => showList(exchange, page),

  "time-off-form": showForm,

  "time-off"(exchange) {
    const { desk, actor, answers } = exchange;
    if (!actor.manager) requireInterpreter(desk, actor);
    const { date, until, hours, who } = answers.all();
    const dayOf = (text: string): string => parseDay(text, desk.settings, desk.now());
    const when = {
      date: dayOf(date ?? ""),
      until: until ? dayOf(until) : null,
      hours: hours ? aboutField("hours", () => parseHours(hours)) : null,
    };
    return showList(exchange, 0, `Saved. ${reportTimeOff(desk, actor, when, who ?? undefined)}`);
  },

  "cancel-time-off"(exchange, { row }) {
    cancelTimeOff(exchange.desk, exchange.actor, row);
    return showList(exchange, 0, "That time off is canceled.");
  },
} satisfies Partial<Handlers>;
