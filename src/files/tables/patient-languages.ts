import { ENGLISH, NO_LANGUAGE } from "../../domain/language.ts";
import { unique } from "../../domain/lists.ts";
import type { Language } from "../../domain/records.ts";
import { asFlag } from "../cells.ts";
import type { Cell } from "../grid.ts";
import type { Languages } from "../languages.ts";
import type { Row } from "../row.ts";
import { guardianLanguages } from "./guardians.ts";
import type { Tools } from "./layout.ts";
import type { Column } from "./patient-columns.ts";
import { isNeeded } from "./visit-columns.ts";

/** The languages that the row needs an interpreter in, the patient's first. None if it is faulty. */
export function readLanguages(row: Row<Column>, { languages }: Tools<Column>): Language[] | { skip: string } {
  const needed = isNeeded(row) ?? answerUnderInterpreter(row);
  const guardians = guardianLanguages(row, languages);
  if (needed === false && guardians.length === 0) return { skip: "no interpreter is needed" };
  const own =
    (needed || guardians.length > 0) && !row.has("language") ? NO_LANGUAGE : languages.one(row, "language");
  if (own === null) return [];
  if (needed === false) {
    // The answer is about the patient. Where it is no in the family's own language, it is about them all.
    const others = guardians.filter((language) => language !== own || row.has("guardian needs interpreter"));
    if (others.length === 0) return { skip: "no interpreter is needed" };
    row.note("the patient needs no interpreter, but the visit is kept for the guardian's language.");
    return others;
  }
  const all = unique([own, ...(own === ENGLISH ? askedFor(row, languages) : []), ...guardians]).filter(
    (language) => language !== ENGLISH,
  );
  const named = all.filter((language) => language !== NO_LANGUAGE);
  if (named.length > 0) {
    if (guardians.includes(NO_LANGUAGE))
      row.note("the guardian's language is not known, so only the others are planned for.");
    return named;
  }
  return all.length > 0 || needed ? [NO_LANGUAGE] : { skip: "English needs no interpreter" };
}

/** Beside a patient's own English, a column for the interpreter's language is for someone who comes with them. */
function askedFor(row: Row<Column>, languages: Languages): Language[] {
  const named = languages.knownOnly(row, "language", (heading) => /interp|needed|requ/i.test(heading));
  if (named.some((language) => language !== ENGLISH))
    row.note("the patient speaks English, but the visit is kept for the interpreter's language.");
  return named;
}

/** Some schedules head their column of yes and no with a bare "Interpreter". */
function answerUnderInterpreter(row: Row<Column>): boolean | null {
  return isAnswer(row.cell("interpreter")) ? asFlag(row.cell("interpreter")) : null;
}

export function isAnswer(cell: Cell): boolean {
  return /^\s*(y|n|yes|no|true|false|needed|required)\s*$/i.test(String(cell));
}
