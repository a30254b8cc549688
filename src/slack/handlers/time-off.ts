import { requireInterpreter } from "../../desk/actor.ts";
import { requireOneWhoWorks, takeTimeOff, whoCanBeOff } from "../../desk/live/leaving.ts";
import { whoIsMentioned } from "../../desk/records/links.ts";
import { cancelTimeOff, comingTimeOff } from "../../desk/records/time-off.ts";
import { readTimeOff } from "../../desk/records/time-off-words.ts";
import { parseDay } from "../../domain/calendar.ts";
import { aboutField, attempt } from "../../domain/errors.ts";
import { parseTypedHours } from "../../domain/parse/clock.ts";
import { wallClock } from "../../domain/time.ts";
import type { Exchange } from "../exchange.ts";
import { takeMention } from "../typed.ts";
import { note, withAbove } from "../views/screen.ts";
import { timeOffForm, timeOffView } from "../views/time-off.ts";
import type { Command, Handlers } from "./handler.ts";

function showList(exchange: Exchange, page = 0, news?: string): Promise<void> {
  const view = withAbove(timeOffView(comingTimeOff(exchange.desk, exchange.actor), page), news);
  return exchange.show({ ...view, summary: news ?? view.summary });
}

/** Someone whom an agency has named has no list of time off here. */
function showSaved(exchange: Exchange, sentence: string): Promise<void> {
  const { desk, actor } = exchange;
  const hasList = actor.manager || attempt(() => requireInterpreter(desk, actor));
  return hasList
    ? showList(exchange, 0, `Saved. ${sentence}`)
    : exchange.show(note(`Saved. ${sentence} I have told the office.`));
}

function showForm(exchange: Exchange): Promise<void> {
  const { desk, actor } = exchange;
  requireOneWhoWorks(desk, actor);

  return exchange.show(
    timeOffForm(
      actor.manager ? whoCanBeOff(desk, actor) : [],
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
  return showSaved(exchange, takeTimeOff(desk, actor, when, who));
};

export const timeOffHandlers = {
  "time-off-list": (exchange, { page }) => showList(exchange, page),

  "time-off-form": showForm,

  "time-off"(exchange) {
    const { desk, actor, answers } = exchange;
    requireOneWhoWorks(desk, actor);
    const { date, until, hours, who } = answers.all();
    const dayOf = (text: string): string => parseDay(text, desk.settings, desk.now());
    const when = {
      date: dayOf(date ?? ""),
      until: until ? dayOf(until) : null,
      hours: hours ? aboutField("hours", () => parseTypedHours(hours)) : null,
    };
    return showSaved(exchange, takeTimeOff(desk, actor, when, who ?? undefined));
  },

  "cancel-time-off"(exchange, { row }) {
    cancelTimeOff(exchange.desk, exchange.actor, row);
    return showList(exchange, 0, "That time off is canceled.");
  },
} satisfies Partial<Handlers>;
