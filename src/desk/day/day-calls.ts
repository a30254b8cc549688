import type { Call, Ending, Source } from "../../domain/outcome.ts";
import type { Language } from "../../domain/records.ts";
import type { Request } from "../../domain/request.ts";
import type { Instant, IsoDate } from "../../domain/time.ts";
import { addDays, instantOf } from "../../domain/time.ts";
import type { LoggedCall } from "../../store/day/logged-calls.ts";
import { claimedCalls, endingBeforeLog, loggedCalls } from "../../store/day/logged-calls.ts";
import { requestsBetween } from "../../store/day/requests.ts";
import type { Desk } from "../desk.ts";

/** A session by phone or video, whether the desk knew of it or only a log does. */
export interface DayCall {
  /** Its request's id or, if it has none, minus its row in the log. */
  id: number;
  ticket: string;
  date: IsoDate;
  start: Instant;
  language: Language;
  mode: "phone" | "video";
  call: Call;
  source: Source;
}

export function callsOn(desk: Desk, date: IsoDate): DayCall[] {
  return [...requestsBetween(desk.db, date), ...unaskedOn(desk, date)].flatMap(
    ({ id, ticket, language, ending }) =>
      ending?.call && (ending.outcome === "phone" || ending.outcome === "video")
        ? {
            id,
            ticket,
            date,
            start: ending.at,
            language,
            mode: ending.outcome,
            call: ending.call,
            source: ending.source,
          }
        : [],
  );
}

export function startOf(call: LoggedCall, zone: string): Instant {
  return instantOf(call.date, call.time, call.zone ?? zone);
}

/** A request as the desk alone knows it. */
export function withoutLog({ db }: Desk, request: Request): Request {
  const ending = request.ending?.call?.logged === undefined ? null : endingBeforeLog(db, request.id);
  return ending ? { ...request, ending, state: ending.outcome } : request;
}

/** What a log says of one encounter. */
export function endingOf(logged: LoggedCall, zone: string): Ending & { call: Call } {
  const { row, source, service, minutes, amount } = logged;
  return {
    outcome: service.mode,
    source,
    at: startOf(logged, zone),
    by: "log",
    reason: null,
    call: {
      service,
      minutes: minutes ?? 0,
      isTimed: minutes !== null,
      logged: row,
      ...(amount !== null && { amount }),
    },
  };
}

/**
 * The calls that never came through the desk, each as the request that it would have been. They are not stored as
 * requests, so a corrected log or a late patient list leaves nothing behind to be counted twice.
 */
export function unaskedOn(desk: Desk, date: IsoDate): Request[] {
  const calls = loggedCalls(desk.db, date);
  if (calls.length === 0) return [];
  const claimed = new Set(claimedCalls(desk.db, addDays(date, -1), date));
  const zone = desk.settings.timezone;
  return calls.flatMap((call): Request | [] => {
    const { row, type, language, location } = call;
    const ending = endingOf(call, zone);
    if (claimed.has(row) || ending.at > desk.now()) return [];
    return {
      id: -row,
      origin: `log:${row}`,
      ticket: callTicket(row),
      date,
      // A log calls every row an emergency that it gives no type, which is no ground for counting one.
      urgency: "routine",
      language,
      place: location,
      room: null,
      needs: [],
      inPerson: false,
      telehealth: false,
      interpreterCount: 1,
      minutes: null,
      requester: null,
      listed: type === "outpatient",
      arrivedAt: ending.at,
      requeuedAt: null,
      state: ending.outcome,
      ending,
      admittedAs: null,
    };
  });
}

export function callTicket(row: number): string {
  return `C${row}`;
}

export function isUnasked({ id }: Pick<Request, "id">): boolean {
  return id < 0;
}
