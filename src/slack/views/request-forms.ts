import type { Ask } from "../../desk/live/ask-words.ts";
import type { Vocabulary } from "../../desk/records/vocabulary.ts";
import { languageName, NO_LANGUAGE } from "../../domain/language.ts";
import { unique } from "../../domain/lists.ts";
import type { Visit } from "../../domain/records.ts";
import type { Request } from "../../domain/request.ts";
import { describeRequest } from "../../domain/request.ts";
import { addDays, formatClockTime } from "../../domain/time.ts";
import { capitalized, listed } from "../../domain/wording.ts";
import { action } from "../actions.ts";
import { aside, lines, warning } from "./blocks.ts";
import type { MenuItem } from "./inputs.ts";
import { dateInput, menu, multiMenu, radio, textInput } from "./inputs.ts";
import type { Block, Screen } from "./screen.ts";
import { form } from "./screen.ts";

/** Menu values that can be no language, place or tag. */
export const NOT_LISTED = "\u2026";
export const IN_PERSON = "In person";
const ANYONE = "anyone";

export function whatAndWhere(
  { languages, places }: Vocabulary,
  ask?: Pick<Ask, "language" | "place">,
): Block[] {
  const known = unique([...languages, ...(ask?.language ? [ask.language] : [])]);
  return [
    ...menu(
      { id: "language", label: "Language", optional: true },
      [
        ...known.map((language): MenuItem => [language, languageName(language)]),
        [NOT_LISTED, "I do not know"],
      ],
      ask?.language,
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
    ...menu(
      { id: "place", label: "Where" },
      [...places.map((place): MenuItem => [place, place]), [NOT_LISTED, "Somewhere else"]],
      ask?.place,
    ),
  ];
}

function details({ needs, emergencyPlaces }: Vocabulary, ask?: Ask): Block[] {
  const hint =
    emergencyPlaces.length > 0
      ? `Left empty, it is an emergency in ${listed(emergencyPlaces, 5)}, and routine elsewhere.`
      : "Left empty, it is routine.";
  return [
    textInput({ id: "room", label: "Bed or room", optional: true, hint: "Such as bed 12." }, ask?.room, {
      most: 20,
    }),
    radio(
      { id: "urgency", label: "How urgent", optional: true, hint },
      [
        ["emergency", "Emergency"],
        ["routine", "Routine"],
      ],
      ask?.urgency,
    ),
    ...multiMenu(
      { id: "needs", label: "The interpreter must be", optional: true },
      [IN_PERSON, ...needs].map((need) => [need, capitalized(need)]),
      [...(ask?.needs ?? []), ...(ask?.inPerson ? [IN_PERSON] : [])],
    ),
  ];
}

function repeats({ date, weekly, same }: Partial<Ask> = {}): Block[] {
  const last = weekly?.until ?? (date && weekly?.weeks ? addDays(date, 7 * (weekly.weeks - 1)) : null);
  return [
    // Someone who has said weekly must not get a single visit by overlooking this.
    dateInput({ id: "until", label: "Repeat weekly until", optional: !weekly }, last),
    ...menu(
      {
        id: "again",
        label: "The same interpreter, for a later visit",
        optional: true,
        hint: "If they cannot come, someone else does.",
      },
      [
        ["each week", "The same each week"],
        ["last time", "The same as last time"],
        [ANYONE, "Anyone"],
      ],
      typeof same === "string" ? (weekly ? same : "last time") : null,
    ),
    textInput(
      { id: "same", label: "Or the same as on this ticket", optional: true, hint: "Such as V12." },
      typeof same === "object" ? same.ticket : null,
      { most: 10 },
    ),
  ];
}

export function requestForm(vocabulary: Vocabulary, ask?: Ask, why?: string): Screen {
  return form(
    "Ask for an interpreter",
    "Ask",
    action("request", {}),
    lines(why && warning(why)),
    whatAndWhere(vocabulary, ask),
    details(vocabulary, ask),
    dateInput({ id: "date", label: "Day, for a later visit", optional: true }, ask?.date),
    textInput(
      {
        id: "time",
        label: "Time, for a later visit",
        optional: true,
        hint: "Such as 14:00. Leave both empty to ask for now.",
      },
      ask?.time === undefined ? null : formatClockTime(ask.time),
      { most: 10 },
    ),
    textInput(
      {
        id: "minutes",
        label: "Length",
        optional: true,
        hint: "Such as 90 min. Left empty, it is the usual length.",
      },
      ask?.minutes ? `${ask.minutes} min` : null,
      { most: 20 },
    ),
    repeats(ask),
    aside(`If it cannot wait: ${vocabulary.advice}`),
  );
}

export function completeForm(vocabulary: Vocabulary, request: Request): Screen {
  const { id, language, urgency } = request;
  const ask = {
    ...request,
    language: language === NO_LANGUAGE ? null : language,
    urgency: urgency === "emergency" ? urgency : undefined,
  };
  return form(
    "Complete the request",
    "Save",
    action("complete", { id }),
    lines(describeRequest(request)),
    whatAndWhere(vocabulary, ask),
    details(vocabulary, ask),
  );
}

export function moveVisitForm(ticket: string, { date, time }: Pick<Visit, "date" | "time">): Screen {
  return form(
    `Move visit ${ticket}`,
    "Move",
    action("move-visit", { ticket }),
    dateInput({ id: "date", label: "Day" }, date),
    textInput(
      { id: "time", label: "Time", hint: "Such as 14:00." },
      time === null ? null : formatClockTime(time),
      { most: 10 },
    ),
  );
}
