import { isWorkingDay } from "../../domain/calendar.ts";
import { without } from "../../domain/lists.ts";
import { remoteFor } from "../../domain/remote.ts";
import type { Shift } from "../../domain/shift.ts";
import { HOUR, MINUTE, spansWithin } from "../../domain/time.ts";
import type { DayInputs, TimedVisit } from "./inputs.ts";

/** The visits at times when the desk is shut, which no plan can cover. */
export function visitsWhenShut({
  settings,
  date,
  appointments,
  outOfHours,
}: Pick<DayInputs, "settings" | "date" | "appointments" | "outOfHours">): TimedVisit[] {
  return isWorkingDay(settings, date) ? outOfHours : [...appointments, ...outOfHours];
}

export function needsPerson(
  { remote }: Pick<DayInputs, "remote">,
  { inPerson, language }: TimedVisit,
): boolean {
  return inPerson || remoteFor(remote, language) === null;
}

/** Whether those on call would be called out for it. */
export function isForOnCall(inputs: DayInputs, visit: TimedVisit): boolean {
  const { at, language, needs, interpreterCount } = visit;
  const couldCome = ({ languages, tags, spans, callOutMinutes }: Shift): boolean =>
    languages.includes(language) &&
    without(needs, tags).length === 0 &&
    spansWithin(spans, { start: at - (callOutMinutes ?? 0) * MINUTE, end: at + HOUR }).length > 0;
  return (
    inputs.settings.liveDispatch &&
    !visit.telehealth &&
    needsPerson(inputs, visit) &&
    inputs.onCall.filter(couldCome).length >= interpreterCount
  );
}

/** The visits when the desk is shut that nobody is on call for. */
export function strandedVisits(inputs: DayInputs): TimedVisit[] {
  return visitsWhenShut(inputs).filter((visit) => !isForOnCall(inputs, visit));
}
