import type { Button, KnownBlock } from "@slack/types";
import type { JobCard } from "../../desk/live/cards.ts";
import type { JobAction } from "../../desk/live/jobs.ts";
import { languageName } from "../../domain/language.ts";
import { HELD, type Job, type JobState } from "../../domain/request.ts";
import { timeName } from "../../domain/wording.ts";
import { action } from "../actions.ts";
import { aside, button, buttons, lines } from "./blocks.ts";
import { type Maybe, md } from "./markup.ts";
import { type Screen, screen } from "./screen.ts";

/** The likeliest click first. */
const OFFERED: Partial<Record<JobState, [label: string, action: JobAction][]>> = {
  asked: [
    ["I'll take it", "accept"],
    ["Start", "start"],
    ["Can't", "cant"],
  ],
  assigned: [
    ["On my way", "accept"],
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

export function jobButtons({ id, state }: Job, ...more: Maybe<Button>[]): KnownBlock[] {
  const offered = (OFFERED[state] ?? []).map(([label, step], index) =>
    button(label, action("job", { id, action: step }), { style: index === 0 ? "primary" : undefined }),
  );
  return buttons(...offered, ...more);
}

export function jobView({ job, request, relayTo, answerBy, zone }: JobCard): Screen {
  const { id, state, startedAt, endedAt } = job;
  const { urgency, language, place, ticket, admittedAs } = request;
  const at = (instant: number | null): string => timeName(instant ?? 0, zone);
  const isEmergency = urgency === "emergency";
  const what = `${isEmergency ? "Emergency" : "Visit"} ${ticket}: ${languageName(language)}${place ? `, ${place}` : ""}`;
  const status: Record<JobState, string> = {
    asked: `This may run past the end of your shift. Can you take it? With no answer by ${at(answerBy)}, I will ask someone else.`,
    assigned: `Please go now. With no answer by ${at(answerBy)}, I will ask someone else.`,
    accepted: "Thank you. Click Start when you are with the patient.",
    started: `Started at ${at(startedAt)}. Click Done when you are free.`,
    done: `Done, ${at(startedAt)}–${at(endedAt)}.`,
    "no-show": "Marked as a no-show.",
    declined: "You passed this on.",
    unanswered: "This was not answered or started in time, so it was passed on.",
    withdrawn: "You are no longer needed for this.",
    unfinished: "This was never marked as done, so I closed it.",
  };
  const isHeld = HELD.includes(state);
  const canAdmit = isEmergency && !admittedAs && (state === "started" || state === "done");
  const admit = button("Patient admitted", action("job", { id, action: "admitted" }), {
    confirm: "You will stay with this patient on the next working day.",
  });
  return screen(
    "Job",
    `${relayTo ? `For ${relayTo}. ` : ""}${what}`,
    lines(
      relayTo &&
        md`*For ${relayTo}*${isHeld ? ", who is not in Slack. Please pass this on, and click for them." : ""}`,
      isHeld ? md`${isEmergency ? md`:rotating_light: ` : ""}*${what}*` : what,
      status[state],
    ),
    jobButtons(job, canAdmit && admit),
    aside(admittedAs && `The patient was admitted, and is inpatient ${admittedAs}.`),
  );
}
