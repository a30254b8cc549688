import type { Board, SessionRecord } from "../../desk/live/board.ts";
import type { Correction } from "../../desk/live/corrections.ts";
import type { Vocabulary } from "../../desk/records/vocabulary.ts";
import type { RequestState } from "../../domain/request.ts";
import { describeRequest, wasMissed } from "../../domain/request.ts";
import type { Instant, IsoDate } from "../../domain/time.ts";
import { addDays, MINUTE } from "../../domain/time.ts";
import { dayName, timeName } from "../../domain/wording.ts";
import { action } from "../actions.ts";
import { aside, button, buttons, lines, row } from "./blocks.ts";
import { menu, personChoice, radio, textInput } from "./inputs.ts";
import type { Text } from "./markup.ts";
import { md } from "./markup.ts";
import { pageOf } from "./paging.ts";
import { whatAndWhere } from "./request-forms.ts";
import type { Block, Screen } from "./screen.ts";
import { form, screen } from "./screen.ts";

const ENDINGS: Record<RequestState, string> = {
  waiting: "waiting",
  assigned: "someone is asked",
  "in-session": "under way",
  done: "in person",
  "no-show": "no-show",
  cancelled: "canceled",
  phone: "phone or video",
  unserved: "no interpreter",
};

const OUTCOME_NAMES: Record<Correction["outcome"], string> = {
  "in-person": "Interpreted in person",
  remote: "By phone or video",
  "no-show": "The patient did not come",
  cancelled: "It was canceled, or never needed",
  reopen: "The patient is here now: send someone",
};

function describe({ request, jobs }: SessionRecord, zone: string): Text {
  const worked = jobs.map(({ name, startedAt, endedAt, assumed, state }) => {
    const end = endedAt === null || state === "unfinished" ? "" : timeName(endedAt, zone);
    return `${name}${startedAt === null ? "" : ` ${timeName(startedAt, zone)}–${end}`}${assumed ? " (assumed from the run sheet)" : ""}`;
  });
  return md`*${timeName(request.arrivedAt, zone)}* ${describeRequest(request)}\n${[wasMissed(request) ? "not known: the desk saw it too late" : ENDINGS[request.state], ...worked].join(" · ")}`;
}

export function sessionsView(date: IsoDate, records: SessionRecord[], zone: string, at: number): Screen {
  const summary = `Sessions on ${dayName(date)}`;
  const { items, turner } = pageOf(records, {
    page: at,
    turn: (page) => action("sessions", { date, page }),
    most: 20,
    textOf: (record) => describe(record, zone),
  });
  return screen(
    "Sessions",
    summary,
    lines(md`*${summary}*`, records.length === 0 && "Nothing is recorded."),
    buttons(
      button("Record a session", action("record-form", { date })),
      button("Day before", action("sessions", { date: addDays(date, -1) })),
    ),
    items.flatMap((record) =>
      row(describe(record, zone), button("Correct", action("correct-form", { id: record.request.id }))),
    ),
    turner,
  );
}

function sessionInputs(
  people: Board["free"],
  initial: Record<"interpreter" | "start" | "end", string | null | undefined>,
): Block[] {
  return [
    ...menu(
      { id: "interpreter", label: "Interpreter", optional: true, hint: "For a session in person." },
      people.map(personChoice),
      initial.interpreter,
    ),
    textInput(
      {
        id: "start",
        label: "Started at",
        optional: true,
        hint: "Such as 09:05. Needed for any session, in person or not.",
      },
      initial.start,
    ),
    textInput({ id: "end", label: "Ended at", optional: true }, initial.end),
  ];
}

export function correctForm(
  record: SessionRecord,
  people: Board["free"],
  now: Instant,
  zone: string,
): Screen {
  const { request, jobs } = record;
  const { id, state, closedAt, remoteMinutes } = request;
  const job = jobs.at(-1);
  const at = (instant: Instant | null | undefined): string | null =>
    instant == null ? null : timeName(instant, zone);
  const isRemote = state === "phone";
  const outcome = isRemote ? "remote" : state === "no-show" || state === "cancelled" ? state : "in-person";
  const remoteEnd = remoteMinutes === null || closedAt === null ? null : closedAt + remoteMinutes * MINUTE;
  const known =
    job && !people.some((person) => person.id === job.interpreter)
      ? [{ id: job.interpreter, name: job.name, languages: [request.language] }]
      : [];
  return form(
    "Correct a session",
    "Save",
    action("correct", { id }),
    lines(describe(record, zone)),
    radio(
      { id: "outcome", label: "What happened" },
      Object.entries(OUTCOME_NAMES).filter(([each]) => each !== "reopen" || closedAt !== null),
      outcome,
    ),
    sessionInputs([...people, ...known], {
      interpreter: job?.interpreter,
      start: at(isRemote ? closedAt : (job?.startedAt ?? job?.dueAt)),
      end: at(isRemote ? remoteEnd : job && job.state !== "unfinished" ? (job.endedAt ?? now) : null),
    }),
    aside("The correction goes in the audit trail under your name."),
  );
}

export function recordForm(date: IsoDate, vocabulary: Vocabulary, people: Board["free"]): Screen {
  return form(
    "Record a session",
    "Save",
    action("record", { date }),
    lines(`For a session on ${dayName(date)} that did not come through the desk.`),
    whatAndWhere(vocabulary),
    radio({ id: "outcome", label: "What happened" }, Object.entries(OUTCOME_NAMES).slice(0, 2), "in-person"),
    sessionInputs(people, { interpreter: null, start: null, end: null }),
  );
}
