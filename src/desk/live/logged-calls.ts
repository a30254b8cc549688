import { isDeepStrictEqual } from "node:util";
import type { Ending } from "../../domain/outcome.ts";
import { isRemote, isWorked } from "../../domain/outcome.ts";
import type { Pairing } from "../../domain/pairs.ts";
import { pairClosest, timeIndex } from "../../domain/pairs.ts";
import { listedPlaces } from "../../domain/place.ts";
import type { Request } from "../../domain/request.ts";
import { fold } from "../../domain/suggest.ts";
import type { Instant, IsoDate } from "../../domain/time.ts";
import { addDays, HOUR, MINUTE } from "../../domain/time.ts";
import { arrivalsBetween } from "../../store/day/arrivals.ts";
import { markUnsettled, recordedFrom } from "../../store/day/bills.ts";
import type { LoggedCall } from "../../store/day/logged-calls.ts";
import { claimedCalls, loggedCalls } from "../../store/day/logged-calls.ts";
import { requestsBetween } from "../../store/day/requests.ts";
import { endingOf, startOf, withoutLog } from "../day/day-calls.ts";
import type { Desk } from "../desk.ts";
import { endRequest } from "./moves.ts";

/** Clocks differ, and a clinic may call a patient in before their time. */
const EARLY = { asked: 5 * MINUTE, listed: 15 * MINUTE };
/** How long staff may take to dial. Where they were never told to, a call has to be closer to count as theirs. */
const LATE = { told: HOUR, otherwise: 30 * MINUTE };

type Timed = LoggedCall & { at: Instant };
/** A request with the ending that it has from the desk alone. */
type Own = Request & { ending: Ending };

/**
 * Gives each of a day's requests the logged call that was its own, if any. It always starts from what the desk itself
 * knew, so neither the order of the imports nor a corrected log leaves a trace.
 */
export function completeFromLogs(desk: Desk, date: IsoDate): void {
  const { db } = desk;
  const next = addDays(date, 1);
  const [calls, before] = [loggedCalls(db, date, next), claimedCalls(db, date)];
  if (calls.length + before.length === 0) return;
  const zone = desk.settings.timezone;
  const taken = new Set(claimedCalls(db, addDays(date, -1)));
  const free = calls.flatMap((call) => (taken.has(call.row) ? [] : { ...call, at: startOf(call, zone) }));
  const requests = requestsBetween(db, date);
  const own = requests.map((request) => withoutLog(desk, request));
  const matches = new Map(
    [...pairClosest(pairingsOf(desk, date, requests, own, free))].map(([{ id }, call]) => [id, call]),
  );
  for (const [index, request] of requests.entries()) {
    const ending = own[index]?.ending;
    const call = matches.get(request.id);
    if (!ending || (!call && request.ending?.call?.logged === undefined)) continue;
    const wanted = call ? completed(ending, endingOf(call, zone)) : ending;
    if (!isDeepStrictEqual(wanted, request.ending)) endRequest(desk, request, wanted);
  }
  const after = claimedCalls(db, date);
  if (calls.some(({ day, row }) => day === next && before.includes(row) !== after.includes(row)))
    markUnsettled(db, next);
}

function pairingsOf(
  { db, settings }: Desk,
  date: IsoDate,
  requests: readonly Request[],
  own: readonly Request[],
  calls: readonly Timed[],
): Pairing<Request, Timed>[] {
  const near = timeIndex(calls);
  const named = calls.filter(({ reference }) => reference !== null);
  const references = new Map(
    named.length > 0 ? arrivalsBetween(db, date).map(({ id, reference }) => [id, reference]) : [],
  );
  // A vendor may have its own names for the hospital's places, and those say nothing.
  const places = new Set(
    [...listedPlaces(settings), ...requests].flatMap(({ place }) => (place ? fold(place) : [])),
  );
  const areApart = (place: string | null, location: string | null): boolean =>
    place !== null && location !== null && places.has(fold(location)) && fold(place) !== fold(location);
  // The purge takes the references and places that a pair may have rested on.
  const isPurged = date < recordedFrom(db);
  return own.flatMap((left, index) => {
    if (!left.ending) return [];
    const request = left as Own;
    const { ending, arrivedAt, listed, language, place } = request;
    const mayBeCall = couldBeCall(ending);
    if (!mayBeCall && !(isWorked(ending.outcome) && ending.source === "assumed")) return [];
    const reference = references.get(request.id) ?? null;
    const linked = isPurged ? requests[index]?.ending?.call?.logged : undefined;
    const sure = [
      ...(linked === undefined ? [] : calls.filter(({ row }) => row === linked)),
      ...named.filter((call) => call.reference === reference && Math.abs(call.at - arrivedAt) < 12 * HOUR),
    ];
    if (sure.length > 0 || !mayBeCall)
      return sure.map((right) => ({ left, right, gap: Math.abs(right.at - arrivedAt) - 24 * HOUR }));
    const start = Math.min(arrivedAt, ending.at) - (listed ? EARLY.listed : EARLY.asked);
    const end = Math.max(arrivedAt, ending.at) + (isRemote(ending.outcome) ? LATE.told : LATE.otherwise);
    return near(language, { start, end })
      .filter((call) => (call.reference === null || reference === null) && !areApart(place, call.location))
      .map((right) => {
        // Nobody dials before the patient is there, so an early call is the less likely.
        const gap = right.at < arrivedAt ? 3 * (arrivedAt - right.at) : Math.abs(right.at - ending.at);
        return { left, right, gap };
      });
  });
}

/** What a person has said of a patient stands against a log. */
function couldBeCall({ outcome, source }: Ending): boolean {
  return isRemote(outcome) || outcome === "unknown" || (outcome === "none" && source === "assumed");
}

/** Times that a manager gave stand too, though the vendor's amount is what is paid. */
function completed(own: Ending, logged: ReturnType<typeof endingOf>): Ending {
  const { call } = logged;
  if (own.call?.isTimed && own.source === "desk")
    return { ...own, call: { ...call, minutes: own.call.minutes, isTimed: true } };
  const length = !call.isTimed && own.call ? { minutes: own.call.minutes, isTimed: own.call.isTimed } : {};
  return { ...logged, reason: own.reason, call: { ...call, ...length } };
}
