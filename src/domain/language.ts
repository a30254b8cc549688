import { distance } from "fastest-levenshtein";
import { AMBIGUOUS_NAMES, NO_LANGUAGE_GIVEN, QUALIFIERS, SIGNED } from "./language-names.ts";
import {
  allNames,
  isCode,
  isCountry,
  isVarietyOf,
  lookUp,
  nameKey,
  registeredName,
  widelySpokenNames,
} from "./language-register.ts";
import { unique } from "./lists.ts";
import { tidy, Unreadable, withoutCode, wordsOf } from "./parse/text.ts";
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
  /** Set where the text also held words that name no language, which were passed over. */
  partly?: true;
}

const LONGEST_NAME = 80;
const SHORTEST_SLIP = 6;
/** Vendors name both sides of a call: "English > Spanish", "Somali to English". */
const PAIRED_WITH_ENGLISH = /^english(?: ?[-<>=]+ ?| to )|(?: ?[-<>=]+ ?| to )english$/i;
const SEPARATORS = / ?([;/|&+]|\band\b|\bor\b) ?(?![^(]*\))/i;

export function parseLanguage(text: string, aliases: LanguageAliases): ParsedLanguage {
  const written = tidy(text).replace(/^"(.*)"$/, "$1");
  const found = find(written, aliases) ?? find(withoutCode(written), aliases);
  if (found) return found;
  const isPlaceholder = (part: string): boolean =>
    NO_LANGUAGE_GIVEN.test(wordsOf(withoutCode(part)).join(" "));
  if (isPlaceholder(written) || written.split("/").every(isPlaceholder))
    return { language: NO_LANGUAGE, known: false };
  if (partsOf(written).filter((part) => find(part, aliases)?.known).length > 1) {
    throw new Unreadable(text, "names more than one language. Keep the one that needs the interpreter.");
  }
  const alone = onlyAlternative(written, aliases);
  if (alone) return { ...alone, partly: true };
  if (
    written.length > LONGEST_NAME ||
    !/^\p{L}[\p{L}\p{M} '.,()/-]+$/u.test(written) ||
    /^n\/?a$/i.test(written)
  ) {
    throw new Unreadable(text, "is not a language. Write its name, like Spanish, or its code, like spa.");
  }
  return { language: titleCased(written), known: false };
}

/** A list such as `Spanish; Portuguese` or `Chinese (Mandarin), Hmong and Lao`, each language once. */
export function parseLanguages(text: string, aliases: LanguageAliases): ParsedLanguage[] {
  const whole = tidy(text.replace(/[\r\n]+/g, ";"));
  const names = aliasFor(whole, aliases)
    ? [whole]
    : splitList(whole, aliases).flatMap((part) => namesIn(part, aliases));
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

/** Whether it is a language that interpreters are booked for, although it has no code. */
export function isUncoded(language: Language): boolean {
  return !isCode(language) && lookUp(language) === language && choicesFor(language).length === 0;
}

/** The widely spoken language that an unknown name is one typo away from, unless another language is as near. */
export function likelyMeant(name: string): string | null {
  if (name.length < SHORTEST_SLIP || lookUp(name) !== undefined) return null;
  const isNear = (other: string): boolean => isOneSlip(name.toLowerCase(), other.toLowerCase());
  const meant = widelySpokenNames().find(isNear);
  return meant && allNames().every((other) => !isNear(other) || lookUp(other) === lookUp(meant))
    ? meant
    : null;
}

/** A typo adds, drops or changes a letter, or swaps two neighbors. The first letter is assumed to be right. */
function isOneSlip(typed: string, name: string): boolean {
  if (typed[0] !== name[0] || Math.abs(typed.length - name.length) > 1) return false;
  const at = [...typed].findIndex((letter, index) => letter !== name[index]);
  const swapped = typed.slice(0, at) + typed.charAt(at + 1) + typed.charAt(at) + typed.slice(at + 2);
  return distance(typed, name) <= 1 || swapped === name;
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

/** `es-MX`, `Brazilian Portuguese`, and two names for one language, as in `Farsi (Persian)` or `Chin Tedim`. */
function lookUpLoosely(written: string): Language | undefined {
  const locale = /^([a-z]{2})[-_](?:[a-z]{2}|419|han[st])$/i.exec(written)?.[1];
  if (locale) return lookUp(locale.toLowerCase());

  const words = wordsOf(written);
  const essential = words.filter((word) => !QUALIFIERS.has(word)).join(" ");
  // "Mexican Sign" is not just any sign language, and what is left must not pass for a code.
  const isName = essential.length > 3 ? essential !== "sign" : essential === "asl";
  const unqualified = isName ? lookUp(essential) : undefined;
  if (unqualified) return unqualified;

  // The two letters in "English-CA" are a country.
  const paired = written.replace(PAIRED_WITH_ENGLISH, "");
  const beside = paired !== written && paired.length > 2 && (lookUp(paired) ?? lookUpLoosely(paired));
  if (beside) return beside;

  // The standard separates its synonyms with semicolons, and turns names around with commas.
  const parts = written.includes(";")
    ? written
        .split(";")
        .map((part) => part.trim())
        .filter(Boolean)
    : partsOf(written);
  if (parts.length > 1) {
    // Beside another language, English is the one that needs no interpreter.
    const foreign = parts.filter((part) => lookUp(part) !== ENGLISH);
    return narrowest(foreign.length > 0 ? foreign : parts);
  }
  return words
    .slice(1)
    .map((_, index) =>
      narrowest([words.slice(0, index + 1).join(" "), words.slice(index + 1).join(" ")].map(titleCased)),
    )
    .find(Boolean);
}

/** The one language that several names agree on. A country beside them, or a broader name, changes nothing. */
function narrowest(names: string[]): Language | undefined {
  const found = unique(names.filter((name) => lookUp(name) ?? !name.split("-").every(isCountry)).map(lookUp));
  return found.find(
    (narrow) => narrow && found.every((other) => other === narrow || (other && isVarietyOf(other, narrow))),
  );
}

/** In "Kikuyu; Gekoyo" the word that is not known is another name for the language, or at worst a second one. */
function onlyAlternative(written: string, aliases: LanguageAliases): ParsedLanguage | undefined {
  const names = written.length > LONGEST_NAME ? [] : written.split(/[;/]/).map((name) => name.trim());
  const [only, ...others] = names.flatMap((name) => (name.length > 3 && find(name, aliases)) || []);
  return only?.known && only.language !== ENGLISH && others.length === 0 ? only : undefined;
}

function partsOf(written: string): string[] {
  return written
    .split(/[;,/|&+()]| - | and | or /i)
    .map((part) => part.trim())
    .filter(Boolean);
}

/** A slash also stands inside a name, as in "Kinya/Rwanda". One of its halves is then no language. */
function splitList(list: string, aliases: LanguageAliases): string[] {
  const [first = "", ...rest] = list.split(SEPARATORS);
  const parts = [first];
  for (let at = 0; at < rest.length; at += 2) {
    const [separator, part = ""] = rest.slice(at, at + 2);
    const halves = [parts.at(-1)?.split(",").at(-1) ?? "", part.split(",")[0] ?? ""].map((half) =>
      half.trim(),
    );
    const isOneName =
      separator === "/" &&
      halves.some((half) => !find(half, aliases)) &&
      lookUp(halves.join(" ")) !== undefined;
    parts.push(isOneName ? `${parts.pop()} ${part}` : part);
  }
  return parts;
}

/** Commas and spaces separate languages too, but not in "Chinese, Mandarin" or "Haitian Creole". */
function namesIn(part: string, aliases: LanguageAliases): string[] {
  const known = (name: string): boolean => {
    const found = find(name, aliases);
    return found !== undefined && (found.known || isUncoded(found.language));
  };
  const names: string[] = [];
  for (const piece of part.split(/,(?![^(]*\))/).map((each) => each.trim())) {
    const last = names.at(-1);
    if (piece === "") continue;
    const isEnglish = [last, piece].some((name) => name && lookUp(name) === ENGLISH);
    if (last && !isEnglish && !(known(last) && known(piece)) && known(`${last}, ${piece}`)) {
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
function titleCased(name: string): string {
  return name.toLowerCase().replace(/(?<![\p{L}\p{M}'])\p{L}/gu, (letter) => {
    const capital = letter.toUpperCase();
    return capital.toLowerCase() === letter ? capital : letter;
  });
}
