import { namedDay, parseDay } from "../../domain/calendar.ts";
import { attempt, InputError } from "../../domain/errors.ts";
import { languageName } from "../../domain/language.ts";
import { WEEKDAY_NAMES } from "../../domain/parse/days.ts";
import { parseDuration } from "../../domain/parse/duration.ts";
import { parseNumber } from "../../domain/parse/number.ts";
import { tidy } from "../../domain/parse/text.ts";
import type { Interpreter, Language } from "../../domain/records.ts";
import { LONGEST_CONNECTION } from "../../domain/settings/day.ts";
import { GOALS } from "../../domain/settings/plan.ts";
import type { Settings } from "../../domain/settings.ts";
import { didYouMean, fold } from "../../domain/suggest.ts";
import type { Instant, IsoDate } from "../../domain/time.ts";
import { MINUTES_PER_DAY } from "../../domain/time.ts";
import { count, listed, percent } from "../../domain/wording.ts";
import type { OfficeParameter } from "../../engine/office/booking/scale.ts";
import { OFFICE_PARAMETERS } from "../../engine/office/booking/scale.ts";
import { LARGEST_FACTOR } from "../../engine/paper/model/scale.ts";

export type Change =
  | { kind: "scale"; parameter: OfficeParameter; factor: number; language?: Language }
  | { kind: "minimum"; minutes: number }
  | { kind: "in-person"; share: number }
  | { kind: "plan-for"; goal: Settings["planFor"] }
  /** Null turns it off. */
  | { kind: "staff-video"; minutes: number | null }
  /** With no agency, it is every one. */
  | { kind: "fill"; chance: number; agency?: string }
  | { kind: "with" | "without"; person: Interpreter }
  | { kind: "cross-train"; person: Interpreter; language: Language }
  | { kind: "add-full-timer"; language: Language };

export interface Question {
  changes: Change[];
  sweep?: { parameter: OfficeParameter; language?: Language };
  date?: IsoDate;
}

/** What the words may refer to. Each look-up throws an `InputError` when it finds nothing. */
export interface Names {
  person(typed: string): Interpreter;
  language(typed: string): Language;
  /** Those that can be booked. */
  agencies: string[];
  settings: Settings;
  now: Instant;
}

/** As a manager would say each parameter. */
export const PARAMETER_NAMES: Record<OfficeParameter, string> = {
  "arrival-rate": "unlisted requests",
  duration: "visit lengths",
  "wait-penalty": "the waiting penalty",
  "fixed-cost": "agencies' fixed and trip fees",
  "variable-cost": "agencies' hourly rates",
  "overtime-cost": "overtime rates",
  "phone-price": "the price of phone and video",
  "no-shows": "no-shows",
};

export const EXAMPLES: [words: string, meaning: string][] = [
  [
    "arrival-rate 1.4",
    "40% more emergencies and other unlisted requests; 1,4 and 1.4x and +40% say the same",
  ],
  ["arrival-rate 1.4 spanish", "the same, for one language"],
  ["duration 1.2", "visits last a fifth longer"],
  ["fixed-cost +10%", "higher fees; likewise variable-cost and overtime-cost"],
  ["wait-penalty 2", "waiting counts double, in an office that plans with penalties"],
  ["phone-price 0.8", "phone and video cost a fifth less"],
  ["no-shows 2", "twice as many patients do not come"],
  ["minimum 60", "agencies bill at least 60 minutes"],
  ["in-person 30%", "that share of listed visits needs a person"],
  ["fill 80", "agencies fill 80% of their bookings; fill 80 AGENCY is for one"],
  ["plan-for lowest-bill", "the plan aims for the lowest bill; plan-for penalties is the other goal"],
  ["staff-video 2", "staff can work by video, and take 2 minutes to connect; staff-video off stops that"],
  ["without NAME", "someone cannot come"],
  ["with NAME", "someone comes for certain"],
  ["cross-train NAME LANGUAGE", "someone learns another language"],
  ["add-full-timer LANGUAGE", "one more staff interpreter"],
  ["sweep arrival-rate", "every step from today's level up to double"],
  ["duration 1.2 without NAME friday", "changes combine, and take a day"],
];

const KEYWORDS: readonly string[] = [
  ...OFFICE_PARAMETERS,
  "with",
  "without",
  "cross-train",
  "add-full-timer",
  "minimum",
  "in-person",
  "fill",
  "plan-for",
  "staff-video",
  "sweep",
];
/** Words that only join the others. */
const FILLER: readonly string[] = ["and", "on", "for", "in", "by"];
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
    } else if (!quoted && FILLER.includes(keyword)) continue;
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
  requireSense(question, settingsAfter(names.settings, question.changes));
  return question;
}

/** The office's settings, with the changes that are about them. */
export function settingsAfter(settings: Settings, changes: readonly Change[]): Settings {
  const after = { ...settings };
  for (const change of changes) {
    if (change.kind === "plan-for") after.planFor = change.goal;
    if (change.kind === "staff-video") after.staffVideoMinutes = change.minutes;
  }
  return after;
}

function requireSense({ changes, sweep }: Question, { planFor, maxWaitMinutes }: Settings): void {
  if (planFor !== "lowest-bill") return;
  if (maxWaitMinutes === null)
    throw new InputError(
      "Planning for the lowest bill needs the longest waits, and this office has none. Set them under During the day in the settings (maxWaitMinutes), and ask again.",
    );
  if ([...changes, sweep].some((each) => each && "parameter" in each && each.parameter === "wait-penalty"))
    throw new InputError(
      "The waiting penalty does not apply, because a plan for the lowest bill uses no penalties. To try it under the other goal, add: plan-for penalties",
    );
}

function tokensOf(text: string): { word: string; quoted: boolean }[] {
  const spelled = tidy(text)
    .replace(
      /\b(arrival|overtime|fixed|variable|wait|cross|phone|no|in) (rate|cost|penalty|train|price|shows|person)\b/gi,
      "$1-$2",
    )
    .replace(/\b(plan(?= for)|staff(?= video)|lowest(?= bill)) /gi, "$1-")
    .replace(/(\d) ([%×])/g, "$1$2");
  return [...spelled.matchAll(/"([^"]*)"|[^\s=;]+/g)]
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
    case "minimum": {
      const minutes = attempt(() => parseDuration(words.join(" ")));
      if (minutes === null || minutes > MINUTES_PER_DAY)
        throw need("the least number of minutes that an agency bills, such as minimum 60");
      return { kind: keyword, minutes };
    }
    case "in-person": {
      const [, digits = "", percent] = /^([\d.,]+)(%?)$/.exec(words.join("")) ?? [];
      const share =
        (attempt(() => parseNumber(digits.replace(",", ".").replace(/^\./, "0."))) ?? Infinity) /
        (percent ? 100 : 1);
      if (share > 1)
        throw need("the share of listed visits that needs a person, such as in-person 30% or in-person 0.3");
      return { kind: keyword, share };
    }
    case "plan-for": {
      const goal = GOALS.find((each) => each === words.join("-").toLowerCase().replace(/^the-/, ""));
      if (!goal) throw need("lowest-bill or penalties");
      return { kind: keyword, goal };
    }
    case "staff-video": {
      const typed = words.join(" ");
      if (/^(off|no|none)$/i.test(typed)) return { kind: keyword, minutes: null };
      const minutes = typed === "0" ? 0 : attempt(() => parseDuration(typed));
      if (minutes === null || minutes > LONGEST_CONNECTION)
        throw need("the minutes that it takes to connect, such as staff-video 2, or the word off");
      return { kind: keyword, minutes: Math.round(minutes) };
    }
    case "fill":
      return fillOf(words, names);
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
      const parameter = keyword as OfficeParameter;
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

/** `fill 80`, `fill percent 80%`, `fill 80 Lakes` or `fill Lakes 80`. */
function fillOf(typed: string[], { agencies }: Names): Change {
  const words = typed.filter((word) => !/^(percent|rate|at|from)$/i.test(word));
  const isNumber = (word = ""): boolean => /^\d*[.,]?\d+%?$/.test(word);
  const at = isNumber(words[0]) ? 0 : words.length - 1;
  const number = words[at] ?? "";
  const amount = isNumber(number) ? Number.parseFloat(number.replace(",", ".")) : Infinity;
  if (amount > 100)
    throw new InputError(
      "After fill, give the percent of bookings that are filled, such as fill 80 or fill 80 AGENCY.",
    );
  if (amount > 0 && amount <= 1 && !number.endsWith("%"))
    throw new InputError(`"${number}" could be read two ways. Write it as a percent, such as fill 80%.`);
  const name = words.toSpliced(at, 1).join(" ");
  return { kind: "fill", chance: amount / 100, ...(name && { agency: agencyNamed(name, agencies) }) };
}

/** By its whole name, or by words that only its name has. */
function agencyNamed(typed: string, agencies: readonly string[]): string {
  const wordsOf = (name: string): string[] =>
    fold(name)
      .split(/[^\p{L}\p{N}]+/u)
      .filter((word) => word && !FILLER.includes(word));
  const near = agencies.filter((name) => wordsOf(typed).every((word) => wordsOf(name).includes(word)));
  const [found, ...others] =
    near.length > 1 ? near.filter((name) => wordsOf(name).length === wordsOf(typed).length) : near;
  if (found && others.length === 0) return found;
  throw new InputError(
    near.length > 1
      ? `"${typed}" could be ${listed(near)}. Write the whole name.`
      : `No agency called "${typed}" sends interpreters.${didYouMean(typed, agencies)}${agencies.length > 0 ? ` I know ${listed(agencies)}.` : ""}`,
  );
}

function sweepOf([first = "", ...words]: string[], names: Names): Question["sweep"] {
  const parameter = OFFICE_PARAMETERS.find((name) => name === first.toLowerCase());
  if (!parameter)
    throw new InputError(
      `After sweep, give one of ${OFFICE_PARAMETERS.join(", ")}.${didYouMean(first, OFFICE_PARAMETERS)}`,
    );
  return { parameter, ...languageOf(parameter, words, names) };
}

function languageOf(parameter: OfficeParameter, words: string[], names: Names): { language?: Language } {
  const [first] = words;
  if (first === undefined) return {};
  // A factor here means that the word before it was meant as another parameter.
  if (words.some((word) => /\d/.test(word)))
    throw unknownWord(words.findLast((word) => !/\d/.test(word)) ?? first);
  const isForAll = parameter === "wait-penalty" || parameter === "duration" || parameter === "no-shows";
  if (isForAll && !attempt(() => names.language(words.join(" "))))
    throw new InputError(
      `I do not know what "${first}" means there.${didYouMean(first, [...KEYWORDS, ...WEEKDAY_NAMES])} ${EXAMPLE}`,
    );
  const language = names.language(words.join(" "));
  if (isForAll) {
    throw new InputError(
      `I can change ${parameter} only for every language at once. Leave ${languageName(language)} out.`,
    );
  }
  return { language };
}

/** `1.4`, `1,4`, `1.4x`, `x1.4` and `+40%` are all the same factor. */
export function parseFactor(text: string): number {
  const word = tidy(text).toLowerCase();
  const fix = "Write 1.4 or +40% for forty percent more, and 0.8 or -20% for a fifth less.";
  const [, sign = "", digits = "", unit = ""] = /^([+-]|[x×])?(\d*[.,]?\d+)([x×%])?$/.exec(word) ?? [];
  const amount = attempt(() => parseNumber(digits.replace(",", ".").replace(/^\./, "0.")));
  if (amount === null) throw new InputError(`"${text}" is not a factor. ${fix}`);
  if ((unit === "%") !== (sign === "+" || sign === "-"))
    throw new InputError(`"${text}" could be read two ways. ${fix}`);

  const factor = unit === "%" ? (100 + (sign === "-" ? -amount : amount)) / 100 : amount;
  if (factor < 0 || factor > LARGEST_FACTOR)
    throw new InputError(`"${text}" is out of range: a factor runs from 0 to ${LARGEST_FACTOR}. ${fix}`);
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
      return `one more ${languageName(change.language)} staff interpreter`;
    case "minimum":
      return `a minimum of ${change.minutes} minutes`;
    case "in-person":
      return `${percent(change.share)} of listed visits need a person`;
    case "plan-for":
      return change.goal === "penalties" ? "planning with penalties" : "planning for the lowest bill";
    case "staff-video":
      return change.minutes === null
        ? "no staff video"
        : `staff video, with ${count(change.minutes, "minute")} to connect`;
    case "fill":
      return `${change.agency ?? "every agency"} fills ${percent(change.chance)} of its bookings`;
  }
}

export function subjectOf({
  parameter,
  language,
}: {
  parameter: OfficeParameter;
  language?: Language;
}): string {
  return `${language ? `${languageName(language)} ` : ""}${PARAMETER_NAMES[parameter]}`;
}
