import type { RequestCard } from "../../desk/live/cards.ts";
import { describeRequest } from "../../desk/live/moves.ts";
import { languageName } from "../../domain/language.ts";
import type { Language } from "../../domain/records.ts";
import { MINUTE } from "../../domain/time.ts";
import { listed, minutes, timeName } from "../../domain/wording.ts";
import { action } from "../actions.ts";
import { aside, button, buttons, lines, warning } from "./blocks.ts";
import { menu, radio, textInput } from "./inputs.ts";
import { md } from "./markup.ts";
import { form, type Screen, screen } from "./screen.ts";

/** An expected time is a guess, and should look like one. */
const ROUNDED_TO = 5 * MINUTE;

/** The news, and what follows from it. */
function statusOf({ request, job, queue, phone, zone }: RequestCard): [news: string, next?: string] {
  const at = (instant: number | null | undefined): string => timeName(instant ?? 0, zone);
  switch (request.state) {
    case "waiting": {
      const place = `You are number ${queue?.place} in the queue.`;
      const fallback = `If nobody is free by ${at(queue?.phoneAt)}, I will send you to the phone service.`;
      if (queue?.someoneIsFree) return ["I am finding an interpreter.", fallback];
      if (!queue?.expectedAt) return [place, fallback];
      const until = Math.ceil(queue.expectedAt / ROUNDED_TO) * ROUNDED_TO;
      const isTooLate = queue.expectedAt > queue.phoneAt;
      return [
        `${place} Expect a wait of about ${minutes((until - request.arrivedAt) / MINUTE)}, until ${at(until)}.`,
        isTooLate ? `${fallback} You need not wait for that. ${phone.advice}` : fallback,
      ];
    }
    case "assigned":
      if (job?.state === "asked")
        return [
          `I am asking ${job.name}, whose shift is nearly over.`,
          "If they cannot come, I will try someone else.",
        ];
      return job?.state === "accepted"
        ? [`${job.name} is on the way.`]
        : [`${job?.name} is coming.`, "If they do not answer, I will send someone else."];
    case "in-session":
      return [`${job?.name} has been with the patient since ${at(job?.startedAt)}.`];
    case "done":
      return job?.state === "unfinished"
        ? [`${job.name} started at ${at(job.startedAt)}. The end was not recorded.`]
        : [`${job?.name} finished at ${at(request.closedAt)}.`];
    case "no-show":
      return [`${job?.name} did not find the patient.`, "Ask again if you still need someone."];
    case "cancelled":
      return ["This request was cancelled."];
    case "phone":
      return [`No interpreter can come: ${phone.why}.`, phone.advice];
  }
}

export function requestView(card: RequestCard): Screen {
  const { id, state, urgency, arrivedAt } = card.request;
  const [news, next] = statusOf(card);
  const about = describeRequest(card.request);
  return screen(
    "Your request",
    `${about}: ${news}`,
    lines(state === "phone" ? warning(md`*${news}*`) : md`*${news}*`, next),
    buttons(
      (state === "waiting" || state === "assigned") &&
        button("Cancel request", action("cancel-request", { id })),
    ),
    aside(
      `${urgency === "emergency" ? "Emergency" : "Routine"} request ${about}, made at ${timeName(arrivedAt, card.zone)}.`,
    ),
  );
}

/** The answer where the request was typed. It cannot be edited later, so it points to the one that is. */
export function receiptView(card: RequestCard): Screen {
  const { blocks, ...view } = requestView(card);
  const isOpen = card.request.closedAt === null;
  return {
    ...view,
    blocks: [
      ...blocks.filter(({ type }) => type !== "actions"),
      ...aside(isOpen && "My direct message to you stays current, and has a button to cancel."),
    ],
  };
}

export function requestForm(languages: Language[], places: string[], emergencyPlaces: string[]): Screen {
  const hint =
    emergencyPlaces.length > 0
      ? `Left empty, it is an emergency in ${listed(emergencyPlaces, 5)}, and routine elsewhere.`
      : "Left empty, it is routine.";
  return form(
    "Ask for an interpreter",
    "Ask",
    action("request", {}),
    menu(
      { id: "language", label: "Language", optional: true },
      languages.map((language) => [language, languageName(language)]),
    ),
    textInput(
      {
        id: "other",
        label: "Or another language",
        optional: true,
        hint: "Only the language. Never type a patient's name.",
      },
      null,
      { most: 80 },
    ),
    menu(
      { id: "place", label: "Where" },
      places.map((place) => [place, place]),
    ),
    radio({ id: "urgency", label: "How urgent", optional: true, hint }, [
      ["emergency", "Emergency"],
      ["routine", "Routine"],
    ]),
  );
}
