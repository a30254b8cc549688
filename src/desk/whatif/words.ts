import { namedDay, parseDay } from "../../domain/calendar.ts";
import { attempt, InputError } from "../../domain/errors.ts";
import { languageName } from "../../domain/language.ts";
import { parseNumber } from "../../domain/parse/number.ts";
import { tidy } from "../../domain/parse/text.ts";
import type { Interpreter, Language } from "../../domain/records.ts";
import type { Settings } from "../../domain/settings.ts";
import { didYouMean } from "../../domain/suggest.ts";
import type { Instant, IsoDate } from "../../domain/time.ts";
import { LARGEST_FACTOR, PARAMETERS, type Parameter } from "../../engine/model/scale.ts";

export { PARAMETERS, type Parameter };

export type Change =
  | { kind: "scale"; parameter: Parameter; factor: number; language?: Language }
  | { kind: "with" | "without"; person: Interpreter }
  | { kind: "cross-train"; person: Interpreter; language: Language }
  | { kind: "add-full-timer"; language: Language };

export interface Question {
  changes: Change[];
  sweep?: { parameter: Parameter; language?: Language };
  date?: IsoDate;
}

/** What the words may refer to. Each look-up throws an `InputError` when it finds nothing. */
export interface Names {
  person(typed: string): Interpreter;
  language(typed: string): Language;
  settings: Settings;
  now: Instant;
}

/** As a manager would say each parameter. */
export const PARAMETER_NAMES: Record<Parameter, string> = {
  "arrival-rate": "emergencies",
  duration: "visit lengths",
  "wait-penalty": "the waiting penalty",
  "fixed-cost": "part-timers' fees",
  "variable-cost": "part-timers' hourly rates",
  "overtime-cost": "overtime rates",
};

export const EXAMPLES: [words: string, meaning: string][] = [
  ["arrival-rate 1.4", "40% more emergencies; 1,4 and 1.4x and +40% say the same"],
  ["arrival-rate 1.4 spanish", "the same, for one language"],
  ["duration 1.2", "visits last a fifth longer"],
  ["fixed-cost +10%", "dearer fees; likewise variable-cost and overtime-cost"],
  ["wait-penalty 2", "waiting counts double"],
  ["without NAME", "someone cannot come"],
  ["with NAME", "someone comes for certain"],
  ["cross-train NAME LANGUAGE", "someone learns another language"],
  ["add-full-timer LANGUAGE", "one more full-timer"],
  ["sweep arrival-rate", "every step from today's level up to double"],
  ["duration 1.2 without NAME friday", "changes combine, and take a day"],
];

const KEYWORDS: readonly string[] = [
  ...PARAMETERS,
  "with",
  "without",
  "cross-train",
  "add-full-timer",
  "sweep",
];
const MOST_CHANGES = 20;
const EXAMPLE = "For example: arrival-rate 1.4";

export function parseQuestion(text: string, names: Names): Question {
  const question: Question = { changes: [] };
  const clauses: { keyword: string; words: string[] }[] = [];

  for (const { word, quoted } of tokensOf(text)) {
    const keyword = word.toLowerCase().replaceAll("_", "-");
    const last = clauses.at(-1);
    const isSwept = last?.keyword === "sweep" && last.words.length === 0;
    if (!quoted && KEYWORDS.includes(keyword) && !isSwept) clauses.push({ keyword, words: [] });
    else if (!quoted && isDay(word, names)) {
      if (question.date) throw new InputError("That names two days. Ask about one at a time.");
      question.date = parseDay(word, names.settings, names.now);
    } else if (!quoted && ["and", "on", "for", "in", "by"].includes(keyword)) continue;
    else if (last) last.words.push(word);
    else throw unknownWord(word);
  }

  for (const { keyword, words } of clauses) {
    if (keyword !== "sweep") question.changes.push(changeOf(keyword, words, names));
    else if (question.sweep) throw new InputError("Sweep one parameter at a time.");
    else question.sweep = sweepOf(words, names);
  }
  if (clauses.length === 0) throw new InputError(`Say what should change. ${EXAMPLE}`);
  if (clauses.length > MOST_CHANGES) throw new InputError(`Ask about ${MOST_CHANGES} changes at most.`);
  return question;
}

function tokensOf(text: string): { word: string; quoted: boolean }[] {
  const spelt = tidy(text)
    .replace(/\b(arrival|overtime|fixed|variable|wait|cross) (rate|cost|penalty|train)\b/gi, "$1-$2")
    .replace(/(\d) ([%×])/g, "$1$2");
  return [...spelt.matchAll(/"([^"]*)"|[^\s=;]+/g)]
    .map(([whole, inner]) => ({ word: inner ?? whole.replace(/[,?:]$/, ""), quoted: inner !== undefined }))
    .filter(({ word }) => word !== "");
}

function isDay(word: string, names: Names): boolean {
  const isNamed = namedDay(word, names.settings, names.now) !== null && !attempt(() => names.person(word));
  return isNamed || /^\d{1,4}([-/.])\d{1,2}\1\d{1,4}$|^\d{1,2}\/\d{1,2}$/.test(word);
}

function unknownWord(word: string): InputError {
  return new InputError(
    `I cannot change "${word}".${didYouMean(word, [...KEYWORDS, "help"])} I know ${KEYWORDS.join(", ")}. ${EXAMPLE}`,
  );
}

function changeOf(keyword: string, words: string[], names: Names): Change {
  const need = (what: string): InputError => new InputError(`After ${keyword}, give ${what}.`);
  switch (keyword) {
    case "with":
    case "without":
      if (words.length === 0) throw need("an interpreter's name or id");
      return { kind: keyword, person: names.person(words.join(" ")) };
    case "add-full-timer":
      if (words.length === 0) throw need("a language");
      return { kind: keyword, language: names.language(words.join(" ")) };
    case "cross-train": {
      if (words.length < 2) throw need("a name and then a language");
      const read = (cut: number): Change => ({
        kind: keyword,
        person: names.person(words.slice(0, cut).join(" ")),
        language: names.language(words.slice(cut).join(" ")),
      });
      // Either may be several words long. The longest name that leaves a language wins.
      for (let cut = words.length - 1; cut > 0; cut--) {
        const change = attempt(() => read(cut));
        if (change) return change;
      }
      return read(words.length - 1);
    }
    default: {
      const parameter = keyword as Parameter;
      if (words.length === 0) throw need(`a factor, such as ${parameter} 1.4`);
      const at = Math.max(
        0,
        words.findIndex((word) => /\d/.test(word)),
      );
      const factor = parseFactor(words[at] ?? "");
      return { kind: "scale", parameter, factor, ...languageOf(parameter, words.toSpliced(at, 1), names) };
    }
  }
}

function sweepOf([first = "", ...words]: string[], names: Names): Question["sweep"] {
  const parameter = PARAMETERS.find((name) => name === first.toLowerCase());
  if (!parameter)
    throw new InputError(
      `After sweep, give one of ${PARAMETERS.join(", ")}.${didYouMean(first, PARAMETERS)}`,
    );
  return { parameter, ...languageOf(parameter, words, names) };
}

function languageOf(parameter: Parameter, words: string[], names: Names): { language?: Language } {
  const [first] = words;
  if (first === undefined) return {};
  // A factor here means that the word before it was meant as another parameter.
  if (words.some((word) => /\d/.test(word)))
    throw unknownWord(words.findLast((word) => !/\d/.test(word)) ?? first);
  const language = names.language(words.join(" "));
  if (parameter === "wait-penalty" || parameter === "duration") {
    throw new InputError(
      `The ${parameter} is the same for every language. Leave ${languageName(language)} out.`,
    );
  }
  return { language };
}

/** `1.4`, `1,4`, `1.4x`, `x1.4` and `+40%` are all the same factor. */
export function parseFactor(text: string): number {
  const word = tidy(text).toLowerCase();
  const mend = "Write 1.4 or +40% for forty percent more, and 0.8 or -20% for a fifth less.";
  const [, sign = "", digits = "", unit = ""] = /^([+-]|[x×])?(\d*[.,]?\d+)([x×%])?$/.exec(word) ?? [];
  const amount = attempt(() => parseNumber(digits.replace(",", ".").replace(/^\./, "0.")));
  if (amount === null) throw new InputError(`"${text}" is not a factor. ${mend}`);
  if ((unit === "%") !== (sign === "+" || sign === "-"))
    throw new InputError(`"${text}" could be read two ways. ${mend}`);

  const factor = unit === "%" ? (100 + (sign === "-" ? -amount : amount)) / 100 : amount;
  if (factor < 0 || factor > LARGEST_FACTOR)
    throw new InputError(`"${text}" is out of range: a factor runs from 0 to ${LARGEST_FACTOR}. ${mend}`);
  return factor;
}

export function describeChange(change: Change): string {
  switch (change.kind) {
    case "scale": {
      const shift = Number((100 * Math.abs(change.factor - 1)).toFixed(1));
      return `${subjectOf(change)} ${shift === 0 ? "unchanged" : `${change.factor > 1 ? "up" : "down"} ${shift}%`}`;
    }
    case "with":
    case "without":
      return `${change.kind} ${change.person.name}`;
    case "cross-train":
      return `${change.person.name} also speaks ${languageName(change.language)}`;
    case "add-full-timer":
      return `one more ${languageName(change.language)} full-timer`;
  }
}

export function subjectOf({ parameter, language }: { parameter: Parameter; language?: Language }): string {
  return `${language ? `${languageName(language)} ` : ""}${PARAMETER_NAMES[parameter]}`;
}
