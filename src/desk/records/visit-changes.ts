// The only ways in which a visit changes, whether a file, a form, the feed or a member of staff asks.
// The caller keeps the audit row and calls `desk.changed`, so that a whole file is one change.

import type { Visit } from "../../domain/records.ts";
import { deleteVisit, saveVisit, type VisitEntry } from "../../store/records/visits.ts";
import type { Desk } from "../desk.ts";

/** Returns its ticket, which is new unless `entry` brings that of the stay which it continues. */
export function addVisit({ db }: Desk, entry: Omit<VisitEntry, "row">): string {
  return saveVisit(db, { ...entry, row: undefined });
}

/** The visit keeps its ticket, wherever it moves. */
export function changeVisit({ db }: Desk, entry: VisitEntry, record: Visit): void {
  saveVisit(db, { ...entry, record });
}

/** A visit that a file or the feed still has is only hidden, or their next word would bring it back. */
export function cancelVisit({ db }: Desk, entry: VisitEntry): void {
  if (entry.imported || entry.fed) saveVisit(db, { ...entry, active: false });
  else deleteVisit(db, entry.row);
}
