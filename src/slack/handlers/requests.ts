import type { Ask, TypedAsk } from "../../desk/live/ask-words.ts";
import { parseRoom, readAsk } from "../../desk/live/ask-words.ts";
import type { RequestCard } from "../../desk/live/cards.ts";
import { requestCard } from "../../desk/live/cards.ts";
import { dispatch } from "../../desk/live/dispatch.ts";
import {
  cancelOwnVisit,
  cancelWeeks,
  laterTime,
  moveVisit,
  ownSeries,
  requestLater,
  visitToMove,
  wantInPerson,
} from "../../desk/live/later.ts";
import {
  cancelRequest,
  completeRequest,
  ownRequest,
  repeatedBy,
  requestInterpreter,
  requireRequestsOn,
  tryAgain,
} from "../../desk/live/requests.ts";
import { seriesCard } from "../../desk/live/series.ts";
import { visitCard } from "../../desk/live/visit-card.ts";
import { conversationWith } from "../../desk/notices/delivery.ts";
import { languageNamed, vocabularyOf } from "../../desk/records/vocabulary.ts";
import { aboutField, attempt, InputError } from "../../domain/errors.ts";
import { parseDuration } from "../../domain/parse/duration.ts";
import { visitTime } from "../../domain/parse/visit-time.ts";
import { URGENCIES } from "../../domain/request.ts";
import type { Exchange } from "../exchange.ts";
import { receiptOf, repeatView, requestView } from "../views/request.ts";
import { completeForm, IN_PERSON, moveVisitForm, NOT_LISTED, requestForm } from "../views/request-forms.ts";
import type { Screen } from "../views/screen.ts";
import { note } from "../views/screen.ts";
import { cancelWeeksForm, seriesView, visitView } from "../views/visit.ts";
import type { Command, Handlers } from "./handler.ts";

function showRequestForm(exchange: Exchange, ask?: Ask, why?: string): Promise<void> {
  requireRequestsOn(exchange.desk);
  return exchange.show(requestForm(vocabularyOf(exchange.desk), ask, why));
}

/** Saves the request, and gives its receipt. */
function submit({ desk, actor, origin }: Exchange, ask: Ask & Partial<TypedAsk>, isAnother = false): Screen {
  const at = laterTime(desk, ask);
  if (at !== null) {
    const ticket = requestLater(desk, actor, ask, at, `slack:${origin.id}`);
    return receiptOf(ask.weekly ? seriesView(seriesCard(desk, ticket)) : visitView(visitCard(desk, ticket)));
  }
  const repeated = isAnother ? undefined : repeatedBy(desk, actor, ask, `slack:${origin.id}`);
  if (repeated) {
    tryAgain(desk, repeated);
    return repeatView(requestCard(desk, repeated.id) as RequestCard);
  }
  const { id } = requestInterpreter(desk, actor, ask, `slack:${origin.id}`);
  dispatch(desk);
  const card = requestCard(desk, id) as RequestCard;
  return receiptOf(
    requestView({ ...card, ways: [] }),
    ask.isWhenPassedOver &&
      "I took this to be for now. If you meant a later time, cancel it, and write the time like 17:00.",
    ask.same &&
      "A patient who needs someone now gets whoever is free first, who may not be the same interpreter.",
  );
}

export const requestCommand: Command = (exchange, words) => {
  const { desk, origin } = exchange;
  if (!words) return showRequestForm(exchange);
  const ask = readAsk(desk, words);
  if (ask.language === null && ask.place === null)
    return showRequestForm(
      exchange,
      ask,
      "I found no language or place in that, so nothing has been asked for yet.",
    );
  if (ask.isWhenInDoubt)
    return showRequestForm(
      exchange,
      ask,
      "Nothing has been asked for yet, since I am not sure when you mean. For a later visit, check both the day and the time below. To ask for now, leave both empty.",
    );
  const isForNow = attempt(() => laterTime(desk, ask) === null);
  if (isForNow === null || (!isForNow && (ask.language === null || ask.place === null)))
    return showRequestForm(
      exchange,
      ask,
      "Nothing has been asked for yet. Please check the language, the place, the day and the time.",
    );
  let receipt: Screen;
  try {
    receipt = submit(exchange, ask);
  } catch (error) {
    // What is wrong with one field is mended in the form, which keeps the rest.
    const [problem] = error instanceof InputError ? error.problems : [];
    if (!problem) throw error;
    return showRequestForm(exchange, ask, `Nothing has been asked for yet. ${problem.message}`);
  }
  // Typed to the bot itself, the request's own message is answer enough.
  const isAnswered =
    origin.channel === conversationWith(desk, origin.user) &&
    !ask.isWhenPassedOver &&
    !(isForNow && ask.same) &&
    !receipt.blocks.some(({ type }) => type === "actions");
  return !isAnswered && exchange.show(receipt);
};

/** A language that is typed and not known still makes a request, for a manager to complete. */
export function askFrom({ desk, answers }: Exchange): Ask {
  const [chosen, other, place, room, time] = ["language", "other", "place", "room", "time"].map((id) =>
    answers.one(id),
  );
  if (chosen && other) throw new InputError("Choose one language, or type one below, but not both.");
  const language = other ? attempt(() => languageNamed(desk, other)) : chosen;
  if (room && !parseRoom(/^[a-z]?\d/i.test(room) ? `room ${room}` : room))
    throw new InputError("That cannot be used.", [
      { column: "room", message: "Write only a bed or a room, such as bed 12 or room 4B." },
    ]);
  const needs = answers.many("needs");
  const [length, until, again, ticket] = ["minutes", "until", "again", "same"].map((id) => answers.one(id));
  return {
    language: language && language !== NOT_LISTED ? language : null,
    place: place && place !== NOT_LISTED ? place : null,
    urgency: URGENCIES.find((urgency) => urgency === answers.one("urgency")),
    room: room && (parseRoom(room) ?? parseRoom(`room ${room}`)),
    needs,
    inPerson: needs.includes(IN_PERSON),
    date: answers.one("date") ?? undefined,
    time: time ? aboutField("time", () => visitTime(desk.settings, time)) : undefined,
    minutes: length ? aboutField("minutes", () => Math.round(parseDuration(length))) : undefined,
    weekly: until ? { until } : undefined,
    same: ticket
      ? { ticket: ticket.toUpperCase() }
      : (["each week", "last time"] as const).find((choice) => choice === again),
  };
}

export const requestHandlers = {
  "request-form": (exchange) => showRequestForm(exchange),
  request(exchange) {
    const { answers } = exchange;
    if (!answers.one("language") && !answers.one("other"))
      throw new InputError("Choose one language, or type one below.");
    return exchange.show(submit(exchange, askFrom(exchange)));
  },
  "complete-form": (exchange, { id }) =>
    exchange.show(completeForm(vocabularyOf(exchange.desk), ownRequest(exchange.desk, exchange.actor, id))),
  complete: (exchange, { id }) => completeRequest(exchange.desk, exchange.actor, id, askFrom(exchange)),
  "request-again": (exchange, { id }) =>
    exchange.show(submit(exchange, ownRequest(exchange.desk, exchange.actor, id), true)),
  "cancel-request"(exchange, { id }) {
    cancelRequest(exchange.desk, exchange.actor, id);
    return exchange.origin.place === "modal" && exchange.show(note("The request is canceled."));
  },
  "move-visit-form": (exchange, { ticket }) =>
    exchange.show(moveVisitForm(ticket, visitToMove(exchange.desk, exchange.actor, ticket))),
  "move-visit"({ desk, actor, answers }, { ticket }) {
    const { date } = visitToMove(desk, actor, ticket);
    const time = aboutField("time", () => visitTime(desk.settings, answers.one("time") ?? ""));
    moveVisit(desk, actor, ticket, { date: answers.one("date") ?? date, time });
  },
  "visit-needs-person": ({ desk, actor }, { ticket }) => wantInPerson(desk, actor, ticket),
  "cancel-visit": ({ desk, actor }, { ticket }) => cancelOwnVisit(desk, actor, ticket),
  series: (exchange, { ticket }) =>
    exchange.show(seriesView(ownSeries(exchange.desk, exchange.actor, ticket))),
  "cancel-weeks-form": (exchange, { ticket }) =>
    exchange.show(cancelWeeksForm(ownSeries(exchange.desk, exchange.actor, ticket))),
  "cancel-weeks": ({ desk, actor, answers }, { ticket }) =>
    cancelWeeks(desk, actor, ticket, answers.many("weeks")),
  "cancel-series"(exchange, { ticket }) {
    cancelWeeks(exchange.desk, exchange.actor, ticket);
    return exchange.origin.place === "modal" && exchange.show(note("The weekly visits are canceled."));
  },
} satisfies Partial<Handlers>;
