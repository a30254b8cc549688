import { InputError, type Problem } from "../../domain/errors.ts";
import { isUncoded } from "../../domain/language.ts";
import { without } from "../../domain/lists.ts";
import { doubtAboutHours } from "../../domain/parse/clock.ts";
import type { Interpreter, Language } from "../../domain/records.ts";
import { siteNamed } from "../../domain/sites.ts";
import { didYouMean } from "../../domain/suggest.ts";
import { listed } from "../../domain/wording.ts";
import type { Desk } from "../desk.ts";
import { type Form, formOf } from "./form.ts";
import { languageNamed } from "./vocabulary.ts";

/**
 * A file with a slip is imported with a warning, but in a form the slip can be mended on the spot.
 * What `before` already had is let through, so that an old slip does not block another change.
 */
export function refuseSlips(desk: Desk, form: Form, person: Interpreter, before?: Interpreter): void {
  const stored = before ? formOf("roster", before) : {};
  const about = (column: string, message: string | null): Problem[] => (message ? [{ column, message }] : []);
  const problems = [
    ...without(person.languages, before?.languages ?? []).flatMap((language) =>
      about("languages", doubtAboutLanguage(desk, language)),
    ),
    ...["hours", "on call"]
      .filter((column) => form[column] !== stored[column])
      .flatMap((column) => about(column, doubtAboutHours(form[column] ?? ""))),
    ...about("site", person.site === before?.site ? null : doubtAboutSite(desk, person.site)),
  ];
  if (problems.length > 0) throw new InputError("That cannot be saved.", problems);
}

function doubtAboutLanguage(desk: Desk, language: Language): string | null {
  try {
    if (!isUncoded(language)) languageNamed(desk, language);
    return null;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return `"${language}": ${error.message}`;
  }
}

function doubtAboutSite({ settings }: Desk, site: string | null): string | null {
  if (site === null || siteNamed(settings, site)) return null;
  const sites = Object.keys(settings.sites);
  return sites.length === 0
    ? "The office has no sites. Leave this empty, or first add them in /interpreters settings."
    : `There is no site "${site}".${didYouMean(site, sites)} Choose from ${listed(sites)}, or first add it in /interpreters settings.`;
}
