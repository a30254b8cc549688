import { closest, distance } from "fastest-levenshtein";
import { AMBIGUOUS_NAMES, NO_LANGUAGE_GIVEN, QUALIFIERS, SIGNED } from "./language-names.ts";
import { isCode, lookUp, nameKey, registeredName, widelySpokenNames } from "./language-register.ts";
import { tidy, Unreadable, wordsOf } from "./parse/text.ts";
import type { Language } from "./records.ts";

export const ENGLISH: Language = "eng";
/** ISO's code for "undetermined": the patient needs an interpreter, and nobody has said in which language. */
export const NO_LANGUAGE: Language = "und";

/** The office's own words for languages, each with the name or code that it stands for. */
export type LanguageAliases = Record<string, string>;

export interface ParsedLanguage {
  language: Language;
  /** False for a name that is kept as its own language, because it is ambiguous or matches no code. */
  known: boolean;
}

const LONGEST_NAME = 80;
const SEPARATORS = / ?(?:[;/|&+]|\band\b|\bor\b) ?(?![^(]*\))/i;

export function parseLanguage(text: string, aliases: LanguageAliases): ParsedLanguage {
  const written = tidy(text).replace(/^"(.*)"$/, "$1");
  const found = find(written, aliases);
  if (found) return found;
  if (NO_LANGUAGE_GIVEN.test(wordsOf(written).join(" "))) return { language: NO_LANGUAGE, known: false };
  if (partsOf(written).filter((part) => find(part, aliases)?.known).length > 1) {
    throw new Unreadable(text, "names more than one language. Keep the one that needs the interpreter.");
  }
  if (
    written.length > LONGEST_NAME ||
    !/^\p{L}[\p{L}\p{M} '.,()/-]+$/u.test(written) ||
    /^n\/?a$/i.test(written)
  ) {
    throw new Unreadable(text, "is not a language. Write its name, like Spanish, or its code, like spa.");
  }
  return { language: capitalised(written), known: false };
}

/** A list such as `Spanish; Portuguese` or `Chinese (Mandarin), Hmong and Lao`, each language once. */
export function parseLanguages(text: string, aliases: LanguageAliases): ParsedLanguage[] {
  const whole = tidy(text.replace(/[\r\n]+/g, ";"));
  const names = aliasFor(whole, aliases)
    ? [whole]
    : whole.split(SEPARATORS).flatMap((part) => namesIn(part, aliases));
  const parsed = (names.length > 0 ? names : [text]).map((name) => parseLanguage(name, aliases));
  return [...new Map(parsed.map((each) => [each.language, each])).values()];
}

/** What people call it. Where the name alone would be read as another language, the code follows it. */
export function languageName(language: Language): string {
  if (language === NO_LANGUAGE) return "Unknown language";
  const name = registeredName(language);
  if (!name) return language;
  return lookUp(name) === language ? name : `${name} [${language}]`;
}

export function isSignLanguage(language: Language): boolean {
  return SIGNED.test(registeredName(language) ?? language);
}

/** The languages that an ambiguous name such as "Chinese" may mean; none for any other. */
export function choicesFor(language: Language): string[] {
  return AMBIGUOUS_NAMES.find(({ name }) => name === language)?.choices ?? [];
}

/** The widely spoken language of which an unknown name looks like a misspelling. */
export function likelyMeant(name: string): string | null {
  const nearest = closest(name, widelySpokenNames());
  return distance(name, nearest) <= Math.min(2, (name.length - 1) / 3) ? nearest : null;
}

function aliasFor(written: string, aliases: LanguageAliases): string | undefined {
  const key = nameKey(written);
  return Object.entries(aliases).find(([alias]) => nameKey(alias) === key)?.[1];
}

function find(written: string, aliases: LanguageAliases): ParsedLanguage | undefined {
  if (written.length > LONGEST_NAME || /^n\/?a$/i.test(written)) return undefined;
  const meant = aliasFor(written, aliases);
  // The office has said what it means, even if that is a language without a code.
  if (meant !== undefined) return { language: parseLanguage(meant, {}).language, known: true };

  const language = lookUp(/ \[([a-z]{3})\]$/.exec(written)?.[1] ?? written) ?? lookUpLoosely(written);
  if (language === undefined) return undefined;
  return isCode(language) || aliasFor(language, aliases) === undefined
    ? { language, known: isCode(language) }
    : find(language, aliases);
}

/** `es-MX`, `Brazilian Portuguese`, and two names for one language, as in `Farsi (Persian)`. */
function lookUpLoosely(written: string): Language | undefined {
  const locale = /^([a-z]{2})[-_](?:[a-z]{2}|419|han[st])$/i.exec(written)?.[1];
  if (locale) return lookUp(locale.toLowerCase());

  const words = wordsOf(written);
  const essential = words.filter((word) => !QUALIFIERS.has(word)).join(" ");
  // "Mexican Sign" is not just any sign language, and what is left must not pass for a code.
  const unqualified = essential.length > 3 && essential !== "sign" ? lookUp(essential) : undefined;
  if (unqualified) return unqualified;

  const [first, ...others] = partsOf(written).map(lookUp);
  return others.length > 0 && others.every((other) => other === first) ? first : undefined;
}

function partsOf(written: string): string[] {
  return written
    .split(/[;,/|&+()]| - | and | or /i)
    .map((part) => part.trim())
    .filter(Boolean);
}

/** Commas and spaces separate languages too, but not in "Chinese, Mandarin" or "Haitian Creole". */
function namesIn(part: string, aliases: LanguageAliases): string[] {
  const known = (name: string): boolean => find(name, aliases)?.known === true;
  const names: string[] = [];
  for (const piece of part.split(/,(?![^(]*\))/).map((each) => each.trim())) {
    const last = names.at(-1);
    if (piece === "") continue;
    if (last && !(known(last) && known(piece)) && known(`${last}, ${piece}`)) {
      names.splice(-1, 1, `${last}, ${piece}`);
    } else if (find(piece, aliases)) {
      names.push(piece);
    } else {
      const listed = partsOf(/^Chinese \((.*)\)$/i.exec(piece)?.[1] ?? piece.replaceAll(" ", ","));
      const familiar = new Set(widelySpokenNames());
      const isList = listed.every((name) => familiar.has(languageName(find(name, aliases)?.language ?? "")));
      names.push(...(isList && listed.length > 1 ? listed : [piece]));
    }
  }
  return names;
}

/** One spelling for each name, so that TOISHANESE in one file meets Toishanese in another. */
function capitalised(name: string): string {
  return name.toLowerCase().replace(/(?<![\p{L}\p{M}'])\p{L}/gu, (letter) => {
    const capital = letter.toUpperCase();
    return capital.toLowerCase() === letter ? capital : letter;
  });
}
