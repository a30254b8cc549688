import { attempt, InputError } from "../../domain/errors.ts";
import { choicesFor, languageName, likelyMeant, parseLanguage } from "../../domain/language.ts";
import { unique } from "../../domain/lists.ts";
import type { Language } from "../../domain/records.ts";
import { phoneAdvice } from "../../domain/remote.ts";
import { LONGEST_PLACE } from "../../domain/settings/kinds.ts";
import { didYouMean, fold } from "../../domain/suggest.ts";
import { listed } from "../../domain/wording.ts";
import { storedRates } from "../../store/records/rates.ts";
import { activeRoster } from "../../store/records/roster.ts";
import { knownLocations } from "../../store/records/visits.ts";
import type { Desk } from "../desk.ts";

// Staff choose places and languages from these lists. Whatever else they type is neither kept nor repeated,
// since it could be a patient's name.

/** The setting `places` or, until that is set, the places that the patient lists name. */
export function officePlaces({ db, settings }: Desk): string[] {
  return unique([
    ...settings.emergencyPlaces,
    ...Object.values(settings.sites).flat(),
    ...(settings.places.length > 0 ? settings.places : knownLocations(db)),
  ]).filter((place) => place.length <= LONGEST_PLACE);
}

export function placeNamed(desk: Desk, typed: string): string {
  const places = officePlaces(desk);
  const place = places.find((candidate) => fold(candidate) === fold(typed));
  if (place) return place;
  throw new InputError(
    `That place is not on the office's list.${didYouMean(typed, places)} Choose from ${listed(places)}.`,
  );
}

export function officeLanguages({ db, settings }: Desk): Language[] {
  const languages = [
    ...activeRoster(db).flatMap((person) => person.languages),
    ...storedRates(db).flatMap((rate) => (rate.languages === "spoken" ? [] : rate.languages)),
    ...Object.keys(settings.emergenciesPerHour),
  ];
  return unique(languages).sort((a, b) => languageName(a).localeCompare(languageName(b)));
}

/** Any language with a code, or one that the office has a use for. */
export function languageNamed(desk: Desk, typed: string): Language {
  const parsed = attempt(() => parseLanguage(typed, desk.settings.languageAliases));
  if (parsed?.known) return parsed.language;
  const languages = officeLanguages(desk);
  if (parsed && languages.includes(parsed.language)) return parsed.language;

  const choices = parsed ? choicesFor(parsed.language) : [];
  if (choices.length > 0)
    throw new InputError(`That name covers several languages. Say which: ${choices.join(", ")}.`);
  const common = parsed && likelyMeant(parsed.language);
  const hint = didYouMean(typed, languages.map(languageName)) || (common ? ` Did you mean "${common}"?` : "");
  throw new InputError(`I do not know that language.${hint || " Write its name, such as Somali."}`);
}

/** What a request can ask of its interpreter: the usual needs, and any tag on the roster. */
export function officeNeeds({ db }: Desk): string[] {
  return unique(["female", "male", "certified", ...activeRoster(db).flatMap(({ tags }) => tags)]);
}

/** All that the request form offers. */
export interface Vocabulary {
  languages: Language[];
  places: string[];
  emergencyPlaces: string[];
  needs: string[];
  advice: string;
}

export function vocabularyOf(desk: Desk): Vocabulary {
  return {
    languages: officeLanguages(desk),
    places: officePlaces(desk),
    emergencyPlaces: desk.settings.emergencyPlaces,
    needs: officeNeeds(desk),
    advice: phoneAdvice(desk.settings),
  };
}
