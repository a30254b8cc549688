import { Info } from "luxon";
import { orderShownBy, parseDate } from "../domain/parse/date.ts";
import { Unreadable } from "../domain/parse/text.ts";
import type { DateOrder } from "../domain/records.ts";
import { type ClockTime, type IsoDate, MINUTE, wallClock } from "../domain/time.ts";
import type { Cell } from "./grid.ts";
import type { Row } from "./row.ts";
import { asClockTime, isMidnight, splitStamp } from "./stamp.ts";

/** A date and a time of day on the hospital's wall clock, as far as a row gives them. */
export interface Moment {
  date: IsoDate | null;
  time: ClockTime | null;
}

interface Reading extends Moment {
  offset: number | null;
}

/** Reads the dates and times of one table, whose order of day and month is settled from all of them. */
export class Moments<C extends string> {
  readonly warnings: string[] = [];
  readonly #order: DateOrder;
  readonly #dates = new Map<string, IsoDate>();
  /** Midnight on every row is how databases write a date alone, so those columns are not among these. */
  readonly #timedColumns = new Set<C>();
  #zoneNames: (string | null)[] | undefined;

  constructor(
    rows: Row<C>[],
    columns: C[],
    private readonly office: { timezone: string; dateOrder: DateOrder },
    private readonly date1904: boolean,
  ) {
    const dates = new Set<string>();
    for (const column of columns.filter((each) => rows[0]?.hasColumn(each))) {
      for (const row of rows) {
        const { date, time } = splitStamp(row.cell(column), date1904);
        if (date !== null) dates.add(date);
        if (time !== null && !isMidnight(time)) this.#timedColumns.add(column);
      }
    }
    this.#order = this.#settleOrder([...dates]);
  }

  /** A date; any time of day beside it is ignored. */
  readonly date = (cell: Cell): IsoDate => this.#date(splitStamp(cell, this.date1904).date ?? String(cell));

  /** The date and time of a row, from one column or two. Whatever is faulty is reported, and null. */
  of(row: Row<C>, dateColumn: C, timeColumn: C): Moment {
    const { date, time, offset } = this.#combine(row, dateColumn, timeColumn);
    const heading = row.heading(row.hasColumn(timeColumn) ? timeColumn : dateColumn);
    const ahead = offset ?? (/\b(utc|gmt)\b/i.test(heading) ? 0 : null);
    if (date === null || time === null || ahead === null) return { date, time };
    return wallClock(Date.parse(date) + (time - ahead) * MINUTE, this.office.timezone);
  }

  #combine(row: Row<C>, dateColumn: C, timeColumn: C): Reading {
    const none = { date: null, time: null, offset: null };
    const inTime = row.optional(timeColumn, (cell) => this.#timeCell(cell));
    if (inTime?.date && inTime.time === 0 && !this.#timedColumns.has(timeColumn)) {
      row.note("every time is midnight. If the times of day were lost, export the file again with them.");
    }
    if (!row.hasColumn(dateColumn) || (inTime?.date && !row.has(dateColumn))) {
      if (!row.has(timeColumn) || inTime?.date === null) {
        row.fail(timeColumn, "There is no date. Write it like 2027-01-12 09:30, or add a date column.");
      }
      return inTime ?? none;
    }

    const timed = this.#timedColumns.has(dateColumn);
    const inDate = row.required(
      dateColumn,
      (cell) => this.#dateCell(cell, timed),
      "the date, like 2027-01-12",
    );
    if (inDate && inTime?.date && inTime.date !== inDate.date && inTime.offset === null) {
      row.fail(timeColumn, "The date here differs from the one in the date column. Make them agree.");
    }
    if (inTime && inTime.time !== null) return { ...inTime, date: inTime.date ?? inDate?.date ?? null };
    // Beside a time column, midnight in the date column is no time at all.
    return inDate?.time === 0 && row.hasColumn(timeColumn) ? { ...inDate, time: null } : (inDate ?? none);
  }

  #dateCell(cell: Cell, timed: boolean): Reading {
    const { date, time, offset } = splitStamp(cell, this.date1904);
    return { date: this.#date(date ?? String(cell)), time: timed && time ? this.#time(time) : null, offset };
  }

  #timeCell(cell: Cell): Reading {
    const { date, time, offset } = splitStamp(cell, this.date1904);
    if (date === null) return { date, time: this.#time(time ?? cell), offset };
    return { date: this.#date(date), time: time === null ? null : this.#time(time), offset };
  }

  /** The hospital's own zone after a time, as in "9:00 AM CST", adds nothing. Any other is refused. */
  #time(cell: Cell): ClockTime {
    const [, time, zone] = /^(.*) ([A-Z]{2,3}T)$/.exec(String(cell)) ?? [];
    if (!time || !zone) return asClockTime(cell);
    this.#zoneNames ??= zoneNames(this.office.timezone);
    if (this.#zoneNames.includes(zone)) return asClockTime(time);
    throw new Unreadable(
      String(cell),
      "is not in the hospital's time zone. Write local time, or an offset like -05:00.",
    );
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
    const votes = (order: DateOrder): number => shown.filter((each) => each === order).length;
    const lead = votes("day-first") - votes("month-first");
    if (lead !== 0) return lead > 0 ? "day-first" : "month-first";

    const { dateOrder } = this.office;
    if (shown.includes("either")) {
      const example = dateOrder === "month-first" ? "January 2" : "1 February";
      this.warnings.push(
        `The dates could be read either way, and were read ${dateOrder}, so that 01/02 is ${example}. If that is wrong, change the dateOrder setting and import again.`,
      );
    }
    return dateOrder;
  }
}

/** A zone's abbreviations in winter and in summer. */
function zoneNames(timezone: string): (string | null)[] {
  const zone = Info.normalizeZone(timezone);
  return [0, 6].map((month) => zone.offsetName(Date.UTC(2027, month), { format: "short", locale: "en-US" }));
}
