import { Info } from "luxon";
import { attempt } from "../domain/errors.ts";
import { parseSlot, sidesOf } from "../domain/parse/clock.ts";
import { orderShownBy, parseDate } from "../domain/parse/date.ts";
import { Unreadable } from "../domain/parse/text.ts";
import type { DateOrder } from "../domain/records.ts";
import {
  type ClockTime,
  formatClockTime,
  type IsoDate,
  instantOf,
  MINUTE,
  wallClock,
} from "../domain/time.ts";
import { isBare, leaveTime, visitTime } from "./afternoon.ts";
import type { Cell } from "./grid.ts";
import type { Office } from "./office.ts";
import { orderIn, zoneIn, zoneOf } from "./remarks.ts";
import type { CellReader, Row } from "./row.ts";
import { asClockTime, isMidnight, splitSpan, splitStamp } from "./stamp.ts";

/** A date and a time of day on the hospital's wall clock, as far as a row gives them. */
export interface WallTime {
  date: IsoDate | null;
  time: ClockTime | null;
  /** The length, where the time is a slot such as 9:00-9:30. */
  minutes?: number;
}

interface Reading extends WallTime {
  offset: number | null;
}

/** A longer one is a typo, or a time with its offset, such as 09:00-06:00. */
const LONGEST_SLOT = 12 * 60;
const NO_DATE = /(?<!\d)(?!20)\d{4}|^\W*0[\W0]*$/;
/** 12/31/99 and 12/31/2099 are how systems write "never". */
const NO_END_YEAR = "2099";
const PAST_NOON = /^\s*(1[3-9]|2[0-3]):?\d\d/;

/** Reads the dates and times of one table, whose order of day and month is settled from all of them. */
export class Moments<C extends string> {
  readonly warnings: string[] = [];
  readonly #order: DateOrder;
  readonly #dates = new Map<string, IsoDate>();
  /** Midnight on every row is how databases write a date alone, so those columns are not among these. */
  readonly #timedColumns = new Set<C>();
  /** The zones that headings name, where they are not the hospital's. */
  readonly #zones = new Map<C, string>();
  /** Whether some time is past 12:59, which shows that the file keeps a 24-hour clock. */
  #countsTo24 = false;
  #zoneNames: (string | null)[] | undefined;

  constructor(
    rows: Row<C>[],
    columns: C[],
    private readonly office: Office,
    private readonly date1904: boolean,
  ) {
    const dates = new Set<string>();
    let stated: DateOrder | undefined;
    for (const column of columns.filter((each) => rows[0]?.hasColumn(each))) {
      const heading = rows[0]?.heading(column) ?? "";
      const zone = zoneOf(heading);
      // Arizona writes MST all year, and does not mean Denver's summer time by it.
      if (zone && (zone.startsWith("UTC") || !this.#isOwnZone(/\b[A-Z]{2,3}T\b/.exec(heading)?.[0] ?? "")))
        this.#zones.set(column, zone);
      stated ??= orderIn(heading);
      for (const cell of rows
        .flatMap((row) => row.cells(column))
        .flatMap((each) => splitSpan(each) ?? each)) {
        const { date, time } = splitStamp(cell, date1904);
        if (date !== null) dates.add(date);
        if (time !== null && !isMidnight(time)) this.#timedColumns.add(column);
        if (time !== null || date === null) this.#countsTo24 ||= PAST_NOON.test(time ?? String(cell));
      }
    }
    this.#order = this.#settleOrder([...dates], stated);
  }

  /** A date; any time of day beside it is ignored. */
  readonly date = (cell: Cell): IsoDate => this.#date(splitStamp(cell, this.date1904).date ?? String(cell));

  /** A date that most rows lack. Databases fill such a column with a year like 1900 or 9999, which is no date. */
  limit(cell: Cell): IsoDate | null {
    const date = attempt(() => this.date(cell));
    if (date === null) return NO_DATE.test(String(cell)) ? null : this.date(cell);
    return date.startsWith(NO_END_YEAR) ? null : date;
  }

  /** As `limit`, but a cell that is no date gets only a warning. */
  dateIfAny(row: Row<C>, column: C, otherwise: string): IsoDate | null {
    return row.optional(column, (cell) => {
      const read = attempt(() => ({ date: this.limit(cell) }));
      if (!read)
        row.note(`the value under "${column}" is not a date, so ${otherwise}. Write it like 2027-01-12.`);
      return read?.date ?? null;
    });
  }

  /** The date and time of a row, from one column or two. Whatever is faulty is reported, and null. */
  of(row: Row<C>, dateColumn: C, timeColumn: C, zoneColumn?: C): WallTime {
    const zone =
      (zoneColumn && this.#zoneUnder(row, zoneColumn)) ??
      this.#zones.get(timeColumn) ??
      this.#zones.get(dateColumn);
    return this.#local(this.#combine(row, dateColumn, timeColumn), zone);
  }

  /** The date in one column, with its time of day if it has one. Of a span of dates, it is the one at `side`. */
  alone(row: Row<C>, column: C, wanted: string, side: 0 | 1): WallTime {
    const reading = row.required(
      column,
      (cell) => this.#dateCell(splitSpan(cell)?.[side] ?? cell, this.#timedColumns.has(column)),
      wanted,
    );
    return reading ? this.#local(reading, this.#zones.get(column)) : { date: null, time: null };
  }

  /** As `of`, but a bare 1:30 is in the afternoon if only then is the desk open. */
  inDeskHours(row: Row<C>, dateColumn: C, timeColumn: C, zoneColumn?: C): WallTime {
    const moment = this.of(row, dateColumn, timeColumn, zoneColumn);
    if (moment.time === null) return moment;
    const isConverted = this.#zones.size > 0 || (zoneColumn !== undefined && row.has(zoneColumn));
    const mayMove = (): boolean =>
      !this.#countsTo24 &&
      !isConverted &&
      isBare(this.#writtenTime(row.cell(row.has(timeColumn) ? timeColumn : dateColumn)));
    return { ...moment, time: visitTime(row, moment.time, mayMove, this.office.deskHours) };
  }

  /** The start or the end of leave, from a column of its own. */
  timeOfLeave(row: Row<C>, column: C, read: CellReader<ClockTime>): ClockTime | null {
    return row.optional(column, (cell) => leaveTime(row, read(cell), String(cell), this.office.deskHours));
  }

  /** The minutes from a row's start to the time in `endColumn`. Both are read as written, and may span midnight. */
  minutesUntil(row: Row<C>, dateColumn: C, timeColumn: C, endColumn: C): number | null {
    const start = attempt(() => this.#clockText(row.cell(row.has(timeColumn) ? timeColumn : dateColumn)));
    return row.optional(endColumn, (cell) => {
      const end = this.#clockText(cell);
      return start === null ? null : parseSlot(start, end).minutes;
    });
  }

  #writtenTime(cell: Cell): string {
    return splitStamp(cell, this.date1904).time ?? String(cell);
  }

  /** A cell's time of day in a form that `parseSlot` reads, with its am or pm, or its lack of one. */
  #clockText(cell: Cell): string {
    const written = this.#writtenTime(cell);
    const time = this.#time(splitStamp(cell, this.date1904).time ?? cell);
    return isBare(written) || /[ap]\.?m?\.?$/i.test(written) ? written : formatClockTime(time);
  }

  #zoneUnder(row: Row<C>, column: C): string | undefined {
    if (!row.has(column)) return undefined;
    const text = String(row.cell(column)).trim();
    const zone = this.#isOwnZone(text) ? this.office.timezone : zoneIn(text);
    if (!zone)
      row.note(
        "the time zone is not recognized, so the time was read as the hospital's own. Write the zone like Eastern or America/New_York.",
      );
    return zone;
  }

  #local({ offset, ...moment }: Reading, zone: string | undefined): WallTime {
    const { date, time } = moment;
    if (date === null || time === null) return moment;
    const { timezone } = this.office;
    if (offset !== null)
      return { ...moment, ...wallClock(Date.parse(date) + (time - offset) * MINUTE, timezone) };
    return zone ? { ...moment, ...wallClock(instantOf(date, time, zone), timezone) } : moment;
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
    return { date: this.#date(date ?? String(cell)), ...this.#slot(timed ? time : null), offset };
  }

  #timeCell(cell: Cell): Reading {
    const { date, time, offset } = splitStamp(cell, this.date1904);
    if (date === null) return { date, ...this.#slot(time ?? cell), offset };
    return { date: this.#date(date), ...this.#slot(time), offset };
  }

  #slot(cell: Cell | null): Omit<WallTime, "date"> {
    if (cell === null) return { time: null };
    const sides = sidesOf(String(cell));
    if (!sides) return { time: this.#time(cell) };
    const slot = parseSlot(...sides);
    if (slot.minutes <= LONGEST_SLOT) return slot;
    throw new Unreadable(
      String(cell),
      "ends before it starts, or over 12 hours later. Write it like 09:00-09:30.",
    );
  }

  /** The hospital's own zone after a time, as in "9:00 AM CST", adds nothing. Any other is refused. */
  #time(cell: Cell): ClockTime {
    const [, time, zone] = /^(.*) ([A-Z]{1,3}T)$/.exec(String(cell)) ?? [];
    if (!time || !zone) return asClockTime(cell);
    if (this.#isOwnZone(zone)) return asClockTime(time);
    throw new Unreadable(
      String(cell),
      "is not in the hospital's time zone. Write local time, or an offset like -05:00.",
    );
  }

  #isOwnZone(abbreviation: string): boolean {
    this.#zoneNames ??= zoneNames(this.office.timezone);
    // CT is the same zone as CST and CDT.
    return this.#zoneNames.some(
      (name) => name === abbreviation || name?.replace(/[SD]T$/, "T") === abbreviation,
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

  #settleOrder(dates: string[], stated: DateOrder | undefined): DateOrder {
    const shown = dates.map(orderShownBy);
    const votes = (order: DateOrder): number => shown.filter((each) => each === order).length;
    const lead = votes("day-first") - votes("month-first");
    if (lead !== 0) return lead > 0 ? "day-first" : "month-first";

    if (stated) return stated;

    const { dateOrder } = this.office;
    if (shown.includes("either")) {
      const example = dateOrder === "month-first" ? "January 2" : "February 1";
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
