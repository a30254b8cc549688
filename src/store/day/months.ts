import { z } from "zod";
import type { Adjustment, Entry } from "../../domain/ledger.ts";
import type { Month } from "../../domain/period.ts";
import type { Instant, IsoDate } from "../../domain/time.ts";
import { MINUTE } from "../../domain/time.ts";
import { type Db, sql } from "../database/sql.ts";
import { withIds, withNames } from "../records/names.ts";

export interface Closing {
  at: Instant;
  actor: string;
}

const ENTRY = z.looseObject({ id: z.string(), encounter: z.number().nullable(), cost: z.number() });
const CHANGES = z.array(z.object({ was: ENTRY.nullable(), now: ENTRY.nullable() }));
const things = z.array(z.looseObject({}));
const FIGURES = z.looseObject({
  total: z.looseObject({ requests: z.number() }),
  actual: z.record(z.string(), z.number()),
  departments: things,
  agencies: things,
  days: things,
});

export function closingOf(db: Db, month: Month): Closing | undefined {
  return sql(db)`SELECT at, actor FROM closed_months WHERE month = ${month}`.one();
}

/** The report as it was when the month was closed, under the agencies' and sites' present names. */
export function fixedFigures<Figures>(db: Db, month: Month): Figures | undefined {
  const row = sql(db)`SELECT report FROM closed_months WHERE month = ${month}`.one<{ report: Figures }>({
    checked: { report: FIGURES },
  });
  return withNames(db, row?.report);
}

export function addClosing(
  db: Db,
  month: Month,
  { at, actor }: Closing,
  figures: object,
  ledger: ReadonlyMap<IsoDate, Entry[]>,
): void {
  sql(db)`INSERT INTO closed_months VALUES (${month}, ${at}, ${actor}, ${withIds(db, figures)})`.run();
  for (const [date, entries] of ledger)
    sql(db)`INSERT INTO closed_ledger VALUES (${date}, ${withIds(db, entries)})`.run();
}

/** A day's lines as they were when its month was closed. */
export function closedEntries(db: Db, date: IsoDate): Entry[] {
  const row = sql(db)`SELECT entries FROM closed_ledger WHERE date = ${date}`.one<{ entries: Entry[] }>({
    checked: { entries: z.array(ENTRY) },
  });
  return withNames(db, row?.entries ?? []);
}

/** Oldest first. */
export function adjustmentsBetween(db: Db, from: IsoDate, to: IsoDate = from): Adjustment[] {
  const rows = sql(db)`
    SELECT date, at, actor, why, changes FROM adjustments WHERE date BETWEEN ${from} AND ${to} ORDER BY id`;
  return withNames(db, rows.all({ checked: { changes: CHANGES } }));
}

export function addAdjustment(db: Db, { date, at, actor, why, changes }: Adjustment): void {
  sql(
    db,
  )`INSERT INTO adjustments VALUES (NULL, ${date}, ${at}, ${actor}, ${why}, ${withIds(db, changes)})`.run();
}

/** What the audit trail has of one act, which may have written several rows. */
export function detailsOfAct(db: Db, at: Instant, actor: string, action: string): string[] {
  return sql(db)`
    SELECT detail FROM (SELECT * FROM audit ORDER BY id DESC LIMIT 200)
    WHERE at > ${at - MINUTE} AND actor = ${actor} AND action = ${action}`.column();
}
