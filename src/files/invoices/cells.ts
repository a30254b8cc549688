import { ITEMS, type Item } from "../../domain/invoice.ts";
import { ENGLISH, NO_LANGUAGE } from "../../domain/language.ts";
import { parseMoney } from "../../domain/parse/money.ts";
import { tidy, wordsOf } from "../../domain/parse/text.ts";
import type { Rate } from "../../domain/rate.ts";
import type { Cents, Language } from "../../domain/records.ts";
import { asId, asMoney } from "../cells.ts";
import type { Cell } from "../grid.ts";
import type { Languages } from "../languages.ts";
import { asExactMinutes } from "../lengths.ts";
import type { Moments } from "../moments.ts";
import type { Row } from "../row.ts";
import type { Column } from "./headings.ts";

// A line's words may name a patient. They are read for what they charge, and then dropped.

const LONGEST_WORDS = 200;
/** -13.20, $-13.20, (13.20), $(13.20), 13.20- and 13.20 CR */
const NEGATIVE = /^(?:\$ ?)?- ?(.+)$|^(?:\$ ?)?\((.+)\)$|^(.+?) ?(?:-|cr)$/i;

export function asAmount(cell: Cell): Cents {
  if (typeof cell === "number") return cell < 0 ? -asMoney(-cell) : asMoney(cell);
  const text = tidy(cell);
  if (/^(no charge|n\/?c|waived|free)$/i.test(text)) return 0;
  const [, ...forms] = NEGATIVE.exec(text) ?? [];
  const credit = forms.find(Boolean);
  return credit ? 0 - parseMoney(credit) : parseMoney(text);
}

function wordsIn(cells: Cell[]): string {
  return cells.map((cell) => wordsOf(String(cell).slice(0, LONGEST_WORDS)).join(" ")).join(" ; ");
}

/** The first that fits counts. */
const ITEM_WORDS: [Item | "payment", RegExp][] = [
  [
    "payment",
    /\b(payments?(?! (fee|charge|terms))|(previous|prior|past due|opening) balance|balance (brought |carried )?forward)\b/,
  ],
  ["discount", /\b(discounts?|rebates?)\b/],
  ["credit", /\b(credits?(?! card)|refunds?|reversal)\b/],
  ["tax", /\b(tax|taxes|vat|gst|hst)\b/],
  [
    "translation",
    /\b(transcription|proofreading|captioning|(document|written) translations?)\b|(^|; )translations?( ;|$)/,
  ],
  ["cancellation", /\b(cancel\w*|cxl)\b/],
  [
    "extra time",
    /\b(overtime|overage|(extra|additional|addl|extended) (time|hours?|minutes?)|minimum (adjustment|shortfall|top up)|(adjustment|balance|remainder) (of|to) (the )?minimum)\b/,
  ],
  ["mileage", /\b(mileage|miles)\b/],
  ["parking", /\b(parking|tolls?)\b/],
  ["travel", /\b(travel(?! (clinic|medicine))|trip|drive time)\b/],
  [
    "premium",
    /\b(premium|surcharge|differential|(rush|holiday|weekend|evening|emergency|after hours|off hours|short notice|same day|last minute) (fee|charge))\b/,
  ],
  [
    "account fee",
    /\b(monthly|platform|subscription|licen[sc]e|equipment|rental|set ?up|interest|finance charge|late (payment )?(fee|charge)|account fee|card fee)\b/,
  ],
  ["fee", /\b(fees?|adjustment)\b/],
];
const WORK =
  /\b(interpret(ing|ation)|interpreter (fee|services?)|incl|includes|including|with|plus|minimum|no show)\b/;

/** What a line charges for. */
export function itemOf(
  row: Row<Column>,
  amount: Cents,
  hasDate: boolean,
  languages: Languages,
): Item | "payment" {
  const hasLanguage = languages.isLanguage(row.cell("language"));
  // A fee's name stands wherever there is room for it.
  const strays = (["mode", "language", "date", "time", "booking"] as const).map((column) => row.cell(column));
  const words = wordsIn([...row.cells("description"), ...strays]);
  const named = ITEM_WORDS.find(([, pattern]) => pattern.test(words))?.[0];
  const isAboutWork = hasDate || hasLanguage || bookingIn(row) !== null;
  const hasLength = /[1-9]/.test(`${row.cell("minutes")}${row.cell("end time")}`);
  const isWork =
    hasLength && amount >= 0 && named !== undefined && describesWork(named, words, row.has("time"));
  if (isWork) return "interpreting";
  if (named === "payment") return named;
  if (amount < 0 || named === "credit") return isAboutWork && named !== "discount" ? "credit" : "discount";
  if (!named) return isAboutWork || hasLength || row.has("time") ? "interpreting" : "account fee";
  const isOnAccount = named === "fee" && !isAboutWork && /\b(admin|processing|invoice)/.test(words);
  return isOnAccount ? "account fee" : named;
}

/** Whether a line that took time is the work itself, whatever else its words mention. */
function describesWork(named: Item | "payment", words: string, hasTime: boolean): boolean {
  if (named === "cancellation" || named === "extra time") return false;
  if (named === "credit") return /\bcredit (counsel|union)/.test(words);
  // "Monthly checkup" and "Payment plan meeting" are visits.
  if (named === "payment" || ITEMS[named] === "general") return hasTime;
  // So is "Interpreting, including travel".
  return WORK.test(words) && (named === "fee" || /\b(incl\w*|with|plus|and)\b/.test(words));
}

const MODES: [Rate["mode"], RegExp][] = [
  ["video", /\b(video|vri)\b/],
  ["phone", /\b((tele)?phone|telephonic|opi|audio)\b/],
  ["on-site", /\b(on ?site|in ?person|face to face|f2f|osi)\b/],
];

export function modeOf(row: Row<Column>): Rate["mode"] | null {
  const texts = [wordsIn([row.cell("mode")]), wordsIn(row.cells("description"))];
  return texts.flatMap((text) => MODES.find(([, pattern]) => pattern.test(text))?.[0] ?? [])[0] ?? null;
}

const OUR_ID = /\bB\d{4,8}-\d+\b/i;

export function bookingIn(row: Row<Column>): string | null {
  const text = tidy(
    [...row.cells("booking"), ...row.cells("description")].join(" ").slice(0, 4 * LONGEST_WORDS),
  );
  // Anything else may be the id of someone on the roster. The import drops what names no booking.
  const other = (): string | null =>
    /^\s*\S*\d\S*\s*$/.test(String(row.cell("booking")))
      ? asId(String(row.cell("booking")).slice(0, 40))
      : null;
  return OUR_ID.exec(text)?.[0].toUpperCase() ?? other();
}

/** From its own column, or else one of the office's `usual` ones from the description. Other text is never kept. */
export function languageOf(
  row: Row<Column>,
  isWork: boolean,
  languages: Languages,
  usual: readonly Language[],
): Language | null {
  const cell = String(row.cell("language")).replace(
    /^\s*english\s*(\/|-+>?|<?>|to)\s*|\s*(\/|-+>?|<?>|to)\s*english\s*$/i,
    "",
  );
  const named = languages.ifNamed(cell);
  if (named && named !== ENGLISH && named !== NO_LANGUAGE) return named;
  const words = wordsIn([cell, ...row.cells("description")]).split(" ");
  for (const size of [3, 2, 1])
    for (const index of words.keys()) {
      const phrase = words.slice(index, index + size).join(" ");
      const language =
        phrase.length > 3 || /^(asl|lao)$/.test(phrase) ? languages.ifKnown(phrase) : undefined;
      if (language && usual.includes(language)) return language;
    }
  if (isWork && row.has("language"))
    row.note("the language is not known, so the line is matched by its booking or its time alone.");
  return null;
}

export function readMinutes(row: Row<Column>, moments: Moments<Column>): number | null {
  if (!row.has("minutes")) return moments.minutesUntil(row, "date", "time", "end time");
  return row.optional("minutes", asExactMinutes(row, "minutes"));
}
