import { attempt } from "../domain/errors.ts";
import {
  choicesFor,
  isUncoded,
  type LanguageAliases,
  languageName,
  likelyMeant,
  NO_LANGUAGE,
  type ParsedLanguage,
  parseLanguage,
  parseLanguages,
} from "../domain/language.ts";
import { unique } from "../domain/lists.ts";
import type { Language } from "../domain/records.ts";
import type { Cell } from "./grid.ts";
import { listOf } from "./notes.ts";
import { isBlank, type Row } from "./row.ts";

/** Reads the languages of one table, looking each spelling up once, and warns of those in doubt. */
export class Languages {
  readonly #parsed = new Map<string, ParsedLanguage>();
  readonly #doubts = new Map<Language, string>();

  constructor(private readonly aliases: LanguageAliases) {}

  one<C extends string>(row: Row<C>, column: C): Language | null {
    const parsed = row.required(column, (cell) => this.#parse(String(cell)), "the language");
    return parsed && this.#accept(row, parsed);
  }

  /** A list in one column, and whatever `more` columns add to it. */
  several<C extends string>(row: Row<C>, column: C, more?: C): Language[] | null {
    const asList = (cell: Cell): ParsedLanguage[] => parseLanguages(String(cell), this.aliases);
    const added = more ? row.each(more, asList).flat() : [];
    const listed =
      added.length > 0 && !row.has(column) ? [] : row.required(column, asList, "their languages");
    const parsed = listed && [...listed, ...added];
    const named = parsed?.filter(({ language }) => language !== NO_LANGUAGE);
    if (named?.length === 0)
      return row.fail(column, "No language is named. Write them like Spanish; Somali.");
    if (named?.length !== parsed?.length)
      row.note('a word such as "Other" names no language, and is left out.');
    return named ? unique(named.map((each) => this.#accept(row, each))) : null;
  }

  /** For columns that stand beside people's names. Text that names no language is never kept. */
  knownOnly<C extends string>(row: Row<C>, column: C, isWanted = (_heading: string) => true): Language[] {
    return row.each(column, (cell, heading) => {
      if (!isWanted(heading)) return null;
      const parsed = this.#parse(String(cell));
      if (parsed.language === NO_LANGUAGE) return null;
      return this.isLanguage(cell) ? this.#accept(row, parsed) : NO_LANGUAGE;
    });
  }

  /** For a row that is skipped, whose language is worth neither a warning nor an error. */
  ifKnown(cell: Cell): Language | undefined {
    const parsed = isBlank(cell) ? null : attempt(() => this.#parse(String(cell)));
    return parsed?.known ? parsed.language : undefined;
  }

  /** The same, but it may also be one that is ambiguous or has no code. */
  ifNamed(cell: Cell): Language | undefined {
    return this.isLanguage(cell) ? this.#parse(String(cell)).language : undefined;
  }

  /** Whether a cell names a language, even one that is ambiguous or has no code. */
  readonly isLanguage = (cell: Cell): boolean => {
    const parsed = isBlank(cell) ? null : attempt(() => this.#parse(String(cell)));
    return !!parsed && (parsed.known || isUncoded(parsed.language) || choicesFor(parsed.language).length > 0);
  };

  #parse(text: string): ParsedLanguage {
    const parsed = this.#parsed.get(text) ?? parseLanguage(text, this.aliases);
    this.#parsed.set(text, parsed);
    return parsed;
  }

  #accept<C extends string>(row: Row<C>, { language, known, partly }: ParsedLanguage): Language {
    if (partly) row.note(`read as ${languageName(language)}. The rest of the cell names no known language.`);
    if (!known && language !== NO_LANGUAGE) {
      const doubt = this.#doubts.get(language) ?? doubtAbout(language, row.confidential);
      this.#doubts.set(language, doubt);
      row.note(doubt);
    }
    return language;
  }
}

export function doubtAbout(language: Language, confidential: boolean): string {
  const choices = choicesFor(language);
  if (choices.length > 0) {
    return `"${language}" could be ${listOf(choices, "or")}, so it is kept as a language of its own. Write which one you mean, or set it in the languageAliases setting.`;
  }
  if (isUncoded(language))
    return `${language} has no ISO code, so it is kept as a language of its own. If interpreters of another language can cover it, add that to the languageAliases setting.`;
  const meant = likelyMeant(language);
  return `${confidential ? "the language" : `"${language}"`} matches no known language, so it is kept as one of its own. ${meant ? `Did you mean ${meant}? ` : ""}Correct the spelling, or add it to the languageAliases setting.`;
}
