import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../../../src/domain/errors.ts";
import { parseLanguage, parseLanguages } from "../../../src/domain/language.ts";
import { formatHours, parseClockTime, parseHours } from "../../../src/domain/parse/clock.ts";
import { parseDate } from "../../../src/domain/parse/date.ts";
import { formatDays, parseDays } from "../../../src/domain/parse/days.ts";
import { parseDuration } from "../../../src/domain/parse/duration.ts";
import { parseMoney } from "../../../src/domain/parse/money.ts";
import { parseNumber } from "../../../src/domain/parse/number.ts";

/** Feeds a parser noise, and near misses built from its own pieces. It must refuse or pass `check`. */
function fuzz<T>(parse: (text: string) => T, pieces: string, check: (value: T) => void): void {
  const piece = fc.constantFrom(...pieces.split("|"), " ", "\u00a0", "-", "–", ",", ".", "constructor");
  const nearMiss = fc.array(piece, { maxLength: 6 }).map((parts) => parts.join(""));
  const text = fc.oneof({ arbitrary: nearMiss, weight: 5 }, fc.string({ unit: "binary" }));
  let accepted = 0;
  const property = fc.property(text, (each) => {
    let value: T;
    try {
      value = parse(each);
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
      return;
    }
    accepted++;
    check(value);
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
  expect(accepted).toBeGreaterThan(20);
}

test("a date that is accepted exists", () => {
  fuzz(
    (text) => parseDate(text, "day-first"),
    "2027|2027-02-|2028-2-|29|31|0|12|/|1/2/|31/4/|13/|12 Feb |Tue |th|99",
    (date) => expect(new Date(date).toISOString().slice(0, 10)).toBe(date),
  );
});

test("a time that is accepted is a minute of the day", () => {
  fuzz(parseClockTime, "0|9|12|24|59|60|:|am|pm|h|noon", (time) => {
    expect(Number.isInteger(time) && time >= 0 && time < 1440).toBe(true);
  });
});

test("hours that are accepted run forwards, for a day at most, and read back", () => {
  fuzz(parseHours, "08:00-|19:00-|9-|0|5|12|24:00|09:00|am|pm| to |;|, 7am-3pm", (ranges) => {
    for (const { from, to } of ranges) expect(from >= 0 && from < to && to <= from + 1440).toBe(true);
    expect(parseHours(formatHours(ranges))).toEqual(ranges);
  });
});

test("days that are accepted read back", () => {
  fuzz(parseDays, "M|T|W|Th|S|Sat|Sunday|weekends| and |/", (days) =>
    expect(parseDays(formatDays(days))).toEqual(days),
  );
});

const DIGITS = "0|1|45|000|999999|e|E+|$|€|(|)|'|h|min|:30";

test("numbers are finite, money is whole cents, and neither money nor a duration is negative", () => {
  fuzz(parseNumber, DIGITS, (value) => expect(Number.isFinite(value)).toBe(true));
  fuzz(parseMoney, DIGITS, (cents) => expect(Number.isSafeInteger(cents) && cents >= 0).toBe(true));
  fuzz(parseDuration, DIGITS, (minutes) => expect(Number.isFinite(minutes) && minutes >= 0).toBe(true));
});

test("languages that are accepted read back from what is stored", () => {
  const pieces = "Spanish|es|Chinese|Mandarin|ASL|Sign|mon|ß|İ|(|)|/|;| and |US";
  fuzz(
    (text) => parseLanguage(text, {}).language,
    pieces,
    (language) => expect(parseLanguage(language, {}).language).toBe(language),
  );
  fuzz(
    (text) => parseLanguages(text, {}).map(({ language }) => language),
    pieces,
    (list) => expect(parseLanguages(list.join("; "), {}).map(({ language }) => language)).toEqual(list),
  );
});
