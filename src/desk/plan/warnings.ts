import { agencyDeadline, isOver } from "../../domain/calendar.ts";
import { languageName } from "../../domain/language.ts";
import { groupBy, unique } from "../../domain/lists.ts";
import type { Language } from "../../domain/records.ts";
import type { Reservations } from "../../domain/reservations.ts";
import { type Shift, shiftMinutes } from "../../domain/shift.ts";
import { formatClockTime } from "../../domain/time.ts";
import { count, dayName, listed, spansName, timeName } from "../../domain/wording.ts";
import { storedSettings } from "../../store/settings.ts";
import { demandOn } from "../demand/demand.ts";
import { NO_DEMAND } from "../demand/summary.ts";
import type { Desk } from "../desk.ts";
import type { DayInputs } from "./inputs.ts";

/** A language that comes up less than monthly is not worth a warning every evening. */
const RARE = 1 / 30;

/** What a manager must know before trusting a plan, the gravest first. */
export function warningsFor(
  desk: Desk,
  inputs: DayInputs,
  shifts: Shift[],
  reservations: Reservations,
): string[] {
  const { date, settings, outOfHours } = inputs;
  const demand = demandOn(desk, date);
  const needed = unique([
    ...inputs.appointments.map((visit) => visit.language),
    ...Object.entries(demand.expected).flatMap(([language, expected]) => (expected >= RARE ? language : [])),
  ]);
  const late = outOfHours.map(
    (v) => `${v.ticket} (${languageName(v.language)}, ${timeName(v.at, settings.timezone)})`,
  );
  return [
    !inputs.hasList &&
      `There is no patient list for ${dayName(date)}, so this plan is for emergencies and continuing inpatients only. Import the list and I will plan again.`,
    Object.keys(demand.rates).length === 0 && NO_DEMAND,
    ...inpatientWarnings(inputs, shifts, reservations),
    ...languageWarnings(needed, shifts, reservations),
    late.length > 0 && `Outside the desk's hours, so to be covered by phone: ${listed(late, Infinity)}.`,
    ...demand.warnings,
    !("timezone" in storedSettings(desk.db)) &&
      "The hospital's time zone is not set, so all times are UTC. Set timezone.",
    settings.agencyDeadline <= settings.planAt &&
      agencyDeadline(settings, date) === inputs.open.start &&
      `The agency's deadline, ${formatClockTime(settings.agencyDeadline)}, is set to come before the plan is made. Change one of the two in the settings.`,
    isOver(settings, date, desk.now()) && `${dayName(date)} is over, so this plan cannot be approved.`,
  ].filter((warning) => warning !== false);
}

export function inpatientWarnings(
  { inpatients, open, settings }: DayInputs,
  shifts: Shift[],
  reservations: Reservations,
): string[] {
  const warnings: string[] = [];
  const uncovered = inpatients.filter(({ ticket }) => !reservations[ticket]);
  for (const [language, stays] of groupBy(uncovered, (stay) => stay.language)) {
    const tickets = listed(
      stays.map((stay) => stay.ticket),
      Infinity,
    );
    warnings.push(
      `Nobody is free for ${count(stays.length, `${languageName(language)} inpatient`)} (${tickets}). Arrange the phone service, or add an interpreter.`,
    );
  }
  for (const { ticket, interpreter, language, date, fromDesk } of inpatients) {
    const shift = shifts.find(({ id }) => id === reservations[ticket]);
    if (!shift) continue;
    if (interpreter && interpreter !== shift.id) {
      warnings.push(`The interpreter named for inpatient ${ticket} cannot take them, so ${shift.name} will.`);
    }
    if (shiftMinutes(shift) < shiftMinutes({ spans: [open] })) {
      warnings.push(
        `${shift.name} covers inpatient ${ticket} for ${spansName(shift.spans, settings.timezone)} only. Use the phone for the rest, unless I find someone to take over.`,
      );
    }
    const twin =
      fromDesk &&
      inpatients.find(
        (other) => !other.fromDesk && !other.interpreter && other.language === language && other.date >= date,
      );
    if (twin) {
      warnings.push(
        `Inpatient ${ticket} was added at the desk, and ${twin.ticket} came on the list. If they are one patient, remove one.`,
      );
    }
  }
  return warnings;
}

function languageWarnings(needed: Language[], shifts: Shift[], reservations: Reservations): string[] {
  const taken = new Set(Object.values(reservations));
  const speakers = (language: Language): Shift[] =>
    shifts.filter(({ languages }) => languages.includes(language));
  const unspoken = needed.filter((language) => speakers(language).length === 0);
  const usedUp = needed.filter(
    (language) => !unspoken.includes(language) && speakers(language).every(({ id }) => taken.has(id)),
  );
  const names = (languages: Language[]): string => listed(languages.map(languageName), Infinity);
  return [
    ...(unspoken.length > 0
      ? [
          `Nobody available speaks ${names(unspoken)}. Add an interpreter to the roster, or arrange the phone service.`,
        ]
      : []),
    ...(usedUp.length > 0
      ? [
          `The inpatients take everyone who speaks ${names(usedUp)}, leaving nobody for other patients. Change an inpatient's cover to visit or phone, or add an interpreter.`,
        ]
      : []),
  ];
}
