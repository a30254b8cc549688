import { languageName } from "../../domain/language.ts";
import { groupBy } from "../../domain/lists.ts";
import type { Outcome, Source } from "../../domain/outcome.ts";
import { isWorked, REASONS } from "../../domain/outcome.ts";
import type { Period } from "../../domain/period.ts";
import type { Language } from "../../domain/records.ts";
import type { Instant } from "../../domain/time.ts";
import { recordedFrom } from "../../store/day/bills.ts";
import { bookingsOn } from "../../store/day/bookings.ts";
import { jobsOn } from "../../store/day/jobs.ts";
import { listedAt } from "../../store/day/listings.ts";
import { type Actor, requireManager } from "../actor.ts";
import { isUnasked } from "../day/day-calls.ts";
import type { Desk } from "../desk.ts";
import { bringUpToDate } from "./closing.ts";
import { type Charged, chargedIn, departmentName } from "./departments.ts";
import { datesWithEncounters, type Encounter, encountersOn, neededPerson, termsOn } from "./encounters.ts";
import { interpreterName, providerOf } from "./logs.ts";
import { median, PROMPT } from "./service.ts";
import { type Attempt, attemptsFor } from "./tried.ts";

/** One encounter, from the asking to the end. It holds no reference of the hospital's. */
export interface LogEntry extends Pick<Encounter, "outcome" | "start" | "end" | "waitMinutes"> {
  ticket: string;
  via: "list" | "request" | "log";
  /** When the desk first heard of it. Null if that was only afterward, or is not known. */
  askedAt: Instant | null;
  /** A visit's time, or the moment of a request. */
  neededAt: Instant;
  isEmergency: boolean;
  language: Language;
  charged: Charged;
  needsPerson: boolean;
  tried: Attempt[];
  source: Source | null;
  provider: string | null;
  /** Nobody recorded when it began. */
  isWaitAssumed: boolean;
  /** Why no interpreter came in person. */
  reason: string | null;
}

/** Some encounters, counted. The six groups add up to `encounters`. */
export interface LogTally {
  name: string;
  encounters: number;
  inPerson: number;
  remote: number;
  /** A bilingual clinician, a companion, or the patient's own refusal. */
  otherwise: number;
  none: number;
  /** With those who still wait. */
  unknown: number;
  /** No-shows and cancellations. */
  notSeen: number;
  unknownShare: number;
  /** Outcomes that are given, but that nobody has confirmed. */
  assumed: number;
  /** The last two are of these alone. */
  recordedWaits: number;
  medianWaitMinutes: number | null;
  within15: number | null;
}

export interface AccessLog extends Period {
  entries: LogEntry[];
  total: LogTally;
  languages: LogTally[];
  departments: LogTally[];
  /** The purge has taken the places of some of its days. */
  isPartlyPurged: boolean;
  zone: string;
}

export function accessLog(desk: Desk, actor: Actor, period: Period): AccessLog {
  requireManager(actor);
  bringUpToDate(desk);
  const { db } = desk;
  const chargedFor = chargedIn(desk, period);
  const dates = datesWithEncounters(desk, period);
  const entries = dates.flatMap((date) => {
    const { remote } = termsOn(desk, date);
    const bookings = bookingsOn(db, date);
    const jobs = groupBy(jobsOn(db, date), ({ request }) => request);
    return encountersOn(desk, date).map((encounter): LogEntry => {
      const { request, outcome, source, start, end, waitMinutes } = encounter;
      const { id, ticket, listed, language, arrivedAt, ending } = request;
      const via = isUnasked(request) ? "log" : listed ? "list" : "request";
      const heardAt = via === "log" ? null : via === "list" ? listedAt(db, ticket) : arrivedAt;
      const tried =
        via === "log"
          ? []
          : attemptsFor(desk, encounter, jobs.get(id) ?? [], bookings, (job) => interpreterName(desk, job));
      return {
        ticket,
        via,
        askedAt: heardAt !== null && heardAt <= arrivedAt ? heardAt : null,
        neededAt: arrivedAt,
        isEmergency: request.urgency === "emergency",
        language,
        charged: chargedFor(id),
        needsPerson: neededPerson(request, remote),
        tried,
        outcome,
        source,
        provider: providerOf(desk, encounter),
        start,
        end,
        waitMinutes: outcome === "unknown" || outcome === "none" ? null : waitMinutes,
        isWaitAssumed:
          encounter.jobs.length > 0 ? encounter.jobs.every(({ assumed }) => assumed) : !ending?.call?.isTimed,
        reason: reasonOf(encounter, tried),
      };
    });
  });
  entries.sort((a, b) => a.neededAt - b.neededAt);
  const tallies = (
    nameOf: (entry: LogEntry) => string,
    title = (own: LogEntry[]) => nameOf(own[0] as LogEntry),
  ): LogTally[] =>
    [...groupBy(entries, nameOf).values()]
      .map((own) => tallyOf(title(own), own))
      .sort((a, b) => b.encounters - a.encounters);
  return {
    from: period.from,
    to: period.to,
    entries,
    total: tallyOf("All", entries),
    languages: tallies(({ language }) => languageName(language)),
    departments: tallies(
      ({ charged }) => charged.name,
      (own) =>
        departmentName({
          ...(own[0] as LogEntry).charged,
          places: [...new Set(own.flatMap(({ charged }) => charged.place ?? []))].sort(),
        }),
    ),
    isPartlyPurged: dates.some((date) => date < recordedFrom(db)),
    zone: desk.settings.timezone,
  };
}

/** The desk words these for a nurse, in its own voice. */
const FOR_THE_RECORD: Record<keyof typeof REASONS, string> = {
  ...REASONS,
  closed: "the desk was closed",
  nobody: "nobody who speaks the language was available",
  busy: "those who speak the language were busy, or needed for another patient",
  unanswered: "whoever was asked did not answer, or did not start, in time",
  declined: "whoever was asked could not come",
  missed: "the desk was not running at its time, or heard of it too late",
};

function reasonOf({ request, outcome }: Encounter, tried: readonly Attempt[]): string | null {
  const { ending, telehealth } = request;
  if (!ending || isWorked(outcome)) return null;
  if (outcome === "no-show") return "the patient did not come";
  if (outcome === "cancelled") return "it was canceled";
  if (outcome === "refused") return "the patient refused an interpreter";
  if (outcome === "companion") return "the patient asked to use a companion";
  if (isUnasked(request)) return "the desk was not asked";
  if (telehealth) return "the visit was telehealth";
  // Whatever the desk then did, it began with the agencies that did not fill their bookings.
  const booked = tried.filter(({ booking }) => booking !== null);
  const failures = booked.flatMap(({ who, failure }) => (failure ? `${who} ${failure}` : []));
  if (failures.length > 0 && failures.length === booked.length) return [...new Set(failures)].join(", and ");
  return ending.reason ? FOR_THE_RECORD[ending.reason] : "no reason was recorded";
}

function tallyOf(name: string, entries: readonly LogEntry[]): LogTally {
  const having = (...outcomes: (Outcome | null)[]): number =>
    entries.filter(({ outcome }) => outcomes.includes(outcome)).length;
  const waits = entries.flatMap(({ waitMinutes, isWaitAssumed }) =>
    isWaitAssumed ? [] : (waitMinutes ?? []),
  );
  const unknown = having("unknown", null);
  return {
    name,
    encounters: entries.length,
    inPerson: having("in-person"),
    remote: having("phone", "video", "staff-video"),
    otherwise: having("bilingual-staff", "companion", "refused"),
    none: having("none"),
    unknown,
    notSeen: having("no-show", "cancelled"),
    unknownShare: entries.length > 0 ? unknown / entries.length : 0,
    assumed: entries.filter(({ source, outcome }) => source === "assumed" && outcome !== "unknown").length,
    recordedWaits: waits.length,
    medianWaitMinutes: median(waits),
    within15: waits.length > 0 ? waits.filter((wait) => wait <= PROMPT).length / waits.length : null,
  };
}
