import type { Cell } from "../grid.ts";
import type { Hazard } from "../hazards.ts";
import { splitStamp } from "../stamp.ts";

/** Words of headings, as `headingText` spells them. It takes the "no" of "no-show" for a number. */
const PRICE_WORDS =
  /\b(rates?|prices?|pricing|costs?|fees?|charges?|surcharges?|premiums?|differential|multiplier|discounts?|percent(age)?|tax|amount|usd|dollars|penalty|minimum|increments?|rounding|billing|billed|unit|overtime|ot|mile(s|age)?|km|travel|parking|tolls?|per diem|cancel\w*|(no|id) ?shows?|notice|rush|urgent|holidays?|weekends?|evenings?|nights?|overnight|saturday|sunday|hours|minutes|half day|full day|tier|band|time of day|escalat\w+|cola)\b/;
const DATE_WORDS = /\b(effective|expir\w*|valid\w*|until|through|start|end|renew\w*|term|year|fy ?\d*)\b/;
/** What is plainly about the agency or the sheet, and not about a price. */
const BESIDE_THE_POINT =
  /\b(id|code)$|\b(contact|address|e ?mail|fax|url|website|updated|modified|reviewed|signed|created|insurance|payment terms?|fill rate|rank\w*|priority|preference|rating|score|zip|extension|index|unnamed)\b/;

/** Prose that sets a price: an amount, or a length beside a word for a term. */
const STATES_A_TERM =
  /[$€£] ?\.?\d|\d ?%|\d ?x\b|time and a half|double time|\b(split|pro-?rat\w+)\b|\b(surcharges?|mileage)\b|^(?=.*\b(minimum|min|notice|cancel\w*|increments?)\b).*\b(\d+|one|two|three)[ -]?(business )?(h|hrs?|hours?|min\w*|days?)\b/i;
const STATES_A_DATE = /\b(effective|valid|expir\w+|through|until)\b.*\d/i;

const isAmount = (cell: Cell): boolean =>
  STATES_A_TERM.test(String(cell)) || /^\s*\d+[.,]\d\d?\s*$/.test(String(cell));
/** A column that only numbers the rows is not among them. */
const areSmallNumbers = (cells: Cell[]): boolean =>
  cells.every((cell) => /^\s*\d{1,3}\s*$/.test(String(cell))) &&
  !(Number(cells[0]) <= 1 && cells.every((cell, index) => Number(cell) === Number(cells[0]) + index));
const isDate = (cell: Cell): boolean => /\D/.test(String(cell)) && splitStamp(cell, false).date !== null;

/** The columns of a rate sheet that must not go unread. */
export const HAZARDS: Hazard[] = [
  {
    matches: (heading, cells) =>
      !BESIDE_THE_POINT.test(heading) &&
      (PRICE_WORDS.test(heading) || cells.some(isAmount) || areSmallNumbers(cells)),
    looksLike: "a price or a term of one",
    risk: "a bill could be wrong",
  },
  {
    matches: (heading, cells) =>
      !BESIDE_THE_POINT.test(heading) &&
      (DATE_WORDS.test(heading) ||
        cells.every(isDate) ||
        cells.some((cell) => STATES_A_DATE.test(String(cell)))),
    looksLike: "a limit on when a rate holds",
    risk: "a rate could be used on the wrong days",
  },
];

/** A title or a footnote is not read, so one that is part of the contract must not pass. */
export function judgeProse(text: string): { problem?: string; warning?: string } {
  if (STATES_A_TERM.test(text))
    return {
      problem:
        "This line states a term, but only the table is read. Put the term in a column, and delete the line.",
    };
  return STATES_A_DATE.test(text)
    ? {
        warning:
          'the date in this line was not read. If the rates hold only on some days, give them under "from" and "until".',
      }
    : {};
}
