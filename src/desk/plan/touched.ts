import { idsOf } from "../../domain/booking.ts";
import { unique, without } from "../../domain/lists.ts";
import type { Grounds } from "../../domain/proposal.ts";
import type { Language } from "../../domain/records.ts";
import { proposalsOn } from "../../store/day/proposals.ts";
import { openRequests } from "../../store/day/requests.ts";
import { factsOf, hashOf } from "../day/digest.ts";
import type { DayInputs } from "../day/inputs.ts";
import { demandOn } from "../demand/demand.ts";
import type { Desk } from "../desk.ts";

/** The forecast drifts a little with every session that ends, which is no reason to plan again. */
const DRIFT = 0.05;

export function groundsOf(desk: Desk, inputs: DayInputs): Grounds {
  const { shifts, appointments, inpatients } = inputs;
  const { expected } = demandOn(desk, inputs.date);
  const languages = unique([
    ...Object.keys(expected),
    ...[...appointments, ...inpatients].map(({ language }) => language),
    ...[...shifts, ...(inputs.booked ?? [])].flatMap((shift) => shift.languages),
  ]);
  const { whole, staff, partTimers, byLanguage } = factsOf(desk, inputs, languages);
  const booked = idsOf(inputs.booked ?? []);
  const entries = languages.map((language) => {
    const speaks = (shift: { languages: Language[] }): boolean => shift.languages.includes(language);
    const own = partTimers.filter(speaks);
    const digest = hashOf([
      whole,
      staff.filter(speaks),
      own.filter(({ id }) => booked.includes(id)),
      byLanguage.filter((fact) => fact.language === language),
    ]);
    const spare = own.filter(({ id }) => !booked.includes(id)).map(hashOf);
    return [language, { digest, spare, unlisted: expected[language] ?? 0 }];
  });
  return Object.fromEntries(entries);
}

/**
 * The languages that nothing has touched since a manager last decided. Planning again leaves their bookings as
 * they are, so it undoes no choice of the manager's.
 */
export function settledLanguages(desk: Desk, inputs: DayInputs): Language[] {
  const last = proposalsOn(desk.db, inputs.date).findLast(
    ({ state, booked }) => state === "approved" || (state === "rejected" && booked),
  );
  const waiting = openRequests(desk.db).filter(
    ({ state, date }) => state === "waiting" && date === inputs.date,
  );
  return Object.entries(groundsOf(desk, inputs)).flatMap(([language, now]) => {
    const then = last?.offer.grounds?.[language];
    const isSame =
      then?.digest === now.digest &&
      // Losing someone who was not booked cannot make a better plan possible.
      without(now.spare, then.spare).length === 0 &&
      Math.abs(now.unlisted - then.unlisted) <= DRIFT * then.unlisted;
    return isSame && !waiting.some((request) => request.language === language) ? language : [];
  });
}
