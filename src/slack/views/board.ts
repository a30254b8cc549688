import type { Button } from "@slack/types";
import type { Board, Reassignment } from "../../desk/live/board.ts";
import { groupBy } from "../../domain/lists.ts";
import type { Job, Request } from "../../domain/request.ts";
import { describeRequest, isIncomplete } from "../../domain/request.ts";
import { dayName, languageList, listed, timeName } from "../../domain/wording.ts";
import { action } from "../actions.ts";
import { aside, button, buttons, lines, piecesOf, row } from "./blocks.ts";
import { menu, personChoice, radio } from "./inputs.ts";
import { Markup, md, type Text } from "./markup.ts";
import { pageOf } from "./paging.ts";
import { needsPersonButton } from "./request.ts";
import { form, type Screen, screen } from "./screen.ts";

const DOING: Partial<Record<Job["state"], string>> = {
  asked: "was asked to take",
  assigned: "was asked to go to",
  accepted: "is on the way to",
  started: "is with",
};

const DOING_BY_VIDEO: typeof DOING = {
  asked: "was asked to take by video",
  assigned: "was asked to connect to",
  accepted: "is connecting to",
  started: "is on video with",
};

export function boardView(
  { date, open, waiting, busy, free, onCall, withInpatients, tally, zone }: Board,
  at: number,
): Screen {
  const summary = `Today, ${dayName(date)}: ${open ? `${waiting.length} waiting, ${busy.length} busy, ${free.length} free` : "the desk is closed now"}`;
  const handOver = (label: string, { id }: Request): Button => button(label, action("reassign-form", { id }));
  const kind = ({ urgency }: Request): string => (urgency === "emergency" ? "emergency" : "visit");
  const group = (title: string, people: Board["free"]): { text: Text }[] => {
    const names = [...groupBy(people, ({ languages }) => languageList(languages))].map(
      ([languages, own]) => `${languages}: ${own.map(({ name }) => name).join(", ")}`,
    );
    return names.length === 0
      ? []
      : piecesOf(md`*${title}*\n${names.join("\n")}`.source, 2000).map((piece) => ({
          text: new Markup(piece),
        }));
  };
  const entries: { text: Text; accessory?: Button }[] = [
    ...waiting.map((request) => ({
      text: md`:hourglass_flowing_sand: *Waiting* since ${timeName(request.arrivedAt, zone)}: ${kind(request)} ${describeRequest(request)}`,
      accessory: isIncomplete(request)
        ? button("Complete", action("complete-form", { id: request.id }))
        : handOver("Assign", request),
    })),
    ...busy.map(({ name, job, request }) => ({
      text: md`*${name}* ${job.assumed ? "has on their run sheet" : ((job.byVideo ? DOING_BY_VIDEO : DOING)[job.state] ?? "")} ${kind(request)} ${describeRequest(request)}, since ${timeName(job.startedAt ?? job.givenAt, zone)}`,
      accessory: handOver("Change", request),
    })),
    ...(open ? [...group("Free", free), ...group("With inpatients", withInpatients)] : []),
    ...group("On call", onCall),
  ];
  const { items, turner } = pageOf(entries, {
    page: at,
    turn: (page) => action("board", { page }),
    most: 25,
    textOf: ({ text }) => text,
  });
  return screen(
    "Today",
    summary,
    lines(md`*${summary}*`),
    items.flatMap(({ text, accessory }) => row(text, accessory)),
    turner,
    aside(
      tally.done + tally.phone + tally.unserved + tally.unknown > 0 &&
        `So far ${tally.done} done, ${tally.unserved > 0 ? `${tally.unserved} with nobody, ` : ""}${tally.unknown > 0 ? `${tally.unknown} not known, ` : ""}and ${tally.phone} sent to the phone or video.`,
    ),
    buttons(button("Today's sessions", action("sessions", { date }))),
  );
}

export function reassignForm({ request, holders, free, canTurnDownVideo }: Reassignment): Screen {
  const { id, state } = request;
  const lead = `${describeRequest(request)} is ${holders.length > 0 ? `with ${listed(holders)}` : request.ending ? "without an interpreter in person" : "waiting"}.`;
  const cancel = buttons(
    canTurnDownVideo && needsPersonButton(id),
    button("Close or correct it", action("correct-form", { id })),
    (state === "waiting" || state === "assigned") &&
      button("Cancel the request", action("cancel-request", { id }), { confirm: "Nobody will be sent." }),
  );
  if (free.length === 0)
    return screen("Reassign", lead, lines(lead, "Nobody else who speaks the language is free now."), cancel);
  return form(
    "Reassign",
    "Send",
    action("reassign", { id }),
    lines(
      lead,
      state === "in-session" &&
        holders.length >= request.interpreterCount &&
        "They stay with the patient until whoever you send is there.",
      request.interpreterCount > 1 &&
        `It takes ${request.interpreterCount} interpreters. Whoever you send goes even if nobody joins them.`,
    ),
    menu(
      { id: "interpreter", label: holders.length < request.interpreterCount ? "Send" : "Send instead" },
      free.map(({ minutesAway, ...person }) =>
        personChoice(
          minutesAway > 0 ? { ...person, name: `${person.name}, ${minutesAway} min away` } : person,
        ),
      ),
    ),
    free.some(({ mayConnect }) => mayConnect) &&
      radio(
        { id: "how", label: "How", hint: "Only staff who are on shift work by video." },
        [
          ["person", "In person"],
          ["video", "By video, from where they are"],
        ],
        request.telehealth ? "video" : "person",
      ),
    cancel,
  );
}
