import { InputError } from "../../domain/errors.ts";
import { isSignLanguage, languageName } from "../../domain/language.ts";
import type { Outcome } from "../../domain/outcome.ts";
import { isRemote, isWorked, OUTCOME_NAMES, OUTCOMES } from "../../domain/outcome.ts";
import type { Request } from "../../domain/request.ts";
import { describeRequest, outcomeOfWork, WENT } from "../../domain/request.ts";
import { fold } from "../../domain/suggest.ts";
import type { IsoDate } from "../../domain/time.ts";
import { addDays } from "../../domain/time.ts";
import { jobsFor } from "../../store/day/jobs.ts";
import { requestsBetween } from "../../store/day/requests.ts";
import { renewMark } from "../../store/upkeep/marks.ts";
import type { Actor } from "../actor.ts";
import { audit, requireManager } from "../actor.ts";
import type { Desk } from "../desk.ts";
import { alertManagers } from "../notices/tell.ts";
import { catchUp } from "./catch-up.ts";
import { callFor, endRequest, needsManager, setAside } from "./moves.ts";
import { ownRequest, REQUESTER } from "./requests.ts";
import { restoreAssumedWork } from "./restore.ts";
import { LATEST_START } from "./timing.ts";

/** What whoever is at the bedside can say in one tap. */
export const BEDSIDE_OUTCOMES = [
  "phone",
  "video",
  "bilingual-staff",
  "companion",
  "refused",
  "none",
] as const;
export type BedsideOutcome = (typeof BEDSIDE_OUTCOMES)[number];

/** Only what an interpreter or the office has recorded is beyond the word of whoever asked. */
export function canSayHowServed(desk: Desk, { id, state, ending }: Request): boolean {
  if (!ending) return !jobsFor(desk.db, id).some((job) => job.state === "started" && !job.assumed);
  return (
    state !== "moved" && state !== "cancelled" && (ending.source === "assumed" || ending.by === REQUESTER.id)
  );
}

/** Whoever asked says how the patient was really served. Anyone who is on the way is told not to come. */
export function sayHowServed(desk: Desk, actor: Actor, id: number, outcome: BedsideOutcome): void {
  desk.transact(() => {
    const request = ownRequest(desk, actor, id);
    if (request.state === outcome && request.ending?.source !== "assumed") return;
    if (!canSayHowServed(desk, request))
      throw new InputError(
        `${request.ticket} is recorded already. If that is wrong, ask a manager to correct it.`,
      );
    const by = request.requester === actor.id ? REQUESTER : actor;
    const sheets = jobsFor(desk.db, id).filter(({ assumed, state }) => assumed && WENT.includes(state));
    recordOutcome(desk, by, request, outcome);
    if (outcome === "none" && request.state !== "none" && desk.now() < request.arrivedAt + LATEST_START)
      needsManager(desk, request);
    for (const { interpreter } of outcome === "none" ? sheets : [])
      alertManagers(
        desk,
        `The clinic says that nobody came for ${describeRequest(request)}, which was on the run sheet of ${interpreter}. If the agency sent nobody, record that it could not come, so that it is not billed.`,
      );
    audit(desk, by, "served", `${request.ticket} on ${request.date}: ${outcome}`);
  });
}

/** An outcome with no times. Work that an interpreter tapped for stays on record, since it has to be paid. */
export function recordOutcome(desk: Desk, actor: Actor, request: Request, outcome: Outcome): void {
  const { language, ending, arrivedAt } = request;
  if (outcome === "phone" && isSignLanguage(language))
    throw new InputError(
      `${request.ticket} is in ${languageName(language)}, which a phone cannot serve. Choose video.`,
    );
  const unseen = jobsFor(desk.db, request.id).filter(
    (job) => job.startedAt === null || (job.assumed && outcome !== outcomeOfWork([job])),
  );
  setAside(desk, unseen, `the visit is recorded as ${OUTCOME_NAMES[outcome]}.`);
  const restored = isWorked(outcome) ? restoreAssumedWork(desk, request, outcome) : null;
  endRequest(desk, request, {
    outcome,
    source: "desk",
    by: actor.id,
    at:
      restored ??
      (ending ? (isWorked(request.state) && !isWorked(outcome) ? arrivedAt : ending.at) : desk.now()),
    reason: ending?.reason ?? null,
    call: isRemote(outcome) ? callFor(desk, request, outcome) : null,
  });
  // The forecast learns from these records too.
  renewMark(desk.db, "corrections");
}

/** A day's encounters whose outcome nobody knows. */
export interface UnknownCard {
  date: IsoDate;
  requests: Request[];
  zone: string;
}

export function unknownCard(desk: Desk, actor: Actor, date: IsoDate): UnknownCard {
  requireManager(actor);
  const requests = requestsBetween(desk.db, date).filter(({ state }) => state === "unknown");
  return { date, requests: requests.sort((a, b) => a.arrivedAt - b.arrivedAt), zone: desk.settings.timezone };
}

const DAYS_LOOKED_BACK = 31;

/** The latest day before `date` that still has an outcome to settle. */
export function earlierUnknown({ db }: Desk, date: IsoDate): IsoDate | undefined {
  return requestsBetween(db, addDays(date, -DAYS_LOOKED_BACK), addDays(date, -1)).findLast(
    ({ state }) => state === "unknown",
  )?.date;
}

export const SETTLED_OUTCOMES = OUTCOMES.filter((outcome) => outcome !== "unknown");

/**
 * Settles several of a day's encounters at once, by ticket. `rest` is the outcome of every other one that is not known.
 * Gives how many were settled.
 */
export function settleOutcomes(
  desk: Desk,
  actor: Actor,
  date: IsoDate,
  given: readonly { ticket: string; outcome: Outcome }[],
  rest?: Outcome,
): number {
  requireManager(actor);
  return desk.transact(() => {
    catchUp(desk, date);
    const requests = requestsBetween(desk.db, date).filter(({ state }) => state !== "moved");
    const named = given.map(({ ticket, outcome }) => {
      const request = requests.findLast((each) => fold(each.ticket) === fold(ticket));
      if (!request)
        throw new InputError(
          `${date} has no encounter ${ticket} so far. To see its tickets, run: interpreter-desk export encounters --date ${date}`,
        );
      if (
        request.ending?.source !== "assumed" &&
        jobsFor(desk.db, request.id).some(({ startedAt, assumed }) => startedAt !== null && !assumed)
      )
        throw new InputError(
          `An interpreter has recorded a session for ${request.ticket}. Correct it with /interpreters sessions ${date}.`,
        );
      return { request, outcome };
    });
    const twice = named.find(
      ({ request }, index) => named.findIndex((other) => other.request === request) < index,
    );
    if (twice) throw new InputError(`${twice.request.ticket} is in two lists. Take it out of one.`);
    const others = requests
      .filter((request) => request.state === "unknown" && !named.some((each) => each.request === request))
      // For all of them together, "by phone" can only mean video for a patient who signs.
      .flatMap((request) =>
        rest
          ? {
              request,
              outcome: rest === "phone" && isSignLanguage(request.language) ? ("video" as const) : rest,
            }
          : [],
      );
    const all = [...named, ...others];
    for (const { request, outcome } of all) recordOutcome(desk, actor, request, outcome);
    if (all.length > 0)
      audit(
        desk,
        actor,
        "correct",
        `on ${date}: ${all.map(({ request, outcome }) => `${request.ticket} ${outcome}`).join(", ")}`,
      );
    return all.length;
  });
}
