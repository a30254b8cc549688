import { IANAZone } from "luxon";
import { tidy, wordsOf } from "../domain/parse/text.ts";
import type { DateOrder } from "../domain/records.ts";

// What a heading says beside its name, as in "Duration (mm:ss)" or "start_time_utc", decides what its cells mean.

/** What a column holds, where a remark could change its meaning. A `clock` is on the hospital's own. */
export type Measure = "length" | "moment" | "clock" | "money";

/** How many minutes a bare number counts, and whether `12:30` is minutes and seconds. */
export interface LengthUnit {
  minutes: number;
  colon: "h:mm" | "m:ss" | null;
}

const UNITS: [RegExp, LengthUnit][] = [
  [
    /^(hh? mm? ss?|hh? mm?|hhmmss|(hours?|hrs?) (minutes?|mins?)( (seconds?|secs?))?)$/,
    { minutes: 1, colon: "h:mm" },
  ],
  [/^(m{1,3} ss?|mmss|(minutes?|mins?) (seconds?|secs?))$/, { minutes: 1, colon: "m:ss" }],
  [/^(ms|msecs?|millis|milliseconds?)$/, { minutes: 1 / 60_000, colon: "m:ss" }],
  [/^(s|secs?|seconds?)$/, { minutes: 1 / 60, colon: "m:ss" }],
  [/^(m|mins?|minutes?)$/, { minutes: 1, colon: null }],
  [/^(h|hrs?|hours?)$/, { minutes: 60, colon: "h:mm" }],
];
const ZONES: [RegExp, string][] = [
  [/^(utc|gmt|z|zulu)$/, "UTC"],
  [/^(e[sd]?t|eastern)$/, "America/New_York"],
  [/^(c[sd]?t|central)$/, "America/Chicago"],
  [/^(m[sd]?t|mountain)$/, "America/Denver"],
  [/^(p[sd]?t|pacific)$/, "America/Los_Angeles"],
  [/^(ak[sd]?t|alaskan?)$/, "America/Anchorage"],
  [/^(hst|hawaii(an)?)$/, "Pacific/Honolulu"],
  [/^arizona$/, "America/Phoenix"],
];
const FILLER =
  /^(in|of|the|and|or|if|any|optional|required|total|rounded|up|decimal|whole|billed|billable|actual|scheduled|est|estimated|approx)$/;
/** The words of a remark that change nothing, such as a format's picture or a currency. */
const HARMLESS: Record<Measure, RegExp> = {
  length: /^$/,
  moment:
    /^([ymdhs]+|mon|mi|hh24|am|pm|[12][24](h|hrs?|hours?)?|hours?|hrs?|clock|military|iso|8601|local|date|time|zone|standard|daylight|us|canada|inclusive)$/,
  clock:
    /^([hms]+|am|pm|[12][24](h|hrs?|hours?)?|hours?|hrs?|clock|military|local|time|start|end|from|to|days?|week|decimal)$/,
  money: /^(usd|cad|aud|eur|gbp|us|dollars?|per|an?|h|hr|hour|hourly|min|minute|each|flat)$/,
};
const TRAILING_WORDS = 3;

/** The ways of parting a heading into a name and a remark: at a bracket, or else before its last few words. */
export function partings(heading: string): { name: string; remark: string; bracketed: boolean }[] {
  // The s of "Hour(s)" makes a plural, and that of "Duration(s)" seconds.
  const text = tidy(heading).replace(/(?<=hour|hr|minute|min|time|date|day|rate|fee)\(s\)/gi, "s");
  const bracket = text.search(/[([]/);
  if (bracket >= 0) return [{ name: text.slice(0, bracket), remark: text.slice(bracket), bracketed: true }];
  const gaps = [...text.matchAll(/[ _,]+|(?<=[a-z]{2})(?=[A-Z])/g)].slice(-TRAILING_WORDS);
  return gaps.map(({ index }) => ({
    name: text.slice(0, index),
    remark: text.slice(index),
    bracketed: false,
  }));
}

export function unitIn(remark: string): LengthUnit | undefined {
  const words = wordsOf(remark)
    .filter((word) => !FILLER.test(word))
    .join(" ");
  return UNITS.find(([pattern]) => pattern.test(words))?.[1];
}

/** A zone as Luxon names it. */
export function zoneIn(remark: string): string | undefined {
  // Windows lists "(UTC-05:00) Eastern Time" all year, so the name decides and not the offset.
  const listed = /^\(?(?:utc|gmt)[+-]\d\d:\d\d\)? (.+)/i.exec(remark.trim())?.[1];
  const [, sign, hours, minutes = "00"] = /\b(?:utc|gmt) ?([+-]) ?(\d\d?)(?::?(\d\d))?\b/i.exec(remark) ?? [];
  if (sign) return (listed && zoneIn(listed)) || `UTC${sign}${hours}:${minutes}`;
  const named = /[A-Z][A-Za-z]+\/[A-Z][a-z][\w/]+/.exec(remark)?.[0];
  if (named && IANAZone.isValidZone(named)) return named;
  const words = wordsOf(remark).filter((word) => !HARMLESS.moment.test(word) && !/^(in|and)$/.test(word));
  return ZONES.find(([pattern]) => words.length > 0 && words.every((word) => pattern.test(word)))?.[1];
}

/** The zone that a report's title gives for its times, as in "All times are Pacific". */
export function zoneInTitle(title: string): string | undefined {
  if (!/\btimes\b|time ?zone/i.test(title)) return undefined;
  const words = title.match(/\b(?:[A-Z][a-z]+\/[\w/]+|\w+)/g) ?? [];
  return words.map((word) => (word.length > 1 ? zoneIn(word) : undefined)).find(Boolean);
}

export function orderIn(remark: string): DateOrder | undefined {
  if (/\bdd?\Wmm?\Wyy/i.test(remark)) return "day-first";
  return /\bmm?\Wdd?\Wyy/i.test(remark) ? "month-first" : undefined;
}

/** Whether a remark gives the unit or the zone that such a column can have. */
export function isTelling(remark: string, measure: Measure | undefined): boolean {
  return (measure === "length" && !!unitIn(remark)) || (measure === "moment" && !!zoneIn(remark));
}

export function isUnderstood(remark: string, measure: Measure): boolean {
  return (
    isTelling(remark, measure) ||
    wordsOf(remark).every((word) => FILLER.test(word) || HARMLESS[measure].test(word))
  );
}

/** The unit that a heading names, in its remark or else in its last word for one: "Min. hours" are hours. */
export function unitOf(heading: string): LengthUnit {
  const parts = partings(heading);
  const words = wordsOf(heading.replace(/([a-z]{2})([A-Z])/g, "$1 $2")).join(" ");
  const last = words.match(/hours?|\bhrs?\b|minutes?|\bmins?\b|seconds?|\bsecs?\b/g)?.at(-1) ?? "min";
  return (
    parts.map(({ remark }) => unitIn(remark)).find(Boolean) ?? unitIn(last) ?? { minutes: 1, colon: null }
  );
}

export function zoneOf(heading: string): string | undefined {
  return (
    partings(heading)
      .map(({ remark }) => zoneIn(remark))
      .find(Boolean) ?? (/\b(utc|gmt)\b/i.test(heading) ? "UTC" : undefined)
  );
}
