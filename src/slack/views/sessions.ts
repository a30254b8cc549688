import type { Board, SessionRecord } from "../../desk/live/board.ts";
import type { Correction } from "../../desk/live/corrections.ts";
import { CORRECTIONS } from "../../desk/live/corrections.ts";
import type { Vocabulary } from "../../desk/records/vocabulary.ts";
import { isRemote, OUTCOME_NAMES } from "../../domain/outcome.ts";
import type { RequestState } from "../../domain/request.ts";
import { describeRequest, outcomeOfWork, wentWithout } from "../../domain/request.ts";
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
import { settleButton } from "./unknown.ts";

const ENDINGS: Record<RequestState, string> = {
  ...OUTCOME_NAMES,
  waiting: "waiting",
  assigned: "someone is asked",
  "in-session": "under way",
  moved: "moved",
};

const CORRECTION_NAMES: Record<Correction["outcome"], string> = {
  "in-person": "Interpreted in person",
  "staff-video": "By video, with a staff interpreter",
  remote: "By phone or video",
  "bilingual-staff": "With a bilingual clinician",
  companion: "With a companion, at the patient's request",
  refused: "The patient refused an interpreter",
  none: "With no interpreter",
  "no-show": "The patient did not come",
  cancelled: "It was canceled, or never needed",
  reopen: "The patient is here now: send someone",
};

function describe({ request, jobs }: SessionRecord, zone: string): Text {
  const worked = jobs.map(({ name, startedAt, endedAt, assumed, state }) => {
    const end = endedAt === null || state === "unfinished" ? "" : timeName(endedAt, zone);
    return `${name}${startedAt === null ? "" : ` ${timeName(startedAt, zone)}–${end}`}${assumed ? " (assumed from the run sheet)" : ""}`;
  });
  return md`*${timeName(request.arrivedAt, zone)}* ${describeRequest(request)}\n${[`${ENDINGS[request.state]}${wentWithout(request) && request.state !== "unknown" ? " (assumed)" : ""}`, ...worked].join(" · ")}`;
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
      settleButton(date, records.filter(({ request }) => request.state === "unknown").length),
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
      {
        id: "interpreter",
        label: "Interpreter",
        optional: true,
        hint: "For a session in person or by staff video.",
      },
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
  const { id, state, ending } = request;
  const job = jobs.at(-1);
  const at = (instant: Instant | null | undefined): string | null =>
    instant == null ? null : timeName(instant, zone);
  const outcome = isRemote(state)
    ? "remote"
    : (CORRECTIONS.find((each) => each === state) ?? outcomeOfWork(jobs));
  const call = ending?.call && {
    start: ending.at,
    end: ending.call.isTimed ? ending.at + ending.call.minutes * MINUTE : null,
  };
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
      Object.entries(CORRECTION_NAMES).filter(([each]) => each !== "reopen" || ending),
      outcome,
    ),
    sessionInputs([...people, ...known], {
      interpreter: job?.interpreter,
      start: at(call ? call.start : (job?.startedAt ?? job?.dueAt)),
      end: at(call ? call.end : job && job.state !== "unfinished" ? (job.endedAt ?? now) : null),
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
    radio(
      { id: "outcome", label: "What happened" },
      (["in-person", "staff-video", "remote"] as const).map((each) => [each, CORRECTION_NAMES[each]]),
      "in-person",
    ),
    sessionInputs(people, { interpreter: null, start: null, end: null }),
  );
}
