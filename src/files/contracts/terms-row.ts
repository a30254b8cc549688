import { parseMoney, parsePricePerMinute } from "../../domain/parse/money.ts";
import { Unreadable, wordsOf } from "../../domain/parse/text.ts";
import type { Cents } from "../../domain/records.ts";
import { asMoney } from "../cells.ts";
import type { Cell } from "../grid.ts";
import { lessonKey } from "../header.ts";
import { isUnderstood, partings } from "../remarks.ts";
import type { Row } from "../row.ts";
import { type Column, type Heading, readHeading } from "./headings.ts";
import { type Said, saidIn, saysOnly } from "./phrases.ts";

/** What a contract writes where a term does not apply. */
const NOTHING = /^(none|no|nil|not applicable|no (charge|fee|minimum|surcharge)|included|incl|waived|free)$/;

/** One cell, with what its heading adds to it. */
export interface Term {
  /** Both together. The cell has the last word. */
  said: Said;
  inCell: Said;
  inHeading: Said;
  /** The number as money. A price by the minute or the mile may hold a fraction of a cent. */
  amount(isFine?: boolean): Cents;
  refuse(complaint: string): never;
}

/** How a column's cells are written. */
export interface Form {
  facts: readonly (keyof Said)[];
  /** As in "is not a price. Write it like $60/hr." */
  complaint: string;
  /** What parts the terms of a cell that may hold several. */
  between?: RegExp;
}

/** A row of the rates, whose cells are read together with their headings. */
export class TermsRow {
  constructor(
    readonly row: Row<Column>,
    private readonly headings: HeadingsRead,
  ) {}

  heading(column: Column): Heading {
    return this.headings.of(this.row.heading(column));
  }

  has(column: Column): boolean {
    return this.row.has(column) && !NOTHING.test(wordsOf(String(this.row.cell(column))).join(" "));
  }

  /** This row once for each of a column that the file has several of. */
  apart(column: Column): TermsRow[] {
    return this.row.apart(column).map((row) => new TermsRow(row, this.headings));
  }

  /** Null if the cell is blank, or is faulty and has been reported. */
  read<T>(column: Column, form: Form, read: (term: Term) => T): T | null {
    return this.readAll(column, form, read)[0] ?? null;
  }

  readAll<T>(column: Column, form: Form, read: (term: Term) => T): T[] {
    if (!this.isReadable(column, form)) return [];
    const inHeading = this.heading(column).said;
    const readParts = (cell: Cell): T[] =>
      (form.between ? String(cell).split(form.between) : [cell]).map((part) =>
        read(termIn(part, inHeading, form)),
      );
    return this.row.optional(column, readParts) ?? [];
  }

  /** Whether the cell is filled, under a heading that is understood. Any other heading is reported. */
  isReadable(column: Column, form: Form): boolean {
    if (!this.has(column)) return false;
    if (!this.headings.fits(this.row.heading(column), form.facts)) {
      this.row.fail(
        column,
        `The heading says more than is understood, which could change the price. Head the column "${column}", and put any unit in its cells.`,
      );
      return false;
    }
    return true;
  }

  lacks(charge: Column, condition: Column): void {
    this.row.note(`"${charge}" never applies without "${condition}". Fill that in too.`);
  }
}

function termIn(cell: Cell, inHeading: Said, { facts, complaint }: Form): Term {
  const refuse = (why: string): never => {
    throw new Unreadable(String(cell), why);
  };
  const inCell = saidIn(String(cell), facts, complaint);
  const amount = (isFine = false): Cents =>
    inCell.number === undefined ? refuse(complaint) : moneyIn(cell, inCell.number, isFine);
  const { unit, length, block, ...unitless } = inHeading;
  const hasOwnUnit = inCell.block || (inCell.unit && inCell.unit !== unit);
  return { said: { ...(hasOwnUnit ? unitless : inHeading), ...inCell }, inCell, inHeading, amount, refuse };
}

function moneyIn(cell: Cell, number: string, isFine: boolean): Cents {
  if (isFine) return parsePricePerMinute(number);
  return typeof cell === "number" ? asMoney(cell) : parseMoney(number);
}

/** A file's headings, each read once. */
export class HeadingsRead {
  private readonly known = new Map<string, Heading>();
  private readonly taught: string[];

  constructor(taught: Record<string, string> = {}) {
    this.taught = Object.keys(taught).map(lessonKey);
  }

  of(text: string): Heading {
    const heading = this.known.get(text) ?? readHeading(text);
    this.known.set(text, heading);
    return heading;
  }

  /** Whether a heading says nothing that its column cannot take. The office answers for one that it has taught. */
  fits(text: string, facts: readonly (keyof Said)[]): boolean {
    if (this.taught.includes(lessonKey(text)) || !/[([\d]/.test(text)) return true;
    const [parting] = partings(text);
    const measure = facts.includes("money") ? "money" : "length";
    if (parting?.bracketed && !/\d/.test(parting.name) && isUnderstood(parting.remark, measure)) return true;
    const { column, said } = this.of(text);
    return column !== undefined && said.number === undefined && saysOnly(said, facts);
  }
}
