import { parseClockTime } from "../domain/parse/clock.ts";
import { orderShownBy, parseDate } from "../domain/parse/date.ts";
import { tidy, Unreadable } from "../domain/parse/text.ts";
import type { DateOrder } from "../domain/records.ts";
import { type ClockTime, type IsoDate, MINUTE, MINUTES_PER_DAY, wallClock } from "../domain/time.ts";
import type { Cell } from "./grid.ts";
import type { Row } from "./row.ts";
import { serialToText } from "./serial.ts";

const SERIAL = /^\d{5}([.,]\d+)?$/;
const DATE_THEN_TIME =
  /^(.{5,}?\d)(?:,? (?:at |@ |- )?|T)((?:\d{1,2}(?:[:h]\d\d|\.\d\d\b(?![./-])| ?[ap]\.?m?\b)|noon|midnight).*)$|^(\S*\d) (\d{4})$/i;
const OFFSET = / ?(?:Z|UTC|GMT|(?:UTC|GMT)?([+-])(\d\d):?(\d\d)?)$/i;

/** What a cell says of a date and a time of day. */
export interface Moment {
  date: IsoDate | null;
  time: ClockTime | null;
}

interface Written {
  date: string | null;
  time: string | null;
}

/** Reads the dates and times of one table, whose order of day and month is settled from all of them. */
export class Moments<C extends string> {
  readonly warnings: string[] = [];
  readonly #order: DateOrder;
  readonly #dates = new Map<string, IsoDate>();
  /** False if every date is at midnight, which is how databases write a date alone. */
  readonly #datesCarryTimes: boolean;

  constructor(
    rows: Row<C>[],
    columns: C[],
    private readonly office: { timezone: string; dateOrder: DateOrder },
    private readonly date1904: boolean,
  ) {
    const dates = new Set<string>();
    let timed = false;
    for (const column of columns.filter((each) => rows[0]?.hasColumn(each))) {
      for (const row of rows) {
        const { date, time } = this.#split(row.cell(column));
        if (date === null) continue;
        dates.add(date);
        timed ||=
          time !== null &&
          column !== "until" &&
          !/^(0?0:00(:00(\.0+)?)?|12:00(:00)? ?am)(?![:\d])/i.test(time);
      }
    }
    this.#datesCarryTimes = timed;
    this.#order = this.#settleOrder([...dates]);
  }

  /** A date; any time of day beside it is ignored. */
  readonly date = (cell: Cell): IsoDate => this.#date(this.#split(cell).date ?? String(cell));

  /** The date and time of a row, from one column or two. Whatever is faulty is reported, and null. */
  of(row: Row<C>, dateColumn: C, timeColumn: C): Moment {
    const fromTime = row.optional(timeColumn, (cell) => this.#moment(cell, "time"));
    if (!row.hasColumn(dateColumn) || (fromTime?.date && !row.has(dateColumn))) {
      if (!row.has(timeColumn) || fromTime?.date === null) {
        row.fail(timeColumn, "There is no date. Write it like 2027-01-12 09:30, or add a date column.");
      }
      return fromTime ?? { date: null, time: null };
    }
    const fromDate = row.required(
      dateColumn,
      (cell) => this.#moment(cell, "date"),
      "the date, like 2027-01-12",
    );
    if (fromTime?.date && fromDate && fromTime.date !== fromDate.date) {
      row.fail(timeColumn, "The date here differs from the one in the date column. Make them agree.");
    }
    // Beside a time column, midnight in the date column is no time at all.
    const implied = row.hasColumn(timeColumn) ? fromDate?.time || null : (fromDate?.time ?? null);
    return { date: fromDate?.date ?? null, time: fromTime?.time ?? implied };
  }

  #moment(cell: Cell, expected: "date" | "time"): Moment {
    const written = this.#split(cell);
    if (written.date === null) {
      return expected === "date"
        ? { date: this.date(cell), time: null }
        : { date: null, time: asClockTime(cell) };
    }
    // Excel and Access put a time of day alone on their day zero.
    if (
      expected === "time" &&
      written.time &&
      /^(1899-12-3|1900-01-0|12\/3[01]\/1899|1\/0\/1900)/.test(written.date)
    ) {
      return { date: null, time: parseClockTime(written.time) };
    }
    const date = this.#date(written.date);
    if (written.time === null || (expected === "date" && !this.#datesCarryTimes)) return { date, time: null };

    const offset = OFFSET.exec(written.time);
    const time = parseClockTime(written.time.slice(0, offset?.index));
    if (!offset) return { date, time };
    const ahead = (offset[1] === "-" ? -1 : 1) * (Number(offset[2] ?? 0) * 60 + Number(offset[3] ?? 0));
    return wallClock(Date.parse(date) + (time - ahead) * MINUTE, this.office.timezone);
  }

  #split(cell: Cell): Written {
    let text = tidy(String(cell));
    if (SERIAL.test(text)) text = serialToText(Number(text.replace(",", ".")), this.date1904);
    const both = text.length <= 60 ? DATE_THEN_TIME.exec(text) : null;
    if (both && !/^[a-z]+\.?[ -]\d+$|^\d+[ -][a-z]+$/i.test(both[3] ?? "")) {
      return { date: both[1] ?? both[3] ?? null, time: both[2] ?? both[4] ?? null };
    }
    const isDate = /^\d{8}$|\d[-/. ]\d+[-/. ]+\d|(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec).*\d/i.test(
      text.slice(0, 60),
    );
    return { date: isDate ? text : null, time: null };
  }

  #date(text: string): IsoDate {
    let date = this.#dates.get(text);
    if (date === undefined) {
      const shown = orderShownBy(text);
      date = parseDate(text, this.#order);
      if (shown !== null && shown !== "either" && shown !== this.#order) {
        throw new Unreadable(
          text,
          `is written ${shown}, but other dates are ${this.#order}. Write them all like 2027-01-12.`,
        );
      }
      this.#dates.set(text, date);
    }
    return date;
  }

  #settleOrder(dates: string[]): DateOrder {
    const shown = dates.map(orderShownBy);
    const lead =
      shown.filter((each) => each === "day-first").length -
      shown.filter((each) => each === "month-first").length;
    if (lead !== 0) return lead > 0 ? "day-first" : "month-first";

    const { dateOrder } = this.office;
    if (shown.includes("either")) {
      this.warnings.push(
        `The dates could be read either way, and were read ${dateOrder}, so that 01/02 is ${dateOrder === "month-first" ? "January 2" : "1 February"}. If that is wrong, change the dateOrder setting and import again.`,
      );
    }
    return dateOrder;
  }
}

/** A time of day, also as the fraction of a day that a spreadsheet shows once its format is lost. */
export function asClockTime(cell: Cell): ClockTime {
  const text = tidy(String(cell));
  const isFraction = /^0?[.,]\d+$/.test(text);
  if (typeof cell === "number" ? !isFraction && !Number.isInteger(cell) : /^0[.,][0-5]\d$/.test(text)) {
    throw new Unreadable(text, "could be a decimal or hours and minutes. Write it like 09:30.");
  }
  if (!isFraction) return parseClockTime(text);
  return Math.round(Number(text.replace(",", ".")) * MINUTES_PER_DAY) % MINUTES_PER_DAY;
}
