import { Floor } from "../rules/floor.ts";
import { play, scriptOf } from "../rules/play.ts";
import type { OfficeDay } from "./day.ts";
import { listedDay } from "./draw.ts";
import type { Bookings } from "./judge.ts";
import { shiftsWith } from "./offers.ts";

/** Who is likely to take a listed visit, and when. */
export interface LikelySlot {
  visit: string;
  interpreter: string;
  start: number;
  end: number;
}

/** The listed visits played by the rule, at their usual lengths and with nobody unexpected. One with no slot goes remote, or has nobody. */
export function likelySlots(day: OfficeDay, bookings: Bookings): LikelySlot[] {
  const floor = new Floor(day.terms, shiftsWith(day, bookings));
  return play(floor, scriptOf(day.terms, listedDay(day)), Math.ceil(day.orderedAt)).flatMap(
    ({ request, shift, start, end }) =>
      shift && request.listed ? { visit: request.id, interpreter: shift.id, start, end } : [],
  );
}
