import type { Button } from "@slack/types";
import { type Lesson, meaningsFor, type UnknownWords } from "../../desk/records/teach.ts";
import type { TableKind } from "../../domain/records.ts";
import { capitalized } from "../../domain/wording.ts";
import { action } from "../actions.ts";
import type { Answers } from "../answers.ts";
import { aside, button, buttons, lines, warning } from "./blocks.ts";
import { menu, radio } from "./inputs.ts";
import { form, type Screen, screen } from "./screen.ts";

/** With the statuses, this stays inside a modal's hundred blocks. */
const MOST_HEADINGS = 70;

export function teachButton(upload: string, { headings }: UnknownWords): Button {
  return button(headings.length > 0 ? "Match columns" : "Explain statuses", action("teach-form", { upload }));
}

export function unclearColumnsView(message: string, upload: string, unknown: UnknownWords): Screen {
  return screen("Check the columns", message, lines(warning(message)), buttons(teachButton(upload, unknown)));
}

export function teachForm(upload: string, kind: TableKind, { headings, statuses }: UnknownWords): Screen {
  const meanings = meaningsFor(kind).map((name) => [name, capitalized(name)] as const);
  return form(
    "What do these mean?",
    "Save and check again",
    action("teach", { upload }),
    aside(
      "I will remember your answers for every later file of this kind, including those in the drop folder. Skip any that you are unsure of.",
    ),
    ...headings
      .slice(0, MOST_HEADINGS)
      .map((heading, index) =>
        menu({ id: `heading-${index}`, label: `Column "${heading}"`, optional: true }, meanings),
      ),
    statuses.map((status, index) =>
      radio({ id: `status-${index}`, label: `Status "${status}"`, optional: true }, [
        ["keep", "Keep these rows"],
        ["skip", "Skip these rows"],
      ]),
    ),
  );
}

export function lessonIn(answers: Answers, { headings, statuses }: UnknownWords): Lesson {
  const answered = (words: string[], field: string): [string, string][] =>
    words.flatMap((word, index) => {
      const answer = answers.one(`${field}-${index}`);
      return answer === null ? [] : [[word, answer]];
    });
  return {
    headings: Object.fromEntries(answered(headings, "heading")),
    statuses: Object.fromEntries(
      answered(statuses, "status").map(([word, answer]) => [word, answer === "skip" ? "skip" : "keep"]),
    ),
  };
}
