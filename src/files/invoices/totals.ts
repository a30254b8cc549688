import { attempt } from "../../domain/errors.ts";
import type { InvoiceLine } from "../../domain/invoice.ts";
import { groupBy, sum } from "../../domain/lists.ts";
import { wordsOf } from "../../domain/parse/text.ts";
import type { Cents } from "../../domain/records.ts";
import { exactDollars } from "../../domain/wording.ts";
import { type Cell, type GridRow, isFilled } from "../grid.ts";
import type { Row } from "../row.ts";
import { asAmount } from "./cells.ts";
import type { Column } from "./headings.ts";

const LABEL =
  /\b((sub ?|grand )?totals?|(amount|balance) (due|owed|payable)|please pay|new charges)\b|^(sum|balance)$/;
const DUE = /^(?:total(?: amount)?(?: due)?|(?:amount|balance) due|invoice total)\b\W*?(\$?[\d(-].*)?$/i;

const textOf = (cell: Cell): string => wordsOf(String(cell).slice(0, 100)).join(" ");

export function isTotal(row: Row<Column>, column: Column, hasDate: boolean): boolean {
  const cells = row.allCells().filter(isFilled);
  const head = [row.cell("agency"), row.cell("invoice")];
  const others = cells.filter(
    (cell) => !head.includes(cell) || /^\W*((sub-? ?|grand )?total\W*|.* total)$/i.test(String(cell)),
  );
  // "Total knee clinic" is somewhere that a patient went, on some day at some time.
  const isWork = hasDate && (row.has("time") || row.has("booking"));
  if (others.some((cell) => LABEL.test(textOf(cell)))) return !isWork;
  return (
    !hasDate &&
    row.has(column) &&
    cells.every((cell) => /^[^\p{L}]+$/u.test(String(cell))) &&
    !row.has("date") &&
    !row.has("time")
  );
}

/** Checks an invoice's totals against its lines. A wrong one is the agency's to explain, so it is kept and not refused. */
export class Totals {
  readonly #lines: InvoiceLine[] = [];
  #total: Cents = 0;
  /** What the lines came to before each one, so that any run of the latest can be summed at once. */
  readonly #before = new Set<Cents>([0]);
  /** What they came to at the last total, and at the start of this invoice. */
  #atLastTotal: Cents = 0;
  #atInvoice: Cents = 0;
  #carried: Cents[] = [];

  add(line: InvoiceLine): void {
    const last = this.#lines.at(-1);
    if (last?.invoice !== line.invoice || last.agency !== line.agency)
      this.#atInvoice = this.#atLastTotal = this.#total;
    this.#before.add(this.#total);
    this.#lines.push(line);
    this.#total += line.amount;
  }

  /** A payment or an earlier balance, which a total may include. */
  carry(amount: Cents): void {
    this.#carried.push(amount);
  }

  check(row: Row<Column>, column: Column): void {
    const isInPlace = row.has(column);
    const cell = isInPlace ? row.cell(column) : /\$.*/.exec(row.allCells().join(" "))?.[0];
    const stated = cell === undefined ? null : attempt(() => asAmount(cell));
    if (stated === null || this.#lines.length === 0) return;
    const words = row.allCells().map(textOf).join(" ");
    const isWhole =
      /\b(grand|due|owed|payable|pay|invoice total)\b/.test(words) || this.#atLastTotal === this.#total;
    const summed = this.#total - (isWhole ? this.#atInvoice : this.#atLastTotal);
    const isPlain = /^(\d| )*(grand |invoice )?(total|(total |amount |balance )due)?(\d| )*$/.test(words);
    if (!this.#isSum(stated, !isPlain)) this.#complain(row, row.number, stated, summed);
    this.#atLastTotal = this.#total;
  }

  /** A total that stands above the lines, once they have all been read. */
  checkTitles(last: Row<Column>, titles: GridRow[]): void {
    for (const { number, cells } of titles) {
      const texts = cells.filter(isFilled).map((cell) => String(cell).trim());
      for (const [index, text] of texts.entries()) {
        const due = DUE.exec(text);
        const stated = due && attempt(() => asAmount(due[1] ?? texts[index + 1] ?? ""));
        if (
          stated &&
          (due[1] || /^[^\d]*$/.test(text)) &&
          !this.#isSum(stated, false) &&
          !/\b(hours|minutes|calls|jobs)\b/i.test(text)
        )
          this.#complain(last, number, stated, this.#total);
      }
    }
  }

  /** A subtotal may be of any run of lines above it, or of one language, mode or item. */
  #isSum(stated: Cents, mayBePart: boolean): boolean {
    const carried = [
      0,
      sum(this.#carried),
      this.#carried.reduce((head, each, index) => head + (index > 0 ? -Math.abs(each) : each), 0),
    ];
    const starts = [0, this.#atInvoice, this.#atLastTotal].filter(
      (start, index) => index < 2 || start !== this.#total,
    );
    if (carried.some((more) => starts.includes(this.#total + more - stated))) return true;
    if (!mayBePart) return false;
    if (this.#before.has(this.#total - stated)) return true;
    return (["language", "mode", "item"] as const).some((field) =>
      [...groupBy(this.#lines, (line) => line[field]).values()].some(
        (lines) => sum(lines.map(({ amount }) => amount)) === stated,
      ),
    );
  }

  #complain(row: Row<Column>, number: number, stated: Cents, summed: Cents): void {
    const last = this.#lines.at(-1);
    if (!last) return;
    last.wrongTotal ??= { row: number, stated, summed };
    row.note(
      `the total${number === row.number ? "" : ` in row ${number}`} is ${exactDollars(stated)}, but its lines add up to ${exactDollars(summed)}. Check that no line is missing, and ask the agency about it.`,
    );
  }
}
