import { addDays } from "../../../src/domain/time.ts";
import { CLINIC_SETTINGS, RATES, visits } from "../../clinic.ts";

/** Monday to Friday. */
export const WEEK = { from: "2027-01-04", to: "2027-01-08" };

export const STAFF = `id,name,type,languages,days,hours,hourly rate,paid by,site
F1,Ana Ruiz,full-time,Spanish,Mon-Fri,08:00-16:00,45,clock,Main
`;

/** A visit that lasts as it was booked. */
export type Seen = [time: string, language: string, place: string, minutes: number, inPerson?: "yes"];

export const everyDay = (seen: Seen[], days = 5): Seen[][] => Array.from({ length: days }, () => seen);

/** The clinic's files, with a list and a history for each day from the week's Monday on. */
export function filesFor(days: Seen[][], settings: object = {}) {
  const rows = days.flatMap((seen, day) =>
    seen.map((visit, index) => ({ date: addDays(WEEK.from, day), reference: `MRN${day}-${index}`, visit })),
  );
  return {
    settings: { ...CLINIC_SETTINGS, ...settings },
    roster: STAFF,
    rates: RATES,
    patients: visits(
      ...rows.map(({ date, reference, visit: [time, language, place, minutes, inPerson] }) =>
        [reference, date, time, "outpatient", language, place, minutes, inPerson, ""].join(),
      ),
    ),
    history: [
      "reference,time,type,language,location,minutes",
      ...rows.map(({ date, reference, visit: [time, language, place, minutes] }) =>
        [reference, `${date} ${time}`, "outpatient", language, place, minutes].join(),
      ),
    ].join("\n"),
  };
}
