import { shiftMinutes } from "../../domain/shift.ts";
import { type Span, spansSince } from "../../domain/time.ts";
import type { Posting } from "../../store/day/timetables.ts";
import { inpatientWarnings } from "../day/inpatients.ts";
import type { DayInputs } from "../day/inputs.ts";
import type { Desk } from "../desk.ts";
import { alertManagers } from "../notices/tell.ts";

/** Tells the managers of inpatients who lack an interpreter for any of the hours left, once for each loss of cover. */
export function alertIfUncovered(desk: Desk, inputs: DayInputs, postings: Posting[]): void {
  const minutesLeft = (spans: Span[]): number => shiftMinutes({ spans: spansSince(spans, desk.now()) });
  const attendancesOf = (ticket: string): Span[] =>
    postings.flatMap(({ attendances }) => attendances.filter((each) => each.ticket === ticket));
  const inpatients = inputs.inpatients.filter(
    ({ ticket }) => minutesLeft(attendancesOf(ticket)) < minutesLeft([inputs.open]),
  );
  if (inpatients.length === 0) return;

  const reservations = Object.fromEntries(
    postings.flatMap(({ shift, inpatient }) => (inpatient ? [[inpatient, shift.id]] : [])),
  );
  const shifts = postings.map(({ shift }) => shift);
  const cover = inpatients.map(({ ticket }) => [
    ticket,
    reservations[ticket],
    attendancesOf(ticket).map(({ end }) => end),
  ]);
  alertManagers(
    desk,
    inpatientWarnings({ ...inputs, inpatients }, shifts, reservations).join("\n"),
    `uncovered:${inputs.date}:${cover}`,
  );
}
