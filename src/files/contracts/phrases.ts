import { parseDailyHours } from "../../domain/parse/daily-hours.ts";
import { parseNumber } from "../../domain/parse/number.ts";
import { tidy, Unreadable } from "../../domain/parse/text.ts";
import type { DailyHours } from "../../domain/records.ts";
import { MINUTES_PER_DAY } from "../../domain/time.ts";

// A contract says the same things in a heading as in a cell: "After Hours (add per hour)" over 15 is "+$15/hr".
// So one vocabulary reads both, and keeps whatever words it cannot account for.

export const UNIT_MINUTES = {
  second: 1 / 60,
  minute: 1,
  hour: 60,
  day: MINUTES_PER_DAY,
  week: 7 * MINUTES_PER_DAY,
};
export type TimeUnit = keyof typeof UNIT_MINUTES;

export interface Length {
  count: number;
  unit: TimeUnit;
}

/** What a heading or a cell says. */
export interface Said {
  /** A number as it is written, since money and counts are read by different rules. */
  number?: string;
  /** The number is money. */
  money?: true;
  /** What the number counts, or is charged for. */
  unit?: TimeUnit | "half day" | "mile" | "booking";
  /** "4 hours" */
  length?: Length;
  /** "per 15 minutes" */
  block?: Length;
  /** "under 24 hours" */
  within?: Length;
  /** "2 hour minimum" */
  minimum?: Length;
  /** "Mon-Fri 8am-5pm" */
  hours?: DailyHours[];
  /** "24-48 hours", which is said to be within the greater. */
  tier?: true;
  business?: true;
  percent?: true;
  times?: true;
  /** "+", "surcharge" */
  added?: true;
  /** "of the base rate" */
  ofRegular?: true;
  /** "rate", "price" */
  rate?: true;
  /** "fee", "charge" */
  fee?: true;
}

const NUMBER = String.raw`\d{1,3}(?:[ ']\d{3})+(?:[.,]\d+)?|\d(?:[\d.,]*\d)?(?:e[+-]?\d{1,2})?|\.\d+`;
const UNIT = "seconds?|secs?|minutes?|mins?|hours?|hrs?|days?|weeks?";
const WORK = "booking|visit|appointment|appt|assignment|job|request|session|encounter|call";
const LENGTH = `(${NUMBER})[ -]?(${UNIT}|h|m)(?![a-z])(?:'s?)?`;
const TIME = String.raw`(?:\d\d?(?::?\d\d)? ?(?:[ap]\.?m?\.?(?![a-z]))?|noon|midnight)`;
const RANGE = `${TIME} ?(?:-|to) ?${TIME}`;
const DAY = "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*|m-f)";
const HOURS = new RegExp(String.raw`\(([^()]*${RANGE}[^()]*)\)|((?:\b${DAY}[ ,-]+)*(?<![\d$.])${RANGE})`);

/** Other ways to write what the phrases below know. */
const IDIOMS: [RegExp, string][] = [
  [/\btime[ -]and[ -](?:a|one)[ -]half\b/g, "1.5 x"],
  [/\bdouble(?:[ -]time)?\b/g, "2 x"],
  [/(?:\b(?:an? )?half(?: an)?|1\/2)[ -](?:hours?|hr)\b/g, "30 minutes"],
  [/(?:\b(?:an? )?quarter|1\/4)[ -](?:hours?|hr)\b/g, "15 minutes"],
  [/1\/2[ -]day\b/g, "half day"],
  [/\b(?:in )?full(?: (?:fee|charge|bill|amount|price|rate))?\b(?![ -]day)/g, "100 %"],
  [/\bone[ -](?=[bwhdm])/g, "1 "],
  [/\btwo\b/g, "2"],
  [/\bthree\b/g, "3"],
  [/\bfour\b/g, "4"],
  [new RegExp(String.raw`\b[1-9]?\d ?(?:-|to) ?(\d\d? ?(?:business )?(?:${UNIT}|h))\b`, "g"), "tier < $1"],
  [/(?<![\d.,])(\d\d)(?:\.(\d+))? ?(?:¢|cents\b)/g, "$$0.$1$2"],
  [/(?<=\d)d\b/g, " days"],
  [/\bhalf(?: of)? the (?=hourly|rate|base)/g, "50% of "],
  [/(?<=\d)e\+(?=\d)/g, "e"],
  [/\bhourly\b/g, "per hour rate"],
  [/\bdaily\b/g, "per day rate"],
];

/** Each phrase is taken out of the text in turn, so the longer ones come first. */
const PHRASES: [pattern: string, says: (...groups: string[]) => Said][] = [
  [String.raw`\btier(?= <)`, () => ({ tier: true })],
  [String.raw`\b(?:business|working|work|bus\.?) ?(?=${UNIT})`, () => ({ business: true })],
  [String.raw`\bof (?:the )?(?:bill|booking|booked time|scheduled time|total)\b`, () => ({})],
  [String.raw`\b(?:calendar|clock) (?=${UNIT})`, () => ({})],
  [
    String.raw`\bof (?:the )?(?:(?:base|regular|standard|normal|per hour rate)(?: rate)?|rate)\b`,
    () => ({ ofRegular: true }),
  ],
  [String.raw`${LENGTH}\.? min(?:imum)?\b`, (...length) => ({ minimum: lengthOf(...length) })],
  [String.raw`\bmin(?:imum)?\.?:? (?:of )?${LENGTH}`, (...length) => ({ minimum: lengthOf(...length) })],
  [
    `(?:<|\\b(?:under|less than|fewer than|within|inside)) ?${LENGTH}(?: (?:of )?notice)?`,
    (...length) => ({ within: lengthOf(...length) }),
  ],
  [
    `${LENGTH} (?:(?:of |advance )?notice|in advance|ahead)`,
    (...length) => ({ within: lengthOf(...length) }),
  ],
  [
    `(?:/|\\b(?:per|each|every|for|up to))(?: up to)? ?${LENGTH}`,
    (...length) => ({ block: lengthOf(...length) }),
  ],
  [`${LENGTH} increments?`, (...length) => ({ block: lengthOf(...length) })],
  [LENGTH, (...length) => ({ length: lengthOf(...length) })],
  [String.raw`\bhalf[ -]?day\b`, () => ({ unit: "half day" })],
  [String.raw`\b(?:(?:full|whole|all)[ -])?(${UNIT}|h|m)\b`, (unit) => ({ unit: unitOf(unit) })],
  [String.raw`\b(?:miles?|mi)\b`, () => ({ unit: "mile" })],
  [String.raw`\b(?:flat|once)\b|(?:/ ?|\b(?:per|each|an?) )(?:${WORK}|trip)\b`, () => ({ unit: "booking" })],
  [String.raw`%|\b(?:percent(?:age)?|pct)\b`, () => ({ percent: true })],
  [String.raw`[×*]|(?<![a-z])x(?![a-z])|\b(?:times|multiplier|multiple|factor)\b`, () => ({ times: true })],
  [
    String.raw`\+|\b(?:plus|add[ -]on|add(?:ed|itional|'?l)?|extra|more|on top|surcharge|upcharge|premium|differential|uplift|markup|increase)\b`,
    () => ({ added: true }),
  ],
  [
    String.raw`(?:\b(?:us|ca?|au?|nz))?\$|[€£]|(?<![a-z])(?:usd|cad|aud|nzd|eur|gbp|chf|dollars?)\b`,
    () => ({ money: true }),
  ],
  [String.raw`\b(?:rates?|prices?|pricing|costs?|amount)\b`, () => ({ rate: true })],
  [String.raw`\b(?:fees?|charges?)\b`, () => ({ fee: true })],
  [`(${NUMBER})`, (number) => ({ number })],
];
const PATTERNS = PHRASES.map(([pattern, says]) => [new RegExp(pattern, "g"), says] as const);
const FILLER =
  /\b(?:per|an?|the|in|of|to|if|any|for|with|each|by|and|base|regular|standard|billed|optional|required|us|avg|average|typical|usual|estimated|est|requests?|appointments?|assignments?)\b|[/()[\],:;=&]|(?<![\d(])[.-](?!\d)|\.(?!\d)/g;

/** What a text says, and the words of it that mean nothing here or contradict the others. */
export function scan(text: string): { said: Said; rest: string } {
  const said: Said = {};
  const strays: string[] = [];
  let rest = IDIOMS.reduce((each, [idiom, plain]) => each.replace(idiom, plain), tidy(text).toLowerCase());
  rest = rest.replace(HOURS, (_, bracketed, bare) => {
    said.hours = parseDailyHours(bracketed ?? bare);
    return " ";
  });
  // An accountant's (45) is negative, and so is -45.
  if (/^\([^a-z]*\d[^a-z]*\)$|(?<![\da-z] ?)- ?\$?\d/.test(rest)) strays.push("-");
  for (const [pattern, says] of PATTERNS) {
    rest = rest.replace(pattern, (phrase, ...groups) => {
      for (const [fact, value] of Object.entries(says(...groups))) {
        const known = said[fact as keyof Said];
        if (known !== undefined && (known !== value || fact === "number")) strays.push(phrase);
        else Object.assign(said, { [fact]: value });
      }
      return /[\d%$+×*]/.test(phrase) ? " " : "";
    });
  }
  return { said, rest: [...strays, rest.replace(FILLER, " ")].join(" ").replace(/ +/g, " ").trim() };
}

/** What a cell says, if all of it is understood and it says only what its column can hold. */
export function saidIn(text: string, allowed: readonly (keyof Said)[], complaint: string): Said {
  const { said, rest } = scan(text);
  if (rest !== "" || !saysOnly(said, allowed)) throw new Unreadable(text, complaint);
  return said;
}

export function saysOnly(said: Said, allowed: readonly (keyof Said)[]): boolean {
  return Object.keys(said).every((fact) => allowed.includes(fact as keyof Said));
}

export function minutesIn({ count, unit }: Length): number {
  return count * UNIT_MINUTES[unit];
}

export function isTimeUnit(unit: Said["unit"]): unit is TimeUnit {
  return unit !== undefined && unit in UNIT_MINUTES;
}

function lengthOf(count = "", unit = ""): Length {
  return { count: parseNumber(count), unit: unitOf(unit) };
}

function unitOf(word = ""): TimeUnit {
  return (Object.keys(UNIT_MINUTES) as TimeUnit[]).find((unit) => unit[0] === word[0]) ?? "hour";
}
