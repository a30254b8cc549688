import type { Button } from "@slack/types";
import type { RequestCard } from "../../desk/live/cards.ts";
import { REQUESTER } from "../../desk/live/requests.ts";
import type { BedsideOutcome } from "../../desk/live/served.ts";
import { NO_LANGUAGE } from "../../domain/language.ts";
import { OUTCOME_NAMES } from "../../domain/outcome.ts";
import type { Request } from "../../domain/request.ts";
import { describeRequest, isIncomplete, wentWithout, whyNobody } from "../../domain/request.ts";
import { MINUTE } from "../../domain/time.ts";
import { capitalized, listed, minutes, timeName } from "../../domain/wording.ts";
import { action } from "../actions.ts";
import { aside, button, buttons, lines, warning } from "./blocks.ts";
import type { Maybe, Text } from "./markup.ts";
import { linked, md, mention, present } from "./markup.ts";
import type { Block, Screen } from "./screen.ts";
import { screen } from "./screen.ts";

/** An expected time is a guess, and should look like one. */
const ROUNDED_TO = 5 * MINUTE;

function missingFrom({ language, place }: Request): string {
  return listed(present([language === NO_LANGUAGE && "the language", place === null && "the place"]));
}

export function describeNeeds({ needs, inPerson, telehealth, interpreterCount }: Request): Maybe<string> {
  if (telehealth) return "Telehealth: the patient is not in the hospital.";
  const all = present([
    inPerson && "in person",
    ...needs,
    interpreterCount > 1 && `${interpreterCount} interpreters together`,
  ]);
  return all.length > 0 && `Needs: ${all.join(", ")}.`;
}

export function needsPersonButton(id: number): Button {
  return button("Video will not do", action("needs-person", { id }), {
    confirm: "I will call off the video and look for someone to come in person. That can take longer.",
  });
}

function howToConnect({ video }: RequestCard): Maybe<Text> {
  if (!video) return null;
  const { name, slackUser, how } = video;
  return how
    ? md`:movie_camera: *To connect with ${name}:* ${linked(how)}`
    : md`:movie_camera: The office has given me no video link for ${name}, so ${slackUser ? md`message ${mention(slackUser)}` : "call the interpreter office"} to agree how to connect.`;
}

/** The news, and what follows from it. Nobody is said to be coming until they have said so. */
function statusOf({ request, jobs, queue, advice, now, zone }: RequestCard): [news: string, next?: string] {
  const at = (instant: number | null | undefined): string => timeName(instant ?? 0, zone);
  const [job] = jobs;
  const names = listed(jobs.map(({ name }) => name));
  const started = jobs.filter(({ startedAt }) => startedAt !== null);
  const ifUrgent = `If it cannot wait: ${advice}`;
  if (request.ending?.reason === "missed" && wentWithout(request))
    return [`I sent nobody: ${whyNobody(request)}.`, `Ask again if you still need someone. ${advice}`];
  if (wentWithout(request)) return [`No interpreter is coming: ${whyNobody(request)}.`, advice];
  switch (request.state) {
    case "waiting": {
      if (!queue)
        return [
          `I did not recognize ${missingFrom(request)}, so nobody is on the way yet.`,
          `Click Complete to add it. I have also asked a manager to contact you. ${ifUrgent}`,
        ];
      const fallback =
        queue.remoteAt === null
          ? ifUrgent
          : `If nobody is free by ${at(queue.remoteAt)}, I will send you to the phone or video service. ${ifUrgent}`;
      const place = `You are number ${queue.place} in line.`;
      if (queue.expectedAt === null)
        return ["I am looking for an interpreter, but nobody is likely to be free soon.", fallback];
      const until = Math.ceil(Math.max(now + MINUTE, queue.expectedAt) / ROUNDED_TO) * ROUNDED_TO;
      return [`${place} Someone may be with you around ${at(until)}.`, fallback];
    }
    case "assigned":
      if (jobs.some(({ remark }) => remark !== null))
        return [`${names} has not started yet, and I have asked why.`, ifUrgent];
      if (jobs.every(({ state }) => state === "accepted"))
        return [
          job?.byVideo
            ? `${names} is connecting by video.`
            : `${names} ${jobs.length > 1 ? "are" : "is"} on the way.`,
          ifUrgent,
        ];
      if (job?.byVideo)
        return [
          `I am asking ${names} to connect by video.`,
          `If they cannot, I will try someone else. ${ifUrgent}`,
        ];
      if (job?.assumed)
        return [`${names} is booked for this visit.`, `If nobody has come by ${at(job.dueAt)}: ${advice}`];
      return [
        `I am asking ${names}${job?.callOut ? `, who is on call and could be there around ${at(job.dueAt)}` : ""}.`,
        `If they cannot come, I will try someone else. ${ifUrgent}`,
      ];
    case "in-session":
      return job?.assumed
        ? [`${names} is booked for this visit.`, `If nobody has come: ${advice}`]
        : [
            `${listed(started.map(({ name }) => name))} has been ${started[0]?.byVideo ? "on video " : ""}with the patient since ${at(started[0]?.startedAt)}.`,
          ];
    case "in-person":
    case "staff-video":
      if (!job) return [`It is recorded as a session ${OUTCOME_NAMES[request.state]}.`];
      if (job.assumed) return [`${names} was booked for this visit.`];
      return job.state === "unfinished"
        ? [`${names} started at ${at(job.startedAt)}. The end was not recorded.`]
        : [`${names} finished at ${at(request.ending?.at)}.`];
    case "no-show":
      return [
        job ? `${names} did not find the patient.` : "The patient did not come.",
        "Ask again if you still need someone.",
      ];
    case "cancelled":
      return request.ending?.by === REQUESTER.id
        ? ["This request was canceled."]
        : ["The office has canceled this request.", `Ask again if you still need someone. ${advice}`];
    case "moved":
      return ["This visit was moved or changed."];
    default:
      return [
        `It is recorded: ${OUTCOME_NAMES[request.state]}.`,
        "Nobody is coming. Ask again if you need an interpreter.",
      ];
  }
}

function completeButton({ request, canComplete }: RequestCard): Maybe<Button> {
  return canComplete && button("Complete", action("complete-form", { id: request.id }), { style: "primary" });
}

const WAYS: Record<BedsideOutcome, string> = {
  phone: "On the phone",
  video: "On video",
  "bilingual-staff": "Bilingual clinician",
  companion: "Patient asked for a companion",
  refused: "Patient refused",
  none: "Had nobody",
};

function wayButtons({ request: { id, ending }, ways, video }: RequestCard): Block[] {
  if (ways.length === 0) return [];
  const lead = !ending
    ? "Already served another way? Say so, and I will send nobody."
    : ending.source === "assumed"
      ? "How was the patient served?"
      : "If that is wrong:";
  // It must not be taken for a way to say that the staff interpreter has connected.
  const labels = video ? { ...WAYS, video: "On the vendor's video" } : WAYS;
  return [
    ...aside(lead),
    ...buttons(...ways.map((outcome) => button(labels[outcome], action("served", { id, outcome })))),
  ];
}

/** `lead` is what has changed since the last message. */
export function requestView(card: RequestCard, lead?: string): Screen {
  const { request } = card;
  const { id, state, urgency, arrivedAt, listed: isListed } = request;
  const [news, next] = statusOf(card);
  const about = describeRequest(request);
  return screen(
    "Your request",
    `${about}: ${present([lead, news, next]).join(" ")}`,
    lines(
      lead,
      wentWithout(request) || card.canComplete ? warning(md`*${news}*`) : md`*${news}*`,
      howToConnect(card),
      card.unmetWish && `You asked for ${card.unmetWish}, who is not available.`,
      next,
    ),
    buttons(
      completeButton(card),
      card.canTurnDownVideo && needsPersonButton(id),
      (state === "waiting" || state === "assigned" || (wentWithout(request) && !isListed)) &&
        button("Cancel request", action("cancel-request", { id })),
    ),
    aside(
      isListed
        ? `Visit ${about}, at ${timeName(arrivedAt, card.zone)}.`
        : `${capitalized(urgency)} request ${about}, made at ${timeName(arrivedAt, card.zone)}.`,
      describeNeeds(request),
      request.minutes !== null && `Length: ${minutes(request.minutes)}.`,
    ),
    wayButtons(card),
  );
}

/** For someone who seems to have asked twice. Nothing new is asked for unless they say so. */
export function repeatView(card: RequestCard): Screen {
  const { id, ticket } = card.request;
  const summary = `You have just asked for this, as ${ticket}. ${statusOf(card)[0]}`;
  return screen(
    "Your request",
    summary,
    lines(md`*${summary}*`, "If this is another patient, click below. Nobody is sent to them until you do."),
    buttons(button("It is another patient", action("request-again", { id }), { style: "primary" })),
  );
}

/** The answer where the request was typed. It cannot be edited later, so it points to the one that is. */
export function receiptOf({ blocks, ...view }: Screen, ...cautions: Maybe<string>[]): Screen {
  return {
    ...view,
    blocks: [
      ...blocks.filter(({ type }) => type !== "actions"),
      ...lines(...present(cautions).map(warning)),
      ...aside("My direct message to you stays current, and has the buttons."),
    ],
  };
}

/** A request that needs a manager, with what they can do about it. It says so once it no longer does. */
export function attentionView(card: RequestCard): Screen {
  const { request, jobs, queue, canSend, advice, zone } = card;
  const { id, state, urgency, requester, arrivedAt } = request;
  const what = `${urgency === "emergency" ? "Emergency " : ""}${describeRequest(request)}`;
  const [job] = jobs;
  const isTooLong = card.isTooLong && job !== undefined;
  const whoKnows = requester
    ? md`${mention(requester)} asked ${request.listed ? "for" : "at"} ${timeName(arrivedAt, zone)}, and knows.`
    : `It is listed for ${timeName(arrivedAt, zone)}. ${card.isClinicTold && request.ending ? "I have told the clinic." : `Please tell the clinic. ${advice}`}`;
  const trouble: Maybe<[string, Text]> = isIncomplete(request)
    ? card.canComplete && [
        `${what} lacks ${missingFrom(request)}. Please ask for it now.`,
        md`${mention(requester ?? "")} asked at ${timeName(arrivedAt, zone)}. Nobody is sent until it is complete.${request.ending ? " They have been sent to the phone service meanwhile." : ""}`,
      ]
    : state === "waiting"
      ? [
          `${what} needs a person, and ${queue?.expectedAt ? `nobody is likely to be free until about ${timeName(queue.expectedAt, zone)}` : "nobody is likely to be free in time"}.`,
          whoKnows,
        ]
      : state === "none" && !wentWithout(request)
        ? card.canSend && [`The clinic says that ${what} has had no interpreter.`, whoKnows]
        : wentWithout(request)
          ? [`No interpreter is coming for ${what}: ${whyNobody(request)}.`, whoKnows]
          : isTooLong && [
              `${job.name} has been with ${what} since ${timeName(job.startedAt ?? 0, zone)}, and has not clicked Done.`,
              "If it has ended, correct it, so that they get jobs again and the bill is right.",
            ];
  if (!trouble)
    return screen("Request", `Settled: ${what}`, aside(`${what} no longer needs you. ${statusOf(card)[0]}`));
  return screen(
    "Request",
    trouble[0],
    lines(warning(md`*${trouble[0]}*`), trouble[1], ...card.leads.slice(0, 5), describeNeeds(request)),
    buttons(
      completeButton(card),
      canSend && !isTooLong && button("Send someone", action("reassign-form", { id })),
      button("Correct", action("correct-form", { id })),
    ),
  );
}
