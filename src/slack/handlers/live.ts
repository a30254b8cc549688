import { coverCard } from "../../desk/cover/answers.ts";
import { myDay } from "../../desk/cover/my-day.ts";
import { liveBoard, reassignment } from "../../desk/live/board.ts";
import { type RequestCard, requestCard } from "../../desk/live/cards.ts";
import { actOnJob, reassign } from "../../desk/live/jobs.ts";
import {
  type Ask,
  cancelRequest,
  readAsk,
  requestInterpreter,
  requireRequestsOn,
} from "../../desk/live/requests.ts";
import { conversationWith } from "../../desk/outbox.ts";
import { rosterIdOf } from "../../desk/records/links.ts";
import { languageNamed, officeLanguages, officePlaces } from "../../desk/records/vocabulary.ts";
import { serviceDay } from "../../domain/calendar.ts";
import { aboutField, InputError } from "../../domain/errors.ts";
import { URGENCIES } from "../../domain/request.ts";
import type { Exchange } from "../exchange.ts";
import { boardView, reassignForm } from "../views/board.ts";
import { coverRow } from "../views/cover.ts";
import { dayView } from "../views/day.ts";
import { receiptView, requestForm } from "../views/request.ts";
import { note, type Screen } from "../views/screen.ts";
import type { Command, Handlers } from "./handler.ts";

/** Saves the request at once, and gives its receipt as soon as the desk has chosen someone. */
function request({ desk, actor, origin, workspace }: Exchange, ask: Ask): Promise<Screen> {
  const { id } = requestInterpreter(desk, actor, ask, `slack:${origin.id}`);
  return workspace.dispatching.wake().then(() => receiptView(requestCard(desk, id) as RequestCard));
}

function showRequestForm(exchange: Exchange): Promise<void> {
  const { desk } = exchange;
  requireRequestsOn(desk);
  return exchange.show(requestForm(officeLanguages(desk), officePlaces(desk), desk.settings.emergencyPlaces));
}

function showMyToday(exchange: Exchange): Promise<void> {
  const { desk, actor } = exchange;
  return exchange.show(dayView(myDay(desk, actor, serviceDay(desk.settings, desk.now()))));
}

export const requestCommand: Command = async (exchange, words) => {
  if (!words) return showRequestForm(exchange);
  const { desk, origin } = exchange;
  const receipt = await request(exchange, readAsk(desk, words));
  // Typed to the bot itself, the request's own message is answer enough.
  if (origin.channel !== conversationWith(desk, origin.user)) await exchange.show(receipt);
};

export const todayCommand: Command = (exchange) => {
  const { desk, actor } = exchange;
  if (!actor.manager && rosterIdOf(desk, actor)) return showMyToday(exchange);
  const board = liveBoard(desk, actor);
  const view = boardView(board, 0);
  return exchange.show({
    ...view,
    blocks: [...view.blocks, ...coverRow("Today's cover", coverCard(desk, actor, board.date))],
  });
};

export const liveHandlers = {
  "request-form": showRequestForm,

  request(exchange) {
    const { desk, answers } = exchange;
    const [listed, other] = [answers.one("language"), answers.one("other")];
    if (!listed === !other) throw new InputError("Choose one language, or type one below.");
    const language = listed ?? aboutField("other", () => languageNamed(desk, other ?? ""));
    const receipt = request(exchange, {
      language,
      place: answers.one("place") ?? "",
      urgency: URGENCIES.find((urgency) => urgency === answers.one("urgency")),
    });
    return exchange.showAfter("Your request", "Finding an interpreter…", () => receipt);
  },

  "cancel-request"(exchange, { id }) {
    cancelRequest(exchange.desk, exchange.actor, id);
    return exchange.origin.place === "modal" && exchange.show(note("The request is cancelled."));
  },

  job(exchange, { id, action }) {
    actOnJob(exchange.desk, exchange.actor, id, action);
    // A message and a Home keep themselves current; a private reply and a modal cannot.
    return ["reply", "modal"].includes(exchange.origin.place) && showMyToday(exchange);
  },

  board: (exchange, { page }) => exchange.show(boardView(liveBoard(exchange.desk, exchange.actor), page)),

  "reassign-form": (exchange, { id }) =>
    exchange.show(reassignForm(reassignment(exchange.desk, exchange.actor, id))),

  reassign: ({ desk, actor, answers }, { id }) => reassign(desk, actor, id, answers.one("interpreter") ?? ""),
} satisfies Partial<Handlers>;
