import { answerTable, detailsOf, stepName, verdictOf } from "../../desk/whatif/tables.ts";
import type { WhatIfAnswer } from "../../desk/whatif/what-if.ts";
import { EXAMPLES, PARAMETER_NAMES } from "../../desk/whatif/words.ts";
import { languageName } from "../../domain/language.ts";
import type { Plan } from "../../domain/proposal.ts";
import type { Interpreter, Language } from "../../domain/records.ts";
import type { Settings } from "../../domain/settings.ts";
import type { IsoDate } from "../../domain/time.ts";
import { capitalized, count, dayName } from "../../domain/wording.ts";
import { action } from "../actions.ts";
import { aside, button, buttons, lines, warning } from "./blocks.ts";
import { chart, type Figure, table, wholeDollars } from "./figures.ts";
import { dateInput, menu, multiMenu, personChoice, textInput } from "./inputs.ts";
import { clip, md } from "./markup.ts";
import { form, type Screen, screen } from "./screen.ts";

const NOTES_SHOWN = 5;
/** In characters. Slack refuses a message that is much longer than this and the rest together. */
const DETAILS_ROOM = 6000;

export function answerView(answer: WhatIfAnswer): Screen {
  const { date, question, notes, sweep } = answer;
  const title = `What if, on ${dayName(date)}: ${clip(question, 600)}`;
  return screen(
    "What if",
    title,
    lines(md`*${title}*`, verdictOf(answer)),
    lines(...detailLines(answer)),
    table(answerTable(answer)),
    sweep && sweepCharts(sweep),
    lines(
      ...notes.slice(0, NOTES_SHOWN).map((text) => warning(clip(text, 300))),
      notes.length > NOTES_SHOWN &&
        `The day's proposal lists ${count(notes.length - NOTES_SHOWN, "more warning")}.`,
    ),
    aside(
      "Every plan is tried on the same simulated days, and ± is the margin of error on an average. Nothing has been changed.",
    ),
  );
}

function detailLines(answer: WhatIfAnswer): string[] {
  const all = detailsOf(answer).join("\n");
  return all.length <= DETAILS_ROOM
    ? [all]
    : [
        clip(all, DETAILS_ROOM),
        "That is all that fits here. The command interpreter-desk whatif lists the rest.",
      ];
}

export function withShareButton(view: Screen, answer: string): Screen {
  return {
    ...view,
    blocks: [...view.blocks, ...buttons(button("Share with the managers", action("share", { answer })))],
  };
}

function sweepCharts(steps: NonNullable<WhatIfAnswer["sweep"]>): Figure[] {
  const categories = steps.map(({ factor }) => stepName(factor));
  const both = (read: (plan: Plan) => number): Record<string, number[]> => ({
    "Best plan": steps.map(({ changed }) => read(changed)),
    "Present bookings": steps.map(({ unchangedHires }) => read(unchangedHires)),
  });
  const measure = steps[0]?.changed.figures.lowestBill ? "cash" : "cost";
  return [
    chart({
      title: measure === "cash" ? "Cash ($)" : "Cash plus penalties ($)",
      type: "line",
      categories,
      series: both(({ figures }) => Math.round(figures[measure].mean / 100)),
      word: wholeDollars,
    }),
    chart({
      title: "Bookings to make",
      type: "bar",
      categories,
      series: { Bookings: steps.map(({ changed }) => changed.bookings.length) },
      word: String,
    }),
  ];
}

export function whatIfForm(
  roster: Interpreter[],
  languages: Language[],
  date: IsoDate,
  { planFor }: Settings,
): Screen {
  const people = roster.map(personChoice);

  return form(
    "What if…",
    "Work it out",
    action("whatif", {}),
    menu(
      { id: "parameter", label: "What changes", optional: true },
      Object.entries(PARAMETER_NAMES)
        .filter(([parameter]) => parameter !== "wait-penalty" || planFor === "penalties")
        .map(([parameter, name]) => [parameter, capitalized(name)]),
    ),
    textInput({
      id: "factor",
      label: "By how much",
      optional: true,
      hint: "Such as +40% or -20%. Leave it empty for a chart of every step up to double.",
    }),
    menu(
      { id: "language", label: "For one language only", optional: true },
      languages.map((language) => [language, languageName(language)]),
    ),
    multiMenu({ id: "without", label: "Without", optional: true }, people),
    multiMenu({ id: "with", label: "With, for certain", optional: true }, people),
    textInput({
      id: "more",
      label: "Anything else",
      optional: true,
      hint: "Such as staff-video 2, plan-for lowest-bill, minimum 60, in-person 30%, fill 80, add-full-timer Somali, or cross-train Mai Vang Spanish.",
    }),
    dateInput({ id: "date", label: "Day" }, date),
  );
}

export function whatIfHelp(): Screen {
  const examples = EXAMPLES.map(([words, meaning]) => md`\`/whatif ${words}\` ${meaning}`);
  return screen(
    "What if",
    "How to ask /whatif",
    lines(
      md`*See what a change would do to the plan.* Only you see the answer, and nothing is changed.`,
      md`\`/whatif\` opens a form`,
      ...examples,
    ),
  );
}
