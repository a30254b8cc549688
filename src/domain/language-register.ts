import { iso6393 } from "iso-639-3";
import { AMBIGUOUS_NAMES, COMMON_NAMES, SAME_LANGUAGE } from "./language-names.ts";
import { SYNONYMS, UNCODED, VARIETIES } from "./language-synonyms.ts";
import { wordsOf } from "./parse/text.ts";
import type { Language } from "./records.ts";

/** In a hospital these three mean American Sign Language and "not known yet"; `zho` is ambiguous. */
const NOT_CODES = ["asl", "tbd", "unk", "zho"];
const REGISTER = iso6393.filter(({ iso6393: code, type }) => type !== "special" && !NOT_CODES.includes(code));
const WIDELY_SPOKEN = REGISTER.filter((entry) => entry.iso6391 || entry.iso6393 in COMMON_NAMES);
const ISO_NAMES = new Map(REGISTER.map((entry) => [entry.iso6393, entry.name]));

/** What names are compared by. The words are sorted, as reports write "Creole, Haitian". */
export function nameKey(text: string): string {
  return wordsOf(text).sort().join(" ");
}

const COMMON = new Map([
  ...Object.entries(SYNONYMS).flatMap(([code, names]) =>
    names.split(", ").map((name) => [nameKey(name), code] as const),
  ),
  ...UNCODED.map((names) => names.split(", ")).flatMap((names) =>
    names.map((name) => [nameKey(name), names[0] ?? name] as const),
  ),
  ...Object.entries(COMMON_NAMES).flatMap(([code, names]) =>
    names.map((name) => [nameKey(name), code] as const),
  ),
  ...AMBIGUOUS_NAMES.flatMap(({ name, also }) =>
    [name, ...also].map((each) => [nameKey(each), name] as const),
  ),
]);

/** Codes that are safe in any case. To a clerk "HMO" is Hmong, not Hiri Motu, and "No" is not Norwegian. */
const FAMILIAR_CODES = new Map(
  WIDELY_SPOKEN.flatMap(({ iso6393: code, iso6391, iso6392B }) =>
    [code, iso6391, iso6392B].flatMap((each) =>
      each && !["hmo", "no"].includes(each) ? [[each, code] as const] : [],
    ),
  ),
);

// These are built on first use, because each takes tens of milliseconds and most offices never need any.
let countries: Set<string> | undefined;
let byIsoName: Map<string, Language | null> | undefined;
let byOwnName: Map<string, Language> | undefined;

/** The code that a name or code stands for, or the usual spelling of a name that has none. */
export function lookUp(written: string): Language | undefined {
  const key = nameKey(written);
  const found =
    // A code exactly as it is stored comes first: "mon" is Mongolian, though "Mon" is a language too.
    (isCode(written) ? written : undefined) ??
    // "Dan" is spoken in Liberia, but in capitals it is the code for Danish.
    (written === "DAN" ? "dan" : undefined) ??
    COMMON.get(key) ??
    FAMILIAR_CODES.get(key) ??
    isoNamed(key) ??
    ownNamed(key);
  return found && (SAME_LANGUAGE[found] ?? found);
}

export function isCode(language: Language): boolean {
  return ISO_NAMES.has(language);
}

export function registeredName(code: Language): string | undefined {
  return isCode(code)
    ? (COMMON_NAMES[code]?.[0] ??
        SYNONYMS[code]?.split(", ")[0] ??
        ISO_NAMES.get(code)?.replace(/ \((macrol|.*\d).*\)$/, ""))
    : undefined;
}

export function widelySpokenNames(): string[] {
  return WIDELY_SPOKEN.flatMap((entry) => registeredName(entry.iso6393) ?? []);
}

export function allNames(): string[] {
  return [...ISO_NAMES.values()];
}

export function isVarietyOf(broad: Language, narrow: Language): boolean {
  return VARIETIES[broad]?.split(", ").includes(narrow) ?? false;
}

export function isCountry(name: string): boolean {
  if (!countries) {
    const names = new Intl.DisplayNames("en", { type: "region", fallback: "none" });
    const letters = [..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"];
    const codes = letters.flatMap((first) => letters.map((second) => first + second));
    countries = new Set(codes.flatMap((code) => names.of(code) ?? []).map(nameKey));
  }
  return countries.has(nameKey(name));
}

function isoNamed(key: string): Language | undefined {
  if (!byIsoName) {
    byIsoName = new Map();
    for (const { iso6393: code, name } of REGISTER) {
      const each = nameKey(name);
      // A name that two languages share stands for neither.
      byIsoName.set(each, byIsoName.has(each) ? null : code);
    }
    for (const { iso6393: code } of WIDELY_SPOKEN) byIsoName.set(nameKey(registeredName(code) ?? code), code);
  }
  return byIsoName.get(key) ?? undefined;
}

/** What speakers call their own language: Русский, Tiếng Việt. */
function ownNamed(key: string): Language | undefined {
  byOwnName ??= new Map(
    WIDELY_SPOKEN.flatMap(({ iso6393: code, iso6391: locale }) => {
      if (!locale || Intl.DisplayNames.supportedLocalesOf(locale).length === 0) return [];
      return [
        [nameKey(new Intl.DisplayNames(locale, { type: "language" }).of(locale) ?? code), code] as const,
      ];
    }),
  );
  return byOwnName.get(key);
}
