import { attempt } from "../../domain/errors.ts";
import { FEDERAL_HOLIDAYS, holidayNamed, parseHoliday } from "../../domain/holidays.ts";
import { unique, without } from "../../domain/lists.ts";
import { tidy, Unreadable, wordsOf } from "../../domain/parse/text.ts";
import type { IsoDate } from "../../domain/time.ts";
import type { Cell } from "../grid.ts";

const FEDERAL = /^(all )?(11 )?(us |u s |united states )?federal( us)?( holidays?)?$/;
const EXCEPT = /[ ,(]+(?:except(?: for)?|excluding|but not|other than) (.*?)\)?$/i;
/** A comma inside "Jan 18, 2027" or "King, Jr." parts nothing. */
const BETWEEN = /[;+&]|,(?! ?(?:\d{4}(?![\d-])|jr))| and | plus /i;

/** What contracts call some holidays, with the line of the `holidays` setting for each. */
const NICKNAMES: [RegExp, string][] = [
  [/^(mlk|martin luther king)( jr)?( day)?$/, "Martin Luther King Jr. Day"],
  [/^(july 4(th)?|(4th|fourth) of july)$/, "Independence Day"],
  [/^indigenous peoples day$/, "Columbus Day"],
  [/^(black friday|(the )?(day|friday) after thanksgiving)$/, "Day after Thanksgiving"],
  [/^christmas eve$/, "Christmas Eve = 12-24"],
  [/^new years eve$/, "New Year's Eve = 12-31"],
];

/** A list such as `US federal; Christmas Eve; 3/28/2027`, as lines of the `holidays` setting. */
export function holidaysIn(cell: Cell, readDate: (cell: Cell) => IsoDate): string[] {
  const text = tidy(String(cell).replace(/[\r\n]+/g, ";"));
  const linesOf = (list: string): string[] =>
    list
      .split(";")
      .flatMap((part) => (part.includes("=") ? part : part.split(BETWEEN)))
      .map((part) => part.trim())
      .filter(Boolean)
      .flatMap((part) => linesFor(part, readDate));
  return without(unique(linesOf(text.replace(EXCEPT, ""))), linesOf(EXCEPT.exec(text)?.[1] ?? ""));
}

function linesFor(part: string, readDate: (cell: Cell) => IsoDate): string[] {
  const words = wordsOf(part).join(" ");
  if (FEDERAL.test(words)) return FEDERAL_HOLIDAYS;
  if (part.includes("=") && attempt(() => parseHoliday(part))) return [part];
  const named = NICKNAMES.find(([name]) => name.test(words))?.[1] ?? holidayNamed(part);
  if (named) return [named];
  const date = attempt(() => readDate(part));
  if (date) return [`${date} = ${date}`];
  // A day with no year comes every year. 2028 has a February 29.
  const yearly = /[a-z]/i.test(part) && attempt(() => readDate(`${part} 2028`));
  if (yearly) return [`${part} = ${yearly.slice(5)}`];
  throw new Unreadable(
    part,
    'is not a holiday that is known. Write "US federal", a federal holiday\'s name, a date such as 2027-03-28, or "Name = 12-24" for every year.',
  );
}

/** The form that `holidaysIn` reads back. */
export function formatHolidays(lines: readonly string[]): string {
  const at = lines.findIndex((_, index) => FEDERAL_HOLIDAYS.every((name, n) => lines[index + n] === name));
  return (at < 0 ? lines : lines.toSpliced(at, FEDERAL_HOLIDAYS.length, "US federal"))
    .map((line) => line.replace(/^(\S+) = \1$/, "$1"))
    .join("; ");
}
