import { Floor } from "../rules/floor.ts";
import type { Script } from "../rules/play.ts";
import { play, scriptOf } from "../rules/play.ts";
import type { OfficeDay } from "./day.ts";
import { listedDay } from "./draw.ts";
import type { Bookings } from "./judge.ts";
import { shiftsWith } from "./offers.ts";

/** A visit that needs a person, and would wait longer than this for one, is as good as without. In minutes. */
export const TOO_LONG_A_WAIT = 90;

/** Who is likely to take a listed visit, and when. */
export interface LikelySlot {
  visit: string;
  interpreter: string;
  start: number;
  end: number;
  byVideo: boolean;
}

/** The listed visits played by the rule, at their usual lengths and with nobody unexpected. One with no slot goes remote, or has nobody. */
export function likelySlots(day: OfficeDay, bookings: Bookings): LikelySlot[] {
  return slotsOn(day, new Floor(day.terms, shiftsWith(day, bookings)));
}

/** A search asks for a timetable with every set of bookings that it tries. */
const scripts = new WeakMap<OfficeDay, Script>();

export function slotsOn(day: OfficeDay, floor: Floor): LikelySlot[] {
  const script = scripts.get(day) ?? scriptOf(day.terms, listedDay(day));
  scripts.set(day, script);
  return play(floor, script, Math.ceil(day.orderedAt)).flatMap(({ request, shift, start, end, outcome }) =>
    shift && request.listed
      ? { visit: request.id, interpreter: shift.id, start, end, byVideo: outcome === "staff-video" }
      : [],
  );
}
