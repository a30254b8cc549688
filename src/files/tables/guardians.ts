import { attempt } from "../../domain/errors.ts";
import { ENGLISH, NO_LANGUAGE } from "../../domain/language.ts";
import { unique } from "../../domain/lists.ts";
import type { Language } from "../../domain/records.ts";
import { asFlag } from "../cells.ts";
import { COMPANION, isIdentifier } from "../header.ts";
import type { Languages } from "../languages.ts";
import type { Row } from "../row.ts";

// A child may speak English, and the parent who must consent may not.

type Column = "guardian language" | "guardian needs interpreter";

export const GUARDIAN_HEADINGS = { "guardian language": "", "guardian needs interpreter": "" };

const WHOSE = new RegExp(`\\b(${COMPANION}|family)s?\\b`);
/** What someone reads calls for a translation, and not for an interpreter. */
const ON_PAPER = /\b(written|writing|reading)\b/;

export function guardianColumn(heading: string): Column | undefined {
  if (!WHOSE.test(heading) || ON_PAPER.test(heading) || isIdentifier(heading)) return undefined;
  if (/\blanguage\b/.test(heading)) return "guardian language";
  return /\binterpreter\b/.test(heading) && /\b(need|requir|request)/.test(heading)
    ? "guardian needs interpreter"
    : undefined;
}

/** The languages in which those who come with the patient need an interpreter. */
export function guardianLanguages<C extends string>(row: Row<C | Column>, languages: Languages): Language[] {
  const answers = row.each("guardian needs interpreter", (cell) => attempt(() => asFlag(cell)));
  if (answers.length > 0 && !answers.includes(true)) return [];
  const named = unique(languages.knownOnly(row, "guardian language")).filter(
    (language) => language !== ENGLISH,
  );
  return named.length === 0 && answers.includes(true) ? [NO_LANGUAGE] : named;
}
