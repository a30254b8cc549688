import { ENGLISH, languageName } from "../../domain/language.ts";
import { COMMON_NAMES } from "../../domain/language-names.ts";
import { readLength, readWeekly, type Weekly, withWeeklySpelledOut } from "../../domain/parse/repeat.ts";
import { readWhen } from "../../domain/parse/when.ts";
import { Words } from "../../domain/parse/words.ts";
import type { Language } from "../../domain/records.ts";
import type { Urgency } from "../../domain/request.ts";
import { fold } from "../../domain/suggest.ts";
import type { ClockTime, IsoDate } from "../../domain/time.ts";
import type { Desk } from "../desk.ts";
import { languageNamed, officeLanguages, officeNeeds, officePlaces } from "../records/vocabulary.ts";
import type { Same } from "./same.ts";

/** What staff ask for. The desk keeps only what it recognizes, since any other word may be a patient's name. */
export interface Ask {
  /** Null, here and for the place, is one that the desk does not know. */
  language: Language | null;
  place: string | null;
  /** Left out, it follows from the place. */
  urgency?: Urgency;
  room?: string | null;
  needs?: string[];
  inPerson?: boolean;
  /** For a later visit. A time alone is today's. */
  date?: IsoDate;
  time?: ClockTime;
  minutes?: number | null;
  weekly?: Weekly;
  same?: Same;
}

export interface TypedAsk extends Ask {
  /** Some of the words may be about a day or a time and were not understood, so the asker must confirm it. */
  isWhenInDoubt: boolean;
  /** Such words were passed over, because an emergency does not wait for them. */
  isWhenPassedOver: boolean;
}

const URGENCY_WORDS = new Map<string, Urgency>([
  ["emergency", "emergency"],
  ["urgent", "emergency"],
  ["stat", "emergency"],
  ["asap", "emergency"],
  ["routine", "routine"],
]);
const EMERGENCY_ROOM = /^(er|ed|a&e|emergency (room|department|dept))$/;
const ROOM = /^(bed|room|rm|bay|suite|exam|chair)\.? ?#? ?([a-z]?\d{1,4}[a-z]?(?:-[a-z\d]{1,2})?)$/;
const DENIAL = /^(?:no|not|non|without)(?: an?)?[ -](.+?)s?$/;
const SAME =
  /^(?:the )?same(?: (?:interpreter|terp|person|one))?(?: as (?:(?:on |for )?([rv]\d+)|(last (?:time|visit|week)|before)))?$/;
const OPPOSITES: Record<string, string> = { female: "male", male: "female" };

/** A room in a short pattern, such as "bed 12", which could not be anyone's name or record number. */
export function parseRoom(text: string): string | null {
  const [, kind, number] = ROOM.exec(fold(text)) ?? [];
  return kind && number ? `${kind === "rm" ? "room" : kind} ${number.toUpperCase()}` : null;
}

/** Finds a language, a place and whatever else it can among the words, in any order. */
export function readAsk(desk: Desk, text: string): TypedAsk {
  const words = new Words(withWeeklySpelledOut(text));
  const take = words.take.bind(words);
  const { settings } = desk;
  const places = officePlaces(desk);
  const placeCalled = (phrase: string): string | undefined =>
    places.find((place) => fold(place) === fold(phrase));
  // A place may be called Emergency, but beside another place that word is the urgency.
  const place =
    take((phrase) => !URGENCY_WORDS.has(fold(phrase)) && placeCalled(phrase)) ??
    take(
      (phrase) => placeCalled(phrase) ?? (EMERGENCY_ROOM.test(fold(phrase)) && settings.emergencyPlaces[0]),
    );
  const room = take(parseRoom);
  const tags = officeNeeds(desk);
  // Taken first, so that "not urgent" and "no male" are never read as their opposites.
  const denies = (word: string): boolean =>
    take((phrase) => DENIAL.exec(fold(phrase))?.[1] === word) ?? false;
  const denied = [...URGENCY_WORDS.keys(), "rush", "in person", "in-person", ...tags].filter(denies);
  const isCalm = denied.some((word) => word === "rush" || URGENCY_WORDS.get(word) === "emergency");
  const urgency = isCalm ? "routine" : take((phrase) => URGENCY_WORDS.get(fold(phrase)));
  const inPerson = take((phrase) => /^(in[ -]person|on[ -]?site)$/.test(fold(phrase)));
  const needs = tags.filter(
    (tag) => take((phrase) => fold(phrase) === tag) ?? denied.includes(OPPOSITES[tag] ?? ""),
  );
  const same = take(sameIn);
  const weekly = readWeekly(words, settings, desk.now());
  const length = readLength(words);
  const { isSure, date, time } = readWhen(words, settings, desk.now());
  const minutes = length ?? (time === undefined ? undefined : readLength(words, true));
  const usual = officeLanguages(desk);
  const [first, ...others] = words.left();
  const isAlone = others.length === 0;
  const takeLanguage = (
    accepts: (language: Language, phrase: string, at: number) => boolean,
  ): Language | undefined =>
    take((phrase, at) => {
      const found = languageNamed(desk, phrase);
      // Words such as "so", "hi" and "for" are codes too, so only a familiar code counts, and only by itself.
      const counts =
        !isOnlyCode(desk, phrase, found) || (isAlone && (usual.includes(found) || found in COMMON_NAMES));
      return counts && accepts(found, phrase, at) && found;
    });
  // Thousands of languages have names that people have too, so a rare one counts only as the first thing typed.
  const language =
    takeLanguage((found, phrase) => usual.includes(found) || phrase.includes(" ")) ??
    takeLanguage((found) => found in COMMON_NAMES && found !== ENGLISH) ??
    takeLanguage((_found, _phrase, at) => at === first?.at);
  const isEmergency = urgency ? urgency === "emergency" : settings.emergencyPlaces.includes(place ?? "");
  const isWhenInDoubt = !isSure(isEmergency);
  const isNow = date === undefined && time === undefined;
  return {
    language: language ?? null,
    place: place ?? null,
    urgency,
    room,
    needs,
    inPerson,
    date,
    time,
    // Among other words, "for 2 hours" is as likely to be how long the patient has been ill, or has waited.
    minutes: isNow && (isEmergency || words.left().length > 0) ? undefined : minutes,
    weekly: isNow && isEmergency ? undefined : weekly,
    same,
    isWhenInDoubt,
    isWhenPassedOver: !isWhenInDoubt && !isSure(false),
  };
}

function sameIn(phrase: string): Same | undefined {
  const [said, ticket, last] = SAME.exec(fold(phrase)) ?? [];
  if (!said || said === "same" || said === "the same") return undefined;
  return ticket ? { ticket: ticket.toUpperCase() } : last ? "last time" : "each week";
}

function isOnlyCode({ settings }: Desk, phrase: string, language: Language): boolean {
  const names = [
    languageName(language),
    ...(COMMON_NAMES[language] ?? []),
    ...Object.keys(settings.languageAliases),
  ];
  return phrase.length <= 3 && !names.some((name) => fold(name) === fold(phrase));
}
