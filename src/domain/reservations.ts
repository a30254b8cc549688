import { byId } from "./lists.ts";
import type { Cents, Language } from "./records.ts";
import { type Shift, shiftMinutes } from "./shift.ts";

/** An inpatient who needs an interpreter for the whole day. */
export interface Stay {
  ticket: string;
  language: Language;
  /** The interpreters to keep with this patient, best choice first. A null keeps its position in the order. */
  wishes: (string | null)[];
}

/** The interpreter's id, by the inpatient's ticket. */
export type Reservations = Record<string, string>;

/**
 * Honors the wishes, then covers as many of the other stays as can be covered. Interpreters are tried best
 * first, and one who is matched stays matched, so a part-timer is used only where no full-timer would do.
 */
export function reserve(
  stays: Stay[],
  shifts: Shift[],
  booked: readonly string[],
  wholeDayPay: (shift: Shift) => Cents,
): Reservations {
  const free = byId(shifts);
  const matched = new Map<Stay, Shift>();

  const ranks = Math.max(0, ...stays.map((stay) => stay.wishes.length));
  for (let rank = 0; rank < ranks; rank++) {
    for (const stay of stays) {
      const shift = free.get(stay.wishes[rank] ?? "");
      if (matched.has(stay) || !shift?.languages.includes(stay.language)) continue;
      matched.set(stay, shift);
      free.delete(shift.id);
    }
  }

  const open = stays.filter((stay) => !matched.has(stay));
  const seat = (shift: Shift, tried: Set<Stay>): boolean =>
    open.some((stay) => {
      if (tried.has(stay) || !shift.languages.includes(stay.language)) return false;
      tried.add(stay);
      const holder = matched.get(stay);
      if (holder && !seat(holder, tried)) return false;
      matched.set(stay, shift);
      return true;
    });
  for (const shift of [...free.values()].sort(bestFirst(booked, wholeDayPay))) seat(shift, new Set());

  return Object.fromEntries([...matched].map(([stay, shift]) => [stay.ticket, shift.id]));
}

function bestFirst(
  booked: readonly string[],
  wholeDayPay: (shift: Shift) => Cents,
): (a: Shift, b: Shift) => number {
  const tier = (shift: Shift): number => (shift.type === "full-time" ? 0 : booked.includes(shift.id) ? 1 : 2);
  return (a, b) =>
    tier(a) - tier(b) ||
    shiftMinutes(b) - shiftMinutes(a) ||
    a.languages.length - b.languages.length ||
    wholeDayPay(a) - wholeDayPay(b);
}
