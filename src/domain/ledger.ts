import { byId } from "./lists.ts";
import type { Outcome } from "./outcome.ts";
import type { Cents, Language } from "./records.ts";
import type { Instant, IsoDate } from "./time.ts";

/** One line of a day's cash and counts. It holds no place, since it outlives the purge. */
export interface Entry {
  /** The same in every version of its day. */
  id: string;
  /** `booking` is one that served nobody, and `invoice` is an accepted line that matches nothing. */
  kind: "session" | "call" | "booking" | "invoice" | "other";
  /** Null for a cost of the office's, which no encounter caused. */
  encounter: number | null;
  /** A ticket, a booking's id, or an invoice's line. */
  item: string;
  /** The ids of the bookings that served it. */
  bookings: string[];
  /** Who is paid. Null is the hospital's own staff, or a service with no name. */
  agency: string | null;
  language: Language | null;
  /** Null for a line that is not one of its day's encounters. */
  outcome: Outcome | "open" | null;
  start: Instant | null;
  end: Instant | null;
  cost: Cents;
}

/** Either side is null where the line is new, or has gone. */
export interface EntryChange {
  was: Entry | null;
  now: Entry | null;
}

/** What one act changed in one day of a closed month. */
export interface Adjustment {
  date: IsoDate;
  at: Instant;
  actor: string;
  why: string;
  changes: EntryChange[];
}

export function entryOf({ was, now }: EntryChange): Entry {
  return (now ?? was) as Entry;
}

export function amountOf({ was, now }: EntryChange): Cents {
  return (now?.cost ?? 0) - (was?.cost ?? 0);
}

export function changesBetween(before: readonly Entry[], after: readonly Entry[]): EntryChange[] {
  const [old, fresh] = [byId(before), byId(after)];
  const facts = (entry: Entry | null): string =>
    JSON.stringify(entry && [entry.outcome, entry.start, entry.end, entry.cost]);
  return [...new Set([...old.keys(), ...fresh.keys()])]
    .map((id) => ({ was: old.get(id) ?? null, now: fresh.get(id) ?? null }))
    .filter(({ was, now }) => facts(was) !== facts(now));
}

export function adjusted(entries: readonly Entry[], adjustments: readonly Adjustment[]): Entry[] {
  const present = byId(entries);
  for (const change of adjustments.flatMap(({ changes }) => changes)) {
    if (change.now) present.set(change.now.id, change.now);
    else present.delete(entryOf(change).id);
  }
  return [...present.values()];
}
