import { languageName } from "../../domain/language.ts";
import { periodName } from "../../domain/period.ts";
import { stamp } from "../../domain/time.ts";
import { count, minutes, percent } from "../../domain/wording.ts";
import { type Sheet, writeXlsx } from "../../files/write-table.ts";
import type { AccessLog, LogEntry, LogTally } from "./access-log.ts";
import { rounded, sheetOf } from "./sheets.ts";

export const NO_CLAIM =
  "This is what the interpreter desk has on record. It does not show, by itself, that any law or agreement was met.";

const VIA: Record<LogEntry["via"], string> = {
  list: "listed visit",
  request: "request",
  log: "call log only",
};

export function logSummary({ total, isPartlyPurged }: AccessLog): string[] {
  const { encounters, inPerson, remote, otherwise, none, notSeen, unknown, unknownShare, assumed } = total;
  const { recordedWaits, medianWaitMinutes, within15 } = total;
  const number = (amount: number): string => amount.toLocaleString("en-US");
  const parts = [
    `${number(inPerson)} in person`,
    `${number(remote)} by phone or video`,
    otherwise > 0 && `${number(otherwise)} served another way or refusing`,
    `${number(none)} with no interpreter`,
    notSeen > 0 && `${number(notSeen)} who did not come or canceled`,
    `${number(unknown)} not known (${smallPercent(unknownShare)})`,
  ];
  return [
    `${count(encounters, "encounter")}: ${parts.filter(Boolean).join(", ")}.`,
    assumed > 0 &&
      `${count(assumed, "outcome is", "outcomes are")} only assumed (${smallPercent(assumed / encounters)}). Timesheets and call logs confirm them.`,
    medianWaitMinutes === null
      ? "No wait was recorded."
      : `Of ${count(recordedWaits, "recorded wait")}, the median was ${minutes(medianWaitMinutes)}, and ${percent(within15 ?? 0)} were within 15 minutes.`,
    isPartlyPurged && "Some of these days have been purged, so they have no places or references.",
  ].filter((line) => line !== false);
}

/** A few unknown patients must not round to none. */
function smallPercent(share: number): string {
  return share > 0 && share < 0.005 ? "under 1%" : percent(share);
}

const COLUMNS: Record<string, (tally: LogTally) => string> = {
  All: ({ encounters }) => String(encounters),
  "In person": ({ inPerson }) => String(inPerson),
  Remote: ({ remote }) => String(remote),
  Other: ({ otherwise }) => String(otherwise),
  Nobody: ({ none }) => String(none),
  "Not seen": ({ notSeen }) => String(notSeen),
  Unknown: ({ unknown, unknownShare }) =>
    unknown > 0 ? `${unknown} (${smallPercent(unknownShare).replace("under ", "<")})` : "0",
  Assumed: ({ assumed }) => String(assumed),
  "Median wait": ({ medianWaitMinutes }) => (medianWaitMinutes === null ? "–" : minutes(medianWaitMinutes)),
};

export function logTable(log: AccessLog, by: "languages" | "departments"): string[][] {
  return [
    [by === "languages" ? "Language" : "Department", ...Object.keys(COLUMNS)],
    ...[log.total, ...log[by]].map((tally) => [
      tally.name,
      ...Object.values(COLUMNS).map((read) => read(tally)),
    ]),
  ];
}

/** `references` is given only at the terminal. What goes to Slack has tickets alone. */
export function logSheet(
  { entries, zone }: AccessLog,
  references?: ReadonlyMap<string, string | null>,
): Sheet {
  const at = (instant: number | null): string | null => stamp(instant, zone);
  const tried = (entry: LogEntry, isBooking: boolean): string | null =>
    entry.tried
      .filter(({ booking }) => (booking !== null) === isBooking)
      .map(({ who, booking, events }) => {
        const story = events.map((event) => `${event.what} ${at(event.at)?.replace("T", " ")}`).join(", ");
        return `${who}${booking ? ` (${booking})` : ""}: ${story}`;
      })
      .join("; ") || null;
  return sheetOf("Log", entries, {
    ticket: ({ ticket }) => ticket,
    ...(references && { reference: ({ ticket }: LogEntry) => references.get(ticket) ?? null }),
    "came as": ({ via, isEmergency }) => (isEmergency ? "emergency request" : VIA[via]),
    "asked at": ({ askedAt }) => at(askedAt),
    "needed at": ({ neededAt }) => at(neededAt),
    language: ({ language }) => languageName(language),
    location: ({ charged }) => charged.place,
    "cost center": ({ charged }) => charged.costCenter,
    "needs person": ({ needsPerson }) => (needsPerson ? "yes" : "no"),
    outcome: ({ outcome }) => outcome,
    "known from": ({ source }) => source,
    provider: ({ provider }) => provider,
    start: ({ start }) => at(start),
    end: ({ end }) => at(end),
    "wait minutes": ({ waitMinutes }) => rounded(waitMinutes),
    "wait is": ({ waitMinutes, isWaitAssumed }) =>
      waitMinutes === null ? null : isWaitAssumed ? "assumed" : "recorded",
    "why nobody came": ({ reason }) => reason,
    "agencies asked": (entry) => tried(entry, true),
    "offered to": (entry) => tried(entry, false),
  });
}

export function logWorkbook(
  log: AccessLog,
  references?: ReadonlyMap<string, string | null>,
): Promise<Uint8Array> {
  const tallies = (name: string, first: string, rows: LogTally[]): Sheet =>
    sheetOf(name, [...rows, log.total], {
      [first]: (row) => row.name,
      encounters: (row) => row.encounters,
      "in person": (row) => row.inPerson,
      "phone or video": (row) => row.remote,
      "another way or refused": (row) => row.otherwise,
      "no interpreter": (row) => row.none,
      "no-show or canceled": (row) => row.notSeen,
      "not known": (row) => row.unknown,
      "not known (%)": (row) => rounded(row.unknownShare, 100),
      "outcome assumed": (row) => row.assumed,
      "recorded waits": (row) => row.recordedWaits,
      "median wait (min)": (row) => rounded(row.medianWaitMinutes),
      "within 15 min (%)": (row) => rounded(row.within15, 100),
    });
  const notes = [
    `Language-access log for ${periodName(log)}. Times are on the hospital's clock (${log.zone}).`,
    ...logSummary(log),
    'An outcome that is known from "assumed" is what was planned or advised. Nobody has confirmed it.',
    "A wait runs from the visit's time, or from the request, until an interpreter began or staff were told to call one. A patient who had nobody has none.",
    "A patient for whom nobody asked the desk, and who is in no imported list or call log, is not here.",
    NO_CLAIM,
  ];
  return writeXlsx([
    logSheet(log, references),
    tallies("By language", "language", log.languages),
    tallies("By department", "department", log.departments),
    sheetOf("Notes", notes, { note: (note) => note }),
  ]);
}
