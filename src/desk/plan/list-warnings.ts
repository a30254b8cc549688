import { languageName, NO_LANGUAGE } from "../../domain/language.ts";
import type { Interpreter } from "../../domain/records.ts";
import { remoteFor } from "../../domain/remote.ts";
import { isEmployed } from "../../domain/schedule.ts";
import { isStaff } from "../../domain/shift.ts";
import type { IsoDate } from "../../domain/time.ts";
import { dayName, listed } from "../../domain/wording.ts";
import type { DayInputs, TimedVisit } from "../day/inputs.ts";
import { allVisits } from "../day/inputs.ts";

/** No booking can help a telehealth visit, so a manager must hear what would, unless staff can take it by video. */
export function telehealthWarnings(inputs: DayInputs): string[] {
  const staff = inputs.settings.staffVideoMinutes === null ? [] : inputs.shifts.filter(isStaff);
  const onVideo = staff.flatMap(({ languages }) => languages);
  const visits = allVisits(inputs).filter(
    ({ telehealth, language }) => telehealth && language !== NO_LANGUAGE && !onVideo.includes(language),
  );
  const unserved = visits.filter(({ language }) => !remoteFor(inputs.remote, language));
  const usuallyInPerson = visits.filter(
    (visit) => inputs.settings.inPersonLanguages.includes(visit.language) && !unserved.includes(visit),
  );
  const names = (some: TimedVisit[]): string =>
    listed(
      some.map(({ ticket, language }) => `${ticket} (${languageName(language)})`),
      Infinity,
    );
  return [
    unserved.length > 0 &&
      `Telehealth with no interpreter, because no phone or video service has the language: ${names(unserved)}. A booking would not help. Add a video rate, arrange for someone to join the call, or ask the clinic to bring the patient in.`,
    usuallyInPerson.length > 0 &&
      `Telehealth in a language that otherwise gets a person, so nobody is sent: ${names(usuallyInPerson)}. Ask the clinic to bring the remote interpreter into the call.`,
  ].filter((warning) => warning !== false);
}

/** A schedule that lapses looks just like a day off. Someone's own last date may be no more than the end of their week. */
export function lapsedScheduleWarning(roster: readonly Interpreter[], date: IsoDate): string | false {
  const dated = roster.filter((person) => person.dates && isEmployed(person, date));
  const last = dated
    .flatMap(({ dates }) => dates?.at(-1)?.date ?? [])
    .sort()
    .at(-1);
  return (
    last !== undefined &&
    last < date &&
    `The roster's dates end on ${dayName(last)}, so this plan is without ${listed(dated.map(({ name }) => name))}. If they are working, import the next schedule.`
  );
}
