import { groupBy } from "../../domain/lists.ts";
import type { Instant } from "../../domain/time.ts";
import { addDays, formatClockTime, instantOf } from "../../domain/time.ts";
import type { PastEncounter } from "../../forecast/past-days.ts";
import type { NewRequest } from "../../store/day/requests.ts";
import type { DayInputs, TimedVisit } from "../day/inputs.ts";
import { asRequest } from "../day/patients.ts";

/** One row of a day's history, as the request that it was. */
export interface Recorded {
  request: NewRequest;
  reference: string | null;
  /** Null is a no-show, and undefined is a session whose length was not recorded. */
  minutes: number | null | undefined;
  row: PastEncounter;
  /** It was on the list, or was asked for at the desk. */
  isKnownToDesk: boolean;
}

export interface RecordedDay {
  /** The stored list, with any outpatient whom only the history knows. */
  inputs: DayInputs;
  rows: Recorded[];
  /** Rows at times when the desk is shut. */
  outOfHours: number;
  /** Listed visits that the history does not mention. */
  unrecorded: number;
}

/** Sets a day's history beside its list. A row finds its visit by reference, or else by time and language. */
export function recordedDay(
  inputs: DayInputs,
  history: readonly PastEncounter[],
  references: ReadonlyMap<string, string | null>,
): RecordedDay {
  const { date, open, settings } = inputs;
  const timed = history
    .filter((row) => row.date === date || row.date === addDays(date, 1))
    .map((row) => ({
      ...row,
      original: row,
      at: instantOf(row.date, row.time, settings.timezone),
    }));
  const unmatched = new Set(inputs.appointments);
  const named = groupBy(inputs.appointments, ({ ticket }) => references.get(ticket));
  const take = (
    among: readonly TimedVisit[] = [],
    matches?: (visit: TimedVisit) => boolean,
  ): TimedVisit | undefined => {
    const visit = among.find((each) => unmatched.has(each) && (matches?.(each) ?? true));
    if (visit) unmatched.delete(visit);
    return visit;
  };
  const isOpenAt = (at: Instant): boolean => open.start <= at && at < open.end;
  const byReference = timed.map((row) =>
    row.reference === null || (row.date !== date && !isOpenAt(row.at))
      ? undefined
      : take(named.get(row.reference)),
  );

  const extra: TimedVisit[] = [];
  const rows = timed.flatMap((row, index): Recorded | [] => {
    const { at, language, location, reference, type } = row;
    if (!byReference[index] && !isOpenAt(at)) return [];
    const visit =
      byReference[index] ??
      (type === "outpatient"
        ? take(
            inputs.appointments,
            (listed) =>
              listed.at === at &&
              listed.language === language &&
              (reference === null || !references.get(listed.ticket)),
          )
        : undefined);
    const minutes = row.noShow ? null : row.minutes === null ? undefined : Math.max(1, row.minutes);
    if (visit)
      return {
        request: asRequest(date, visit),
        reference: reference ?? references.get(visit.ticket) ?? null,
        minutes,
        row: row.original,
        isKnownToDesk: true,
      };

    const inPerson = settings.inPersonLanguages.includes(language);
    const unlisted = {
      ticket: `R${index + 1}`,
      language,
      minutes: null,
      inPerson,
      telehealth: false,
      needs: [],
      interpreterCount: 1,
    };
    if (type === "outpatient")
      extra.push({
        ...unlisted,
        at,
        wall: `${row.date} ${formatClockTime(row.time)}`,
        row: 0,
        fromDesk: false,
        date: row.date,
        time: row.time,
        type,
        location,
        until: null,
        interpreter: null,
        cover: null,
      });
    const urgency = type === "emergency" ? type : "routine";
    return {
      request: {
        ...unlisted,
        date,
        urgency,
        place: location,
        room: null,
        requester: null,
        listed: type === "outpatient",
        arrivedAt: at,
      },
      reference,
      minutes,
      row: row.original,
      isKnownToDesk: row.atDesk ?? false,
    };
  });
  return {
    inputs: { ...inputs, appointments: [...inputs.appointments, ...extra] },
    rows,
    outOfHours:
      settings.opens === settings.closes
        ? 0
        : timed.filter((row, index) => row.date === date && !byReference[index] && !isOpenAt(row.at)).length,
    unrecorded: unmatched.size,
  };
}
