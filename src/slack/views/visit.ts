import type { SeriesCard } from "../../desk/live/series.ts";
import type { VisitCard } from "../../desk/live/visit-card.ts";
import { languageName } from "../../domain/language.ts";
import { describeRequest } from "../../domain/request.ts";
import { capitalized, count, dayName, listed, minutes, momentName } from "../../domain/wording.ts";
import { action } from "../actions.ts";
import { aside, button, buttons, lines } from "./blocks.ts";
import { multiMenu } from "./inputs.ts";
import type { Maybe } from "./markup.ts";
import { md, present } from "./markup.ts";
import type { Screen } from "./screen.ts";
import { form, note, screen } from "./screen.ts";

const VISIT_NEWS: Record<VisitCard["standing"], string> = {
  cancelled: "is canceled. Nobody will come for it.",
  unplanned: "is on the list, with no interpreter planned yet. I will tell you once the plan is settled.",
  closed: "is outside the desk's hours, so no interpreter is planned for it.",
  "on-call": "is outside the desk's hours, so I will ask whoever is on call.",
  unconfirmed: "is planned in person, but the interpreter is not confirmed yet.",
  "in-person": "is planned with an interpreter in person.",
  "staff-video":
    "is planned by video, with one of our own interpreters. I will tell you how to connect when it is time.",
  remote: "has no interpreter in person planned.",
  due: "is due. My newer message has the latest.",
};

function wishNews({ wish, standing }: VisitCard): Maybe<string> {
  if (!wish || standing === "cancelled" || standing === "due") return null;
  const { name, agency, isKept } = wish;
  if (standing === "unplanned") return `I will try for ${name}, and send someone else if they cannot come.`;
  if (isKept)
    return `${capitalized(name)} is planned for it, as you asked. An emergency can still change that.`;
  return isKept === null
    ? `You asked for ${name}. ${agency} has not said yet whom it will send.`
    : `You asked for ${name}, who ${standing === "on-call" ? "may not be on call" : "is not available for it"}.`;
}

export function visitView(card: VisitCard): Screen {
  const { ticket, visit, standing, series, advice, zone } = card;
  const about = visit ? `${describeRequest({ ticket, ...visit })} at ${momentName(visit.at, zone)}` : ticket;
  const news = `Visit ${about} ${VISIT_NEWS[standing]}`;
  const canChange = standing !== "cancelled" && standing !== "due";
  return screen(
    "Your visit",
    present([news, wishNews(card)]).join(" "),
    lines(
      md`*${news}*`,
      wishNews(card),
      canChange &&
        (standing === "remote" || standing === "closed"
          ? advice
          : `If nobody has ${standing === "staff-video" ? "connected" : "come"} by then: ${advice}`),
    ),
    buttons(
      visit && button("Move", action("move-visit-form", { ticket })),
      standing === "staff-video" && button("Video will not do", action("visit-needs-person", { ticket })),
      canChange &&
        button("Cancel visit", action("cancel-visit", { ticket }), {
          confirm: `Nobody will be planned or sent for it.${series ? " The other weeks stay." : ""}`,
        }),
      canChange && series !== null && button("Other weeks", action("series", { ticket: series })),
    ),
    aside(canChange && card.minutes !== null && `Length: ${minutes(card.minutes)}.`),
  );
}

const STANDINGS: Record<VisitCard["standing"], string> = {
  cancelled: "canceled",
  due: "due",
  unplanned: "not planned yet",
  closed: "outside the desk's hours, with no interpreter",
  "on-call": "outside the desk's hours, for whoever is on call",
  unconfirmed: "in person, not confirmed yet",
  "in-person": "in person",
  "staff-video": "by video, with a staff interpreter",
  remote: "no interpreter in person",
};

export function seriesView({ ticket, visits, cancelled, holidays, wantsSame, zone }: SeriesCard): Screen {
  const [first] = visits;
  const off = cancelled.length > 0 && `Canceled: ${listed(cancelled, 26)}.`;
  if (!first)
    return note(present([`No weekly visits are left of those that began with ${ticket}.`, off]).join(" "));
  const { language, place, room } = first.visit;
  const summary = `Weekly visits (${present([languageName(language), place, room]).join(", ")}): ${count(visits.length, "visit")} to come, from ${momentName(first.visit.at, zone)}.`;
  const wanted = visits.find(({ wish }) => wish)?.wish?.name ?? "whoever takes the first";
  return screen(
    "Your weekly visits",
    present([summary, off]).join(" "),
    lines(
      md`*${summary}*`,
      ...visits.map(
        (each) => `${each.ticket} at ${momentName(each.visit.at, zone)}: ${STANDINGS[each.standing]}`,
      ),
      off,
      holidays.length > 0 &&
        `There is none on ${listed(holidays.map(dayName))}, when the desk is closed. If the patient comes then, ask for that day by itself.`,
      wantsSame && `I will try for ${wanted} each week, and send someone else if they cannot come.`,
    ),
    buttons(
      button("Cancel some", action("cancel-weeks-form", { ticket })),
      button("Cancel all", action("cancel-series", { ticket }), {
        confirm: "Nobody will be planned or sent for any that is still to come.",
      }),
    ),
    aside(
      first.minutes !== null && `Length: ${minutes(first.minutes)}.`,
      "You get a message about each visit once its day is planned.",
    ),
  );
}

export function cancelWeeksForm(card: SeriesCard): Screen {
  if (card.visits.length === 0) return seriesView(card);
  return form(
    "Cancel some weeks",
    "Cancel these",
    action("cancel-weeks", { ticket: card.ticket }),
    multiMenu(
      { id: "weeks", label: "The visits to cancel" },
      card.visits.map(({ ticket, visit }) => [ticket, `${ticket} at ${momentName(visit.at, card.zone)}`]),
    ),
  );
}
