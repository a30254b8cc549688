import { isDeepStrictEqual } from "node:util";
import { languageName } from "./language.ts";
import { byId, sum } from "./lists.ts";
import type { Cents, Language } from "./records.ts";
import type { AtWork, Shift } from "./shift.ts";
import type { Instant, Span } from "./time.ts";
import { MINUTE, spansWithin } from "./time.ts";
import { count, languageList, spansName } from "./wording.ts";

interface Booked extends AtWork {
  /** The hours that were ordered. */
  window: Span;
  callOutMinutes: null;
  /** The dearest tier that a cancellation comes too late for is owed. */
  cancellation: (CancelTier & { others?: CancelTier[] }) | null;
  /** What it costs if nothing runs over. */
  bill: Cents;
}

/** A part-timer on the roster. One with no agency is the hospital's own. */
export interface NamedBooking extends Booked {
  named: true;
  sheet: null;
}

/** Whoever an agency sends, to take jobs from the desk. Its `tags` are the needs on its order. */
export interface AgencyBooking extends Booked {
  named: false;
  agency: string;
  sheet: null;
}

/** Whoever an agency sends to a list of visits. They take no jobs, and tap for nothing. */
export interface RunSheet extends Omit<AgencyBooking, "sheet"> {
  /** By ticket. */
  sheet: string[];
}

/** What is ordered for a day. */
export type Booking = NamedBooking | AgencyBooking | RunSheet;

/** With less notice than `minutes`, `share` of what is given up is owed, or `fee` for giving it all up. */
interface CancelTier {
  minutes: number;
  share: number;
  fee?: Cents;
}

/** The last moment before each of its cancellation fees begins. */
export function noticeDeadlines({ window, cancellation }: Booking): Instant[] {
  const tiers = cancellation ? [cancellation, ...(cancellation.others ?? [])] : [];
  return tiers.map(({ minutes }) => window.start - minutes * MINUTE);
}

/** A run sheet with other visits. Any other booking has none to change. */
export function withVisits(booking: Booking, change: (tickets: string[]) => string[]): Booking {
  return booking.sheet ? { ...booking, sheet: change(booking.sheet) } : booking;
}

export function idsOf(bookings: readonly Pick<Booking, "id">[]): string[] {
  return bookings.map(({ id }) => id);
}

export function namedIds(bookings: readonly Booking[]): string[] {
  return idsOf(bookings.filter(({ named }) => named));
}

export type Difference = Record<"add" | "drop" | "change", Booking[]>;

/** A booking that keeps its id and has other hours or visits is changed. */
export function difference(before: readonly Booking[], after: readonly Booking[]): Difference {
  const [old, fresh] = [byId(before), byId(after)];
  const terms = (booking?: Booking): unknown =>
    booking && [booking.window, booking.sheet, booking.site, booking.named || booking.tags];
  return {
    add: after.filter(({ id }) => !old.has(id)),
    drop: before.filter(({ id }) => !fresh.has(id)),
    change: after.filter(
      (booking) => old.has(booking.id) && !isDeepStrictEqual(terms(old.get(booking.id)), terms(booking)),
    ),
  };
}

export function isSameOrder(before: readonly Booking[], after: readonly Booking[]): boolean {
  return Object.values(difference(before, after)).flat().length === 0;
}

/** "Ana Solís (Spanish)", or "Spanish 09:00–11:00 at East". */
export function describeBooking(booking: Booking, zone: string): string {
  const { named, name, languages, paidBy, window, site } = booking;
  const when = named && paidBy === "load" ? "" : ` ${spansName([window], zone)}${site ? ` at ${site}` : ""}`;
  return `${named ? `${name} (${languageList(languages)})` : languageList(languages)}${when}`;
}

/** What stands for whoever an agency sends, until it says who. */
export function agencyInterpreter(agency: string, language: Language): string {
  return `${agency} ${languageName(language)} interpreter`;
}

export function countOf(bookings: readonly unknown[]): string {
  return count(bookings.length, "agency interpreter");
}

/** A named interpreter may have left the roster, or taken these hours off, since they were booked. */
export function canWork({ id, named, window }: Booking, shifts: readonly Shift[]): boolean {
  return (
    !named ||
    shifts.some(
      (shift) =>
        shift.id === id &&
        shift.type === "part-time" &&
        (shift.paidBy === "load" || spansWithin(shift.spans, window).length > 0),
    )
  );
}

/** The next unused number for a booking id with this prefix. */
export function nextNumber(prefix: string, bookings: readonly Pick<Booking, "id">[]): number {
  return (
    1 +
    Math.max(0, ...bookings.map(({ id }) => (id.startsWith(prefix) && Number(id.slice(prefix.length))) || 0))
  );
}

/**
 * Another plan for the same day, with each new booking numbered as its twin in `model` is and the rest apart.
 * Plans are numbered separately, so without this their difference would pair bookings that are unrelated.
 */
export function numberedLike(
  model: readonly Booking[],
  bookings: readonly Booking[],
  ordered: readonly Booking[],
): Booking[] {
  const isNew = ({ id, named }: Booking): boolean => !named && !idsOf(ordered).includes(id);
  const free = model.filter(isNew);
  const fresh = bookings.filter(isNew);
  const ids = new Map<Booking, string>();
  const start = ({ agency, languages, site, window }: Booking): unknown[] => [
    agency,
    languages,
    site,
    window.start,
  ];
  const whole = (booking: Booking): unknown[] => [start(booking), booking.window.end, booking.sheet];
  for (const terms of [whole, start]) {
    for (const booking of fresh.filter((each) => !ids.has(each))) {
      const index = free.findIndex((twin) => isDeepStrictEqual(terms(twin), terms(booking)));
      if (index >= 0) for (const twin of free.splice(index, 1)) ids.set(booking, twin.id);
    }
  }
  const prefix = fresh[0]?.id.replace(/\d+$/, "") ?? "";
  let next = nextNumber(prefix, [...model, ...bookings]);
  for (const booking of fresh.filter((each) => !ids.has(each))) ids.set(booking, `${prefix}${next++}`);
  return bookings.map((booking) => ({ ...booking, id: ids.get(booking) ?? booking.id }));
}

export function billFor(bookings: readonly Booking[]): Cents {
  return sum(bookings.map(({ bill }) => bill));
}
