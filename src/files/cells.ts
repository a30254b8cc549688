import { unique } from "../domain/lists.ts";
import { parseHours } from "../domain/parse/clock.ts";
import { parseDailyHours } from "../domain/parse/daily-hours.ts";
import { parseMoney } from "../domain/parse/money.ts";
import { parseNumber } from "../domain/parse/number.ts";
import { oneLine, Unreadable, withoutCode, wordsOf } from "../domain/parse/text.ts";
import type { Cents, DailyHours } from "../domain/records.ts";
import type { TimeRange } from "../domain/time.ts";
import type { Cell } from "./grid.ts";
import { listOf } from "./notes.ts";
import type { CellReader } from "./row.ts";

const LONGEST_TEXT = 120;

export function asText(cell: Cell): string {
  const text = oneLine(String(cell));
  if (text === "" || text.length > LONGEST_TEXT) {
    throw new Unreadable(text, `is not a name or a label. Write 1 to ${LONGEST_TEXT} characters.`);
  }
  return text;
}

/** Ids are text: 00123 is not 123. */
export function asId(cell: Cell): string {
  const text = asText(cell);
  // Excel keeps 15 digits of a number, and shows a long one as 1.23E+11.
  if (/^\d[.,]\d+E\+\d+$/i.test(text) || (typeof cell === "number" && cell >= 1e15)) {
    throw new Unreadable(
      text,
      "has lost digits in a spreadsheet. Format the column as text and export it again.",
    );
  }
  return text;
}

export function asEmail(cell: Cell): string {
  const text = asText(cell);
  const address = (/<([^<>]*)>$/.exec(text)?.[1] ?? text).replace(/^mailto:/i, "").toLowerCase();
  if (!/^[^\s@,;]+@[^\s@,;]+\.[^\s@,;]+$/.test(address)) {
    throw new Unreadable(text, "is not one email address. Write it like ana@example.org, or leave it empty.");
  }
  return address;
}

export function asMoney(cell: Cell): Cents {
  // A workbook's 45.125 is a number, with none of the doubt of the same digits as text.
  return parseMoney(
    typeof cell === "number" && Math.abs(cell) < 1000
      ? cell.toFixed(4).replace(/\.?0000$/, "")
      : String(cell),
  );
}

export function asCount(least: number, most: number): CellReader<number> {
  return (cell) => {
    const count = parseNumber(String(cell));
    if (Number.isInteger(count) && count >= least && count <= most) return count;
    throw new Unreadable(String(cell), `is not a whole number from ${least} to ${most}. Correct it.`);
  };
}

export function asPercent(cell: Cell): number {
  const text = String(cell);
  const percent = parseNumber(text.replace(/ ?(%|percent)\s*$/i, ""));
  if (percent > 0 && percent < 1 && !text.includes("%"))
    throw new Unreadable(text, "could be a share or a percentage. Write half as 50.");
  if (percent < 0 || percent > 100) throw new Unreadable(text, "is not a percentage. Write 0 to 100.");
  return percent;
}

/** A list such as `Female; certified`, in lower case. */
export function asTags(cell: Cell): string[] {
  const tags = String(cell)
    .split(/[;,|\r\n]/)
    .map((tag) => oneLine(tag).toLowerCase());
  return unique(tags.filter((tag) => tag !== "" && tag !== "none").map(asText));
}

export function asDailyHours(cell: Cell): DailyHours[] {
  return parseDailyHours(String(cell));
}

/** Null for "all day" and its like. */
export function asHours(cell: Cell): TimeRange[] | null {
  const text = String(cell);
  return /^(all|any|(all|full|whole) day|any ?time)$/.test(wordsOf(text).join(" ")) ? null : parseHours(text);
}

/** One of a few values, each given with the other ways in which people write it. */
export function asChoice<T extends string>(
  spellings: Record<T, string>,
  offered: NoInfer<T>[],
): CellReader<T> {
  const keyOf = (text: string): string => wordsOf(text).join("");
  const choices = new Map(
    (Object.entries(spellings) as [T, string][]).flatMap(([choice, others]) =>
      [choice, ...others.split(", ")].map((spelling) => [keyOf(spelling), choice] as const),
    ),
  );
  return (cell) => {
    const choice = choices.get(keyOf(String(cell))) ?? choices.get(keyOf(withoutCode(String(cell))));
    if (!choice)
      throw new Unreadable(String(cell), `is not one of the choices. Write ${listOf(offered, "or")}.`);
    return choice;
  };
}

const asYesOrNo = asChoice(
  {
    yes: "Y, true, T, 1, X, required, needed, checked",
    no: "N, false, F, 0, not required, not needed, unchecked",
  },
  ["yes", "no"],
);

export function asFlag(cell: Cell): boolean {
  return /^\s*[✓✔☑]/.test(String(cell)) || asYesOrNo(cell) === "yes";
}
