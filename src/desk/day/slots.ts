import type { Unattended } from "../../domain/proposal.ts";
import type { Instant } from "../../domain/time.ts";
import { HOUR, MINUTE } from "../../domain/time.ts";
import type { OfficeDay } from "../../engine/office/booking/day.ts";
import { type LikelySlot, likelySlots, TOO_LONG_A_WAIT } from "../../engine/office/booking/timetable.ts";
import type { Slot } from "../../store/day/timetables.ts";
import type { Desk } from "../desk.ts";
import { Frame } from "./frame.ts";
import type { DayInputs } from "./inputs.ts";
import { allVisits } from "./inputs.ts";
import type { Situation } from "./office.ts";
import { officeDayOf } from "./office.ts";
import { needsPerson, strandedVisits, visitsWhenShut } from "./stranded.ts";

/** Once its day is over, a patient who has waited this long has gone. Someone who asked just before midnight has not. */
export const LONG_GONE = 5 * HOUR;

/** Who is likely to take each listed visit that is still to come. */
export function slotsOf(
  desk: Desk,
  inputs: DayInputs,
  situation: Situation,
  wished: ReadonlyMap<string, string> = new Map(),
): Slot[] {
  const day = officeDayOf(desk, inputs, situation);
  const frame = new Frame(inputs);
  const times = new Map(inputs.appointments.map(({ ticket, at }) => [ticket, at]));
  return withWishes(day, wished)
    .map(({ visit, interpreter, start, end, byVideo }) => ({
      ticket: visit,
      interpreter,
      byVideo,
      start: frame.instant(start),
      end: frame.instant(end),
    }))
    .filter(
      ({ ticket, start }) => start < inputs.open.end || start < (times.get(ticket) ?? start) + LONG_GONE,
    );
}

/** Gives each visit the interpreter that it asks for, unless any visit would then lose its own, or start later. */
function withWishes(day: OfficeDay, wished: ReadonlyMap<string, string>): LikelySlot[] {
  // The last timetable may have granted a wish, which must not count as what would happen without it.
  const unbiased = day.visits.map((visit) =>
    visit.preferred === wished.get(visit.id) ? { ...visit, preferred: null } : visit,
  );
  const plain = { ...day, visits: unbiased };
  const usual = likelySlots(plain, day.booked);
  let best = { day: plain, slots: usual };
  for (const [ticket, theirs] of wished) {
    const visits = best.day.visits.map((visit) => (visit.id === ticket ? { ...visit, theirs } : visit));
    const slots = likelySlots({ ...day, visits }, day.booked);
    const isAsGood = ({ visit, start }: LikelySlot): boolean =>
      slots.some((slot) => slot.visit === visit && slot.start <= start);
    if (usual.every(isAsGood)) best = { day: { ...day, visits }, slots };
  }
  return best.slots;
}

export const TOO_LATE = TOO_LONG_A_WAIT * MINUTE;

/** The listed visits that get no interpreter in person. `startOf` is null for one that is not in question. */
export function unattendedAmong(
  inputs: DayInputs,
  startOf: (ticket: string) => Instant | undefined | null,
): Unattended[] {
  const [shut, stranded] = [visitsWhenShut(inputs), strandedVisits(inputs)];
  return allVisits(inputs).flatMap((visit) => {
    const { ticket, at, language } = visit;
    const start = stranded.includes(visit) ? undefined : shut.includes(visit) ? null : startOf(ticket);
    const isNeedy = needsPerson(inputs, visit);
    return start === undefined || (start !== null && isNeedy && start > at + TOO_LATE)
      ? { ticket, at, language, needsPerson: isNeedy }
      : [];
  });
}
