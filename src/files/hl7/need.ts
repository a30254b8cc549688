// Whether a message's patient needs an interpreter, and in which language.

import { attempt } from "../../domain/errors.ts";
import {
  choicesFor,
  ENGLISH,
  isSignLanguage,
  isUncoded,
  type LanguageAliases,
  languageName,
  NO_LANGUAGE,
  parseLanguage,
} from "../../domain/language.ts";
import { widelySpokenNames } from "../../domain/language-register.ts";
import type { Language } from "../../domain/records.ts";
import type { Settings } from "../../domain/settings.ts";
import { fold } from "../../domain/suggest.ts";
import { neededIn } from "../tables/visit-columns.ts";
import { CLEARED, type Hl7Message } from "./message.ts";

export interface Need {
  /** What the "interpreter needed" field says, if it says yes or no. */
  needed: boolean | null;
  /** Null if the message names none that is known. */
  language: Language | null;
  /** Why it is null. */
  doubt: "empty" | "unknown" | null;
}

/** The language of the visit that a message calls for, or null if it calls for none. */
export function languageWanted({ needed, language }: Need): Language | null {
  const foreign = language === ENGLISH ? null : language;
  return needed === null ? foreign : needed ? (foreign ?? NO_LANGUAGE) : null;
}

export function needIn(message: Hl7Message, settings: Settings): Need {
  const { hl7NeededField, hl7LanguageField, languageAliases } = settings;
  const answers = hl7NeededField === null ? [] : message.parts(hl7NeededField, 2).filter(Boolean);
  const [code = "", text = ""] = message.parts(hl7LanguageField, 2).filter((part) => part !== CLEARED);
  const language = languageOf(code, text, languageAliases);
  return {
    needed: answers.map(neededIn).find((answer) => answer !== null) ?? null,
    language,
    doubt: language ? null : code || text ? "unknown" : "empty",
  };
}

/** The office's own meaning for a code comes first, and then its text, since a local code may be ISO's for another language. */
function languageOf(code: string, text: string, aliases: LanguageAliases): Language | null {
  const isAlias = (word: string): boolean => Object.keys(aliases).some((alias) => fold(alias) === fold(word));
  const readings = (isAlias(code) ? [code] : [text, code]).flatMap((word) => {
    const parsed = word === "" ? null : attempt(() => parseLanguage(word, aliases));
    return parsed && (isAlias(word) || !isChance(word, parsed.language)) ? parsed : [];
  });
  // Anything else could be any text at all, such as a name in the wrong field, and is not kept.
  const found =
    readings.find(({ known }) => known) ??
    readings.find(({ language }) => isUncoded(language) || choicesFor(language).length > 0);
  return found && found.language !== NO_LANGUAGE ? found.language : null;
}

/** Nearly any few letters are some language's: "E" is one in China, and "DOE" one in Tanzania. ISO's codes are lowercase. */
function isChance(word: string, language: Language): boolean {
  if (word.length > 3 || /^[a-z]{2,3}$/.test(word) || language === ENGLISH) return false;
  return (
    !isSignLanguage(language) &&
    choicesFor(language).length === 0 &&
    !widelySpokenNames().includes(languageName(language))
  );
}
