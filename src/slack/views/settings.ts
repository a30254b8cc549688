import { type SettingField, writeSetting } from "../../desk/records/setting-fields.ts";
import type { Settings } from "../../domain/settings.ts";
import { listed } from "../../domain/wording.ts";
import { action, SETTING_GROUPS } from "../actions.ts";
import { button, lines, row } from "./blocks.ts";
import { LONGEST_INPUT, type MenuItem, radio, textInput } from "./inputs.ts";
import { clip, joined, md } from "./markup.ts";
import { type Block, form, type Screen, screen } from "./screen.ts";
import { GROUPS } from "./setting-groups.ts";

type Group = (typeof SETTING_GROUPS)[number];

const YES_OR_NO: MenuItem[] = [
  ["true", "Yes"],
  ["false", "No"],
];

function fieldsOf(settings: Settings, group: Group): SettingField[] {
  return GROUPS[group].fields.filter(({ applies }) => applies?.(settings) ?? true);
}

export function settingsView(settings: Settings): Screen {
  const shown = (field: SettingField): string => {
    const written = writeSetting(settings, field);
    if (field.spelling === "flag") return written === "true" ? "yes" : "no";
    const entries = written.split("\n");
    // An entry that is itself a list, such as a site's places, would run into the next.
    const text = written.includes(";") && entries.length > 1 ? `\n${written}` : listed(entries, 5);
    if (field.choices) return field.choices.find(([value]) => value === written)?.[1] ?? written;
    return written === "" ? "not set" : clip(text, 200);
  };
  return screen(
    "Settings",
    "The office's settings",
    ...SETTING_GROUPS.map((group) =>
      row(
        joined([
          md`*${GROUPS[group].title}*`,
          ...fieldsOf(settings, group).map((field) => `${field.label}: ${shown(field)}`),
        ]),
        button("Change", action("settings-form", { group })),
      ),
    ),
  );
}

export function settingsForm(settings: Settings, group: Group): Screen {
  const inputOf = (field: SettingField): Block | Block[] => {
    const written = writeSetting(settings, field);
    const choices = field.spelling === "flag" ? YES_OR_NO : field.choices;
    if (choices) return radio(field, choices, written);
    if (written.length > LONGEST_INPUT)
      return lines(md`*${field.label}*\nToo long for a form. Change it by importing a settings file.`);
    const multiline = field.spelling !== "text" && field.spelling !== "number";
    return textInput({ optional: multiline, ...field }, written, {
      multiline,
      most: multiline ? LONGEST_INPUT : 300,
    });
  };
  return form(
    GROUPS[group].title,
    "Save",
    action("settings", { group }),
    ...fieldsOf(settings, group).map(inputOf),
  );
}
