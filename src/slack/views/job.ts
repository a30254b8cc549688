import type { Button, KnownBlock } from "@slack/types";
import type { JobCard } from "../../desk/live/cards.ts";
import type { JobAction } from "../../desk/live/jobs.ts";
import { languageName } from "../../domain/language.ts";
import { HELD, type Job, type JobState } from "../../domain/request.ts";
import { timeName } from "../../domain/wording.ts";
import { action } from "../actions.ts";
import { aside, button, buttons, lines, warning } from "./blocks.ts";
import { linked, type Maybe, md, mention, present, type Text } from "./markup.ts";
import { describeNeeds, needsPersonButton } from "./request.ts";
import { type Screen, screen } from "./screen.ts";

const ON_MY_WAY = "On my way";

/** The likeliest click first. */
const OFFERED: Partial<Record<JobState, [label: string, action: JobAction][]>> = {
  asked: [
    ["I'll take it", "accept"],
    ["Start", "start"],
    ["Can't", "cant"],
  ],
  assigned: [
    [ON_MY_WAY, "accept"],
    ["Start", "start"],
    ["Can't", "cant"],
    ["No-show", "no-show"],
  ],
  accepted: [
    ["Start", "start"],
    ["Can't", "cant"],
    ["No-show", "no-show"],
  ],
  started: [
    ["Done", "done"],
    ["No-show", "no-show"],
  ],
};

export function jobButtons(
  { id, state, byVideo }: Job,
  isListed: boolean,
  ...more: Maybe<Button>[]
): KnownBlock[] {
  // A listed visit takes two taps, Start and Done.
  const offered = (OFFERED[isListed && state === "assigned" ? "accepted" : state] ?? []).map(
    ([label, step], index) =>
      button(byVideo && label === ON_MY_WAY ? "Connecting" : label, action("job", { id, action: step }), {
        style: index === 0 ? "primary" : undefined,
      }),
  );
  return buttons(...offered, ...more);
}

function titleOf({ job, request, relayTo, zone }: JobCard): string {
  const { urgency, language, place, room, ticket, listed: isListed, arrivedAt } = request;
  const where = present([languageName(language), place, room]).join(", ");
  return `${relayTo ? `For ${relayTo}. ` : ""}${urgency === "emergency" ? "Emergency" : "Visit"} ${ticket}${isListed ? ` at ${timeName(arrivedAt, zone)}` : ""}: ${where}${job.byVideo ? ", by video" : ""}`;
}

function buttonsOf({
  job,
  request,
  canStartLate,
  canGoLate,
  keepsInterpreter,
  canTurnDownVideo,
  canAdmit,
}: JobCard): KnownBlock[] {
  const { id } = job;
  const confirm = keepsInterpreter
    ? "You will stay with this patient on the next working day."
    : "The patient will be on the next working day's list of inpatients.";
  return jobButtons(
    job,
    request.listed,
    canGoLate &&
      button(
        job.byVideo ? "I can still connect" : "I can still go",
        action("job", { id, action: "accept" }),
        { style: "primary" },
      ),
    canStartLate && button("Start", action("job", { id, action: "start" })),
    canAdmit && button("Patient admitted", action("job", { id, action: "admitted" }), { confirm }),
    canTurnDownVideo && needsPersonButton(request.id),
  );
}

/** Where to connect, and whom to call if the desk has not been able to tell them. */
function videoLines({ video, request }: JobCard): Maybe<Text>[] {
  if (!video) return [];
  const { how, isBedsideTold, contact } = video;
  const { requester, place, telehealth } = request;
  const clinic = `${place ?? "the clinic"}${contact ? ` (${contact})` : ""}`;
  const reach = requester ? md`message ${mention(requester)}` : `call ${clinic}`;
  return [
    how
      ? md`:movie_camera: *To connect:* ${linked(how)}`
      : md`:movie_camera: The office has given me no video link for you, so ${reach} to agree how to connect.`,
    how && !isBedsideTold && `I cannot write to ${clinic}, so please call and ask them to connect.`,
    telehealth && "If the clinic has its own call with the patient, ask to be added to it.",
  ];
}

export function jobView(card: JobCard): Screen {
  const { job, request, relayTo, answerBy, canStartLate, why, zone } = card;
  const { state, startedAt, endedAt, dueAt, remark } = job;
  const at = (instant: number | null): string => timeName(instant ?? 0, zone);
  const otherwise = `With no answer by ${at(answerBy)}, I will ask someone else.`;
  const questions: Record<JobCard["why"], string> = {
    "call-out": `You are on call. Can you be here by ${at(dueAt)}?`,
    handover: `This session is under way. Can you take it over, at about ${at(dueAt)}?`,
    break: "This may run into your break. Can you take it?",
    end: "This may run past the end of your shift. Can you take it?",
  };
  const [go, there] = job.byVideo
    ? ["Please stay where you are and connect by video now", "connected with"]
    : ["Please go now", "with"];
  const status: Record<JobState, string> = {
    asked: `${questions[why]} ${otherwise}`,
    assigned: request.listed
      ? `${go}, and click Start when you are ${there} the patient. ${otherwise}`
      : `${go}. ${otherwise}`,
    accepted: `Thank you. Click Start when you are ${there} the patient.`,
    started: `Started at ${at(startedAt)}. Click Done when you are free.`,
    done: `Done, ${at(startedAt)}–${at(endedAt)}.`,
    "no-show": "Marked as a no-show.",
    declined: "You passed this on.",
    unanswered: "This was not answered or started in time, so I am not counting on you for it.",
    withdrawn: "You are no longer needed for this.",
    unfinished: "This was never marked as done, so I closed it.",
  };
  const isHeld = HELD.includes(state);
  const title = titleOf(card);
  const news = `${remark ?? status[state]}${canStartLate ? " If you are with the patient, click Start." : ""}`;
  return screen(
    "Job",
    `${title}. ${news}`,
    lines(
      isHeld ? md`${request.urgency === "emergency" ? md`:rotating_light: ` : ""}*${title}*` : title,
      relayTo &&
        (isHeld || remark) &&
        `${relayTo} is not in Slack. Please pass this on${isHeld ? ", and click for them" : ""}.`,
      isHeld && describeNeeds(request),
      remark ? warning(news) : news,
      ...videoLines(card),
    ),
    buttonsOf(card),
    aside(
      isHeld && request.requester && md`${mention(request.requester)} asked.`,
      request.admittedAs && `The patient was admitted, and is inpatient ${request.admittedAs}.`,
    ),
  );
}
