import { requireManager } from "../../desk/actor.ts";
import {
  liveBoard,
  possibleInterpreters,
  reassignment,
  sessionRecord,
  sessionsOn,
} from "../../desk/live/board.ts";
import type { Correction } from "../../desk/live/corrections.ts";
import { CORRECTIONS, correct, recordSession, timeOn } from "../../desk/live/corrections.ts";
import { actOnJob, reassign } from "../../desk/live/jobs.ts";
import { SETTLED_OUTCOMES, sayHowServed, settleOutcomes, unknownCard } from "../../desk/live/served.ts";
import { turnDownVideo } from "../../desk/live/video.ts";
import { bookingsCard } from "../../desk/orders/cards.ts";
import { vocabularyOf } from "../../desk/records/vocabulary.ts";
import { parsePeriod } from "../../desk/report/period.ts";
import { isInterpreter, myDay } from "../../desk/timetable/my-day.ts";
import { serviceDay } from "../../domain/calendar.ts";
import { aboutField, InputError } from "../../domain/errors.ts";
import { visitTime } from "../../domain/parse/visit-time.ts";
import type { Instant, IsoDate } from "../../domain/time.ts";
import { count } from "../../domain/wording.ts";
import type { Exchange } from "../exchange.ts";
import { boardView, reassignForm } from "../views/board.ts";
import { bookingsRow } from "../views/bookings.ts";
import { dayView } from "../views/day.ts";
import { note, withAbove } from "../views/screen.ts";
import { correctForm, recordForm, sessionsView } from "../views/sessions.ts";
import { settleForm } from "../views/unknown.ts";
import type { Command, Handlers } from "./handler.ts";
import { askFrom } from "./requests.ts";

function showMyToday(exchange: Exchange): Promise<void> {
  const { desk, actor } = exchange;
  return exchange.show(dayView(myDay(desk, actor, serviceDay(desk.settings, desk.now()))));
}

export const todayCommand: Command = (exchange) => {
  const { desk, actor } = exchange;
  if (!actor.manager && isInterpreter(desk, actor)) return showMyToday(exchange);
  const board = liveBoard(desk, actor);
  const view = boardView(board, 0);
  return exchange.show({
    ...view,
    blocks: [...view.blocks, ...bookingsRow("Today's bookings", bookingsCard(desk, actor, board.date))],
  });
};

function showSessions(exchange: Exchange, date: IsoDate, page = 0, news?: string): Promise<void> {
  const { desk, actor } = exchange;
  return exchange.show(
    withAbove(sessionsView(date, sessionsOn(desk, actor, date), desk.settings.timezone, page), news),
  );
}

export const sessionsCommand: Command = (exchange, day) => {
  requireManager(exchange.actor);
  const { from, to } = parsePeriod(exchange.desk, day);
  if (from !== to) throw new InputError("Give one day, such as yesterday or monday.");
  return showSessions(exchange, from);
};

function correctionFrom({ desk, answers }: Exchange, date: IsoDate): Correction {
  const timeIn = (field: string, notBefore?: Instant | null): Instant | null => {
    const text = answers.one(field);
    return text === null
      ? null
      : timeOn(
          desk,
          date,
          aboutField(field, () => visitTime(desk.settings, text)),
          notBefore ?? undefined,
        );
  };
  const outcome = CORRECTIONS.find((each) => each === answers.one("outcome"));
  if (!outcome) throw new InputError("Choose what happened.");
  const start = timeIn("start");
  return { outcome, interpreter: answers.one("interpreter"), start, end: timeIn("end", start) };
}

export const liveHandlers = {
  job(exchange, { id, action }) {
    actOnJob(exchange.desk, exchange.actor, id, action);
    // A message and a Home keep themselves current; a private reply and a modal cannot.
    return ["reply", "modal"].includes(exchange.origin.place) && showMyToday(exchange);
  },
  board: (exchange, { page }) => exchange.show(boardView(liveBoard(exchange.desk, exchange.actor), page)),
  "reassign-form": (exchange, { id }) =>
    exchange.show(reassignForm(reassignment(exchange.desk, exchange.actor, id))),
  reassign: ({ desk, actor, answers }, { id }) =>
    reassign(desk, actor, id, answers.one("interpreter") ?? "", answers.one("how") === "video"),
  "needs-person"(exchange, { id }) {
    turnDownVideo(exchange.desk, exchange.actor, id);
    return (
      exchange.origin.place === "modal" && exchange.show(note("I am looking for someone to go in person."))
    );
  },
  sessions: (exchange, { date, page }) => showSessions(exchange, date, page),
  "settle-form": (exchange, { date }) =>
    exchange.show(settleForm(unknownCard(exchange.desk, exchange.actor, date))),
  settle(exchange, { date }) {
    const { desk, actor, answers } = exchange;
    const given = SETTLED_OUTCOMES.flatMap((outcome) =>
      answers.many(outcome).map((ticket) => ({ ticket, outcome })),
    );
    const rest = SETTLED_OUTCOMES.find((outcome) => outcome === answers.one("rest"));
    const settled = settleOutcomes(desk, actor, date, given, rest);
    return showSessions(
      exchange,
      date,
      0,
      `${count(settled, "outcome is", "outcomes are")} settled, and the report follows.`,
    );
  },
  served: ({ desk, actor }, { id, outcome }) => sayHowServed(desk, actor, id, outcome),
  "correct-form"(exchange, { id }) {
    const { desk, actor } = exchange;
    const record = sessionRecord(desk, actor, id);
    const { date, language } = record.request;
    return exchange.show(
      correctForm(
        record,
        possibleInterpreters(desk, actor, date, language),
        desk.now(),
        desk.settings.timezone,
      ),
    );
  },
  correct(exchange, { id }) {
    const { desk, actor } = exchange;
    const { date, ticket } = sessionRecord(desk, actor, id).request;
    correct(desk, actor, id, correctionFrom(exchange, date));
    return showSessions(exchange, date, 0, `${ticket} is corrected, and the report follows.`);
  },
  "record-form": (exchange, { date }) =>
    exchange.show(
      recordForm(
        date,
        vocabularyOf(exchange.desk),
        possibleInterpreters(exchange.desk, exchange.actor, date),
      ),
    ),
  record(exchange, { date }) {
    const { desk, actor, origin } = exchange;
    requireManager(actor);
    const ticket = recordSession(
      desk,
      actor,
      date,
      askFrom(exchange),
      correctionFrom(exchange, date),
      `slack:${origin.id}`,
    );
    return showSessions(exchange, date, 0, `The session is recorded as ${ticket}.`);
  },
} satisfies Partial<Handlers>;
