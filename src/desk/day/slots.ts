import type { Unattended } from "../../domain/proposal.ts";
import { remoteFor } from "../../domain/remote.ts";
import { likelySlots } from "../../engine/booking/timetable.ts";
import type { Slot } from "../../store/timetables.ts";
import type { Desk } from "../desk.ts";
import { Frame } from "./frame.ts";
import type { DayInputs } from "./inputs.ts";
import type { Situation } from "./office.ts";
import { officeDayOf } from "./office.ts";

/** Who is likely to take each listed visit that is still to come. */
export function slotsOf(desk: Desk, inputs: DayInputs, situation: Situation): Slot[] {
  const day = officeDayOf(desk, inputs, situation);
  const frame = new Frame(inputs);
  return likelySlots(day, day.booked).map(({ visit, interpreter, start, end }) => ({
    ticket: visit,
    interpreter,
    start: frame.instant(start),
    end: frame.instant(end),
  }));
}

export function unattendedAmong(
  { appointments, remote }: DayInputs,
  isUnattended: (ticket: string) => boolean,
): Unattended[] {
  return appointments
    .filter(({ ticket }) => isUnattended(ticket))
    .map(({ ticket, at, language, inPerson }) => ({
      ticket,
      at,
      language,
      needsPerson: inPerson || remoteFor(remote, language) === null,
    }));
}
