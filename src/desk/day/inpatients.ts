import { workingDayAfter } from "../../domain/calendar.ts";
import { languageName } from "../../domain/language.ts";
import { groupBy } from "../../domain/lists.ts";
import { isForDay } from "../../domain/proposal.ts";
import type { Cents } from "../../domain/records.ts";
import type { Reservations, Stay } from "../../domain/reservations.ts";
import { reserve } from "../../domain/reservations.ts";
import type { Shift } from "../../domain/shift.ts";
import { shiftMinutes } from "../../domain/shift.ts";
import { extentOf, MINUTE } from "../../domain/time.ts";
import { count, listed, spansName } from "../../domain/wording.ts";
import { payFor } from "../../engine/office/rules/pay.ts";
import { proposalsOn } from "../../store/day/proposals.ts";
import { reservationsOn } from "../../store/day/timetables.ts";
import { visitsOn } from "../../store/records/visits.ts";
import type { Desk } from "../desk.ts";
import { payOf } from "./frame.ts";
import type { DayInputs } from "./inputs.ts";

/** Gives each inpatient an interpreter from `shifts`. A run sheet's or an agency's interpreter is never held. */
export function reservationsAmong(
  desk: Desk,
  inputs: DayInputs,
  shifts: readonly Shift[],
  booked: readonly string[] = [],
): Reservations {
  return inputs.inpatients.length === 0
    ? {}
    : reserve(
        staysOf(desk, inputs),
        shifts.filter(({ id }) => inputs.shifts.some((own) => own.id === id)),
        booked,
        wholeDayPay,
      );
}

export function wholeDayPay(shift: Shift): Cents {
  const { start, end } = extentOf(shift.spans);
  return payFor(
    payOf(shift),
    shift.paidBy === "load" || shift.type === "full-time" ? shiftMinutes(shift) : (end - start) / MINUTE,
  );
}

/** Each inpatient with whom to keep: the one named, then those settled or approved for this day, then yesterday's. */
function staysOf({ db }: Desk, { date, settings, inpatients }: DayInputs): Stay[] {
  const yesterday = workingDayAfter(settings, date, -1);
  const settled = reservationsOn(db, date);
  const approved =
    proposalsOn(db, date)
      .filter(isForDay)
      .findLast(({ state }) => state === "approved")?.offer.reservations ?? {};
  const yesterdays: Record<string, string | null> = {
    ...Object.fromEntries(visitsOn(db, yesterday).map(({ ticket, interpreter }) => [ticket, interpreter])),
    ...proposalsOn(db, yesterday).findLast(isForDay)?.offer.reservations,
    ...reservationsOn(db, yesterday),
  };
  return inpatients.map(({ ticket, language, interpreter }) => ({
    ticket,
    language,
    wishes: [interpreter, settled[ticket] ?? null, approved[ticket] ?? null, yesterdays[ticket] ?? null],
  }));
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
      `Nobody is free for ${count(stays.length, `${languageName(language)} inpatient`)} (${tickets}). Use the phone or video service, or add an interpreter.`,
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
