// What words about a day or a time look like, for when they cannot be read. All of it is in lowercase.

/**
 * How strongly stray words suggest a day or a time. `faint` ones could only alter a time that is given too, and
 * `possible` ones could as well be a name, a room or a reading, for which an emergency does not wait.
 */
export type Sign = "faint" | "possible" | "clear";

export const TOMORROW = /\b(?:tmrw?|tmw|tmro|tom+or+ow|tomoro|tomorw|2mor+ow?)\b/;

const OLDEST = 120;
const MONTH =
  "(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sept?(?:ember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)";
const ORDINAL = String.raw`\d{1,2}(?:st|nd|rd|th)`;
const NTH = String.raw`\d{1,2}(?:st|nd|rd|th)?`;
const DAY_AND_MONTH = String.raw`(?:\d{1,2}[-/.]\d{1,2}|${MONTH}[ -]?${NTH}|${NTH}[ -]?(?:of )?${MONTH})`;
const UNIT = "(?:m|mins?|minutes?|h|hrs?|hours?|d|days?|wks?|weeks?|months?)";
const COUNT = "(?:one|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve)";
const WEEKDAY = "(?:mon|tues?|wed(?:nes|s)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:days?)?";

const SIGNS: [Sign, RegExp][] = [
  [
    "clear",
    anyOf(
      String.raw`(?:tom+o?r+[ow]|tmr|tmw|2m[or])\S*|manana`,
      "tonight|tonite|later|afternoon|evening|noon|midnight|lunchtime|(?:at|after|before) lunch|first thing|from now|weekend|end of (?:the )?day|eod|pm|o'?clock",
      "(?:mon|tues|wednes|thurs|fri|satur|sun)days?|tues?|weds?|thurs?|fri",
      `(?:next|nxt|this|following|coming) (?:${UNIT}|${WEEKDAY}|${MONTH}|year|am|pm)`,
      `(?:on|${WEEKDAY}) (?:${WEEKDAY}|${DAY_AND_MONTH}|the ${NTH}|${ORDINAL}|morning|night|am|pm)`,
      String.raw`in (?:(?:an?|about|the|next|few|couple|of|half|to|or|twenty|thirty|${COUNT}|[\d./-]+) )*[\d.-]*${UNIT}`,
      `in (?:the morning|the am|a bit|a while|${MONTH})`,
      String.raw`(?:at|around|about|by|before|after) (?:\d{1,4}(?:[:.]\d\d)?|${COUNT})`,
      `(?:half|quarter) (?:past|to|after)|${COUNT} (?:[ap]m|thirty|fifteen)`,
      String.raw`\S*\d(?::\d\d| ?[ap]\.?m\b|ish)\S*`,
    ),
  ],
  [
    "possible",
    anyOf(
      `${WEEKDAY}|morning|night|${ORDINAL}`,
      String.raw`${DAY_AND_MONTH}(?:[-/.]\d+)?|\d{4}[-/.]\d\d?[-/.]\d\d?|20\d\d[01]\d[0-3]\d`,
      String.raw`(?:[01]?\d|2[0-4])(?:[0-5]\d)?(?:[ap]|h|hrs?)?`,
      String.raw`[\d.]+ ?${UNIT}`,
      "(?:mon|tu|wed|wen|thur?|fr|sat|sun)[a-z]*(?:day|dya|dy)",
    ),
  ],
  [
    "faint",
    anyOf(
      `${MONTH}|days?|weeks?|wk|months?|year|next|nxt|last|yesterday|today|now|tom|tm|christmas|easter`,
      "not|until|till?|before|after|by|every|each|daily|(?:bi-?)?(?:weekly|monthly)|fortnightly|twice|repeat\\w*|recurring|[ecmp][sd]?t|utc",
    ),
  ],
];

export function signAmong(words: string[]): Sign | null {
  const text = words.join(" ");
  return SIGNS.find(([, pattern]) => pattern.test(text))?.[0] ?? null;
}

/** Phrases that look like a day or a time and are plainly something else: an age, a floor, a greeting. */
export const ASIDE = wholly(
  String.raw`(?:dob|d\.o\.b|born(?: on)?|birth(?:day|date)?)[: ]+(?:${DAY_AND_MONTH}(?:[-/. ]\d{2,4})?|\d[\d/.-]+)`,
  String.raw`\d+[ -]?(?:yo|y/o|(?:${UNIT}|years?|yrs?)[ -](?:old|pregnant|ago))`,
  String.raw`for (?:about )?(?:\d+|an?) ?${UNIT}`,
  String.raw`since (?:this |last )?\S+(?: [ap]m)?`,
  `(?:(?:at|on) )?(?:the )?${NTH} (?:floor|fl|north|south|east|west)`,
  String.raw`(?:ward|floor|unit|pod|trauma|age) ?\d\d?|(?:ext|mrn|#) ?\d+`,
  "good (?:morning|afternoon|evening)",
);

/** A date that can only be a birth date. Last year's, this year's and the next's may be a slip for a visit's. */
export function distantDate(thisYear: number): RegExp {
  const near = [-1, 0, 1].map((step) => String(thisYear + step).slice(2)).join("|");
  const year = `(?:${Array.from({ length: OLDEST }, (_, age) => thisYear - 2 - age).join("|")})`;
  return wholly(
    String.raw`${DAY_AND_MONTH}[-/. ]${year}|${year}[-/.]\d\d?[-/.]\d\d?`,
    String.raw`\d{1,2}[-/.]\d{1,2}[-/.](?!${near})\d\d`,
  );
}

function wholly(...patterns: string[]): RegExp {
  return new RegExp(`^(?:${patterns.join("|")})$`);
}

/** Matches whole words only. */
function anyOf(...patterns: string[]): RegExp {
  return new RegExp(`(?:^| )(?:${patterns.join("|")})(?: |$)`);
}
