import type { Button } from "@slack/types";
import type { UnknownCard } from "../../desk/live/served.ts";
import type { Uncovered } from "../../desk/timetable/uncovered.ts";
import type { Outcome } from "../../domain/outcome.ts";
import { describeVisits } from "../../domain/plan-wording.ts";
import type { Request } from "../../domain/request.ts";
import { describeRequest } from "../../domain/request.ts";
import type { IsoDate } from "../../domain/time.ts";
import { count, dayName, timeName } from "../../domain/wording.ts";
import { action } from "../actions.ts";
import { aside, button, buttons, lines, warning } from "./blocks.ts";
import type { MenuItem } from "./inputs.ts";
import { menu, multiMenu } from "./inputs.ts";
import type { Maybe } from "./markup.ts";
import { md } from "./markup.ts";
import type { Screen } from "./screen.ts";
import { form, note, screen } from "./screen.ts";

/** Slack's menus hold this many. */
const MOST_LISTED = 100;

function describe(request: Request, zone: string): string {
  return `${timeName(request.arrivedAt, zone)} ${describeRequest(request)}`;
}

export function settleButton(date: IsoDate, unknown: number): Maybe<Button> {
  return (
    unknown > 0 &&
    button(`Settle ${unknown} not known`, action("settle-form", { date }), { style: "primary" })
  );
}

export function unknownView({ date, requests }: UnknownCard): Screen {
  if (requests.length === 0) return note(`Every visit and request on ${dayName(date)} has its outcome.`);
  const summary = `I do not know how ${count(requests.length, "patient")} on ${dayName(date)} ${requests.length === 1 ? "was" : "were"} served.`;
  return screen(
    "Outcomes",
    summary,
    lines(md`*${summary}*`, "Until someone says, the report counts them as not known."),
    buttons(settleButton(date, requests.length)),
  );
}

const LABELS: [Outcome, string][] = [
  ["in-person", "Had an interpreter in person"],
  ["staff-video", "Had a staff interpreter by video"],
  ["phone", "Used the phone"],
  ["video", "Used video"],
  ["bilingual-staff", "Saw a bilingual clinician"],
  ["companion", "Asked to use a companion"],
  ["refused", "Refused an interpreter"],
  ["none", "Had no interpreter"],
  ["no-show", "Did not come"],
  ["cancelled", "Canceled"],
];

export function settleForm({ date, requests, zone }: UnknownCard): Screen {
  if (requests.length === 0) return unknownView({ date, requests, zone });
  const items = requests
    .slice(0, MOST_LISTED)
    .map((request): MenuItem => [request.ticket, describe(request, zone)]);
  return form(
    "Settle outcomes",
    "Save",
    action("settle", { date }),
    lines(
      `What happened to the ${count(requests.length, "patient")} on ${dayName(date)} whose outcome is not known? Leave out any that you are unsure of.`,
      requests.length > MOST_LISTED &&
        `The lists have the first ${MOST_LISTED}. Open this again for the next.`,
    ),
    ...LABELS.map(([id, label]) => multiMenu({ id, label, optional: true }, items)),
    menu(
      { id: "rest", label: "All the others", optional: true, hint: "Left empty, they stay as not known." },
      LABELS,
    ),
    aside("To name the interpreter or give the times, use Correct in /interpreters sessions."),
  );
}

export function uncoveredView(card: Uncovered): Screen {
  const { date, visits, causes, hasProposal, canAdd, mustTellClinic, zone } = card;
  if (visits.length === 0)
    return screen(
      "Visits",
      `Settled: ${dayName(date)}`,
      aside(
        `Any visit that is still to come on ${dayName(date)} has the interpreter that it needs, or one has been asked for. For those whose time has passed, see /interpreters sessions.`,
      ),
    );
  const summary = `On ${dayName(date)}, ${describeVisits(visits, zone, 20)} ${visits.length === 1 ? "needs" : "need"} a person, and nobody confirmed can be there.`;
  const mend = hasProposal
    ? "Decide on the waiting proposal"
    : canAdd
      ? "Confirm or add a booking"
      : "Find someone yourself";
  return screen(
    "Visits with nobody",
    summary,
    lines(
      warning(md`*${summary}*`),
      ...causes.slice(-10),
      mustTellClinic ? `${mend}, or tell the clinic.` : `${mend}. I am keeping the clinic informed.`,
    ),
    buttons(
      canAdd && button("Add a booking", action("add-booking-form", { date })),
      canAdd && button("Add a freelancer", action("freelancer-form", { date })),
      button("See the visits", action("remote-list", { date })),
    ),
  );
}
