import type { InputBlock, PlainTextOption } from "@slack/types";
import { chunks } from "../../domain/lists.ts";
import type { Interpreter } from "../../domain/records.ts";
import { languageList } from "../../domain/wording.ts";
import { plain } from "./blocks.ts";
import { clip } from "./markup.ts";

const OPTIONS_PER_GROUP = 100;
export const LONGEST_INPUT = 3000;
const VALUE_CHARACTERS = 75;

export interface Field {
  /** What its answer is called, and what an error about it names. */
  id: string;
  label: string;
  hint?: string;
  optional?: boolean;
}

/** A value, and what people see for it. */
export type MenuItem = readonly [value: string, label: string];

function input({ id, label, hint, optional = false }: Field, element: InputBlock["element"]): InputBlock {
  return {
    type: "input",
    block_id: id,
    label: plain(label, 2000),
    optional,
    element: { ...element, action_id: "answer" },
    ...(hint && { hint: plain(hint, 2000) }),
  };
}

export function textInput(
  field: Field,
  initial?: string | null,
  { multiline = false, most = 500 } = {},
): InputBlock {
  return input(field, {
    type: "plain_text_input",
    multiline,
    max_length: Math.min(LONGEST_INPUT, Math.max(most, initial?.length ?? 0)),
    ...(initial && { initial_value: initial }),
  });
}

export function dateInput(field: Field, initial?: string | null): InputBlock {
  return input(field, { type: "datepicker", ...(initial && { initial_date: initial }) });
}

export function userInput(field: Field, initial?: string | null): InputBlock {
  return input(field, { type: "users_select", ...(initial && { initial_user: initial }) });
}

export function fileInput(field: Field): InputBlock {
  return input(field, { type: "file_input", max_files: 1 });
}

function optionOf([value, label]: MenuItem): PlainTextOption {
  return { value, text: plain(label, 75) };
}

function initialOf(
  choices: readonly MenuItem[],
  initial: string | null | undefined,
): { initial_option?: PlainTextOption } {
  const choice = choices.find(([value]) => value === initial);
  return choice ? { initial_option: optionOf(choice) } : {};
}

/** A menu holds a hundred options, or a hundred groups of them. */
function optionsOf(
  choices: readonly MenuItem[],
): Pick<Extract<InputBlock["element"], { type: "static_select" }>, "options" | "option_groups"> {
  const options = choices.filter(([value]) => value.length <= VALUE_CHARACTERS).map(optionOf);
  if (options.length <= OPTIONS_PER_GROUP) return { options };
  const range = (group: PlainTextOption[]): string =>
    [group[0], group.at(-1)].map((option) => clip(option?.text.text ?? "", 30)).join(" to ");
  return {
    option_groups: chunks(options, OPTIONS_PER_GROUP).map((group) => ({
      label: plain(range(group), 75),
      options: group,
    })),
  };
}

/** Slack refuses an empty menu, so with nothing to choose there is no input. */
export function menu(field: Field, choices: readonly MenuItem[], initial?: string | null): InputBlock[] {
  return choices.length === 0
    ? []
    : [
        input(field, {
          type: "static_select",
          placeholder: plain("Choose", 150),
          ...optionsOf(choices),
          ...initialOf(choices, initial),
        }),
      ];
}

export function multiMenu(
  field: Field,
  choices: readonly MenuItem[],
  initial: readonly string[] = [],
): InputBlock[] {
  const chosen = choices.filter(([value]) => initial.includes(value)).map(optionOf);
  return choices.length === 0
    ? []
    : [
        input(field, {
          type: "multi_static_select",
          ...(chosen.length > 0 && { initial_options: chosen }),
          placeholder: plain("Choose", 150),
          ...optionsOf(choices),
        }),
      ];
}

export function radio(field: Field, choices: readonly MenuItem[], initial?: string | null): InputBlock {
  return input(field, {
    type: "radio_buttons",
    options: choices.map(optionOf),
    ...initialOf(choices, initial),
  });
}

export function personChoice({
  id,
  name,
  languages,
}: Pick<Interpreter, "id" | "name" | "languages">): MenuItem {
  return [id, `${name} (${languageList(languages)})`];
}
