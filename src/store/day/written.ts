import type { IsoDate } from "../../domain/time.ts";
import type { Db } from "../database/sql.ts";

/** The rows that have been written since people were last brought up to date. */
export interface Written {
  requests: Set<number>;
  proposals: Set<number>;
  /** The days whose bookings, proposals or timetable have changed. */
  days: Set<IsoDate>;
}

const written = new WeakMap<Db, Written>();

export function writtenTo(db: Db): Written {
  const known = written.get(db) ?? { requests: new Set(), proposals: new Set(), days: new Set() };
  written.set(db, known);
  return known;
}

/** Gives them, and starts afresh. */
export function takeWritten(db: Db): Written {
  const taken = writtenTo(db);
  written.delete(db);
  return taken;
}
