import type { ClinicCard } from "../../desk/timetable/clinic-card.ts";
import type { RemoteList } from "../../desk/timetable/remote-list.ts";
import { languageName } from "../../domain/language.ts";
import { groupBy } from "../../domain/lists.ts";
import { count, dayName, listed, timeName } from "../../domain/wording.ts";
import { action } from "../actions.ts";
import { aside, lines } from "./blocks.ts";
import { linked, md } from "./markup.ts";
import { pageOfLines } from "./paging.ts";
import { type Screen, screen } from "./screen.ts";

export function clinicView({ summary, visits, notes }: ClinicCard): Screen {
  return screen(
    "Your clinic's visits",
    summary,
    lines(md`*${summary}*`),
    lines(...visits.map(({ heading, sentence }) => md`*${heading}*: ${linked(sentence)}`)),
    aside(...notes),
  );
}

/** By place, so that each clinic finds its own. */
export function remoteListView(
  { date, visits, unconfirmed, onVideo, toldDirectly, waitMinutes, advice, zone }: RemoteList,
  at: number,
): Screen {
  const byThen = waitMinutes === null ? "and it cannot wait" : `within ${waitMinutes} minutes of its time`;
  const summary =
    visits.length === 0
      ? `For the clinics: every ${toldDirectly.length > 0 ? "other " : ""}visit on ${dayName(date)} has an interpreter planned${unconfirmed.length > 0 ? `, but ${unconfirmed.length} ${unconfirmed.length === 1 ? "is" : "are"} not confirmed` : ""}`
      : `For the clinics: ${count(visits.length, "visit")} on ${dayName(date)} ${visits.length === 1 ? "has" : "have"} no interpreter in person`;
  const describe = ({
    at: time,
    language,
    ticket,
    mode,
    needsPerson,
  }: RemoteList["visits"][number]): string =>
    `${timeName(time, zone)} ${languageName(language)} (${ticket}${mode === null ? ", no remote service" : mode === "video" ? ", video" : ""}${needsPerson && mode ? ", needs a person" : ""})`;
  const places = [...groupBy(visits, ({ place }) => place ?? "No place given")].sort(([a], [b]) =>
    a.localeCompare(b),
  );
  const { items, turner } = pageOfLines(
    places.map(([place, own]) => md`*${place}*: ${own.map(describe).join(", ")}`),
    at,
    (page) => action(toldDirectly.length > 0 ? "pass-on-list" : "remote-list", { date, page }),
  );
  return screen(
    "Phone and video visits",
    summary,
    lines(
      md`:telephone_receiver: *${summary}.*`,
      visits.length === 0 ? `If nobody has come to a visit ${byThen}: ${advice}` : advice,
      ...items,
      visits.some(({ mode }) => mode === null) &&
        "A visit with no remote service has to be moved, unless an interpreter is found for it.",
      unconfirmed.length > 0 && `The interpreter is not confirmed yet for ${listed(unconfirmed, 20)}.`,
      onVideo &&
        onVideo.length > 0 &&
        md`*Likely by video with a staff interpreter:* ${listed(
          onVideo.map(
            ({ ticket, at: time, place }) =>
              `${ticket} at ${timeName(time, zone)}${place ? ` (${place})` : ""}`,
          ),
          30,
        )}.`,
      onVideo &&
        "A staff interpreter may take any visit by video unless it needs a person, and then calls the clinic to connect.",
    ),
    turner,
    aside(
      `Pass this on to the clinics. For any other visit, they should use the service if nobody has come ${byThen}. This list stays current.`,
      toldDirectly.length > 0 && `It leaves out ${listed(toldDirectly)}, which I tell myself.`,
    ),
  );
}
