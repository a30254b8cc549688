import type { Unattended } from "../../domain/proposal.ts";
import type { Instant } from "../../domain/time.ts";
import { HOUR, MINUTE } from "../../domain/time.ts";
import { likelySlots } from "../../engine/office/booking/timetable.ts";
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
export function slotsOf(desk: Desk, inputs: DayInputs, situation: Situation): Slot[] {
  const day = officeDayOf(desk, inputs, situation);
  const frame = new Frame(inputs);
  const times = new Map(inputs.appointments.map(({ ticket, at }) => [ticket, at]));
  return likelySlots(day, day.booked)
    .map(({ visit, interpreter, start, end }) => ({
      ticket: visit,
      interpreter,
      start: frame.instant(start),
      end: frame.instant(end),
    }))
    .filter(
      ({ ticket, start }) => start < inputs.open.end || start < (times.get(ticket) ?? start) + LONG_GONE,
    );
}

/** A visit that needs a person, and would wait longer than this for one, is as good as without. */
export const TOO_LATE = 90 * MINUTE;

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
