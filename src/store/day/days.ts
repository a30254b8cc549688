import type { DayTerms } from "../../domain/terms.ts";
import type { IsoDate } from "../../domain/time.ts";
import { type Db, sql } from "../database/sql.ts";
import { DAY_TERMS } from "./schemas.ts";
import { writtenTo } from "./written.ts";

const CHECKED = { terms: DAY_TERMS.nullable() };
/** How a day was run if it was stored before there was a choice. */
const EARLIER_TERMS = { planFor: "penalties", staffVideoMinutes: null } satisfies Partial<DayTerms>;

/** A migration leaves this in place of a digest that was current, since only the desk can work out the new one. */
export const AS_UPGRADED = "upgraded";

/** Where one service day stands. */
export interface StoredDay {
  date: IsoDate;
  /** How the scheduled plan went; null until it has run. */
  evening: "done" | "failed" | null;
  /** A digest of what the day was last planned on. */
  plannedInputs: string | null;
  /** The inputs have changed since, and the day waits to be planned again. */
  stale: boolean;
  /** The bot has seen the desk open on this day. */
  opened: boolean;
  terms: DayTerms | null;
}

export function storedDays(db: Db, from: IsoDate, to: IsoDate = "9999"): StoredDay[] {
  const days = sql(db)`
    SELECT date, evening, planned_inputs AS plannedInputs, stale, opened, terms FROM days
    WHERE date BETWEEN ${from} AND ${to} ORDER BY date`.all<StoredDay>({
    checked: CHECKED,
    flags: ["stale", "opened"],
  });
  return days.map((day) => ({ ...day, terms: day.terms && { ...EARLIER_TERMS, ...day.terms } }));
}

export function loadDay(db: Db, date: IsoDate): StoredDay {
  return (
    storedDays(db, date, date)[0] ?? {
      date,
      evening: null,
      plannedInputs: null,
      stale: false,
      opened: false,
      terms: null,
    }
  );
}

export function updateDay(db: Db, date: IsoDate, change: Partial<StoredDay>): void {
  const { evening, plannedInputs, stale, opened, terms } = { ...loadDay(db, date), ...change };
  sql(
    db,
  )`INSERT OR REPLACE INTO days VALUES (${date}, ${evening}, ${plannedInputs}, ${stale}, ${opened}, ${terms})`.run();
  writtenTo(db).days.add(date);
}
