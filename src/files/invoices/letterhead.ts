import { oneLine, wordsOf } from "../../domain/parse/text.ts";
import { type Cell, type GridRow, isFilled } from "../grid.ts";
import type { Row } from "../row.ts";
import type { Column } from "./headings.ts";

const LONGEST_TITLE = 120;
const NUMBER_LABEL = /^(?:inv(?:oice)?|credit (?:memo|note))\.? ?(?:#|no\.?|num(?:ber)?|id)?[ :#]*$/i;
const NUMBER =
  /\b(?:invoice|credit (?:memo|note))(?![ -]?(?:date|total|period|amount))\.? ?(?:#|no\b\.?|num(?:ber)?\b|id\b)?[ :#]*([\w./-]*\d[\w/-]*)/i;
/** Taken for its own number, this would make a credit memo replace the invoice that it credits. */
const ANOTHER = /\b(?:original|previous|prior|last|against|replaces|for|on|to|re|ref)\b[.:]? invoice.*/i;
const AGENCY = /^(?:agency|vendor|supplier|from|remit to|pay to|payable to)(?: name)? ?(?::\s*(.*))?$/i;
const DATE = /^\d{1,4}[/.-]\d\d?[/.-]\d{1,4}$/;

/** Whose invoice a line is on, and its number: from its own cells, or else from whatever said so last above it. */
export class Letterhead {
  #agency: string | null = null;
  #invoice: string | null = null;
  /** Where a label stood in the row before, with its value still to come beneath it. */
  #numberBelow = -1;
  /** Of the numbers above one run of lines, the first is its own. */
  #isNumbered = false;
  #hasComplained = false;

  constructor(
    private readonly agencies: readonly string[],
    titles: GridRow[],
  ) {
    for (const { cells } of titles) this.read(cells);
  }

  /** Takes what it can from a row that is no line. */
  read(cells: Cell[]): void {
    const texts = cells.map((cell) => oneLine(String(cell).slice(0, LONGEST_TITLE)));
    const asNumber = (text = ""): string | undefined =>
      /^#?[\w./-]*\d[\w/-]*$/.test(text) && !DATE.test(text) ? text.replace("#", "") : undefined;
    const take = (number: string | undefined): void => {
      if (!number || this.#isNumbered) return;
      this.#invoice = number;
      this.#isNumbered = true;
    };
    take(asNumber(texts[this.#numberBelow]));
    this.#numberBelow = -1;
    for (const [place, text] of texts.entries()) {
      const next = texts.slice(place + 1).find(isFilled);
      if (NUMBER_LABEL.test(text) && !asNumber(next)) this.#numberBelow = place;
      take(asNumber(NUMBER_LABEL.test(text) ? next : NUMBER.exec(text.replace(ANOTHER, ""))?.[1]));
      const labeled = AGENCY.exec(text);
      const name = labeled && (labeled[1] || next);
      this.#agency =
        this.#knownIn(name || text) ??
        (name && /\p{L}{2}/u.test(name) && !/^from/i.test(text) ? name : this.#agency);
    }
  }

  /** Null if a problem has been reported. */
  of(
    row: Row<Column>,
    agency: string | null,
    invoice: string | null,
  ): { agency: string; invoice: string } | null {
    this.#isNumbered = false;
    this.#agency = agency ?? this.#agency;
    this.#invoice = invoice?.replace(/^# ?(?=.)/, "") ?? this.#invoice;
    if (this.#agency && this.#invoice) return { agency: this.#agency, invoice: this.#invoice };
    // Every row would say the same.
    if (this.#hasComplained) return null;
    this.#hasComplained = true;
    if (!this.#agency)
      row.fail(
        "agency",
        'Nothing names the agency. Add an "agency" column, or a line like "Agency: Lakes Language" above the header.',
      );
    if (!this.#invoice)
      row.fail(
        "invoice",
        'Nothing gives the invoice\'s number. Add an "invoice" column, or a line like "Invoice 1042" above the header.',
      );
    return null;
  }

  #knownIn(text: string): string | undefined {
    const spaced = (words: string): string => ` ${wordsOf(words).join(" ")} `;
    return this.agencies
      .filter(
        (name) =>
          spaced(text).startsWith(spaced(name)) ||
          (/invoice|statement/i.test(text) && spaced(text).includes(spaced(name))),
      )
      .sort((a, b) => b.length - a.length)[0];
  }
}
