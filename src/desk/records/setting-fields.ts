import { isDeepStrictEqual } from "node:util";
import { InputError, type Problem } from "../../domain/errors.ts";
import { languageName } from "../../domain/language.ts";
import { unique } from "../../domain/lists.ts";
import { parseNumber } from "../../domain/parse/number.ts";
import { tidy } from "../../domain/parse/text.ts";
import { type Settings, type SettingsFile, toSettingsFile } from "../../domain/settings.ts";
import type { Form } from "./form.ts";

/** How a setting's value is typed in a form, and read back. */
interface Spelling {
  write(value: never): string;
  read(text: string): unknown;
}

const itemsOf = (text: string): string[] =>
  text
    .split(/[\n;]|,(?!\d+\b(?!-))/)
    .map(tidy)
    .filter(Boolean);
const numberOf = (text: string): number => parseNumber(text.replace(/^\$|%$/g, ""));

function pairs(writeKey: (key: string) => string, readValue: (text: string) => unknown): Spelling {
  const pairOf = (item: string): [string, unknown] => {
    const [, key, value] = /^(.+?) ?[=:] ?(.+)$/.exec(item) ?? [];
    if (!key || !value) throw new InputError("Write one on each line, with = between its two parts.");
    return [key, readValue(value)];
  };
  return {
    write: (value: object) =>
      Object.entries(value)
        .map(([key, each]) => `${writeKey(key)} = ${each}`)
        .join("\n"),
    read: (text) => Object.fromEntries(text.split(/[\n;]/).map(tidy).filter(Boolean).map(pairOf)),
  };
}

/** Places are separated by semicolons or, on a line that has none, by commas. */
function siteOnLine(line: string): [string, string[]] {
  if (/^[^=:]*[,;][^=:]*$/.test(line))
    throw new InputError("Begin each line with its site and =, such as Main = ED; Ward 4.");
  const [, site = "", places = ""] = /^([^=:]*)[=:]?(.*)$/.exec(line) ?? [];
  return [
    tidy(site),
    places
      .split(places.includes(";") ? ";" : ",")
      .map(tidy)
      .filter(Boolean),
  ];
}

const SPELLINGS = {
  text: { write: String, read: (text) => tidy(text) || null },
  number: { write: String, read: (text) => (text ? numberOf(text) : null) },
  flag: { write: String, read: (text) => text === "true" },
  list: { write: (items: string[]) => items.join("\n"), read: itemsOf },
  places: {
    write: (items: string[]) => items.join("\n"),
    read: (text) => text.split("\n").map(tidy).filter(Boolean),
  },
  languages: {
    write: (codes: string[]) => codes.map(languageName).join("\n"),
    read: (text) => (text ? itemsOf(text) : null),
  },
  languageList: { write: (codes: string[]) => codes.map(languageName).join("\n"), read: itemsOf },
  sites: {
    write: (sites: Settings["sites"]) =>
      Object.entries(sites)
        .map(
          ([site, places]) =>
            `${site} = ${places.join("; ")}${places.length === 1 && places[0]?.includes(",") ? ";" : ""}`,
        )
        .join("\n"),
    read: (text) => Object.fromEntries(text.split("\n").map(tidy).filter(Boolean).map(siteOnLine)),
  },
  rates: pairs(languageName, numberOf),
  aliases: pairs(String, String),
} satisfies Record<string, Spelling>;

/** One setting as a manager meets it. `id` is its name, with a dot before the part of a pair. */
export interface SettingField {
  id: string;
  label: string;
  spelling: keyof typeof SPELLINGS;
  hint?: string;
  optional?: boolean;
  /** For a setting that is one of a few words: each, and how it reads. */
  choices?: [value: string, label: string][];
  /** It is shown only while it has an effect. */
  applies?: (settings: Settings) => boolean;
}

export function writeSetting(settings: Settings, { id, spelling }: SettingField): string {
  const [name = "", part] = id.split(".");
  const whole = toSettingsFile(settings)[name];
  const value = part ? ((whole as SettingsFile | null)?.[part] ?? null) : whole;
  return value === null ? "" : SPELLINGS[spelling].write(value as never);
}

/** The settings that a form changes. The time zone and the goal always count, since saving even a default says that it is meant. */
export function readSettingsForm(
  settings: Settings,
  fields: readonly SettingField[],
  form: Form,
): SettingsFile {
  const current = toSettingsFile(settings);
  const file: SettingsFile = {};
  const problems: Problem[] = [];
  for (const { id, spelling } of fields.filter((field) => field.id in form)) {
    const [name = "", part] = id.split(".");
    try {
      const value = SPELLINGS[spelling].read(form[id] ?? "");
      file[name] = part ? { ...((file[name] ?? current[name]) as SettingsFile), [part]: value } : value;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push({ setting: id, message: error.message });
    }
  }
  // A setting whose every part is optional and left empty is not set.
  for (const name of unique(
    fields.filter(({ id, optional }) => optional && id.includes(".")).map(({ id }) => id.split(".")[0] ?? ""),
  )) {
    if (name in file && Object.values(file[name] as SettingsFile).every((value) => value === null))
      file[name] = null;
  }
  if (problems.length > 0) throw new InputError("Those settings cannot be used.", problems);
  return Object.fromEntries(
    Object.entries(file).filter(
      ([name, value]) =>
        name === "timezone" || name === "planFor" || !isDeepStrictEqual(value, current[name]),
    ),
  );
}
